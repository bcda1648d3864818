import { Command, EnumType } from "@cliffy/command";
import { Input, Select } from "@cliffy/prompt";

const [mode, file] = Deno.args;
if (mode === "text") console.log(`length ${(await Input.prompt("Your name")).length}`);
else if (mode === "search") {
  await Select.prompt({ message: "Pick one", options: Deno.readTextFileSync(file).split("\n"), search: true });
} else {
  await new Command().type("target", new EnumType(["staging", "prod"])).option("--target <target:target>", "")
    .option("--replicas <n:integer>", "", { default: 2 }).option("--force", "")
    .action(({ target, replicas }) => Deno.stdout.writeSync(new TextEncoder().encode(`${target} ${replicas}\n`)))
    .parse();
}
