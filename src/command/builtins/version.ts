import { showInformation } from "../shell_eval.ts";
import type { Program } from "../tree.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

function versionLine({ name, root, runner }: Program): string {
  const { version } = root.definition;
  if (version !== undefined) return `${name} ${version}`;

  return runner ?? `${name} (no version)`;
}

export const versionFlag: BuiltinFlag<boolean> = {
  name: "version",
  spec: { type: "boolean", description: "Show the version" },
  isListed(node, { root, runner }) {
    const hasVersion = Boolean(root.definition.version ?? runner);

    return hasVersion && node.path.length === 0;
  },
  isRepeated: () => false,
  effects: {
    replaceRun: (target) => showInformation(target, () => `${versionLine(target.program)}\n`),
  },
};
