import assert from "node:assert/strict";
import { decodeText } from "../../src/files/decode.ts";
import { folder } from "../support/folder.ts";

const utf8 = (text: string) => new TextEncoder().encode(text);
const codePage = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));
const utf16 = (text: string, low = 0) =>
  Uint8Array.from(text.split("").flatMap((char) => [low, 8 - low].map((shift) => char.charCodeAt(0) >> shift & 255)));

const SAVED_AS: Record<string, (text: string) => Uint8Array> = {
  "UTF-8": utf8,
  "a byte-order mark": (text) => utf8(`\ufeff${text}`),
  "CRLF and blank lines": (text) => utf8(`\n${text}\n\n`.replaceAll("\n", " \r\n")),
  "CR": (text) => utf8(text.replaceAll("\n", "\r")),
  "UTF-16 LE": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16 BE": (text) => utf16(`\ufeff${text}`, 8),
  "UTF-16 with no mark": (text) => utf16(text),
};

const TOOLBELT = "name: t\noptions: { city: text, on: boolean }";

/** Each kind of input: its name, its text, and the arguments that make belt read it. */
const INPUTS: [string, string, string[]][] = [
  ["a.yaml", "options:\n  city: { default: Zürich }\n  on: { type: boolean, default: Yes }", ["-f", "a.yaml"]],
  ["a.toml", '[options]\ncity.default = "Zürich"\non = { type = "boolean", default = true }', ["-f", "a.toml"]],
  ["a.json", '{\n"city": "Zürich",\n"on": "TRUE"\n}', ["--answers", "a.json"]],
  ["stdin", 'city = "Zürich"\non = true', ["--answers", "-"]],
  [".t.yaml", "city: Zürich\non: Yes", []],
  [".env", "T_CITY=Zürich\nT_ON=TRUE", []],
];

for (const [name, text, args] of INPUTS) {
  const read = async (bytes: Uint8Array) => {
    using here = folder({ "toolbelt.yaml": TOOLBELT, [name]: bytes });
    return await here.belt(args, { stdin: bytes });
  };

  Deno.test(`${name} gives the same values however it was saved, or a message that names the encoding`, async () => {
    for (const [form, save] of Object.entries(SAVED_AS)) {
      const { stdout, stderr } = await read(save(text));
      assert.equal(stderr, "", form);
      assert.deepEqual(JSON.parse(stdout), { city: "Zürich", on: true }, form);
    }
    const { status, stderr } = await read(codePage(text));
    assert.equal(status, 2);
    assert.match(stderr, new RegExp(`${name}:\\d+:\\d+: .*Windows-1252.*\\nSave it as UTF-8`));
  });
}

Deno.test("UTF-32, damaged UTF-16 and binary data are named", () => {
  assert.throws(() => decodeText(new Uint8Array([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), "f"), /UTF-32/);
  assert.throws(() => decodeText(utf16("\ufeffab").slice(0, -1), "f"), /UTF-16, but is cut off/);
  assert.throws(() => decodeText(utf8("a\0b"), "f"), /NUL bytes/);
});

Deno.test("a file past the size limit is refused", async () => {
  using here = folder({ "toolbelt.yaml": "#".repeat(8 * 1024 * 1024 + 1) });
  assert.equal((await here.belt([])).stderr, "error: toolbelt.yaml is larger than the limit of 8 MB\n");
});
