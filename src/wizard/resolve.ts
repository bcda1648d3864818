import type { Plan, Resolution } from "./plan.ts";
import { Walk } from "./walk.ts";

export interface Resolved extends Resolution {
  /** Writes the output file, if there is one and it is due. */
  writeOutput(): Promise<void>;
}

/** Finds the values for a plan: the one way in to the engine. */
export async function resolve(plan: Plan): Promise<Resolved> {
  const { host, settings: { output } } = plan;
  const files = output && await import("./output_file.ts");
  const earlier = output?.firstRun ? await files!.firstRunSource(host, output) : undefined;
  const walk = new Walk(
    !earlier ? plan : {
      ...plan,
      sources: [...plan.sources, earlier],
      // An optional question that was left empty on the first run has had its answer.
      ...plan.asking !== "again" && {
        asking: plan.asking === "all" ? "missing" : plan.asking,
        fields: plan.fields.map(({ name, spec }) => ({ name, spec: { ...spec, ask: false } })),
      },
    },
  );
  await walk.run();
  const resolution = { values: walk.trail.values(), trail: walk.trail.entries };
  const due = !earlier || plan.asking === "again" || resolution.trail.some(({ origin }) => origin === "prompt");
  return {
    ...resolution,
    writeOutput: async () => due ? await files?.writeOutput(host, output!, resolution) : undefined,
  };
}
