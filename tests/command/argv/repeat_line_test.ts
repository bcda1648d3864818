import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type Command, command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { exec } from "../../support/process.ts";
import { lacks, test } from "../../support/skip.ts";

const CHOICES = ["plain", "two words", "a,b", "-x", "it's", ""];
const tool = command({
  name: "tool",
  commands: {
    go: command({
      passthrough: true,
      options: {
        asked: option.boolean({ required: true }),
        file: option.text({ positional: true, required: true, long: false }),
        text: option.multiline(),
        brief: option.text({ short: "b", long: false }),
        ratio: option.number(),
        cache: option.boolean({ default: true }),
        noCache: option.boolean(),
        one: option.select(CHOICES),
        some: option.multiselect(CHOICES, { default: ["plain"] }),
        tags: option.list({ default: ["x"] }),
        parts: option.list({ separator: "," }),
        doubled: option.text().transform((text) => text + text),
      },
      run: (values, { rest }) => ({ ...values, rest }),
    }),
  },
});

const awkward = fc.constantFrom(..."'\"\\$`!*~#;&|<>(){}[]=,- \t\n\r\x1b\x7fé東😀a1", "$(x)", "--", "\x9b", "\u202e");
const text = fc.string({ unit: awkward, maxLength: 5 });
const answers = fc.record({
  file: text,
  text,
  brief: text,
  ratio: fc.double({ noNaN: true, noDefaultInfinity: true }),
  cache: fc.boolean(),
  one: fc.constantFrom(...CHOICES),
  some: fc.subarray(CHOICES),
  tags: fc.array(text, { maxLength: 3 }),
  parts: fc.array(text, { maxLength: 3 }),
  doubled: text,
}, { requiredKeys: ["file"] });

const lineIn = (stderr: string) => /^Next time: (.*)\n$/s.exec(stderr)![1];

test("the repeat line, run in a real shell, gives the same values with no question", await lacks("zsh"), async () => {
  const runs = [];
  for (
    const [given, rest] of await fc.sample(fc.tuple(answers, fc.array(text, { maxLength: 2 })), {
      seed: 4,
      numRuns: 60,
    })
  ) {
    const args = ["go", "--answers", "-", "--", ...rest];
    // With words after --, the first would be taken for the positional.
    if (rest.length > 0) args.splice(4, 0, given.file);
    runs.push(await play(tool, { args, stdin: JSON.stringify(given), answers: { asked: true } }));
  }
  const lines = runs.map(({ stderr }) => lineIn(stderr));
  const script = ["tool() { printf '%s\\0' \"$@\" END; }", ...lines].join("\n");
  const [bash, zsh] = await Promise.all([exec(["bash", "-c", script]), exec(["zsh", "-fc", script])]);
  assert.deepEqual(zsh, bash);
  const argvs = bash.stdout.split("END\0").slice(0, -1).map((words) => words.split("\0").slice(0, -1));
  assert.equal(argvs.length, runs.length, bash.stderr);
  for (const [index, args] of argvs.entries()) {
    assert.deepEqual((await play(tool, { args })).value, runs[index].value, lines[index]);
  }
});

Deno.test("the repeat line leaves out what will be there anyway, and skips what was left empty", async () => {
  const lineOf = async (root: Command, world: Parameters<typeof play>[1]) => lineIn((await play(root, world)).stderr);
  const app = command({
    name: "app",
    options: { a: option.text({ required: true }), b: option.text({ ask: true }), c: option.text({ default: "x" }) },
    run() {},
  });
  assert.equal(await lineOf(app, { keys: "1<enter>", env: { APP_B: "2" } }), "app --a 1");
  assert.equal(await lineOf(app, { keys: "1<enter><enter>" }), "app --a 1 --no-input");
  assert.equal(await lineOf(app, { keys: "1<enter>", args: ["-y", "--dry-run"] }), "app --a 1 --yes --dry-run");
});

Deno.test("a positional that the line cannot give by position is given as a variable, or said to be left out", async () => {
  const positional = option.text({ positional: true, long: false, ask: true });
  const run = (values: object, { rest }: { rest: readonly string[] }) => ({ ...values, rest });

  for (const passthrough of [true, "rest", "unknown"] as const) {
    const wrapper = command({ name: "t", passthrough, options: { file: positional }, run });
    assert.equal(lineIn((await play(wrapper, { answers: { file: "-x" } })).stderr), "T_FILE=-x t");
    assert.equal(lineIn((await play(wrapper, { answers: { file: "x" } })).stderr), "t x");
    assert.deepEqual((await play(wrapper, { env: { T_FILE: "-x" } })).value, { file: "-x", rest: [] });
  }

  const noVariables = command({ name: "t", envPrefix: false, passthrough: true, options: { file: positional }, run });
  assert.equal(lineIn((await play(noVariables, { answers: { file: "-x" } })).stderr), "t  # left out: file");

  // As the only word, the second value would be taken for the first.
  const pair = command({ name: "t", options: { from: positional, to: positional }, run });
  assert.equal(lineIn((await play(pair, { env: { T_FROM: "a" }, answers: { to: "b" } })).stderr), "T_TO=b t");
});
