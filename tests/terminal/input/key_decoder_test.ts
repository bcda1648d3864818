import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Key } from "../../../src/terminal/input/key.ts";
import { createKeyDecoder } from "../../../src/terminal/input/key_decoder.ts";

const encode = (text: string) => new TextEncoder().encode(text);
const named = (name: string): Key => ({ name, text: "" });

function decode(bytes: Uint8Array, cuts: number[] = []): Key[] {
  const decoder = createKeyDecoder();
  const edges = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const keys = edges.slice(1).flatMap((end, index) => decoder.push(bytes.subarray(edges[index], end)));
  return [...keys, ...decoder.flush()];
}

const KNOWN: [string, Key][] = [
  ...Object.entries({
    "\r": "enter",
    "\r\n": "enter",
    "\x1bOM": "enter",
    "\t": "tab",
    "\x1b[Z": "shift+tab",
    "\x7f": "backspace",
    "\b": "backspace",
    "\0": "ctrl+space",
    "\x03": "ctrl+c",
    "\x1b[A": "up",
    "\x1bOB": "down",
    "\x1b[1;2C": "right",
    "\x1b[1;5D": "ctrl+left",
    "\x1b[1;3C": "alt+right",
    "\x1b[H": "home",
    "\x1b[4~": "end",
    "\x1b[3~": "delete",
    "\x1b[5~": "pageup",
    "\x1bb": "alt+b",
    "\x1b\x7f": "alt+backspace",
  }).map(([bytes, name]): [string, Key] => [bytes, named(name)]),
  ...["a", " ", "[", "é", "東", "👩"].map((text): [string, Key] => [text, { name: "char", text }]),
  ["\x1b[200~a\r\nb\r\x1b[A\x03東\x1b[201~", { name: "paste", text: "a\nb\n\x1b[A\x03東" }],
];
const cuts = fc.array(fc.nat(), { maxLength: 40 });

Deno.test("known keys come out as themselves, however the bytes are cut", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...KNOWN), { maxLength: 20 }), cuts, (pressed, at) => {
      assert.deepEqual(decode(encode(pressed.map(([bytes]) => bytes).join("")), at), pressed.map(([, key]) => key));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("any bytes at all give the same keys whole, cut anywhere and one by one", () => {
  const fragment = fc.constantFrom(
    "\x1b",
    "\x1b[",
    "[",
    "O",
    "1;5",
    "~",
    "A",
    "\r",
    "\n",
    "\x1b[200~",
    "\x1b[201~",
    "東",
  );
  const piece = fc.oneof({ arbitrary: fragment.map(encode), weight: 4 }, fc.uint8Array({ maxLength: 4 }));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: "max" }), cuts, (pieces, at) => {
      const bytes = Uint8Array.from(pieces.flatMap((part) => [...part]));
      assert.deepEqual(decode(bytes, at), decode(bytes));
      assert.deepEqual(decode(bytes, [...bytes.keys()]), decode(bytes));
    }),
    { seed: 2, numRuns: 2000 },
  );
});

Deno.test("only a pause makes a lone escape byte Esc", () => {
  const decoder = createKeyDecoder();
  assert.deepEqual(decoder.push(encode("\x1b")), []);
  assert.deepEqual(decoder.flush(), [named("escape")]);
  assert.deepEqual([...decoder.push(encode("\x1b[")), ...decoder.flush(), ...decoder.push(encode("A"))], [named("up")]);
});

Deno.test("function keys, focus reports and mouse reports type nothing", () => {
  assert.deepEqual(decode(encode("\x1bOP\x1b[15~\x1b[[A\x1b[I\x1b[<0;3;4m\x1b[12;40R")), []);
});

Deno.test("a paste survives a pause, and Ctrl+C gets out of one that never ends", () => {
  for (const [rest, key] of [["b\x1b[201~", { name: "paste", text: "a\nb" }], ["\x03", named("ctrl+c")]] as const) {
    const decoder = createKeyDecoder();
    assert.deepEqual([...decoder.push(encode("\x1b[200~a\r")), ...decoder.flush()], []);
    assert.deepEqual(decoder.push(encode(rest)), [key]);
  }
});

Deno.test("Esc and a C1 introducer with nothing after them are dropped, and the next key is read", () => {
  for (const introducer of "\x8e\x8f\x90\x98\x9b\x9d\x9e\x9f") {
    const decoder = createKeyDecoder();
    assert.deepEqual(decoder.push(new TextEncoder().encode(`\x1b${introducer}`)), []);
    assert.deepEqual(decoder.expire(), []);
    assert.deepEqual(decoder.push(new TextEncoder().encode("a")), [{ name: "char", text: "a" }]);
  }
});
