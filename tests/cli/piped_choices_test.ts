import assert from "node:assert/strict";
import * as fc from "fast-check";
import { decodeText } from "../../src/files/decode.ts";
import { encodeText } from "../../src/files/stray_bytes.ts";
import { folder } from "../support/folder.ts";
import { DENO, ROOT } from "../support/process.ts";
import { assertHas, outputOf } from "../toolbelt/support.ts";

const bytesOf = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

const link = (name: string) => `\x1b]8;;file://host/tmp/${name}\x1b\\${name}\x1b]8;;\x07`;
const COLOURED = `\x1b[0m\x1b[01;34mdocs\x1b[0m\n\x1b[38:5:9m\x1b[K${link("a34m.txt")}\x1b(B\x1b[m\n\x1b[0m\na\tb\n`;
const ODD = bytesOf("\xff\xfe.bin\ncaf\xe9\ncaf\xe8\ncaf\\xE9\ncaf\xc3\xa9\n\x1b[32mna\xefve\x1b[0m\n");

async function ask(args: string[], stdin: string | Uint8Array, keys?: string) {
  using here = folder();
  return await here.belt(["ask", args[0], "Which?", ...args.slice(1)], { stdin, keys });
}

Deno.test("coloured choices are searched and returned as their visible text", async () => {
  assert.equal((await ask(["search"], COLOURED, "34m<enter>")).stdout, "a34m.txt\n");
  assert.equal((await ask(["select"], COLOURED, "<enter>")).stdout, "docs\n");
  assert.equal((await ask(["multiselect"], COLOURED, "<down><down><space><enter>")).stdout, "a\tb\n");
});

Deno.test("a default names a coloured choice with or without the colours", async () => {
  for (const name of ["docs", "\x1b[01;34mdocs\x1b[0m"]) {
    assert.equal((await ask(["select", "--default", name], COLOURED)).stdout, "docs\n");
  }
});

Deno.test("the choices that a toolbelt's command prints lose their colours too", async () => {
  const options = { dir: { choices: { run: ["printf", "\\033[34mdocs\\033[0m\\n"] } } };
  assert.equal(await outputOf({ options, run: "echo {{dir}}" }, ["--dir", "docs"]), "docs\n");
});

Deno.test("lines that are not UTF-8 each get a name of their own, and the others stay whole", async () => {
  const { stdout, stderr } = await ask(["select", "--default", "none"], ODD);
  assert.equal(stdout, "");
  assertHas(stderr, "\\xFF\\xFE.bin, caf\\xE9 (2), caf\\xE8, caf\\xE9, café, na\\xEFve");
  assert.equal((await ask(["search"], ODD, "é<enter>")).stdout.normalize(), "café\n");
});

Deno.test("a default whose stray byte could be either of two lines' is refused", async () => {
  assert.equal((await ask(["select", "--default", "caf\ufffd"], ODD)).status, 2);
});

Deno.test("a pick is printed as its own bytes", async () => {
  const defaults = ["\\xFF\\xFE.bin", "caf\\xE9 (2)", "caf\\xE8", "caf\\xE9", "na\ufffdve"];
  const child = new Deno.Command(DENO, {
    args: ["run", "-A", `${ROOT}/cli.ts`, "ask", "multiselect", "Which?", "--no-input"]
      .concat(defaults.flatMap((name) => ["--default", name])),
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  await ReadableStream.from([ODD]).pipeTo(child.stdin);

  assert.deepEqual((await child.output()).stdout, bytesOf("\xff\xfe.bin\ncaf\xe9\ncaf\xe8\ncaf\\xE9\nna\xefve\n"));
});

Deno.test("any bytes come back from the text that keeps the stray ones", () => {
  const byte = fc.constantFrom(
    0x61,
    0x0a,
    0x80,
    0x9f,
    0xa0,
    0xbd,
    0xbf,
    0xc0,
    0xc3,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xff,
  );
  const property = fc.property(fc.array(byte, { maxLength: 12 }), (list) => {
    const bytes = Uint8Array.from([...list, 0x0a]);
    assert.deepEqual(encodeText(decodeText(bytes, "f", { keepStrayBytes: true })), bytes);
  });
  fc.assert(property, { seed: 10, numRuns: 2000 });
});
