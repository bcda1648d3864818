import assert from "node:assert/strict";
import { assertHas, outputOf, refusalOf } from "../support.ts";

const vars = {
  files: { run: "echo 'a b'\necho\necho '$(c) *'" },
  none: { run: "true" },
  all: ["first", "{{vars.files | lines}}"],
};

Deno.test("lines gives an argument for each line, and none for no output", async () => {
  const run = "printf '[%s]' {{vars.all}} {{vars.none | lines}} {{vars.files | lines | upper | join}}";

  assert.equal(await outputOf({ vars, run }), "[first][a b][$(c) *][A B,$(C) *]");
});

Deno.test("lines is a list, so it is refused in part of a word", async () => {
  assertHas(await refusalOf({ vars, run: "echo --files={{vars.files | lines}}" }), "join");
});

Deno.test("a dry run shows the command in place of its lines", async () => {
  assertHas(await outputOf({ vars, run: "ls {{vars.none | lines}}" }, ["--dry-run"]), "$(true)");
});
