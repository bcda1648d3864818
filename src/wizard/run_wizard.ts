import type { Plan, Resolution, ValueSource } from "../resolve/plan.ts";
import {
  declarationWarnings,
  planWarnings,
  warningsAboutTheme,
  warningsAboutValues,
  warnOnce,
} from "../resolve/warnings.ts";
import { WizardEngine } from "./engine.ts";

/** A key of `host.shared`: the built-in flags of the command that is running, which a handler's `ask()` obeys too. */
export const RUNNING_FLAGS = "built-in flags";

export interface Resolved extends Resolution {
  /** Writes the output file, if there is one and it is due. */
  writeOutput(): Promise<void>;
}

function afterFirstRun(plan: Plan, earlier: ValueSource): Plan {
  const sources = [...plan.sources, earlier];
  if (plan.asking === "again") return { ...plan, sources };
  // An optional question that was left empty on the first run has had its answer.
  const fields = plan.fields.map(({ name, spec }) => ({ name, spec: { ...spec, ask: false } }));
  return { ...plan, sources, fields, asking: plan.asking === "all" ? "missing" : plan.asking };
}

/** A CI system sets a secret that it does not have to empty text, which would otherwise pass for the value. */
function emptySecretWarnings(walk: WizardEngine): string[] {
  return walk.trail.entries.flatMap(({ field, origin, from, accepted }) => {
    const isEmptyVariable = (origin === "env" || origin === "dotenv") && accepted.input === "";
    if (!isEmptyVariable || field.spec.type !== "secret" || !walk.isRequired(field)) return [];

    return `${from} is empty, so the required secret "${field.name}" is empty too`;
  });
}

/** Runs the walk, and warns of what cannot take effect in its options. */
async function walkWithWarnings(plan: Plan): Promise<WizardEngine> {
  const { host, fields } = plan;
  const lint = declarationWarnings(fields);
  // A run that stops at a bad default says so itself, so that warning waits for a question or the end.
  const urgent = lint.length > 0 ? declarationWarnings(fields, ({ setting }) => setting !== "default") : [];
  await warnOnce(host, [...urgent, ...planWarnings(plan), ...await warningsAboutTheme(plan.settings.theme)]);

  const beforeAsking = async () => {
    await warnOnce(host, lint);
    await plan.beforeAsking?.();
  };
  const walk = new WizardEngine({ ...plan, beforeAsking });
  await walk.run();

  await warnOnce(host, [...lint, ...warningsAboutValues(walk.trail.entries), ...emptySecretWarnings(walk)]);
  return walk;
}

/** Finds the values for a plan: the one way in to the engine. */
export async function runWizard(plan: Plan): Promise<Resolved> {
  const { host, settings: { output } } = plan;
  const files = output && await import("./saved/output_file.ts");
  const earlier = output?.firstRun ? await files!.firstRunSource(host, output) : undefined;
  const walk = await walkWithWarnings(earlier ? afterFirstRun(plan, earlier) : plan);
  const resolution = { values: walk.trail.values(), history: walk.trail.entries };
  const due = !earlier || plan.asking === "again" || walk.trail.asked.length > 0;
  return {
    ...resolution,
    async writeOutput() {
      try {
        if (output && due) {
          await files!.writeOutput(host, output, resolution, plan.asking === "again" ? undefined : earlier);
        }
      } catch (error) {
        // The answers have reached no file, so the next run offers them again.
        walk.interview?.interrupted();
        throw error;
      }
    },
  };
}
