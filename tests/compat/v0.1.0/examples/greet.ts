// deno run examples/greet.ts --name Ada
import { command, main, option } from "@toolbelt/belt";

const GREETINGS = { en: "Hello", de: "Hallo", fr: "Bonjour" };

export const greet = command({
  name: "greet",
  version: "1.0.0",
  description: "Greet someone",
  examples: ["greet --name Ada --language fr --shout"],
  options: {
    name: option.text({ short: "n", required: true, message: "Who is it for?" }),
    language: option.select({ en: "English", de: "German", fr: "French" }, {
      required: true,
      message: "In which language?",
    }),
    shout: option.boolean({ description: "Use capitals" }),
  },
  run({ name, language, shout }) {
    const greeting = `${GREETINGS[language]}, ${name}!`;
    console.log(shout ? greeting.toUpperCase() : greeting);
  },
});

if (import.meta.main) await main(greet);
