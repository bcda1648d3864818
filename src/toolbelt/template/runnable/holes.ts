// A hole is the place of a slot in a command line. Some holes cannot keep a value from being run as code.
import { UsageError } from "../../../core/errors.ts";
import { describeCharacter } from "../../../core/shell_quote.ts";
import type { Problem } from "../../../files/source.ts";
import { POSIX_SHELL } from "../../../shell/interpreter.ts";
import { type Evaluator, HOLE, type Hole } from "../../../shell/syntax/holes.ts";
import { isQuoted, isRaw } from "../filters.ts";
import { listNames } from "../scan.ts";
import { flatten, listPossibleTexts, type Slot, type Template } from "../template.ts";

function namesShell(slot: Slot): boolean {
  return listNames(slot).includes("env.SHELL") || listPossibleTexts(slot).some(endsInShell);
}

function endsInShell(parts: Template): boolean {
  const last = flatten(parts).at(-1);
  if (last === undefined) return false;

  return typeof last === "string" ? POSIX_SHELL.test(last) : namesShell(last);
}

/** The text for the shell scanner, with a mark for each slot. A value known to name a shell is made to look like one. */
export function markHoles(template: Template): string {
  const texts = template.map((part) => {
    if (typeof part === "string") return part;

    return namesShell(part) ? `${HOLE}/sh` : HOLE;
  });

  return texts.join("");
}

/** A hint is written for a placeholder called `name`, and is shown with the slot's own. */
function slotProblem(slot: Slot, message: string, hint: string): Problem {
  return {
    at: slot.at,
    message: `${slot.written} ${message}`,
    hint: hint.replaceAll("{{name", () => `{{${slot.path}`),
  };
}

/** The error for a value that a program such as `eval` or `ssh` would read a second time, as code. */
export function findRereadProblem(slot: Slot, { evaluatedBy: rereadBy }: Hole): Problem | undefined {
  if (!rereadBy || rereadBy.refuses || slot.isShellSafe || isRaw(slot)) return undefined;

  // A program has a hint of its own where quoting does not help.
  if (isQuoted(slot) && !rereadBy.hint) return undefined;

  const hint = rereadBy.hint ?? "Pass it as an argument or through env, or write {{name | quote}}.";
  return slotProblem(slot, `would be run as code by ${rereadBy.name}`, hint);
}

function assertAccepted(evaluator: Evaluator | undefined, name: string, text: string): void {
  const character = evaluator?.refuses?.exec(text)?.[0];
  if (!evaluator || character === undefined) return;

  throw new UsageError(`${name} holds ${describeCharacter(character)}, which ${evaluator.name} would read as code`, {
    hint: evaluator.hint,
  });
}

/** Throws for a value that cmd or PowerShell would not take for text. */
export function assertReadAsText(slot: Slot, { evaluatedBy }: Hole, text: string): void {
  if (!slot.isShellSafe && !isRaw(slot)) assertAccepted(evaluatedBy, slot.written, text);
}

/** The same for the arguments that a command passes on. */
export function assertRestIsText(evaluator: Evaluator | undefined, rest: readonly string[]): void {
  for (const argument of rest) assertAccepted(evaluator, "An argument", argument);
}

/** The error for a slot that cannot stand where it does in a script. */
export function findHoleProblem(slot: Slot, hole: Hole): Problem | undefined {
  if (isRaw(slot) || hole.quoting === "comment") return undefined;

  if (hole.obstacle) {
    if (slot.isShellSafe) return undefined;

    const { name, hint } = hole.obstacle;
    return slotProblem(slot, `cannot be kept as one unchanged value inside ${name}`, hint);
  }

  const isPartOfWord = hole.needsOneWord && hole.quoting === "bare";
  if (slot.isList && isPartOfWord) {
    const hint = "Let it stand alone as an argument, put it in quotes, or write {{name | join}}.";
    return slotProblem(slot, "is a list, in a place for one word", hint);
  }

  return findRereadProblem(slot, hole);
}
