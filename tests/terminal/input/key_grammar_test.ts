import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ESCAPE_WAIT_MS, KeyReader, SEQUENCE_WAIT_MS } from "../../../src/terminal/input/key_reader.ts";
import { TestClock } from "../../../src/testing/clock.ts";

const encode = (text: string) => new TextEncoder().encode(text);

/** Reads chunks, with a number standing for a pause. A typed character comes out in quotes. */
function read(...chunks: (string | Uint8Array | number)[]): string[] {
  const clock = new TestClock(0);
  const names: string[] = [];
  const reader = new KeyReader(clock, (keys) => {
    for (const { name, text } of keys) names.push(text === "" ? name : `'${text}'`);
  });

  for (const chunk of [...chunks, SEQUENCE_WAIT_MS]) {
    if (typeof chunk === "number") clock.advance(chunk);
    else reader.push(typeof chunk === "string" ? encode(chunk) : chunk);
  }
  return names;
}

const between = (low: number, high: number) => fc.integer({ min: low, max: high }).map((n) => String.fromCodePoint(n));
const run = (unit: fc.Arbitrary<string>, maxLength: number, minLength = 0) =>
  fc.string({ unit, minLength, maxLength, size: "max" });
const joined = (...parts: (string | fc.Arbitrary<string | number>)[]) =>
  fc.tuple(...parts.map((part) => typeof part === "string" ? fc.constant(part) : part)).map((all) => all.join(""));
const oneOf = fc.constantFrom;

/** These are keys, start a paste, or are where terminals depart from the standard. They have cases of their own. */
const SPECIAL_BODY = /^([\d:;]*u|27[\d:;]*~|200~|M|\[|\d{1,2}\$.*)$/;
const csiBody = joined(
  run(fc.oneof(between(0x30, 0x3f), between(0x30, 0x39), oneOf(";")), 50),
  run(between(0x20, 0x2f), 2),
  between(0x40, 0x7e),
).filter((body) => !SPECIAL_BODY.test(body));
const stringBody = run(fc.oneof(between(0x20, 0x7e), between(0x08, 0x0d), oneOf("é", "東")), 40);
const terminator = oneOf("\x1b\\", "\x9c");

const SEQUENCES = {
  CSI: joined(oneOf("\x1b[", "\x9b"), csiBody),
  SS2: joined(oneOf("\x1bN", "\x8e"), between(0x20, 0x7e)),
  SS3: joined(oneOf("\x1bO", "\x8f"), oneOf("", "5", "1;2"), between(0x40, 0x7e).filter((final) => final !== "M")),
  OSC: joined(oneOf("\x1b]", "\x9d"), stringBody, fc.oneof(terminator, oneOf("\x07"))),
  "DCS, SOS, PM and APC": joined(oneOf("\x1bP", "\x1bX", "\x1b^", "\x1b_", "\x90", "\x9f"), stringBody, terminator),
  "escape with intermediates": joined("\x1b", run(between(0x20, 0x2f), 2, 1), between(0x30, 0x7e)),
  rxvt: joined("\x1b[", fc.integer({ min: 1, max: 34 }), oneOf("$", "^", "@")),
  "Linux console": joined("\x1b[[", between(0x41, 0x45)),
  "X10 mouse": joined("\x1b[M", run(between(0x20, 0xff), 3, 3)),
  "Alt and a key": joined("\x1b", oneOf(..."abcxyzABZ019;=\\~é東\r\n\t\x7f\x01\x04\x1a")),
  "Alt and a sequence": joined("\x1b\x1b", oneOf("[D", "OA", "OM", "[3~", "[Z", "[13u", "[27u", "[97u")),
  "kitty and modifyOtherKeys chords": fc
    .tuple(oneOf(9, 13, 27, 32, 97, 99, 121, 127, 1089, 57414, 57441), fc.integer({ min: 3, max: 64 }), fc.boolean())
    .filter(([code, modifiers]) => !(code === 99 && modifiers === 5))
    .map(([code, modifiers, kitty]) => kitty ? `\x1b[${code};${modifiers}u` : `\x1b[27;${modifiers};${code}~`),
};

for (const [kind, sequences] of Object.entries(SEQUENCES)) {
  Deno.test(`${kind}: split at any byte, it types nothing, and neither cancels nor submits`, () => {
    const check = (sequence: string) => {
      const bytes = encode(`<${sequence}>`);
      const whole = read(bytes);
      const [first, ...rest] = whole;
      assert.deepEqual([first, rest.pop()], ["'<'", "'>'"]);
      assert.deepEqual(rest.filter((name) => /^('|(enter|escape|ctrl\+[cdz])$)/.test(name)), []);

      for (let cut = 1; cut < bytes.length; cut++) {
        assert.deepEqual(read(bytes.subarray(0, cut), ESCAPE_WAIT_MS - 1, bytes.subarray(cut)), whole);
      }
      assert.deepEqual(read(...Array.from(bytes, (byte) => Uint8Array.of(byte))), whole);
    };
    fc.assert(fc.property(sequences, check), { seed: 48, numRuns: 150 });
  });
}

Deno.test("Ctrl+C gets through after any part of any sequence, in each of its encodings", () => {
  const anySequence = fc.oneof(...Object.values(SEQUENCES));
  fc.assert(
    fc.property(anySequence, fc.nat(), oneOf("\x03", "\x1b[99;5u", "\x1b[27;5;99~"), (sequence, cut, ctrlC) => {
      const part = sequence.slice(0, cut % sequence.length);
      assert.equal(read(part, ESCAPE_WAIT_MS, ctrlC).at(-1), "ctrl+c");
      assert.equal(read(part, "\x03").at(-1), "ctrl+c");
    }),
    { seed: 3, numRuns: 500 },
  );
});

Deno.test("each encoding of a key gives that key", () => {
  const encodings = {
    "ctrl+c": ["\x1b[99;5u", "\x1b[99;69u", "\x1b[99;5:1u", "\x1b[1089::99;5u", "\x1b[27;5;99~"],
    enter: ["\x1b[13u", "\x1b[13;1u", "\x1b[13;129u", "\x1b[57414u", "\x1b[27;1;13~", "\x1bOM"],
    escape: ["\x1b", "\x1b[27u", "\x1b[27;1;27~"],
    "alt+enter": ["\x1b\r", "\x1b\r\n", "\x1b[13;3u"],
    "shift+enter": ["\x1b[13;2u", "\x1b[27;2;13~"],
    "alt+escape": ["\x1b\x1b", "\x1b[27;3u"],
    "alt+left": ["\x1b\x1b[D", "\x1b\x1bOD", "\x1b[1;3D"],
    "ctrl+left": ["\x1bOd", "\x1b[1;5D"],
    "shift+tab": ["\x1b[Z", "\x1b[9;2u"],
    delete: ["\x1b[3~", "\x1b[3$"],
    "alt+]": ["\x1b]"],
    "'A'": ["\x1b[97:65;2u", "\x1b[97;2;65u", "\x1b[27;2;65~"],
  };
  for (const [name, all] of Object.entries(encodings)) {
    for (const bytes of all) assert.deepEqual(read(bytes), [name], JSON.stringify(bytes));
  }
});

Deno.test("a key's release, a reply in a key's shape and a code that is no character are no keys", () => {
  for (const bytes of ["\x1b[13;1:3u", "\x1b[99;5:3u", "\x1b[?13u", "\x1b[u", "\x1b[3u", "\x1b[9999999u"]) {
    assert.deepEqual(read(bytes), [], JSON.stringify(bytes));
  }
});

Deno.test("an X10 report of a far column, which is not UTF-8, is read whole", () => {
  assert.deepEqual(read(Uint8Array.of(0x1b, 0x5b, 0x4d, 0x20, 0xe8, 0x79), "a"), ["'a'"]);
});

Deno.test("a slow reply is still read whole, and one that never ends gives the keyboard back", () => {
  assert.deepEqual(read("\x1b]11;rgb", SEQUENCE_WAIT_MS - 1, ":0/0/0\x1b", SEQUENCE_WAIT_MS - 1, "\\"), []);

  for (const start of ["\x1b]11;rgb", "\x1bP1$r", "\x1b_G", "\x1b[1;", "\x1b[M "]) {
    assert.deepEqual(read(start, SEQUENCE_WAIT_MS, "a\r"), ["'a'", "enter"]);
  }
});
