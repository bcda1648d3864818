// A dep runs once for each distinct set of values, however many commands need it and whether or not at the same time.
import { UsageError } from "../../core/errors.ts";
import { withResolvers } from "../../core/portable.ts";
import { printLine } from "../../output/print.ts";
import type { ResolvedValues } from "../../resolve/history.ts";
import type { CallSettings } from "../command.ts";
import type { Invocation, RunState } from "../invocation/run_state.ts";
import { getOptionUse } from "../option_use.ts";
import type { CommandRun, StepCall } from "./call_scope.ts";

/** The settings that can change what a command does, as text that is equal when they are. */
export function settingsKey({ cwd, env = {}, shell }: CallSettings = {}): string {
  const variables = Object.keys(env).sort().map((name) => [name, env[name]]);

  return JSON.stringify([cwd, variables, shell]);
}

function runKey(
  { builtins, dotenv }: RunState,
  { node, callSettings, rest }: Invocation,
  { history }: ResolvedValues,
): string {
  // An idle option has a value only if the caller happened to need it.
  const idle = getOptionUse(node.definition)?.idleOptions();
  const used = history.filter(({ field }) => !idle?.has(field.name));
  const values = used.map(({ field, accepted }) => [field.name, accepted.input ?? accepted.shown]);

  const dotenvFiles = dotenv?.files.filter(({ source }) => source).map(({ path }) => path) ?? [];

  return JSON.stringify([node.path, values, dotenvFiles, settingsKey(callSettings), rest, Boolean(builtins.dryRun)]);
}

/** A file's own cycles are refused when it loads. One through a hook depends on where the run began. */
function enterRun(run: RunState, { node }: Invocation, key: string): RunState {
  const hasHooks = node.lineage.some(({ before, after }) => before || after);

  return hasHooks ? { ...run, enclosingRuns: [...run.enclosingRuns ?? [], key] } : run;
}

function hookCycleError({ node }: Invocation): UsageError {
  const message = `"${node.path.join(" ")}" would wait for itself: a hook around it calls a command that depends on it`;

  return new UsageError(message, { hint: "Remove that dep, or that call from before or after." });
}

/** Waits for a run that another branch began, but no longer than this branch goes on. */
async function waitFor({ ended }: CommandRun, signal: AbortSignal | undefined): Promise<void> {
  signal?.throwIfAborted();

  const aborted = withResolvers<never>();
  const onAbort = () => aborted.reject(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  try {
    await Promise.race([ended, aborted.promise]);
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

/**
 * Does the work of a command that a step has called. A dep that has been begun already is waited for instead, and its
 * failure is thrown again. A `call` always works, and counts for the deps that follow it.
 */
export async function runOnce(
  run: RunState,
  invocation: Invocation & { readonly step: StepCall },
  resolution: ResolvedValues,
  work: (run: RunState) => Promise<unknown>,
): Promise<unknown> {
  const { signal, step: { isDep, scope: { runs } } } = invocation;
  const key = runKey(run, invocation, resolution);

  while (runs.has(key)) {
    if (!isDep) return await work(run);
    if (run.enclosingRuns?.includes(key)) throw hookCycleError(invocation);

    const earlier = runs.get(key)!;
    await waitFor(earlier, signal);
    if (earlier.wasStopped) continue;
    if (earlier.failure) throw earlier.failure.error;

    if (run.builtins.dryRun) printLine(run.host, "  (skipped: it has run already)");
    return undefined;
  }

  const end = withResolvers<void>();
  const own: CommandRun = { ended: end.promise };
  runs.set(key, own);
  try {
    return await work(enterRun(run, invocation, key));
  } catch (error) {
    // Being stopped says nothing about the command, so a branch that still needs it runs it again.
    own.wasStopped = signal?.aborted;
    if (own.wasStopped) runs.delete(key);
    else own.failure = { error };

    throw error;
  } finally {
    end.resolve();
  }
}
