import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type FullOutput, output, styled } from "../../mod.ts";
import { displayWidth } from "../../src/terminal/width.ts";
import { play } from "../../src/testing/mod.ts";
import { SECRET, written } from "./written.ts";

async function shown(work: (ui: FullOutput) => unknown, columns = 80, env = {}): Promise<string[]> {
  return (await written(work, { columns, env: { NO_COLOR: "1", ...env } })).split("\n").slice(0, -1);
}

const piped = (work: (ui: FullOutput) => unknown) => written(work, { terminal: false, env: { FORCE_COLOR: "1" } });

Deno.test("a table aligns wide characters, and puts numbers on the right", async () => {
  const rows = [{ city: "東京", people: 14000 }, { city: "Oslo 🙂", people: 7.5, note: "cold" }, { city: "?" }];
  assert.deepEqual(await shown((ui) => ui.table(rows)), [
    "city     people  note",
    "───────  ──────  ────",
    "東京      14000",
    "Oslo 🙂     7.5  cold",
    "?",
  ]);
});

Deno.test("columns pick, name and align the cells", async () => {
  const rows = [{ a: 1, b: "x", c: 0 }, { a: 100, b: "xyz", c: 0 }];
  const columns = [{ key: "b", title: "B", align: "right" }, { key: "a", align: "left" }] as const;

  assert.deepEqual(await shown((ui) => ui.table(rows, { columns })), ["  B  a", "───  ───", "  x  1", "xyz  100"]);
  assert.deepEqual(await shown((ui) => ui.table(rows, { columns, header: false })), ["  x  1", "xyz  100"]);
});

Deno.test("rows that are arrays have titles only if given, and lose no cell", async () => {
  const rows = [["a"], ["b", "c"]];

  assert.equal(await piped((ui) => ui.table(rows)), "a\t\nb\tc\n");
  assert.equal(await piped((ui) => ui.table(rows, { columns: ["One"] })), "One\t\na\t\nb\tc\n");
  assert.equal(await piped((ui) => ui.table(rows, { columns: [{ key: 1 }] })), "\nc\n");
});

Deno.test("a table with no rows is its titles, or nothing", async () => {
  assert.deepEqual(await shown((ui) => ui.table([])), []);
  assert.deepEqual(await shown((ui) => ui.table([] as string[][], { columns: ["a", { title: "b" }] })), [
    "a  b",
    "─  ─",
  ]);
});

Deno.test("the widest column wraps, and columns that cannot fit become blocks", async () => {
  const rows = [{ id: 12345678, text: "one two three four" }, { id: 2, text: "five" }];

  assert.deepEqual(await shown((ui) => ui.table(rows), 20), [
    "      id  text",
    "────────  ──────────",
    "12345678  one two",
    "          three four",
    "       2  five",
  ]);
  assert.deepEqual(await shown((ui) => ui.table(rows), 14), [
    "id: 12345678",
    "text: one two",
    "three four",
    "",
    "id: 2",
    "text: five",
  ]);
  assert.equal((await shown((ui) => ui.table(rows), 14, { TERM: "dumb" }))[2], "12345678  one two three four");
});

Deno.test("any table fits the window, and shows every character", async () => {
  const cell = fc.array(fc.constantFrom("a", "word", " ", "\n", "東", "7"), { maxLength: 12 }).map((x) => x.join(""));
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 4 });
  const letters = (texts: string[]) => [...texts.join("").replace(/\s/g, "")].sort();

  await fc.assert(
    fc.asyncProperty(table, fc.integer({ min: 4, max: 60 }), async (rows, columns) => {
      const lines = await shown((ui) => ui.table(rows), columns);
      assert.deepEqual(lines.filter((line) => displayWidth(line) > columns), []);
      assert.deepEqual(letters(lines), letters(rows.flat()));
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("a table is a result: it goes to stdout, where a pipe gets every value whole", async () => {
  const row = ["a\tb\nc\\n", "\x1b[2J", styled.bold("x"), null, new Date(0), [1n], { a: 1 }, new URL("a:b"), false];
  const { stdout, stderr } = await play(async () => (await output()).table([row]), { columns: 10 });

  const cells = [
    "a\\tb\\nc\\\\n",
    "\\u001b[2J",
    "x",
    "",
    "1970-01-01T00:00:00.000Z",
    '["1"]',
    '{"a":1}',
    "a:b",
    "false",
  ];
  assert.deepEqual([stdout, stderr], [`${cells.join("\t")}\n`, ""]);
});

Deno.test("on a terminal a cell cannot act on it or show a secret, and a pipe gets the data", async () => {
  const rows = [{ "k\x1b[2J": "a\x1b]0;title\x07b", token: SECRET }];

  assert.deepEqual(await shown((ui) => ui.table(rows)), ["k   token", "──  ────────", "ab  ********"]);
  assert.equal(await piped((ui) => ui.table(rows, { columns: ["token"] })), `token\n${SECRET}\n`);
});

Deno.test("the colour of a cell with several lines stays out of the next column", async () => {
  const text = await written((ui) => ui.table([["\x1b[31ma\nb", "c"]]));
  assert.equal(text, "\x1b[31ma\x1b[0m  c\n\x1b[31mb\x1b[0m\n");
});

Deno.test("a key that only some rows have is empty in the others, whatever its name", async () => {
  assert.equal(await piped((ui) => ui.table<object>([{ constructor: "a" }, {}])), "constructor\na\n\n");
});

Deno.test("mistakes in a table are named", async () => {
  await assert.rejects(piped((ui) => ui.table<object>([["a"], { a: 1 }])), /all arrays or all objects, and row 2/);
  await assert.rejects(piped((ui) => ui.table(["a"] as never)), /row 1/);
  await assert.rejects(piped((ui) => ui.table([{ a: 1 }], { columns: [{ title: "A" }] })), /Column 1 .* needs a key/);
  await assert.rejects(piped((ui) => ui.table([[1]], { columns: [{ align: "end" as never }] })), /not "end"/);
});
