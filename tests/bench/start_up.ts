// Start-up: beside the peers, and beside the first release in the same run.
import { publishToStandIn } from "../platforms/jsr/registry.ts";
import { run } from "../platforms/setup.ts";
import { lacksFirstRelease, unpackFirstRelease } from "../support/first_release.ts";
import { DENO, ROOT } from "../support/process.ts";
import { compare, timed } from "./measure.ts";
import { onPty } from "./pty.ts";
import { justfileOf, toolbeltOf, type Workbench } from "./workbench.ts";

type Argv = string[] | undefined;

const FLAGS = ["--target", "prod", "--replicas", "3"];
const PROMPT = "Your name";

function withFlags(bench: Workbench, argv: Argv, env = {}) {
  return argv && timed([...argv, ...FLAGS], bench.path, "prod 3", env);
}

function asking(bench: Workbench, argv: Argv) {
  return argv && onPty([...argv, "text"], bench.path, PROMPT);
}

/** The floor of a prompt: a script that only prints the question. */
function promptFloor(bench: Workbench) {
  const script = bench.write("hello.ts", `Deno.stdout.writeSync(new TextEncoder().encode("${PROMPT}"));`);

  return asking(bench, bench.floor.with(-1, script));
}

export async function libraryCase(bench: Workbench, rounds: number): Promise<void> {
  const cliffyAlone = Deno.readTextFileSync(`${bench.path}/cliffy.mjs`).replace(/.*@cliffy\/prompt.*/, "");

  bench.write("packed/node_modules/empty/package.json", '{ "type": "module", "exports": "./mod.js" }');
  bench.write("packed/node_modules/empty/mod.js", "");
  bench.write("packed/package.json", '{ "dependencies": { "empty": "*", "@toolbelt/belt": "*" } }');

  function importing(name: string) {
    const script = bench.write(`packed/${name.replace(/\W/g, "")}.mjs`, `import "${name}";`);
    return bench.packedLibrary && timed(bench.floor.with(-1, script), bench.path);
  }

  await compare("A library program with all its flags given", {
    "floor": timed(bench.floor, bench.path),
    "only importing an empty npm package": importing("empty"),
    "only importing Toolbelt's": importing("@toolbelt/belt"),
    "Toolbelt, from its tarball": withFlags(bench, bench.packedLibrary),
    "Toolbelt, from source": withFlags(bench, bench.library),
    "Cliffy command alone": withFlags(bench, bench.cliffy?.with(-1, bench.write("alone.mjs", cliffyAlone))),
    "Cliffy command and prompt": withFlags(bench, bench.cliffy),
  }, rounds);

  await compare("The same under Node", {
    "floor": timed(["node", bench.write("empty.mjs", "")], bench.path),
    "Toolbelt, from its tarball": withFlags(bench, bench.packedLibrary && ["node", "packed/toolbelt.mjs"]),
    "commander and clack": withFlags(bench, bench.clack),
  }, rounds);
}

export async function promptCase(bench: Workbench, rounds: number): Promise<void> {
  await compare("The first prompt on screen", {
    "floor": promptFloor(bench),
    "Toolbelt, from its tarball": asking(bench, bench.packedLibrary),
    "Toolbelt, from source": asking(bench, bench.library),
    "Cliffy": asking(bench, bench.cliffy),
    "Toolbelt (Node)": asking(bench, bench.packedLibrary && ["node", "packed/toolbelt.mjs"]),
    "clack (Node)": asking(bench, bench.clack),
    "Inquirer (Node)": asking(bench, bench.inquirer),
  }, rounds);
}

export async function beltCase(bench: Workbench, rounds: number): Promise<void> {
  bench.write("toolbelt.yaml", toolbeltOf(60));
  bench.write("justfile", justfileOf(60));

  const hello = (argv: Argv) => argv && timed([...argv, "hello"], bench.path, "hello");
  const executable = bench.executable();
  const spawner = 'await new Deno.Command("sh", { args: ["-c", "echo hello"] }).spawn().status;';

  await compare("A one-step command from a file of 60", {
    "floor": timed(bench.floor, bench.path),
    "a script that only starts sh": hello(bench.floor.with(-1, bench.write("spawn.ts", spawner))),
    "belt --version, the offline executable": executable && timed([...executable, "--version"], bench.path),
    "belt, the offline executable": hello(executable),
    "belt, from the tarball under Node": hello(bench.packedLibrary && ["packed/node_modules/.bin/belt"]),
    "belt, from source": hello(bench.belt),
    "just": hello(bench.just),
  }, rounds);
}

/** Builds and installs a checkout in every way, in a folder of the workbench. */
async function install(bench: Workbench, name: string, checkout: string, publishArgs: string[], packArgs: string[]) {
  const path = `${bench.path}/${name}`;
  const program = Deno.readTextFileSync(`${bench.path}/toolbelt.mjs`);

  bench.write(`${name}/npm/package.json`, "{}");
  bench.write(`${name}/npm/deno.json`, "{}");
  bench.write(`${name}/npm/program.ts`, program);
  await run([DENO, ...packArgs, `--output=${path}/belt.tgz`], { cwd: checkout });
  await run(["npm", "install", "../belt.tgz"], { cwd: `${path}/npm` });

  await run([DENO, "task", "compile", "--offline", "-o", `${path}/belt`], { cwd: checkout });

  // Its modules stay in Deno's cache after the stand-in has gone. A port is used again, so the cache is its own.
  await using registry = await publishToStandIn(checkout, publishArgs);
  const jsrEnv = { ...registry.env, DENO_DIR: `${path}/deno` };
  bench.write(`${name}/jsr/deno.json`, '{ "imports": { "@toolbelt/belt": "jsr:@toolbelt/belt" } }');
  bench.write(`${name}/jsr/program.ts`, program);
  await run([DENO, "install", "--entrypoint", "program.ts"], { cwd: `${path}/jsr`, env: jsrEnv });

  // Each has a home of its own, where it keeps its record of a checked file.
  const belt = (file: string, args: string, expected: string) =>
    timed([`${path}/belt`, "-f", file, ...args.split(" ")], bench.path, expected, { HOME: path });

  return {
    "A library program, from the tarball": withFlags(bench, bench.floor.with(-1, `${path}/npm/program.ts`)),
    "The same from the JSR stand-in": withFlags(bench, bench.floor.with(-1, `${path}/jsr/program.ts`), jsrEnv),
    "The executable: one step of 8 commands": belt("8.yaml", "hello", "hello"),
    "The executable: one step of 60": belt("60.yaml", "hello", "hello"),
    "The executable: help": belt("60.yaml", "--help", "task58"),
    "The executable: completion": belt("60.yaml", "self complete -- task5", "task58"),
    "The first prompt, from the tarball": asking(bench, bench.floor.with(-1, `${path}/npm/program.ts`)),
  };
}

export async function firstReleaseCase(bench: Workbench, rounds: number): Promise<void> {
  const reason = await lacksFirstRelease();
  if (reason) return console.log(`\nThe first release is not measured: ${reason}`);

  for (const size of [8, 60]) bench.write(`${size}.yaml`, toolbeltOf(size));

  const source = `${bench.path}/first/source`;
  await unpackFirstRelease(source);
  const first = await install(bench, "first", source, ["publish", "--no-check"], ["pack", "--allow-dirty"]);
  const current = await install(bench, "current", ROOT, ["task", "--quiet", "publish"], ["task", "pack"]);

  for (const work of Object.keys(current) as (keyof typeof current)[]) {
    const floor = work === "The first prompt, from the tarball" ? promptFloor(bench) : timed(bench.floor, bench.path);
    const contestants = { floor, "the first release": first[work], "this checkout": current[work] };

    const [floorMs, firstMs, currentMs] = await compare(work, contestants, rounds);
    console.log(
      `  share of the first release's time over the floor: ${((currentMs - floorMs) / (firstMs - floorMs)).toFixed(2)}`,
    );
  }
}
