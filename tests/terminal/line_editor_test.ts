import assert from "node:assert/strict";
import { LineEditor } from "../../src/terminal/line_editor.ts";

/** Cases as the text before, the keys, and the text after; `|` is the cursor. */
const CASES = [
  ["a👩‍👩‍👧|", "backspace", "a|"],
  ["ae\u0301|", "backspace", "a|"],
  ["|🇩🇪🇫🇷", "delete", "|🇫🇷"],
  ["a👍🏽|b", "left", "a|👍🏽b"],
  ["|ab", "ctrl+f ctrl+f ctrl+f ctrl+b", "a|b"],
  ["|ab", "backspace left ctrl+d", "|b"],
  ["ab|cd", "ctrl+a", "|abcd"],
  ["ab|cd", "end", "abcd|"],
  ["one two-three|", "alt+b ctrl+left", "one |two-three"],
  ["|één two", "alt+f", "één| two"],
  ["cd a/b |", "ctrl+w", "cd |"],
  ["cd a/b|", "alt+backspace", "cd a/|"],
  ["|one two", "alt+d", "| two"],
  ["ab|cd", "ctrl+u ctrl+e ctrl+y", "cdab|"],
  ["ab|cd", "ctrl+k home ctrl+y", "cd|ab"],
  ["one\ntw|o\nthree", "ctrl+u ctrl+k", "one\n|\nthree"],
];

for (const [before, keys, after] of CASES) {
  Deno.test(`${keys} turns ${JSON.stringify(before)} into ${JSON.stringify(after)}`, () => {
    const [left, right] = before.split("|");
    const editor = new LineEditor(left + right);
    for (const _ of new Intl.Segmenter().segment(right)) editor.key({ name: "left", text: "" });
    for (const name of keys.split(" ")) assert.ok(editor.key({ name, text: "" }));
    editor.insert("|");
    assert.equal(editor.text, after);
  });
}
