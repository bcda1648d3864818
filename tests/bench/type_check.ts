// The case about how long the compiler takes over a program, as the program grows.
import { DENO } from "../support/process.ts";
import { compare, type Sample } from "./measure.ts";
import type { Workbench } from "./workbench.ts";

const SIZES = [0, 20, 200, 400];

/** How much more a command may cost in the largest program than in the smallest. */
const MAX_COST_RATIO = 1.1;

/** A command with choices and a result of its own, so that the compiler can reuse no other's types. */
function commandSource(index: number): string {
  const earlier = index - 1;
  const call = `(await context.call(task${earlier}, { stage: "prod${earlier}", port }))?.size${earlier}`;

  return `const task${index} = command({
  description: "Task ${index}",
  inherits: shared,
  options: {
    name${index}: option.text({ required: true, short: "n" }),
    stage: option.select(["dev${index}", "prod${index}"], { default: "dev${index}" }),
    parts: option.multiselect(["api${index}", "web${index}"]),
    port: option.integer({ default: ${index}, min: 0 }).validate((port) => port === 1 ? "Taken" : undefined),
    force: option.boolean(),
  },
  async run({ name${index}, port, region }, context) {
    const before = ${index === 0 ? "0" : call};
    return { size${index}: name${index}.length + region.length + (before ?? port) };
  },
});`;
}

function programSource(size: number): string {
  const indexes = Array.from({ length: size }, (_, index) => index);

  return `import { command, main, option } from "@toolbelt/belt";
const shared = { region: option.select(["eu", "us"], { default: "eu" }) };
${indexes.map(commandSource).join("\n")}
await main(command({ options: shared, commands: { ${indexes.map((index) => `task${index}`).join(", ")} } }));
`;
}

/** Runs `deno check`, and gives its CPU time and the compiler's count of type instantiations. */
function typeCheck(bench: Workbench, size: number): Sample {
  // Deno skips a program that it has checked before, so each has a comment of its own. It still skips the library
  // after the first round, which is not counted.
  const file = bench.write(`commands-${size}.ts`, `// ${crypto.randomUUID()}\n${programSource(size)}`);
  const { success, stdout, stderr } = new Deno.Command("sh", {
    args: ["-c", '"$0" check --log-level debug "$1" && times', DENO, file],
    cwd: bench.path,
  }).outputSync();

  const log = new TextDecoder().decode(stderr);
  const instantiations = /Instantiations: (\d+)/.exec(log)?.[1];
  if (!success || !instantiations) throw new Error(`deno check ${file} went wrong:\n${log.slice(-2000)}`);

  // The last line of `times` has the user and system time of the shell's children.
  const childTimes = new TextDecoder().decode(stdout).trim().split("\n").at(-1)!;
  let seconds = 0;
  for (const [, minutes, rest] of childTimes.matchAll(/(\d+)m([\d.]+)s/g)) {
    seconds += Number(minutes) * 60 + Number(rest);
  }

  return { ms: seconds * 1000, extra: Number(instantiations) / 1000 };
}

export async function typeCheckCase(bench: Workbench, rounds: number): Promise<void> {
  const thousands = new Map<number, number>();
  const contestants = SIZES.map((size) => {
    function run(): Promise<Sample> {
      const sample = typeCheck(bench, size);
      thousands.set(size, sample.extra!);

      return Promise.resolve(sample);
    }

    return [`${size} commands`, run];
  });
  await compare("deno check, in CPU time", Object.fromEntries(contestants), rounds, "thousand instantiations");

  const costs = SIZES.slice(1).map((size) => (thousands.get(size)! - thousands.get(0)!) * 1000 / size);
  console.log(`  Instantiations for each command: ${costs.map(Math.round).join(", ")}`);
  if (costs.at(-1)! > costs[0] * MAX_COST_RATIO) throw new Error("Type checking grows faster than the program");
}
