import type { ResolvedValues } from "../resolve/history.ts";
import type { OutputFile, Plan } from "../resolve/plan.ts";
import type { Problems } from "../resolve/problems.ts";
import type { ValueSource } from "../resolve/sources/mod.ts";
import {
  declarationWarnings,
  emptySecretWarnings,
  planWarnings,
  themeWarnings,
  valueWarnings,
  warnOnce,
} from "../resolve/warnings.ts";
import { getRunningStep } from "./custom_steps.ts";
import { WizardEngine } from "./engine.ts";

export interface WizardResult extends ResolvedValues {
  /** Writes the output file, if there is one and it is due. */
  writeOutput(): Promise<void>;
  /** Empty, unless the plan has `returnsProblems`. */
  readonly problems: Problems;
  /** Saves the answers, so that the next run offers to resume. */
  saveForResume(): void;
  /** Asks the last question again, from which the user may go further back. The result replaces this one. */
  reviseLastAnswer(): Promise<WizardResult>;
}

/** Finds the values for a plan. It is the one way in to the engine. */
export async function runWizard(plan: Plan): Promise<WizardResult> {
  const { output } = plan.settings;
  if (output) return await runWithOutputFile(plan, output);

  return toResult(await runEngine(plan), () => Promise.resolve());
}

function toResult(engine: WizardEngine, write: (resolved: ResolvedValues) => Promise<void>): WizardResult {
  const { history, problems } = engine.state;
  const resolved = { values: history.values(), history: history.entries };

  return {
    ...resolved,
    problems,
    writeOutput: () => write(resolved),
    saveForResume: () => engine.saveForResume(),

    async reviseLastAnswer() {
      await engine.reviseLastAnswer();
      return toResult(engine, write);
    },
  };
}

/** Runs the engine, and warns of what cannot take effect in the options and of what is doubtful in the values. */
async function runEngine(plan: Plan): Promise<WizardEngine> {
  const { host, fields } = plan;

  // A run that stops at a bad default says so itself, so that warning waits for the first question or the end.
  const all = declarationWarnings(fields);
  const immediate = all.length > 0 ? declarationWarnings(fields, ({ setting }) => setting !== "default") : [];
  await warnOnce(host, [...immediate, ...planWarnings(plan), ...await themeWarnings(plan.settings.theme)]);

  async function beforeAsking(): Promise<void> {
    await warnOnce(host, all);
    await plan.beforeAsking?.();
  }

  const wayBack = plan.wayBack ?? getRunningStep(host)?.wayBack;
  const engine = new WizardEngine({ ...plan, beforeAsking, wayBack });
  await engine.run();

  const { state } = engine;
  await warnOnce(host, [...all, ...state.history.entries.flatMap(valueWarnings), ...emptySecretWarnings(state)]);
  return engine;
}

/** The plan for a first-run wizard that has run before, and whose file is now its weakest source. */
function planAfterFirstRun(plan: Plan, firstRun: ValueSource): Plan {
  const sources = [...plan.sources, firstRun];
  if (plan.asking === "again") return { ...plan, sources };

  // An optional question that was left empty on the first run has had its answer.
  const fields = plan.fields.map(({ name, spec }) => ({ name, spec: { ...spec, ask: false } }));
  const asking = plan.asking === "all" ? "missing" : plan.asking;
  return { ...plan, sources, fields, asking };
}

async function runWithOutputFile(plan: Plan, output: OutputFile): Promise<WizardResult> {
  const { openFirstRunFile, writeOutputFile } = await import("./saved/output_file.ts");
  const firstRun = output.firstRun ? await openFirstRunFile(plan, output) : undefined;

  const engine = await runEngine(firstRun ? planAfterFirstRun(plan, firstRun) : plan);
  const startsAfresh = !firstRun || plan.asking === "again";

  async function writeOutput(resolved: ResolvedValues): Promise<void> {
    const hasNewAnswers = engine.state.history.asked.length > 0;
    if (!startsAfresh && !hasNewAnswers) return;

    try {
      await writeOutputFile(plan.host, output, resolved, startsAfresh ? undefined : firstRun);
    } catch (error) {
      // The answers have reached no file, so the next run offers them again.
      engine.saveForResume();
      throw error;
    }
  }

  return toResult(engine, writeOutput);
}
