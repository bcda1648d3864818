import { ask, command, main, option } from "@toolbelt/belt";

const [mode, file] = Deno.args;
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
    run: ({ target, replicas }) => void Deno.stdout.writeSync(new TextEncoder().encode(`${target} ${replicas}\n`)),
  }));
}
