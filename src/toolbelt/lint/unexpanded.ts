// Shell syntax in places that no shell reads, such as `env: { PATH: "./bin:$PATH" }`.
import type { Scalar } from "../../files/formats/document.ts";
import type { Scope } from "../template/scope.ts";

const REFERENCE = /(?<![\w\\$])\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)[^{}]*\}|\([^()]*\))/g;

/** A `$NAME`, `${NAME}` or `$(command)`. */
export interface Unexpanded {
  readonly written: string;
  readonly advice: string;
}

function adviceFor(name: string | undefined, isOption: boolean): string {
  if (name === undefined) return "Capture the command's output in an earlier step, and use that as {{name}}.";

  return isOption ? `Write {{${name}}}.` : `Write {{env.${name}}}.`;
}

/** The first thing in a text that was most likely meant for a shell to expand. */
export function unexpandedIn(text: string, options: Scope["names"] = new Map()): Unexpanded | undefined {
  for (const [written, bare, braced] of text.matchAll(REFERENCE)) {
    const name = bare ?? braced;
    const isOption = options.has(name);
    // A lower-case word after a dollar sign is as often a password or another program's template.
    if (bare !== undefined && /[a-z]/.test(bare) && !isOption) continue;

    return { written, advice: adviceFor(name, isOption) };
  }
}

/** `key` names the place for the reader. */
export function warnIfUnexpanded(node: Scalar | undefined, key: string, scope: Scope): void {
  if (!node || scope.lenient) return;

  const found = unexpandedIn(node.text, scope.names);
  if (!found) return;

  scope.warnings.push({
    at: node,
    message: `${found.written} is not expanded in ${key}, because no shell reads it`,
    hint: `${found.advice} If it is meant as text, move it into vars.`,
  });
}

/** A path may start with `~`, but a variable's value is not known to be one. */
export function warnIfTilde(node: Scalar, scope: Scope): void {
  if (!/(^|:)~\//.test(node.text)) return;

  scope.warnings.push({
    at: node,
    message: "~ is not expanded in env, because no shell reads it",
    hint: "Write {{env.HOME}}. If it is meant as text, move it into vars.",
  });
}
