// Runs a command that has `sources`, `outputs` or `watch: true`. Only such a command loads this.
import { getCallScope, withFreshDeps } from "../../command/calls/call_scope.ts";
import type { Context } from "../../command/command.ts";
import { printLine, printNotice } from "../../output/print.ts";
import { forgetRun } from "../../platform/run_memory.ts";
import type { CommandIndex, CommandInfo } from "../compile/command_index.ts";
import { isTracked } from "../compile/parts/tracking.ts";
import { runPlan, type StepPlan } from "../run/run_steps.ts";
import { createTemplateContext } from "../run/template_context.ts";
import { withVariables } from "../template/computed/compute.ts";
import type { TemplateContext } from "../template/context.ts";
import { describeWork, resolveGlobs } from "./describe_work.ts";
import { Tracker } from "./tracker.ts";

/** A command that is about to run. */
export interface TrackedCommand {
  readonly command: CommandInfo;
  readonly commands: CommandIndex;
  readonly idleOptions: ReadonlySet<string>;
  readonly plan: StepPlan;
}

function templateContext({ command }: TrackedCommand, commandContext: Context): TemplateContext {
  return createTemplateContext(commandContext, [{ environment: command.body.environment }]);
}

/** Tells the `watch: true` that this command runs under, if any, to restart when the sources change from now on. */
async function watchSources(tracked: TrackedCommand, commandContext: Context): Promise<void> {
  const { watch } = getCallScope(commandContext);
  if (!watch) return;

  const context = templateContext(tracked, commandContext);
  const { folder, sources, outputs } = await withVariables(() => resolveGlobs(tracked.command, context));
  if (sources.length === 0) return;

  // Writing its own outputs must not restart it.
  const excluded = outputs.filter((glob) => !glob.startsWith("!")).map((glob) => `!${glob}`);
  await watch({ folder, globs: [...sources, ...excluded] });
}

async function runUnlessUpToDate(tracked: TrackedCommand, commandContext: Context): Promise<void> {
  const { command, plan } = tracked;
  const { host, signal, dryRun, verbose, force } = commandContext;
  const runSteps = () => runPlan({ ...plan, gate: [], deps: [] }, commandContext);

  if (!isTracked(command.body.tracking) || plan.steps.length === 0) {
    await runSteps();
    return;
  }

  const work = await describeWork(command, tracked, templateContext(tracked, commandContext), signal);
  if (work.unknown !== undefined && !force) {
    printLine(host, `# ${work.name} may be up to date, depending on ${work.unknown}`);
    await runSteps();
    return;
  }

  const tracker = new Tracker(host, work, signal);
  const reason = force ? "of --force" : await tracker.findReasonToRun({ readOnly: dryRun });
  const verdict = reason ? `${work.name} runs because ${reason}` : `${work.name} is up to date`;

  if (dryRun) {
    const caveat = plan.deps?.length ? ", unless a dep changes its sources" : "";
    printLine(host, reason ? `# ${verdict}` : `# ${verdict}, so it is skipped${caveat}`);
    if (reason) await runSteps();
    return;
  }

  if (!reason || verbose) printNotice(host, verdict);
  if (reason) await tracker.record(runSteps);
}

async function runDepsAndSteps(tracked: TrackedCommand, commandContext: Context): Promise<void> {
  const { deps, steps } = tracked.plan;

  // The deps may write this command's sources, so those are watched from after them. Without steps, the deps are its
  // work, and may never end.
  if (steps.length === 0) await watchSources(tracked, commandContext);
  try {
    await runPlan({ deps, steps: [] }, commandContext);
  } finally {
    if (steps.length > 0) await watchSources(tracked, commandContext);
  }

  await runUnlessUpToDate(tracked, commandContext);
}

async function runOnEachChange(tracked: TrackedCommand, commandContext: Context): Promise<void> {
  const { runOnEveryChange } = await import("../run/watch/watch.ts");

  await runOnEveryChange(commandContext.host, commandContext.signal, ({ signal, watch }) => {
    // A file that a variable reads may be what has changed.
    forgetRun(commandContext.host);

    const roundContext = Object.create(withFreshDeps(commandContext, watch), { signal: { value: signal } });
    return runDepsAndSteps(tracked, roundContext);
  });
}

export async function runTracked(tracked: TrackedCommand, commandContext: Context): Promise<void> {
  await runPlan({ gate: tracked.plan.gate, steps: [] }, commandContext);

  // Under another command's watch it runs once a round, like any dep. Otherwise that command would never get further.
  const startsWatch = tracked.command.body.tracking.watches && !getCallScope(commandContext).watch;
  if (startsWatch && !commandContext.dryRun) return await runOnEachChange(tracked, commandContext);

  await runDepsAndSteps(tracked, commandContext);
  if (startsWatch) printLine(commandContext.host, "# Again when its sources, or those of its deps, change");
}
