// Runs the program of a step that has no terminal: one with a title, or one beside others.
import { withHint } from "../../../core/errors.ts";
import type { Host } from "../../../platform/host.ts";
import type { ProcessOptions } from "../../../shell/process.ts";
import type { StepState } from "../../steps/action.ts";
import type { Runnable } from "../../template/runnable/runnable.ts";
import { StatusError } from "../output/step_failure.ts";
import { AskpassServer } from "./askpass.ts";
import { TerminalHint } from "./terminal_hint.ts";

type Run = (options: Partial<Pick<ProcessOptions, "signal" | "env" | "watchStderr">>) => Promise<void>;

/** A program that can ask through a helper gets a prompt. If another fails for want of the terminal, the error says so. */
export async function runDetached(program: Runnable, state: StepState, run: Run): Promise<void> {
  const { host } = state.commandContext;

  // With no terminal at all, nothing that the step could change would give it one. On Windows it has the console.
  if (host.os === "windows" || !await host.tty()) return await run({});

  const cancelled = new AbortController();
  const signal = AbortSignal.any([state.signal, cancelled.signal]);
  const askpass = mayPrompt(state) ? AskpassServer.open(state, (error) => cancelled.abort(error)) : undefined;
  const hint = new TerminalHint(state, askpass !== undefined);

  try {
    await run({ signal, env: askpass?.variables, watchStderr: hint.receive });
  } catch (error) {
    if (!(error instanceof StatusError)) throw error;

    const advice = hint.find(program.written, state.stderr !== undefined || hasOwnStreams(host));
    throw advice ? withHint(error, error.hint, advice) : error;
  } finally {
    await askpass?.close();
  }
}

/** A branch of a group has them, unless its programs write straight to the terminal. */
function hasOwnStreams(host: Host): boolean {
  return host.stderr.openPipe !== undefined;
}

/** A prompt needs the terminal to itself, so no other program may be reading it or writing to it. */
function mayPrompt({ commandContext: { host, callSettings }, stderr, isBackground }: StepState): boolean {
  if (isBackground || !host.ownsProcess) return false;
  if (hasOwnStreams(host)) return true;

  // A command that is called beside other steps cannot tell whether it is in the background.
  return stderr !== undefined && callSettings?.stdin !== false;
}
