// deno-lint-ignore-file no-control-regex
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { sanitize } from "../../src/terminal/sanitize.ts";
import { displayWidth, truncate } from "../../src/terminal/width.ts";
import { wrap } from "../../src/terminal/wrap.ts";

const joined = (...parts: string[]) => fc.array(fc.constantFrom(...parts)).map((some) => some.join(""));

Deno.test("width is counted in cells", () => {
  assert.deepEqual(["abc", "東京", "e\u0301", "👩‍👩‍👧", "\x1b[31mab\x1b[39m", "◆│"].map(displayWidth), [3, 4, 1, 2, 2, 2]);
});

Deno.test("text is cut between graphemes, with its styles closed", () => {
  assert.equal(truncate("東京都", 4, "…"), "東…");
  assert.equal(truncate("e\u0301e\u0301e\u0301", 2), "e\u0301e\u0301");
  assert.equal(truncate("\x1b[31mabc\x1b[39m", 2), "\x1b[31mab\x1b[0m");
});

Deno.test("cut or wrapped text is never wider than asked", () => {
  const text = joined("a", "word ", "東", "e\u0301", "👩‍👩‍👧", "\x1b[1mb\x1b[22m");
  fc.assert(
    fc.property(text, fc.nat(12), (line, width) => {
      assert.ok(displayWidth(truncate(line, width, "...")) <= width);
      for (const row of wrap(line, width + 4)) assert.ok(displayWidth(row) <= width + 4, row);
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("harmless text holds no control character, whatever it was made of", () => {
  const text = joined("\x1b", "[", "]", "0;", "2J", "31m", "\x07", "\x9b", "\x9d", "\\", "\r", "\b", "\u202e", "a");
  fc.assert(
    fc.property(text, (made) => {
      assert.doesNotMatch(sanitize(made), /[^ -~]/);
      assert.doesNotMatch(sanitize(made, true).replace(/\x1b\[[\d;]*m/g, ""), /[^ -~]/);
    }),
    { seed: 1, numRuns: 1000 },
  );
  assert.equal(sanitize("a\x1b]0;title\x07\x1b[2Jb\r\n\tc\r"), "ab\n  c?");
});

Deno.test("wrapping breaks at spaces, splits a long word, keeps the indent and carries a style over", () => {
  assert.deepEqual(wrap("one two  three four", 9), ["one two", "three", "four"]);
  assert.deepEqual(wrap("to abcdefghijkl", 6), ["to abc", "defghi", "jkl"]);
  assert.deepEqual(wrap("東京都千代田区", 5), ["東京", "都千", "代田", "区"]);
  assert.deepEqual(wrap("  one two three", 10), ["  one two", "  three"]);
  assert.deepEqual(wrap("a \x1b[31mred red\x1b[39m b", 6), ["a \x1b[31mred\x1b[0m", "\x1b[31mred\x1b[39m b"]);
});
