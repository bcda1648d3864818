// Checks that several kinds share with each other and with the common keys.
import type { MapNode } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import { interpreterFor, shebangOf, startsSame } from "../../shell/interpreter.ts";
import { warnIfUnexpanded } from "../lint/unexpanded.ts";
import type { Scope } from "../template/scope.ts";
import type { ProgramData } from "./common_keys.ts";
import type { HonouredKeys } from "./kind.ts";

/** Where a key is written, or else where its map begins. */
export function keyLocation(node: MapNode, key: string): SourceLocation {
  return node.entries.get(key)?.key ?? node;
}

/** Reports a map that has none of some keys, or more than one. `subject` names the map in the message. */
export function requireExactlyOne(node: MapNode, keys: readonly string[], subject: string, scope: Scope): void {
  const [first, second] = keys.filter((key) => node.entries.has(key));

  if (first === undefined) {
    scope.problems.push({ at: node, message: `${subject} needs one of ${keys.join(", ")}` });
  } else if (second !== undefined) {
    scope.problems.push({
      at: keyLocation(node, second),
      message: `${subject} cannot have both ${first} and ${second}`,
      hint: "Start a new step with a dash.",
    });
  }
}

function runsInShell(program: ProgramData, shell: readonly string[]): boolean {
  if (Array.isArray(program)) return false;

  const shebang = shebangOf(program.text);
  if (!shebang || startsSame(shell, shebang)) return true;

  return !interpreterFor(shebang, shell).fromShebang;
}

/** The keys that have an effect on a program that a step starts. */
export function honouredByProgram(program: ProgramData): HonouredKeys {
  return { cwd: true, env: true, shell: (shell) => runsInShell(program, shell), retry: true, timeout: true };
}

/** Warns of `$NAME` as the program of a list. Its arguments may well be meant for a shell that the program starts. */
export function lintProgram(program: ProgramData | undefined, scope: Scope): void {
  if (Array.isArray(program)) warnIfUnexpanded(program[0], "a list", scope);
}
