import assert from "node:assert/strict";
import { belt } from "../../src/cli/belt.ts";
import { play, start, type StartOptions } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const ask = (args: string[], options: StartOptions & { keys?: string } = {}) =>
  play(() => belt(), { terminal: options.keys !== undefined, ...options, args: ["ask", ...args] });

const FRUIT = ["apple", "banana", "cherry"];

/** For each type: its arguments, keys, what they print, a default, and what that prints. */
const TYPES: Record<string, [string[], string, string, string, string]> = {
  text: [[], "two  words<enter>", "two  words\n", "x", "x\n"],
  secret: [[], "hunter2<enter>", "hunter2\n", "x", "x\n"],
  multiline: [[], "a<enter>b<ctrl+d>", "a\nb\n", "x\ny", "x\ny\n"],
  integer: [[], "-4<enter>", "-4\n", "0", "0\n"],
  number: [["--step", "0.5"], "1<up><enter>", "1.5\n", "-0.5", "-0.5\n"],
  slider: [["--min", "0", "--max", "10", "--step", "5"], "<right><enter>", "5\n", "10", "10\n"],
  confirm: [[], "y<enter>", "", "yes", ""],
  boolean: [["--instant"], "n", "false\n", "no", "false\n"],
  toggle: [[], "y<enter>", "true\n", "1", "true\n"],
  select: [FRUIT, "<down><enter>", "banana\n", "cherry", "cherry\n"],
  key: [FRUIT, "c", "cherry\n", "apple", "apple\n"],
  multiselect: [FRUIT, "<space><down><down><space><enter>", "apple\ncherry\n", "apple,banana", "apple\nbanana\n"],
  search: [FRUIT, "chr<enter>", "cherry\n", "banana", "banana\n"],
  list: [[], "a, b<enter>", "a\nb\n", "x,y", "x\ny\n"],
  path: [[], "no/such<enter>", "no/such\n", "x", "x\n"],
  date: [["--format", "eu", "--initial", "2030-01-31"], "<enter>", "2030-01-31\n", "01/02/2030", "2030-02-01\n"],
};

for (const [type, [args, keys, typed, fallback, printed]] of Object.entries(TYPES)) {
  const line = [type, "Question?", ...args];

  Deno.test(`ask ${type} prints the answer alone, and nothing when cancelled`, async () => {
    const answered = await ask(line, { keys });
    assert.deepEqual([answered.status, answered.stdout], [0, typed]);
    assert.match(answered.screen, /^◇ {2}Question\? · /);
    for (const keys of ["<ctrl+c>", "<escape>"]) {
      const { status, stdout } = await ask(line, { keys });
      assert.deepEqual([status, stdout], [130, ""]);
    }
  });

  Deno.test(`ask ${type} in a non-interactive run or no key in time takes --default, or fails`, async () => {
    const endings = [
      await ask([...line, "--default", fallback]),
      await ask([...line, "--default", fallback, "--timeout", "2"], { keys: "" }),
      await ask(line),
      await ask([...line, "--timeout", "2s"], { keys: "" }),
    ];
    assert.deepEqual(endings.map(({ status, stdout }) => [status, stdout]), [
      [0, printed],
      [0, printed],
      [2, ""],
      [124, ""],
    ]);
    assert.match(endings[2].stderr, /"Question\?" needs an answer.*\nPass (--yes or )?--default\./);
  });
}

Deno.test("ask editor prints what was saved", async () => {
  using here = folder({ edit: '#!/bin/sh\necho written > "$1"\n' });
  const { status, stdout } = await ask(["editor", "Notes"], {
    keys: "<enter>",
    env: { EDITOR: `sh ${here.path}/edit` },
  });
  assert.deepEqual([status, stdout], [0, "written\n"]);
});

Deno.test("ask pause waits for a key, and passes in a non-interactive run", async () => {
  const endings = [await ask(["pause", "Ready"], { keys: "x" }), await ask(["pause", "Ready"])];
  assert.deepEqual(endings.map(({ status, stdout }) => [status, stdout]), [[0, ""], [0, ""]]);
  assert.equal((await ask(["pause"], { keys: "<ctrl+c>" })).status, 130);
});

Deno.test("ask confirm answers by status alone", async () => {
  const endings = [
    await ask(["confirm", "Go?"], { keys: "n<enter>" }),
    await ask(["confirm", "Go?", "--default", "no"], { keys: "<enter>" }),
    await ask(["confirm", "Go?", "--default", "false"]),
    await ask(["confirm", "Go?", "--yes"]),
  ];
  assert.deepEqual(endings.map(({ status }) => status), [1, 1, 1, 0]);
  assert.equal(endings.map(({ stdout, stderr }) => stdout + stderr).join(""), "");
});

Deno.test("the settings are flags", async () => {
  const args = ["ask", "text", "Code", "--placeholder", "AB", "--hint", "Capitals", "--pattern", "^[A-Z]+$"];
  const session = await start(() => belt(), { args });
  assert.match(session.screen(), /Code\n│ {2}Capitals\n│ +AB\n/);
  await session.type("ab\r");
  assert.match(session.screen(), /does not match/);
  await session.press("ctrl+u", "X", "enter");
  assert.equal((await session.result()).stdout, "X\n");
  const labelled = await ask(["confirm", "Go?", "--yes-label", "Ship", "--no-label", "Hold"], { keys: "n<enter>" });
  assert.equal(labelled.screen, "◇  Go? · Hold");
});

Deno.test("--optional allows no answer, and prints nothing for it", async () => {
  for (const line of [["text", "Q"], ["multiselect", "Q", "a"], ["integer", "Q"]]) {
    for (const keys of ["<enter>", undefined]) {
      const { status, stdout } = await ask([...line, "--optional"], { keys });
      assert.deepEqual([status, stdout], [0, ""], line[0]);
    }
  }
});

Deno.test("a repeated --default gives several items", async () => {
  const twice = ["--default", "a,b", "--default", "c"];
  assert.equal((await ask(["list", "Q", ...twice])).stdout, "a,b\nc\n");
  assert.equal((await ask(["search", "Q", "a,b", "c", "--multiple", ...twice])).stdout, "a,b\nc\n");
});

Deno.test("piped choices lose their line ends, stray spaces and byte-order mark", async () => {
  const stdin = "\ufeffone\r\n\r\n  two, three \r\n007\r";
  assert.equal((await ask(["multiselect", "Q"], { stdin, keys: "a<enter>" })).stdout, "one\ntwo, three\n007\n");
  assert.equal((await ask(["select", "Q", "--default", "007"], { stdin })).stdout, "007\n");
  const utf16 = Uint8Array.from(
    [..."\ufeffcafé \r\nthé\r\n"].flatMap((char) => [char.charCodeAt(0) & 255, char.charCodeAt(0) >> 8]),
  );
  assert.equal((await ask(["select", "Q", "--default", "café"], { stdin: utf16 })).stdout, "café\n");
  const legacy = await ask(["select", "Q", "--default", "x"], { stdin: Uint8Array.of(0x63, 0xe9, 10) });
  assert.match(legacy.stderr, /is not one of c\\xE9/);
});

Deno.test("choices that look like flags go after --", async () => {
  assert.equal((await ask(["select", "Q", "--", "-a", "--help"], { keys: "<down><enter>" })).stdout, "--help\n");
});

Deno.test("plain mode asks with numbered choices", async () => {
  const { stdout, screen } = await ask(["select", "Q", ...FRUIT], { keys: "2<enter>", env: { ACCESSIBLE: "1" } });
  assert.equal(stdout, "banana\n");
  assert.match(screen, /2\W+banana/);
});

Deno.test("bad usage is status 2, with the cause", async () => {
  const mistakes: [string[], RegExp][] = [
    [["txt"], /Did you mean "text"/],
    [["select", "Q"], /no choices/],
    [["slider", "Q"], /needs min and max/],
    [["integer", "Q", "--min", "2", "--max", "1"], /min above its max/],
    [["text", "Q", "--pattern", "("], /--pattern/],
    [["text", "Q", "--timeout", "soon"], /--timeout.*not a duration/],
    [["text", "Q", "--theme", "pink"], /--theme/],
    [["integer", "Q", "--default", "x", "--no-input"], /The default: "x" is not a whole number/],
    [["select", "Q", "a", "--default", "b", "--no-input"], /The default: "b" is not/],
  ];
  for (const [line, cause] of mistakes) {
    const { status, stdout, stderr } = await ask(line, { keys: "" });
    assert.deepEqual([status, stdout], [2, ""], line.join(" "));
    assert.match(stderr, cause);
  }
});

Deno.test("ask and show never read a toolbelt file", async () => {
  using here = folder({ "toolbelt.yaml": "commands: [" });
  assert.equal((await here.belt(["ask", "text", "Q", "--default", "x"])).stdout, "x\n");
  assert.equal((await here.belt(["show", "info", "x"])).stderr, "●  x\n");
});

Deno.test("--yes passes a confirm whose default is no", async () => {
  assert.equal((await ask(["confirm", "Go?", "--default", "no"])).status, 1);
  assert.equal((await ask(["confirm", "Go?", "--default", "no", "--yes"])).status, 0);
});
