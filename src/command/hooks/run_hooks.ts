// The `before` and `after` hooks round a handler. It loads only for a command that has some, or lies below one.
import { reportError } from "../../output/report.ts";
import { runStoppable } from "../../output/stopping/stoppable.ts";
import type { CommandDefinition, Context, Outcome } from "../command.ts";
import type { Invocation, RunState } from "../invocation/run_state.ts";
import { setHookOwner } from "./hook_owner.ts";

type Work = (context: Context) => unknown;

/** Runs the author's code with a context made of this state. */
type RunInContext = (run: RunState, invocation: Invocation, work: Work) => Promise<unknown>;

/** A command whose hooks go round the handler. */
interface Level {
  readonly definition: CommandDefinition;
  readonly path: readonly string[];
}

/** The commands whose hooks are due, outermost first. */
function listLevels({ activeHooks = [], builtins }: RunState, { node: { lineage, path } }: Invocation): Level[] {
  const topDepth = path.length - lineage.length + 1;
  const levels = lineage.map((definition, index) => ({ definition, path: path.slice(0, topDepth + index) }));

  return levels.filter(({ definition, path }) => {
    if (!definition.before && !definition.after) return false;
    if (builtins.dryRun && !definition.dryRun) return false;

    return !activeHooks.includes(path.join(" "));
  });
}

async function settle(work: () => Promise<unknown>): Promise<Outcome> {
  try {
    return { ok: true, result: await work() };
  } catch (error) {
    return { ok: false, error };
  }
}

class HookRunner {
  readonly #invocation: Invocation;
  readonly #handler: Work;
  readonly #runInContext: RunInContext;

  constructor(invocation: Invocation, handler: Work, runInContext: RunInContext) {
    this.#invocation = invocation;
    this.#handler = handler;
    this.#runInContext = runInContext;
  }

  async runLevels(outer: RunState, [level, ...inner]: readonly Level[]): Promise<unknown> {
    if (!level) return await this.#runInContext(outer, this.#invocation, this.#handler);

    // What is called from here on is inside these hooks already.
    const run = { ...outer, activeHooks: [...outer.activeHooks ?? [], level.path.join(" ")] };

    const outcome = await settle(async () => {
      await this.#runBefore(run, level);
      return await this.runLevels(run, inner);
    });
    await this.#runAfter(run, level, outcome);

    if (!outcome.ok) throw outcome.error;
    return outcome.result;
  }

  async #runBefore(run: RunState, { definition: { before }, path }: Level): Promise<void> {
    if (!before) return;

    await this.#runInContext(run, this.#invocation, (context) => before(context.values, setHookOwner(context, path)));
  }

  async #runAfter(run: RunState, { definition: { after }, path }: Level, outcome: Outcome): Promise<void> {
    if (!after) return;

    const work: Work = (context) => after(context.values, setHookOwner(context, path), outcome);
    try {
      // The hook gets a new signal, since the command's own may have aborted already.
      await runStoppable(run.host, (getSignal) => {
        return this.#runInContext(run, { ...this.#invocation, signal: getSignal() }, work);
      });
    } catch (error) {
      if (outcome.ok) throw error;

      // The first failure decides the status.
      if (error !== outcome.error) reportError(run.host, error, run.builtins.verbose);
    }
  }
}

/** Runs a handler inside the hooks that are due, and gives its result. */
export async function runWithHooks(
  run: RunState,
  invocation: Invocation,
  handler: Work,
  runInContext: RunInContext,
): Promise<unknown> {
  const levels = listLevels(run, invocation);
  const start = (signal?: AbortSignal) => {
    return new HookRunner({ ...invocation, signal }, handler, runInContext).runLevels(run, levels);
  };

  const hasAfter = levels.some(({ definition }) => definition.after);
  if (!hasAfter) return await start(invocation.signal);

  // Taking the signal keeps the process alive after Ctrl+C, whether or not the handler has read its own.
  return await runStoppable(run.host, (getSignal) => start(getSignal()), { signal: invocation.signal });
}
