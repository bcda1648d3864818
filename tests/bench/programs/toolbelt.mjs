// deno-lint-ignore-file no-process-global
import { ask, command, main, option } from "@toolbelt/belt";

// Under Deno, touching `process` would load the Node layer, which is no part of what is measured.
const [mode, file] = globalThis.Deno?.args ?? process.argv.slice(2);
const print = globalThis.Deno
  ? (text) => Deno.stdout.writeSync(new TextEncoder().encode(text))
  : (text) => process.stdout.write(text);

if (mode === "text") console.log(`length ${(await ask(option.text({ message: "Your name", required: true }))).length}`);
else if (mode === "search") {
  await ask(option.select(Deno.readTextFileSync(file).split("\n"), { message: "Pick one", widget: "search" }));
} else {
  await main(command({
    name: "deploy",
    options: {
      target: option.select(["staging", "prod"], { required: true }),
      replicas: option.integer({ default: 2, min: 1 }),
      force: option.boolean(),
    },
    run: ({ target, replicas }) => void print(`${target} ${replicas}\n`),
  }));
}
