import type { Plan, Resolution, ValueSource } from "./plan.ts";
import { Walk } from "./walk.ts";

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

/** Finds the values for a plan: the one way in to the engine. */
export async function resolve(plan: Plan): Promise<Resolved> {
  const { host, settings: { output } } = plan;
  const files = output && await import("./output_file.ts");
  const earlier = output?.firstRun ? await files!.firstRunSource(host, output) : undefined;
  const walk = new Walk(earlier ? afterFirstRun(plan, earlier) : plan);
  await walk.run();
  const resolution = { values: walk.trail.values(), trail: walk.trail.entries };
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
