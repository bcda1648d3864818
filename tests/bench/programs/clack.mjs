import { readFileSync } from "node:fs";
import process from "node:process";
import * as clack from "@clack/prompts";
import { Command, Option } from "commander";

const [mode, file] = process.argv.slice(2);
if (mode === "text") console.log(`length ${(await clack.text({ message: "Your name" })).length}`);
else if (mode === "search") {
  const options = readFileSync(file, "utf8").split("\n").map((value) => ({ value }));
  await clack.autocomplete({ message: "Pick one", options, maxItems: 10 });
} else {
  new Command("deploy").addOption(new Option("--target <target>").choices(["staging", "prod"]))
    .option("--replicas <n>", "", Number, 2).option("--force")
    .action(({ target, replicas }) => process.stdout.write(`${target} ${replicas}\n`)).parse();
}
