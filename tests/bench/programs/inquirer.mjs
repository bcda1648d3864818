import { input } from "@inquirer/prompts";

console.log(`length ${(await input({ message: "Your name" })).length}`);
