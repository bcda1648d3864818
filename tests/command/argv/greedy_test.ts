// A greedy flag beside the other settings. Its plain forms are in tests/migrating/commander_values_test.ts.
import assert from "node:assert/strict";
import { command, option, parse } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";

const options = {
  color: option.select(["always", "never"], { implicit: "always", greedy: true }),
  args: option.list({ greedy: true, variadic: true }),
};
const root = command({
  name: "app",
  options,
  commands: {
    build: command({ run: (values) => values }),
    wrap: command({ passthrough: "unknown", run: ({ args }: { args?: string[] }, { rest }) => [args, rest] }),
  },
});

const start = (...args: string[]) => play(root, { args, terminal: false });

Deno.test("only the first word of a variadic flag may look like a flag", () => {
  assert.deepEqual(parse(options, ["--args", "-x", "y", "--color"]), { args: ["-x", "y"], color: "always" });
});

Deno.test("a subcommand's name is no optional value, but is a needed one", async () => {
  assert.deepEqual((await start("--color", "build")).value, { color: "always" });
  assert.deepEqual((await start("--color", "never", "build")).value, { color: "never" });
  assert.deepEqual((await start("--args", "--", "build")).value, { args: ["--"] });
  assert.deepEqual((await start("--args", "wrap", "build")).value, { args: ["wrap"] });
});

Deno.test("its value does not pass through", async () => {
  assert.deepEqual((await start("wrap", "--args", "-x", "-z")).value, [["-x"], ["-z"]]);
});

Deno.test("help, completion and self describe know that a word may follow", async () => {
  assert.match((await start("--help")).stdout, /--color \[COLOR\]/);
  assert.match((await start("self", "complete", "--", "--color", "")).stdout, /^never\t[^]*^build\t/m);

  const [top] = JSON.parse((await start("self", "describe")).stdout).commands;
  assert.equal(top.options[0].greedy, true);
});
