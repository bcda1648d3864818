// deno task bench [CASE...]. The method is in docs/performance.md.
import { command, main, option } from "../../mod.ts";
import { compare, timed } from "./measure.ts";
import { onPty } from "./pty.ts";
import { rankingCase } from "./ranking.ts";
import { choicesOf, FIND, searchCase, typingCase } from "./typing.ts";
import { taskScaleCase, upToDateCase } from "./task_runner.ts";
import { typeCheckCase } from "./type_check.ts";
import { justfileOf, setUpWorkbench, toolbeltOf, type Workbench } from "./workbench.ts";

type Argv = string[] | undefined;

const CASES: Record<string, (bench: Workbench, rounds: number) => Promise<void>> = {
  async library(bench, rounds) {
    const run = (argv: Argv) => argv && timed([...argv, "--target", "prod", "--replicas", "3"], bench.path, "prod 3");
    const reader = bench.write("reader.ts", 'if (Deno.args[0]) await import("@toolbelt/belt");');
    const importer = bench.write("importer.ts", 'import "@toolbelt/belt";');
    const cliffyAlone = bench.write(
      "alone.mjs",
      Deno.readTextFileSync(`${bench.path}/cliffy.mjs`).replace(/.*@cliffy\/prompt.*/, ""),
    );
    await compare("A library program with all its flags given", {
      "floor": timed(bench.floor, bench.path),
      "Toolbelt, from source": run(bench.library),
      "Toolbelt, installed from its tarball": run(bench.packedLibrary),
      "only reading the library's files": timed(bench.floor.with(-1, reader), bench.path),
      "only importing the library": timed(bench.floor.with(-1, importer), bench.path),
      "Cliffy command alone": run(bench.cliffy?.with(-1, cliffyAlone)),
      "Cliffy command and prompt": run(bench.cliffy),
      "commander and clack (Node)": run(bench.clack),
    }, rounds);
  },

  async belt(bench, rounds) {
    bench.write("toolbelt.yaml", toolbeltOf(60));
    bench.write("justfile", justfileOf(60));
    const run = (argv: Argv, args: string, expected: string) =>
      argv && timed([...argv, ...args.split(" ")], bench.path, expected);
    const executable = bench.executable();
    const spawner = bench.write(
      "spawn.ts",
      'await new Deno.Command("sh", { args: ["-c", "echo hello"] }).spawn().status;',
    );
    await compare("A file of 60 commands", {
      "floor": timed(bench.floor, bench.path),
      "belt from source: a one-step command": run(bench.belt, "hello", "hello"),
      "belt from source: help": run(bench.belt, "--help", "task58"),
      "belt from source: completion": run(bench.belt, "self complete -- task5", "task58"),
      "offline executable: a one-step command": run(executable, "hello", "hello"),
      "offline executable: help": run(executable, "--help", "task58"),
      "offline executable: completion": run(executable, "self complete -- task5", "task58"),
      "a script that only starts sh": run(bench.floor.with(-1, spawner), "", ""),
      "just: a one-step command": run(bench.just, "hello", "hello"),
    }, rounds);
  },

  async executable(bench, rounds) {
    const executable = bench.executable();
    if (!executable) return console.log("\nThe offline executable could not be built");
    const warm = timed([...executable, "--version"], bench.path, "belt");
    await warm();
    // The script's last line is the `deno run` that it ends in.
    const { stderr } = new Deno.Command("sh", {
      args: ["-x", ...executable, "--version"],
      clearEnv: true,
      env: { HOME: bench.path },
    }).outputSync();
    const direct = /^\+ exec (.*)/m.exec(new TextDecoder().decode(stderr))![1].split(" ");
    await compare("The offline executable, warm", {
      "deno run of its bundle": timed(direct, bench.path, "belt"),
      "the executable": warm,
    }, rounds);
  },

  async prompt(bench, rounds) {
    const run = (argv: Argv) => argv && onPty([...argv, "text"], bench.path, "Your name");
    bench.write("hello.ts", 'Deno.stdout.writeSync(new TextEncoder().encode("Your name"));');
    await compare("The first prompt on screen", {
      "floor": run(bench.floor.with(-1, "hello.ts")),
      "Toolbelt, from source": run(bench.library),
      "Toolbelt, installed from its tarball": run(bench.packedLibrary),
      "Cliffy": run(bench.cliffy),
      "clack (Node)": run(bench.clack),
      "Inquirer (Node)": run(bench.inquirer),
    }, rounds);
  },

  search: searchCase,

  ranking: rankingCase,

  typing: typingCase,

  sources: upToDateCase,

  tasks: taskScaleCase,

  types: typeCheckCase,

  async scale(bench, rounds) {
    const { path, belt, write } = bench;
    const tenfold = (title: string, size: number, run: (size: number) => ReturnType<typeof timed>, unit?: string) =>
      compare(
        title,
        Object.fromEntries([size, size * 10].map((size) => [size.toLocaleString("en") + " ", run(size)])),
        Math.min(rounds, 15),
        unit,
      );
    await tenfold(
      "Commands in the file",
      60,
      (size) => timed([...belt, "-f", write(`${size}.yaml`, toolbeltOf(size)), "hello"], path),
    );
    await tenfold(
      "Choices searched",
      100_000,
      (size) => onPty([...bench.library, "search", write(`${size}.txt`, choicesOf(size))], path, "Pick one", FIND),
    );
    await tenfold("Questions answered", 50, (size) => {
      const options = Array.from(
        { length: size },
        (_, index) => `  q${index}: { required: true, message: Question ${index} }\n`,
      );
      const file = write(`q${size}.yaml`, `options:\n${options.join("")}run: echo all answered\n`);
      return onPty([...belt, "-f", file], path, "Question 0", { type: "x\r".repeat(size), shows: "all answered" });
    });
    await tenfold("Megabytes printed by a titled step", 100, (size) => {
      const flood = `{ title: Flood, run: "yes 0123456789012345678901234567890123456789 | head -c ${size}000000" }`;
      const peak = `"awk '/VmHWM/ { print \\"peak\\", $2 }' /proc/$PPID/status || true"`;
      return timed([...belt, "-f", write(`o${size}.yaml`, `steps: [${flood}, ${peak}]`)], path);
    }, "MB of memory at most");
  },
};

await main(command({
  name: "bench",
  options: {
    cases: option.multiselect(Object.keys(CASES), { positional: true, default: Object.keys(CASES) }),
    rounds: option.integer({ default: 51, min: 1 }),
  },
  async run({ cases, rounds }) {
    using bench = setUpWorkbench();
    console.log(
      `Deno ${Deno.version.deno}, ${Deno.build.target}, ${navigator.hardwareConcurrency} cores. ${bench.versions}`,
    );
    for (const name of cases) await CASES[name](bench, rounds);
  },
}));
