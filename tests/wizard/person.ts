import assert from "node:assert/strict";
import { CancelledError, type Notice, type Options, type Prompter, type Turn, wizard } from "../../mod.ts";
import type { WizardOptions } from "../../mod.ts";
import { play, type StartOptions } from "../../src/testing/mod.ts";

export const BACK = Symbol("Esc");
export const CANCEL = Symbol("Ctrl+C");
/** Submits what the prompt starts with. */
export const ENTER = Symbol("Enter");

/** A prompter that makes the given moves, one a question, and keeps a log of what it was shown. */
export function person(moves: readonly unknown[]) {
  const left = [...moves];
  const log: string[] = [];
  const turns: Turn[] = [];
  const notices: Notice[] = [];
  const prompter: Prompter = {
    tell: (notice) => void notices.push(notice),
    async ask(turn) {
      turns.push(turn);
      const replies = [];
      while (replies.length < turn.questions.length) {
        const { name, message, initial, check }: Turn["questions"][number] = turn.questions[replies.length];
        log.push(`${name || message}${initial === undefined ? "" : `[${initial}]`}`);
        assert.ok(left.length > 0, `No move is left after ${log.join(", ")}`);
        const move = left.shift();
        if (move === CANCEL) throw new CancelledError();
        if (move === BACK) return "back";
        const verdict = await check(move === ENTER ? initial : move);
        if ("error" in verdict) log.push(`! ${verdict.error}`);
        else replies.push(verdict);
      }
      return replies;
    },
  };
  return { prompter, log, turns, notices, left };
}

/** Runs `wizard()` for a person who makes exactly these moves. */
export async function walked(options: Options, moves: unknown[], settings: WizardOptions = {}, world?: StartOptions) {
  const { prompter, left, ...seen } = person(moves);
  const result = await play(() => wizard(options, { ...settings, prompter }), world);
  if (result.error instanceof assert.AssertionError) throw result.error;
  assert.deepEqual(left, [], `Moves are left after ${seen.log.join(", ")}\n${result.stderr}`);
  return { ...result, ...seen };
}

/** Runs `wizard()` in a non-interactive run. */
export function unattended(options: Options, settings: WizardOptions = {}, world?: StartOptions) {
  return play(() => wizard(options, settings), { ...world, terminal: false });
}
