import { cleanEnv } from "../support/process.ts";

/** One run of one contestant. `extra` is a second figure, such as bytes drawn. */
export type Sample = { ms: number; extra?: number };
export type Contestants = Record<string, (() => Promise<Sample>) | undefined>;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs the contestants in turn, round after round, so that all meet the same noise. It prints each one's median,
 * its time over the first and its ratio to the first, and gives the medians.
 */
export async function compare(
  title: string,
  contestants: Contestants,
  rounds: number,
  extraUnit = "",
): Promise<number[]> {
  const present = Object.entries(contestants).filter(([, run]) => run);
  const samples = present.map((): Sample[] => []);
  for (let round = 0; round <= rounds; round++) {
    // A process runs slower after a large one, so no contestant may always follow the same.
    const order = present.map((_, index) => ({ index, place: Math.random() })).sort((a, b) => a.place - b.place);
    for (const { index } of order) {
      // Three samples are enough of a contestant that takes seconds.
      if (samples[index].length >= 3 && samples[index][0].ms > 1500) continue;
      const sample = await present[index][1]!();
      // The first round only fills the caches.
      if (round > 0) samples[index].push(sample);
    }
  }
  console.log(`\n${title}`);
  const times = samples.map((list) => median(list.map(({ ms }) => ms)));
  for (const name of Object.keys(contestants)) {
    const index = present.findIndex(([other]) => other === name);
    const extra = samples[index]?.[0].extra === undefined
      ? ""
      : `${median(samples[index].map(({ extra }) => extra!)).toFixed(1)} ${extraUnit}`;
    const figures = index < 0
      ? "not present"
      : `${times[index].toFixed(1).padStart(8)} ms ${
        `+${(times[index] - times[0]).toFixed(1)}`.replace("+-", "-").padStart(9)
      } ms ${(times[index] / times[0]).toFixed(2).padStart(7)} x  ${extra}`;
    console.log(`  ${name.padEnd(46)} ${figures}`.trimEnd());
  }
  return times;
}

/** Times a whole process, which must succeed and print what is expected. */
export function timed([program, ...args]: string[], cwd: string, expected = "", env = {}): () => Promise<Sample> {
  return () => {
    const options = { args, cwd, clearEnv: true, env: cleanEnv({ HOME: cwd, ...env }), stdin: "null" as const };
    const started = performance.now();
    const { success, stdout, stderr } = new Deno.Command(program, options).outputSync();
    const ms = performance.now() - started;
    const printed = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
    if (!success || !printed.includes(expected)) {
      throw new Error(`${[program, ...args].join(" ")} went wrong:\n${printed}`);
    }
    return Promise.resolve({ ms, extra: Number(/peak (\d+)/.exec(printed)?.[1]) / 1024 || undefined });
  };
}
