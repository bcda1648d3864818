// Filling in a template is synchronous, and running a variable's command is not. So reading a variable that has no
// value yet throws `NotComputed`, and `withVariables` computes it and fills the template in again. In this way only what
// is really read is computed: not the other branch of an `if`, nor a `default` that is not needed.
import { UsageError } from "../../../core/errors.ts";
import { withResolvers } from "../../../core/portable.ts";
import { sharedByRun } from "../../../platform/run_memory.ts";
import type { TemplateContext } from "../context.ts";

/** The work that gives a variable its value. */
interface Computation {
  /** The variable, such as `vars.commit`. */
  readonly name: string;
  /** All that the value depends on. Work with the same inputs is done once a run. */
  readonly inputs: unknown;
  run(signal: AbortSignal | undefined): Promise<unknown>;
}

type Result =
  | { readonly kind: "running"; readonly ended: Promise<void> }
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "failed"; readonly error: unknown };

/** Its message is seen only where a template is filled in without `withVariables`. */
class NotComputed extends UsageError {
  readonly compute: (signal: AbortSignal | undefined) => Promise<void>;

  constructor(name: string, compute: NotComputed["compute"]) {
    super(`${name} cannot be used here, because it comes from a command or a file`);
    this.compute = compute;
  }
}

/** The value of a computation that has ended. It throws its failure, or `NotComputed`. */
export function readComputed(computation: Computation, { host, previewResults }: TemplateContext): unknown {
  const key = JSON.stringify([computation.name, computation.inputs]);
  const ofRun = sharedByRun(host, "computed variables", () => new Map<string, Result>());
  const results = previewResults && !ofRun.has(key) ? previewResults as Map<string, Result> : ofRun;

  const result = results.get(key);
  if (result?.kind === "value") return result.value;
  if (result?.kind === "failed") throw result.error;

  async function run(signal: AbortSignal | undefined): Promise<void> {
    const { promise: ended, resolve: end } = withResolvers<void>();
    results.set(key, { kind: "running", ended });

    try {
      results.set(key, { kind: "value", value: await computation.run(signal) });
    } catch (error) {
      // Work that was stopped has no result. Another branch, or `finally`, may start it again.
      if (signal?.aborted) results.delete(key);
      else results.set(key, { kind: "failed", error });

      throw error;
    } finally {
      end();
    }
  }

  throw new NotComputed(computation.name, async (signal) => {
    const latest = results.get(key);
    if (!latest) await run(signal);
    else if (latest.kind === "running") await waitFor(latest.ended, signal);
  });
}

async function waitFor(ended: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  const { promise: aborted, resolve } = withResolvers<void>();
  const onAbort = () => resolve();

  signal?.addEventListener("abort", onAbort);
  await Promise.race([ended, aborted]);
  signal?.removeEventListener("abort", onAbort);
}

/** Calls `fill`, computing the variables that it reads. It may be called several times, so it must change nothing. */
export async function withVariables<T>(fill: () => T, signal?: AbortSignal): Promise<T> {
  while (true) {
    try {
      return fill();
    } catch (error) {
      if (!(error instanceof NotComputed)) throw error;

      signal?.throwIfAborted();
      await error.compute(signal);
    }
  }
}

/** Whether `fill` reads a variable that has yet to be computed. Any other failure is left for its real use to report. */
export function needsComputing(fill: () => unknown): boolean {
  try {
    fill();
    return false;
  } catch (error) {
    return error instanceof NotComputed;
  }
}
