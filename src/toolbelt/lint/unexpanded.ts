// Shell syntax in places that no shell reads, such as `env: { PATH: "./bin:$PATH" }`.
import type { Scalar } from "../../files/formats/document.ts";
import type { Scope } from "../template/scope.ts";

/** A `$NAME`, `${NAME}` or `$(command)` that is not escaped. The groups are the bare and the braced name. */
const SHELL_EXPANSION = /(?<![\w\\$])\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)[^{}]*\}|\([^()]*\))/g;

/** A `~/` at the start of a value, or of an entry in a list such as `PATH`. */
const HOME_IN_PATH_LIST = /(^|:)~\//;

/** Shell syntax that stays text. */
export interface Unexpanded {
  readonly written: string;
  /** What to write in its place. */
  readonly advice: string;
}

/** `name` is undefined for a `$(command)`. */
function suggestPlaceholder(name: string | undefined, isOption: boolean): string {
  if (name === undefined) return "Capture the command's output in an earlier step, and use that as {{name}}.";

  return isOption ? `Write {{${name}}}.` : `Write {{env.${name}}}.`;
}

/** The first thing in a text that was most likely meant for a shell to expand. */
export function findUnexpanded(text: string, options: Scope["names"] = new Map()): Unexpanded | undefined {
  for (const [written, bareName, bracedName] of text.matchAll(SHELL_EXPANSION)) {
    const name = bareName ?? bracedName;
    const isOption = options.has(name);

    // A lower-case word after a dollar sign is as often a password or another program's template.
    const isLowerCaseWord = bareName !== undefined && /[a-z]/.test(bareName);
    if (isLowerCaseWord && !isOption) continue;

    return { written, advice: suggestPlaceholder(name, isOption) };
  }

  return undefined;
}

/** `where` completes the words "is not expanded in". */
export function warnIfUnexpanded(node: Scalar | undefined, where: string, scope: Scope): void {
  if (!node || scope.lenient) return;

  const found = findUnexpanded(node.text, scope.names);
  if (!found) return;

  scope.warnings.push({
    at: node,
    message: `${found.written} is not expanded in ${where}, because no shell reads it`,
    hint: `${found.advice} If it is meant as text, move it into vars.`,
  });
}

/** Takes a value under `env`. A path may start with `~`, but a variable's value is not known to be a path. */
export function warnIfTilde(node: Scalar, scope: Scope): void {
  if (!HOME_IN_PATH_LIST.test(node.text)) return;

  scope.warnings.push({
    at: node,
    message: "~ is not expanded in env, because no shell reads it",
    hint: "Write {{env.HOME}}. If it is meant as text, move it into vars.",
  });
}
