// The flags of `belt ask search`, and the keys of a toolbelt file that match them.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { StdinRecords } from "../../src/cli/ask/stdin_records.ts";
import { belt } from "../../src/cli/belt.ts";
import { encodeText } from "../../src/files/stray_bytes.ts";
import type { Host } from "../../src/platform/host.ts";
import { start } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const FRUIT = "apple\napricot\nbanana\n";

async function ask(args: string[], stdin?: string | Uint8Array, keys?: string) {
  using here = folder();
  const { status, stdout, stderr } = await here.belt(["ask", ...args], { stdin, keys });

  return { status, stdout, stderr };
}

const printed = (stdout: string, stderr = "") => ({ status: 0, stdout, stderr });

Deno.test("--filter prints the matches, best first, and has status 1 for none", async () => {
  assert.deepEqual(await ask(["search", "--filter", "ba"], "abba\nbanana\nfig\n"), printed("banana\nabba\n"));
  assert.deepEqual(await ask(["search", "Pick", "abba", "fig", "--filter", "ba"]), printed("abba\n"));
  assert.deepEqual(await ask(["search", "--filter", ""], FRUIT), printed(FRUIT));

  for (const stdin of [FRUIT, ""]) {
    assert.deepEqual(await ask(["search", "--filter", "zz"], stdin), { status: 1, stdout: "", stderr: "" });
  }
});

Deno.test("--filter warns of a flag that it overrules", async () => {
  const result = await ask(["search", "--filter", "ban", "--query", "a"], FRUIT);
  assert.deepEqual(result, printed("banana\n", "warning: --query is not used beside --filter\n"));
});

Deno.test("--query, --select-if-one and --accept-query work with no terminal", async () => {
  assert.deepEqual(await ask(["search", "--query", "ban", "--select-if-one"], FRUIT), printed("banana\n"));
  assert.deepEqual(
    await ask(["search", "--query", "ban", "--select-if-one", "--multiple"], FRUIT),
    printed("banana\n"),
  );
  assert.deepEqual(
    await ask(["search", "--query", "ap", "--select-if-one", "--default", "banana"], FRUIT),
    printed("banana\n"),
  );
  assert.deepEqual(await ask(["search", "--query", "kiwi", "--accept-query"], FRUIT), printed("kiwi\n"));
  assert.equal((await ask(["search", "--query", "ap", "--select-if-one"], FRUIT)).status, 2);
});

Deno.test("--accept-query prints what was typed, also with no choices at all", async () => {
  for (const stdin of [FRUIT, ""]) {
    assert.equal((await ask(["search", "Pick", "--accept-query"], stdin, "kiwi<enter>")).stdout, "kiwi\n");
  }
});

Deno.test("--label-delimiter shows and searches the label, and prints the value", async () => {
  const sites = ["Deno: https://deno.com", "Node: https://nodejs.org", "none"];
  const stdin = sites.join("\n");
  const flag = "--label-delimiter=:";

  assert.equal((await ask(["search", "Pick", flag], stdin, "node<enter>")).stdout, "https://nodejs.org\n");
  assert.equal((await ask(["select", "Pick", flag], stdin, "none<enter>")).stdout, "none\n");
  assert.equal((await ask(["multiselect", "Pick", "A:1", "B:2", flag], undefined, "2<enter>")).stdout, "2\n");
  assert.equal((await ask(["search", "--filter", "https", flag], stdin)).status, 1);
  assert.equal((await ask(["select", flag, "--default", "https://deno.com"], stdin)).stdout, "https://deno.com\n");
});

Deno.test("a delimiter that no choice has draws a warning, and an empty one is refused", async () => {
  const result = await ask(["search", "--filter", "ban", "--label-delimiter", "\\t"], FRUIT);
  assert.deepEqual(result, printed("banana\n", "warning: --label-delimiter is in none of the choices\n"));
  assert.equal((await ask(["search", "--filter", "a", "--label-delimiter="], FRUIT)).status, 2);
});

Deno.test("--read0 and --print0 keep spaces, newlines, marks and escape codes", async () => {
  const items = [" a \n", "\ufeffmarked", "two\r\nlines", "\x1b[31mred\x1b[0m", "a,b", "caf\\xE9"];
  const stdin = items.join("\0");

  assert.deepEqual(await ask(["search", "--filter", "", "--read0", "--print0"], stdin), printed(`${stdin}\0`));
  const all = await ask(["search", "Pick", "--multiple", "--read0", "--print0"], stdin, "<ctrl+a><enter>");
  assert.equal(all.stdout, `${stdin}\0`);
});

Deno.test("NULs on stdin without --read0 name the flag", async () => {
  const { status, stderr } = await ask(["search", "--filter", "a"], "./apple\0./banana\0");
  assert.equal(status, 2);
  assert.match(stderr, /pass --read0/);
});

Deno.test("a default that is not among the piped choices draws a warning", async () => {
  const { stdout, stderr } = await ask(["search", "Pick", "--default", "fig"], FRUIT, "<enter>");
  assert.equal(stdout, "apple\n");
  assert.match(stderr, /^warning: --default cannot be used: "fig" is not one of/);
});

async function readRecords(kind: "lines" | "items", chunks: Uint8Array[]): Promise<string[]> {
  const stdin = { isTerminal: () => false, read: () => Promise.resolve(chunks.shift()) };

  return (await Array.fromAsync(new StdinRecords({ stdin } as Host)[kind]())).flat();
}

Deno.test("stdin gives the same choices however it is cut into reads", async () => {
  const bytes = (...allowed: number[]) => fc.array(fc.constantFrom(...allowed), { maxLength: 16 });
  const cut = (all: number[], size: number) =>
    Array.from(
      { length: Math.ceil(all.length / size) },
      (_, nth) => Uint8Array.from(all.slice(nth * size, (nth + 1) * size)),
    );
  const sizes = fc.integer({ min: 1, max: 4 });

  const lines = fc.asyncProperty(bytes(0x61, 0x20, 0x0a, 0x0d, 0xc3, 0xa9, 0xe9), sizes, async (all, size) => {
    assert.deepEqual(await readRecords("lines", cut(all, size)), await readRecords("lines", cut(all, 16)));
  });
  const items = fc.asyncProperty(bytes(0x61, 0x20, 0x0a, 0, 0xc3, 0xa9, 0xff, 0xfe), sizes, async (all, size) => {
    const expected = String.fromCharCode(...all).split("\0").filter((item) => item !== "");
    const read = await readRecords("items", cut(all, size));
    assert.deepEqual(read.map((item) => String.fromCharCode(...encodeText(item))), expected);
  });

  await fc.assert(lines, { seed: 14, numRuns: 300 });
  await fc.assert(items, { seed: 14, numRuns: 300 });
});

Deno.test("a preview gets the choice as $1, byte for byte and never as code", async () => {
  using here = folder();
  const stdin = Uint8Array.from([...new TextEncoder().encode("$(touch ran) `touch ran`; \\c"), 0xe9, 0x0a]);
  const preview = `printf %s "$1" > got; cat; echo "$# word in $COLUMNS" >&2`;
  const args = ["ask", "search", "Pick", "--read0", "--preview", preview];

  const session = await start(() => belt(), { args, stdin, cwd: here.path });
  await session.waitFor("1 word in 37");
  await session.press("enter");
  await session.result();
  assert.deepEqual(Deno.readFileSync(`${here.path}/got`), stdin);
  assert.deepEqual([...Deno.readDirSync(here.path)].map(({ name }) => name), ["got"]);
});

const TOOLBELT = `
env: { GREETING: Hello }
options:
  size: { choices: [[Small, s], [Large, l]], default: l }
  site:
    choices: { run: "printf 'Deno=d\\\\nNode=n\\\\n'", labelDelimiter: "=" }
    widget: search
    required: true
    query: de
    acceptQuery: true
  page: { choices: [home], widget: search, required: true, selectIfOne: true }
  note: { choices: [a, b], widget: search, ask: true, preview: 'touch ran; echo "$GREETING $1"' }
run: echo {{size}} {{site}} {{page}} {{note}}
`;

Deno.test("a toolbelt file has pairs, labelled lines, a query and a preview", async () => {
  using here = folder({ "toolbelt.yaml": TOOLBELT });
  const session = await start(() => belt(), { cwd: here.path });
  assert.match(session.screen(), /\/ de\n.*● Deno\n.*○ Node/);
  await session.press("enter");
  await session.waitFor("Hello a");
  await session.press("enter");
  assert.equal((await session.result()).stdout, "l d home a\n");

  assert.equal((await here.belt(["--site", "$(id) x", "--note", "b"])).stdout, "l $(id) x home b\n");
});

Deno.test("a dry run does not run a preview", async () => {
  using here = folder({ "toolbelt.yaml": TOOLBELT });
  const session = await start(() => belt(), { cwd: here.path, args: ["--dry-run", "--site", "d"] });
  await session.waitFor("A dry run does not run");
  await session.press("enter");
  await session.result();
  assert.throws(() => here.read("ran"));
});
