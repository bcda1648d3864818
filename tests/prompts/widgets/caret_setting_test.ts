import assert from "node:assert/strict";
import { option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";

Deno.test("caret counts characters from the start, or from the end, and stays within the text", async () => {
  const initial = "e\u0301👨‍👩‍👧.ts";
  const cases = [[0, `|${initial}`], [1, "e\u0301|👨‍👩‍👧.ts"], [-3, "e\u0301👨‍👩‍👧|.ts"], [9, `${initial}|`], [
    -9,
    `|${initial}`,
  ]] as const;

  for (const [caret, expected] of cases) {
    assert.equal((await play(option.text({ initial, caret }), { keys: "|<enter>" })).value, expected);
  }
});

Deno.test("a path and several lines have a caret too", async () => {
  assert.equal((await play(option.path({ initial: ".ts", caret: 0 }), { keys: "a<enter>" })).value, "a.ts");

  const message = option.multiline({ initial: "fix: \n\nSigned", caret: 5 });
  assert.equal((await play(message, { keys: "it<ctrl+d>" })).value, "fix: it\n\nSigned");
});

Deno.test("a caret with no initial text draws a warning", async () => {
  const { stderr } = await play(option.text({ default: "a", caret: 0 }), { keys: "<enter>" });

  assert.match(stderr, /"caret" has no text to stand in/);
});
