// Runs a command that has `sources`, `outputs` or `watch: true`. Only such a command loads this.
import { getCallScope, withFreshDeps } from "../../command/calls/call_scope.ts";
import type { Context } from "../../command/command.ts";
import { printLine, printNotice } from "../../output/print.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import { forgetRun } from "../../platform/run_memory.ts";
import type { CommandIndex, CommandInfo } from "../compile/command_index.ts";
import { isTracked } from "../compile/parts/tracking.ts";
import { runPlan, type StepPlan } from "../run/run_steps.ts";
import { createTemplateContext } from "../run/template_context.ts";
import { withVariables } from "../template/computed/compute.ts";
import type { TemplateContext } from "../template/context.ts";
import { describeWork, resolveGlobs } from "./describe_work.ts";
import { listCalleeResults, listDepResults, noteResult } from "./reached.ts";
import { Tracker, type Work } from "./tracker.ts";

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

/** Tells the `watch: true` that this command runs under, if any, to restart when these sources change from now on. */
async function watchFiles(
  { folder, sources, outputs }: Pick<Work, "folder" | "sources" | "outputs">,
  commandContext: Context,
): Promise<void> {
  if (sources.length === 0) return;

  // Writing its own outputs must not restart it.
  const excluded = outputs.filter((glob) => !glob.startsWith("!")).map((glob) => `!${glob}`);
  await getCallScope(commandContext).watch?.({ folder, globs: [...sources, ...excluded] });
}

async function watchSources(tracked: TrackedCommand, commandContext: Context): Promise<void> {
  if (!getCallScope(commandContext).watch) return;

  const context = templateContext(tracked, commandContext);
  await watchFiles(await withVariables(() => resolveGlobs(tracked.command, context)), commandContext);
}

/** A command's work, with what its deps and calls add to it. */
async function findWork(tracked: TrackedCommand, commandContext: Context): Promise<Work & { unknown?: string }> {
  const { command, commands } = tracked;
  const { host, signal } = commandContext;
  const hasCalls = command.calls.some(({ isDep }) => !isDep);

  return {
    ...await describeWork(command, tracked, templateContext(tracked, commandContext), signal),
    deps: listDepResults(host, command, commands),
    listCallees: hasCalls ? () => listCalleeResults(host, command, commands) : undefined,
  };
}

/** What a dry run says of a command, and whether it goes on to show the steps. */
async function predict(
  work: Work & { unknown?: string },
  tracker: Tracker,
  { force, hasDeps }: { readonly force?: boolean; readonly hasDeps: boolean },
): Promise<{ verdict: string; mayRun: boolean }> {
  if (force) return { verdict: "runs because of --force", mayRun: true };
  if (work.unknown !== undefined) return { verdict: `may be up to date, depending on ${work.unknown}`, mayRun: true };

  const reason = await tracker.findReasonToRun({ readOnly: true });
  if (reason) return { verdict: `runs because ${reason}`, mayRun: true };

  const dueDep = work.deps?.find(({ outputsDigest }) => outputsDigest === undefined);
  if (dueDep) return { verdict: `runs if ${dueDep.files.name} changes its outputs`, mayRun: true };

  const caveat = hasDeps ? ", unless a dep changes its sources" : "";
  return { verdict: `is up to date, so it is skipped${caveat}`, mayRun: false };
}

async function runUnlessUpToDate(tracked: TrackedCommand, commandContext: Context): Promise<void> {
  const { command, plan } = tracked;
  const { host, signal, dryRun, verbose, force } = commandContext;
  const runSteps = () => runPlan({ ...plan, gate: [], deps: [] }, commandContext);

  if (!isTracked(command.body.tracking) || plan.steps.length === 0) {
    await runSteps();
    return;
  }

  const work = await findWork(tracked, commandContext);
  const tracker = new Tracker(host, work, signal);

  if (dryRun) {
    const { verdict, mayRun } = await predict(work, tracker, { force, hasDeps: Boolean(plan.deps?.length) });
    printLine(host, `# ${work.name} ${verdict}`);
    if (mayRun) await runSteps();

    const result = await tracker.result();
    noteResult(host, command, mayRun ? { files: result.files } : result);
    return;
  }

  const forceFlag = mentionBuiltin(host, "force") ?? "--force";
  const reason = force ? `of ${forceFlag}` : await tracker.findReasonToRun();
  if (reason) {
    if (verbose) printNotice(host, `${work.name} runs because ${reason}`);
    await tracker.record(runSteps);
  } else {
    // What it calls is not reached, and so cannot ask to be watched.
    for (const files of tracker.calleeFiles) await watchFiles(files, commandContext);
    printNotice(host, `${work.name} is up to date`);
  }

  noteResult(host, command, await tracker.result());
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
