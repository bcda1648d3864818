// The names that every template knows: `{{belt.…}}`.
import { localDate } from "../../../options/parse/date.ts";
import { architecture } from "../../../platform/runtime.ts";
import type { TemplateContext } from "../context.ts";
import type { Binding } from "../template.ts";

/** The operating system, by the name that a toolbelt file uses for it. */
export function platformName({ host }: Pick<TemplateContext, "host">): string {
  return host.os === "darwin" ? "macos" : host.os;
}

const BUILT_INS: Readonly<Record<string, Pick<Binding, "value" | "isShellSafe">>> = {
  "belt.platform": { isShellSafe: true, value: platformName },
  "belt.arch": { isShellSafe: true, value: architecture },
  "belt.dir": { isShellSafe: false, value: ({ folder }) => folder },
  "belt.cwd": { isShellSafe: false, value: ({ host }) => host.cwd() },
  "belt.date": { isShellSafe: true, value: ({ host }) => localDate(host.now()) },
  "belt.name": { isShellSafe: true, value: ({ program }) => program.name },
  "belt.version": { isShellSafe: true, value: ({ program }) => program.version },
};

export const BUILT_IN_NAMES: readonly string[] = Object.keys(BUILT_INS);

/** Binds a built-in name, if the path is one. */
export function bindBuiltIn(path: string): Binding | undefined {
  if (!Object.hasOwn(BUILT_INS, path)) return undefined;

  return { ...BUILT_INS[path], uses: [], isPath: true };
}

/** Binds `{{args}}`, the arguments that the command passes on. */
export function bindArgs(): Binding {
  return { uses: ["args"], isList: true, isWords: true, value: ({ rest }) => rest };
}
