// The usual starts. What they call is compiled ahead; what they leave out costs only time.
import { RUNTIME_MODULE } from "../../src/release/build/runtime_files.ts";
import { runDeno } from "./project.ts";

const FAILURE = "The build does not run";
const ISOLATED = ["run", "-A", "--no-config", "--no-lock"];

const PROGRAM = `import { command, main, option } from "./mod.js";
await main(command({
  name: "deploy",
  options: {
    target: option.select(["staging", "prod"], { required: true }),
    replicas: option.integer({ default: 2, min: 1 }),
    tag: option.text(),
    force: option.boolean(),
  },
  run() {},
}));`;

const PROMPT = `import { ask, option } from "./mod.js";
import { start } from "./src/testing/mod.js";
await start(() => ask(option.text({ message: "Name", required: true })));
Deno.exit();`;

const LAUNCHER = `import { launch } from "./${RUNTIME_MODULE}";
Deno.chdir(import.meta.dirname);
Deno.env.set("XDG_CACHE_HOME", Deno.cwd());
await launch({ name: "belt" });`;

/** Windows may have no shell. */
const STEP = Deno.build.os === "windows" ? JSON.stringify([Deno.execPath(), "--version"]) : "echo hello";

/** A file needs several commands to get a record of its check. */
const TOOLBELT = `name: shop
commands:
  hello:
    description: Says hello
    run: ${STEP}
${[..."abcde"].map((name) => `  ${name}: { description: Another, run: [${name}] }`).join("\n")}
`;

/** A library program that is given all its flags. */
export async function trainLibrary(folder: string, flags: readonly string[]): Promise<void> {
  const program = `${folder}/training.js`;
  Deno.writeTextFileSync(program, PROGRAM);

  await runDeno([...ISOLATED, ...flags, program, "--target", "prod", "--replicas", "3"], FAILURE);
}

/** A first prompt, up to its first frame. The test kit stands in for the terminal. */
export async function trainPrompts(folder: string, flags: readonly string[]): Promise<void> {
  const program = `${folder}/training.js`;
  Deno.writeTextFileSync(program, PROMPT);

  await runDeno([...ISOLATED, ...flags, program], FAILURE);
}

/** A command of one step, help and completion, from a file that has been checked before. */
export async function trainRuntime(folder: string, flags: readonly string[]): Promise<void> {
  const program = `${folder}/training.js`;
  Deno.writeTextFileSync(program, LAUNCHER);
  Deno.writeTextFileSync(`${folder}/toolbelt.yaml`, TOOLBELT);

  await runDeno([...ISOLATED, program, "hello"], FAILURE);
  for (const args of [["hello"], ["--help"], ["self", "complete", "--", "h"]]) {
    await runDeno([...ISOLATED, ...flags, program, ...args], FAILURE);
  }
}
