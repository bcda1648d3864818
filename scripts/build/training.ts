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

/** Saves a program beside the built files, and runs it. */
async function runSource(folder: string, source: string, flags: readonly string[], args: string[] = []): Promise<void> {
  const program = `${folder}/training.js`;
  Deno.writeTextFileSync(program, source);

  await runDeno([...ISOLATED, ...flags, program, ...args], FAILURE);
}

/** A library program that is given all its flags. */
export function trainLibrary(folder: string, flags: readonly string[]): Promise<void> {
  return runSource(folder, PROGRAM, flags, ["--target", "prod", "--replicas", "3"]);
}

/** A first prompt, up to its first frame. The test kit stands in for the terminal. */
export function trainPrompts(folder: string, flags: readonly string[]): Promise<void> {
  return runSource(folder, PROMPT, flags);
}

/** A command of one step, help and completion, from a file that has been checked before. */
export async function trainRuntime(folder: string, flags: readonly string[]): Promise<void> {
  Deno.writeTextFileSync(`${folder}/toolbelt.yaml`, TOOLBELT);

  // This run only checks the file, so it is not recorded.
  await runSource(folder, LAUNCHER, [], ["hello"]);
  for (const args of [["hello"], ["--help"], ["self", "complete", "--", "h"]]) {
    await runSource(folder, LAUNCHER, flags, args);
  }
}
