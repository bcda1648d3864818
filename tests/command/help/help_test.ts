import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { displayWidth } from "../../../src/terminal/width.ts";
import { play } from "../../../src/testing/mod.ts";

const big = { cores: 8n };
const shop = command({
  name: "shop",
  version: "1.0.0",
  description: "Everyday commands",
  commands: {
    up: command({
      description: "Start the stack\nIt takes a minute.",
      aliases: ["u"],
      passthrough: true,
      examples: ["shop up de --no-cache"],
      options: {
        country: option.select(["de", { value: "fr", disabled: true }, "uk"], { positional: true, required: true }),
        services: option.list({ positional: true, env: false, description: "東京 first" }),
        port: option.integer({
          short: "p",
          default: 8080,
          min: 1024,
          group: "Network",
          description: "Where to listen",
        }),
        cache: option.boolean({ default: true, env: false }),
        size: option.select([{ value: big, label: "big" }], { default: big, env: false, needs: ["port"] }),
        quiet: option.boolean({ short: "q", long: false, env: false, conflicts: ["cache"] }),
        since: option.date({ format: "eu", env: false, deprecated: "use the log" }),
        internal: option.text({ hidden: true }),
      },
    }),
    psql: command({ group: "Database", description: "Open a console\x1b[2J" }),
    debug: command({ hidden: true }),
  },
});

const help = async (columns: number, ...path: string[]) =>
  (await play(shop, { args: [...path, "--help"], columns })).stdout;

Deno.test("help lists the commands in their groups", async () => {
  assert.equal(
    await help(80),
    `Everyday commands

Usage: shop <command> [options]

Commands:
  up, u  Start the stack

Database:
  psql  Open a console

Built-in commands:
  self  Completions, config, saved answers and more

Built-in flags:
  -h, --help      Show this help
      --version   Show the version
  -y, --yes       Take defaults and pass confirmations
      --no-input  Never ask
      --dry-run   Show what would run, and where each value came from
      --verbose   Show all output
`,
  );
});

Deno.test("help shows defaults, choices, limits, relations, variables and examples", async () => {
  assert.equal(
    await help(80, "up"),
    `Start the stack
It takes a minute.

Usage: shop up [options] <country> [services...] [-- args...]

Arguments:
  <country>      (required; one of: de, uk; env: SHOP_COUNTRY)
  [services...]  東京 first

Network:
  -p, --port N  Where to listen (min 1024; default: 8080; env: SHOP_PORT)

Options:
      --[no-]cache        (default: true)
      --size SIZE         (one of: big; needs --port; default: big)
  -q                      (not with --cache)
      --since DD/MM/YYYY  (deprecated: use the log)

Built-in flags:
  -h, --help              Show this help
  -y, --yes               Take defaults and pass confirmations
      --no-input          Never ask
      --interactive       Ask for everything that no flag gives
      --answers FILE      Read values from JSON, YAML or TOML; - is stdin
      --preset NAME       Use saved values
      --save-preset NAME  Save the values of this run
      --print FORMAT      Print the values and stop (one of: json, yaml, env,
                          sh)
      --dry-run           Show what would run, and where each value came from
      --verbose           Show all output

Examples:
  shop up de --no-cache
`,
  );
});

Deno.test("help is wrapped to the window and loses no word", async () => {
  const letters = (text: string) => text.replace(/\s/g, "");
  for (const columns of [22, 40, 60, 200]) {
    const text = await help(columns, "up");
    const lines = text.split("Examples:")[0].split("\n");
    assert.deepEqual(lines.filter((line) => displayWidth(line) >= Math.min(columns, 111)), []);
    assert.equal(letters(text), letters(await help(80, "up")));
  }
});

Deno.test("self describe gives the commands and options as JSON", async () => {
  const { commands, ...program } = JSON.parse((await play(shop, { args: ["self", "describe"] })).stdout);
  assert.deepEqual(program, { format: 1, name: "shop", version: "1.0.0" });
  assert.deepEqual(commands.map(({ path }: { path: string[] }) => path), [[], ["up"], ["psql"], ["debug"]]);
  assert.deepEqual(commands[1].options[4], {
    name: "size",
    type: "select",
    flag: "--size",
    required: false,
    positional: false,
    conditional: false,
    hidden: false,
    default: "big",
    choices: [{ value: "big", label: "big" }],
    needs: ["port"],
  });
});
