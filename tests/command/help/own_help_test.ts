import assert from "node:assert/strict";
import { type Command, command, type Help, option, printHelp } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";

const call = (target: Command, ...args: string[]) => play(target, { args, terminal: false });
const out = async (target: Command, ...args: string[]) => (await call(target, ...args)).stdout;

const migrate = command({ description: "Migrate", options: { to: option.text({ positional: true }) }, run() {} });
const commands = { db: command({ aliases: ["d"], commands: { migrate } }), up: command({ run: () => "up" }) };
const app = command({ name: "app", options: { tag: option.text() }, commands });

Deno.test("an author's text, usage and sections have their places, and stay text", async () => {
  const shaped = command({
    name: "app",
    self: false,
    description: "Does things",
    examples: ["app a"],
    options: { fast: option.boolean({ env: false }) },
    help: {
      before: "\n  BANNER\x1b[2J\n",
      after: "Bye",
      usage: ["app A", "app B"],
      sections: [{ title: "Files", text: "Read in order.", rows: { "~/.app": "Yours" } }, {
        title: "Options",
        rows: { "-NUM": "A count" },
      }],
    },
  });

  const text = await out(shaped, "--help");
  assert.ok(!text.includes("\x1b"));
  assert.match(
    text,
    /^ {2}BANNER.*\n\nDoes things\n\nUsage: app A\n {7}app B\n\nOptions:\n +--fast\n {2}-NUM +A count\n/,
  );
  assert.match(text, /\n\nFiles:\n {2}Read in order\.\n {2}~\/\.app {2}Yours\n\nBuilt-in flags:/);
  assert.match(text, /\n\nExamples:\n {2}app a\n\nBye\n$/);
});

Deno.test("a renderer gets the data and the default text, and only it is inherited", async () => {
  const seen: Help[] = [];
  const render = (help: Help, text: string) => `${seen.push(help)}:${text}end`;
  const own = command({ ...app.definition, version: "2", help: { before: "Top", render } });

  assert.equal(await out(own, "db", "migrate", "-h"), `1:${await out(app, "db", "migrate", "-h")}end\n`);
  assert.deepEqual([seen[0].name, seen[0].version, seen[0].before], ["app db migrate", "2", undefined]);
  assert.deepEqual(seen[0].sections.map(({ title }) => title), ["Arguments", "Options", "Built-in flags"]);
  assert.match(await out(own, "self", "-h"), /^2:/);
});

Deno.test("a mistake in the help setting is named", async () => {
  const mistakes: [unknown, RegExp][] = [
    [{ befor: "x" }, /no setting "befor". Did you mean "before"/],
    ["text", /must be an object/],
    [{ sections: {} }, /as a list/],
    [{ sections: [{ text: "x" }] }, /needs a title/],
    [{ render() {} }, /must return the text/],
  ];
  for (const [help, message] of mistakes) {
    assert.match((await call(command({ help: help as never }), "--help")).stderr, message);
  }
});

Deno.test("a handler prints its own command's help, also when it is called", async () => {
  const inner = command({ run: (_, context) => printHelp(context, { stream: "stderr" }) });
  const root = command({ name: "app", commands: { inner }, run: (_, context) => context.call("inner") });

  assert.equal((await call(root)).stderr, await out(root, "inner", "--help"));
});

Deno.test("help COMMAND prints what COMMAND --help does", async () => {
  assert.equal(await out(app, "help"), await out(app, "--help"));
  assert.equal(await out(app, "help", "self", "docs"), await out(app, "self", "docs", "--help"));

  const expected = await out(app, "db", "migrate", "--help");
  for (const line of ["help db migrate", "help d migrate", "db help migrate", "--tag help help db migrate x"]) {
    assert.equal(await out(app, ...line.split(" ")), expected, line);
  }

  const misspelt = await call(app, "help", "db", "migrat");
  assert.equal(misspelt.status, 2);
  assert.match(misspelt.stderr, /Unknown command "db migrat"\nDid you mean "migrate"/);
});

Deno.test("help yields to a command, an alias, a positional and passed arguments", async () => {
  const run = () => "own";
  const programs = [
    command({ commands: { help: command({ run }) } }),
    command({ commands: { about: command({ aliases: ["help"], run }) } }),
    command({ commands, options: { word: option.text({ positional: true }) }, run }),
    command({ commands, passthrough: "rest", run }),
  ];
  for (const program of programs) assert.equal((await call(program, "help")).value, "own");

  assert.equal((await call(app, "up", "help")).status, 2);
});

Deno.test("Tab completes help, and only commands after it", async () => {
  const complete = async (...typed: string[]) => {
    return (await out(app, "self", "complete", "--", ...typed)).match(/^\S+(?=\t)/gm) ?? [];
  };

  assert.deepEqual(await complete("he"), ["help"]);
  assert.deepEqual(await complete("help", ""), ["db", "up", "self"]);
  assert.deepEqual(await complete("help", "db", "m"), ["migrate"]);
  assert.deepEqual(await complete("help", "up", ""), []);
});

Deno.test("beside a default command, help is the group's, unless that command takes words", async () => {
  const plain = command({ name: "app", commands, defaultCommand: "up" });
  assert.match(await out(plain, "help"), /^Usage: app \[command\]/);
  assert.match(await out(plain, "help", "up"), /^Usage: app up/);

  const echo = command({ options: { word: option.text({ positional: true }) }, run: ({ word }) => word });
  assert.equal((await call(command({ commands: { echo }, defaultCommand: "echo" }), "help")).value, "help");
});
