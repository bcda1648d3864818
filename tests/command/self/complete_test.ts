import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";

const tool = command({
  name: "tool",
  commands: {
    up: command({
      aliases: ["u"],
      options: {
        where: option.select(["de", { value: "fr", disabled: true }, "bad\nline"], { positional: true }),
        size: option.select({ s: "Small" }, { short: "s" }),
        fetched: option.select(() => assert.fail("A Tab runs nothing")),
        file: option.path(),
        cache: option.boolean({ default: true }),
        sneaky: option.text({ hidden: true }),
        stale: option.text({ deprecated: true }),
      },
    }),
    debug: command({ hidden: true }),
  },
});

async function completed(line: string): Promise<string[]> {
  const { stdout, status } = await play(tool, { args: ["self", "complete", "--", ...line.split(" ")] });
  assert.equal(status, 0);
  return stdout.trimEnd().split("\n").map((row) => row.split("\t")[0]);
}

Deno.test("commands, flags and static choices are completed, and nothing hidden or computed", async () => {
  const lines = {
    "": ["words", "up", "self"],
    "u ": ["words", "de"],
    "up de ": ["words"],
    "up --s": ["words", "--size", "--save-preset"],
    "up --no-c": ["words", "--no-cache"],
    "up -s ": ["words", "s"],
    "up --size=": ["words", "--size=s"],
    "up --fetched ": ["words"],
    "up --file ": ["files"],
    "up --file=a": ["files"],
    "up --print y": ["words", "yaml"],
    "self completions z": ["words", "zsh"],
    "wrong ": ["words"],
  };
  for (const [line, expected] of Object.entries(lines)) assert.deepEqual(await completed(line), expected, line);
});

Deno.test("a script is refused for a name that a shell would read as code", async () => {
  const { status, stdout } = await play(command({ name: "a b;c" }), { args: ["self", "completions", "bash"] });
  assert.deepEqual([status, stdout], [2, ""]);
});
