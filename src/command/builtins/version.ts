import { phrase } from "../../core/wording/phrase.ts";
import { showInformation } from "../shell_eval.ts";
import { type CommandNode, type Program, projectOf } from "../tree.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

function versionLine({ name, root, runner }: Program, node: CommandNode): string {
  const project = projectOf(node);
  if (project?.version !== undefined) return `${project.name} ${project.version}`;

  const { version } = root.definition;
  if (version !== undefined) return `${name} ${version}`;

  return runner ?? `${name} (no version)`;
}

export const versionFlag: BuiltinFlag<boolean> = {
  name: "version",
  spec: {
    type: "boolean",
    get description() {
      return phrase("flagVersion");
    },
  },
  isListed(node, { root, runner }) {
    const hasVersion = Boolean(root.definition.version ?? runner);

    return hasVersion && node.path.length === 0;
  },
  isRepeated: () => false,
  effects: {
    replaceRun: (target) => showInformation(target, () => `${versionLine(target.program, target.node)}\n`),
  },
};
