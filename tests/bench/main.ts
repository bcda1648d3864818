// deno task bench [CASE...]. The method is in docs/performance.md.
import { command, main, option } from "../../mod.ts";
import { MALLOC_TUNABLES, TUNABLES_VARIABLE } from "../../src/release/header_variables.ts";
import { compare, timed } from "./measure.ts";
import { onPty } from "./pty.ts";
import { rankingCase } from "./ranking.ts";
import { beltCase, firstReleaseCase, libraryCase, promptCase } from "./start_up.ts";
import { choicesOf, FIND, searchCase, typingCase } from "./typing.ts";
import { taskScaleCase, upToDateCase } from "./task_runner.ts";
import { typeCheckCase } from "./type_check.ts";
import { setUpWorkbench, toolbeltOf, type Workbench } from "./workbench.ts";

const CASES: Record<string, (bench: Workbench, rounds: number) => Promise<void>> = {
  library: libraryCase,

  belt: beltCase,

  prompt: promptCase,

  release: firstReleaseCase,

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
      "deno run of its bundle": timed(direct, bench.path, "belt", { [TUNABLES_VARIABLE]: MALLOC_TUNABLES }),
      "the executable": warm,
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
