// The cases about deps and about skipping work that is up to date.
import { DENO, ROOT } from "../support/process.ts";
import { compare, timed } from "./measure.ts";
import type { Workbench } from "./workbench.ts";

const FILES_PER_FOLDER = 100;

const WALK_AND_STAT = `let count = 0;
function walk(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) walk(folder + "/" + name);
    else count += Deno.statSync(folder + "/" + name).size > 0;
  }
}
walk("src");
console.log(count, "files");`;

const TOOLBELT = `commands:
  build: { sources: ["src/**/*.ts"], outputs: [out], run: touch out }
  one: { sources: ["src/0/**/0.ts"], outputs: [out], run: touch out }
  nothing: { steps: [{ print: nothing }] }
`;

/** A project with some source files, and the same task for each tool. */
function makeProject(bench: Workbench, count: number): string {
  const name = `sources-${count}`;
  for (let index = 0; index < count; index++) {
    const folder = `${name}/src/${Math.floor(index / FILES_PER_FOLDER)}`;
    if (index % FILES_PER_FOLDER === 0) Deno.mkdirSync(`${bench.path}/${folder}`, { recursive: true });
    bench.write(`${folder}/${index}.ts`, `export const value = ${index};\n`);
  }

  const task = { command: "touch out", files: ["src/**/*.ts"], output: ["out"] };
  bench.write(`${name}/toolbelt.yaml`, TOOLBELT);
  bench.write(`${name}/empty.js`, "");
  bench.write(`${name}/walk.js`, WALK_AND_STAT);
  bench.write(`${name}/Makefile`, "out: $(shell find src -name '*.ts')\n\ttouch out\n");
  bench.write(`${name}/deno.json`, JSON.stringify({ tasks: { cached: task } }));
  bench.write(`${name}/package.json`, JSON.stringify({ scripts: { build: "wireit" }, wireit: { build: task } }));

  return `${bench.path}/${name}`;
}

/** Runs it once to do the work, so that the timed runs find nothing to do. */
async function unchanged(argv: string[] | undefined, cwd: string, expected: string, env?: Record<string, string>) {
  if (!argv) return undefined;

  await timed(argv, cwd, "", env)();
  return timed(argv, cwd, expected, env);
}

function beltOf(bench: Workbench): string[] {
  return bench.executable() ?? [DENO, "run", "-A", `${ROOT}/cli.ts`];
}

export async function upToDateCase(bench: Workbench, rounds: number): Promise<void> {
  const cwd = makeProject(bench, 10_000);
  const belt = beltOf(bench);
  const script = (name: string) => [DENO, "run", "-A", "--no-config", name];
  const asNpm = {
    npm_lifecycle_event: "build",
    npm_package_json: `${cwd}/package.json`,
    npm_config_user_agent: "npm/",
  };

  await compare("10,000 sources, unchanged", {
    "floor": timed(script("empty.js"), cwd),
    "a Deno script that walks and stats": timed(script("walk.js"), cwd, "10000 files"),
    "belt: a command that only prints": timed([...belt, "nothing"], cwd, "nothing"),
    "belt: 1 source": await unchanged([...belt, "one"], cwd, "up to date"),
    "belt: 10,000 sources": await unchanged([...belt, "build"], cwd, "up to date"),
    "deno task with files": await unchanged([DENO, "task", "cached"], cwd, "cached"),
    "make": await unchanged(bench.make, cwd, "up to date"),
    "wireit (Node)": await unchanged(bench.wireit, cwd, "skipped 1", asNpm),
  }, Math.min(rounds, 21));
}

function depsFile(count: number, depsOf: (index: number) => number[]): string {
  const commands = Array.from({ length: count }, (_, index) => {
    const deps = depsOf(index).filter((dep) => dep < count).map((dep) => `c${dep}`);
    return [`c${index}`, { deps, steps: [{ print: `ran ${index}` }] }];
  });

  return JSON.stringify({ commands: Object.fromEntries(commands) });
}

export async function taskScaleCase(bench: Workbench, rounds: number): Promise<void> {
  const belt = beltOf(bench);
  const few = Math.min(rounds, 7);

  await compare("Sources, unchanged", {
    "10,000 files": await unchanged([...belt, "build"], makeProject(bench, 10_000), "up to date"),
    "100,000 files": await unchanged([...belt, "build"], makeProject(bench, 100_000), "up to date"),
  }, few);

  const shapes: Record<string, (count: number, index: number) => number[]> = {
    "side by side": (count, index) => index === 0 ? Array.from({ length: count }, (_, dep) => dep + 1) : [],
    "each needing the next two": (_count, index) => [index + 1, index + 2],
  };
  for (const [shape, depsOf] of Object.entries(shapes)) {
    const run = (count: number) => {
      const file = bench.write(`deps-${count}.json`, depsFile(count, (index) => depsOf(count, index)));
      return timed([...belt, "-f", file, "c0"], bench.path, `ran ${count - 1}`);
    };
    await compare(`Deps, ${shape}`, { "100 deps": run(100), "1,000 deps": run(1000) }, few);
  }

  const hashing = (megabytes: number) => {
    const source = bench.write(`${megabytes}.bin`, "");
    Deno.truncateSync(source, megabytes * 1_000_000);
    const run = "awk '/VmHWM/ { print \"peak\", $2 }' /proc/$PPID/status || true";
    const file = bench.write(`hash-${megabytes}.json`, JSON.stringify({ sources: [source], run }));
    const sample = timed([...belt, "-f", file, "--force"], bench.path);

    return () => {
      // A new time makes belt read the file again.
      Deno.utimeSync(source, 1, 1);
      return sample();
    };
  };
  await compare("Hashing one source", { "100 MB": hashing(100), "1,000 MB": hashing(1000) }, 3, "MB of memory at most");
}
