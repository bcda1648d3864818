import pty from "@lydell/node-pty";
import { cleanEnv } from "../support/process.ts";

/** One run of one contestant. `extra` is a second figure, such as bytes drawn. */
export type Sample = { ms: number; extra?: number };
export type Contestants = Record<string, (() => Promise<Sample>) | undefined>;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs the contestants in turn, round after round, so that all meet the same noise. Ratios are to the first. */
export async function compare(title: string, contestants: Contestants, rounds: number, extraUnit = ""): Promise<void> {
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
      : `${times[index].toFixed(1).padStart(8)} ms ${(times[index] / times[0]).toFixed(2).padStart(7)} x  ${extra}`;
    console.log(`  ${name.padEnd(46)} ${figures}`.trimEnd());
  }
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

/** Lets a prompt finish starting up before it is typed at. */
const READY_MS = 700;

/**
 * On a pty: times the start until `shows` is drawn; or with `then`, the time from typing until its text is drawn,
 * and the kilobytes drawn meanwhile.
 */
export function onPty(
  [program, ...args]: string[],
  cwd: string,
  shows: string,
  then?: { type: string; shows: string; weigh?: boolean },
) {
  return async (): Promise<Sample> => {
    let started = performance.now();
    const child = pty.spawn(program, args, {
      cwd,
      env: cleanEnv({ HOME: cwd, TERM: "xterm-256color" }),
      cols: 100,
      rows: 30,
    });
    const exited = new Promise((resolve) => child.onExit(resolve));
    let [tail, bytes] = ["", 0];
    let check = () => {};
    child.onData((data) => {
      // deno-lint-ignore no-control-regex
      tail = (tail + data.replace(/\x1b\[[\d;]*m/g, "")).slice(-Math.max(4096, data.length + 100));
      bytes += data.length;
      if (data.includes("\x1b[6n")) child.write("\x1b[1;1R");
      check();
    });
    const seen = (text: string) =>
      new Promise<number>((resolve, reject) => {
        check = () => void (tail.includes(text) && resolve(performance.now()));
        exited.then(() =>
          setTimeout(() => reject(new Error(`${args.join(" ")} ended without "${text}":\n${tail}`)), 100)
        );
      });
    let ended = await seen(shows);
    if (then) {
      await new Promise((resolve) => setTimeout(resolve, READY_MS));
      [started, tail, bytes] = [performance.now(), "", 0];
      child.write(then.type);
      ended = await seen(then.shows);
    }
    const extra = then?.weigh ? bytes / 1000 : undefined;
    child.kill("SIGKILL");
    await exited;
    return { ms: ended - started, extra };
  };
}
