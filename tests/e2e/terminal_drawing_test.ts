// deno-lint-ignore-file no-control-regex
import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { inBash } from "../support/pty.ts";
import { ended, scene, showing } from "./terminal_support.ts";

const before = "echo earlier";

Deno.test("hints line up after CJK and combining accents", async () => {
  await using terminal = scene("wide");
  await terminal.waitFor("three");
  const { active } = terminal.emulator.terminal.buffer;
  const hints = [2, 3, 4].map((row) => active.getLine(row)!.translateToString(true, 15));
  assert.deepEqual(hints, ["one", "two", "three"]);
});

Deno.test("in 20 columns and 6 rows there is one copy, with the highlight in view", async () => {
  await using terminal = scene("long", { before, columns: 20, rows: 6 });
  await terminal.answer("Which?", "j".repeat(14));
  const list = ["│    ○ choice 14", "│  › ● choice 15", "│    ○ choice 16", "│    15 of 30"];
  await showing(terminal, "earlier", "◆  Which?", ...list, "└  esc cancel");
  terminal.write("\r");
  assert.deepEqual(await ended(terminal), ["earlier", "◇  Which? · choice…", 'result "choice 15"']);
});

Deno.test("a window of size 0 is taken as 80 by 24", async () => {
  await using terminal = scene("long", { before: `${before}; stty rows 0 cols 0` });
  await terminal.answer("1 of 30", "k");
  await terminal.answer("› ● choice 30", "\r");
  assert.deepEqual(await ended(terminal), ["earlier", "◇  Which? · choice 30", 'result "choice 30"']);
});

Deno.test("a line exactly as wide as the window leaves one copy", async () => {
  await using terminal = scene("exact", { before, columns: 20 });
  const title = ["earlier", `◆  ${"x".repeat(16)}`, "│  x"];
  await terminal.answer("esc cancel", "y".repeat(16));
  await showing(terminal, ...title, `│  ${"y".repeat(16)}`, "│", "└  esc cancel");
  terminal.write("y\x17");
  await showing(terminal, ...title, "│", "└  esc cancel");
});

Deno.test("a resize while typing leaves one copy, and earlier output intact", async () => {
  await using terminal = scene("text", { before });
  await terminal.answer("Name?", "abcdefghij".repeat(3));
  await terminal.waitFor("abcdefghij".repeat(3));
  terminal.resize(20, 6);
  await showing(terminal, "earlier", "◆  Name?", "│  abcdefghijabcdef", "│  ghijabcdefghij", "└  esc cancel");
  terminal.resize(60, 20);
  terminal.write("!");
  await showing(terminal, "earlier", "◆  Name?", `│  ${"abcdefghij".repeat(3)}!`, "└  enter submit · esc cancel");
});

Deno.test("escape codes in a label, a file name or output move nothing and set no title", async () => {
  using here = folder({ "f\x1b[2J\x1b]0;owned\x07": "" });
  await using terminal = scene("hostile", { before, cwd: here.path });
  await terminal.answer("› ● ab  ab", "\r");
  await terminal.answer("File?", "\t");
  await terminal.answer("f?[2J?]0;owned?", "\r");
  const lines = await ended(terminal);
  assert.deepEqual(lines.slice(0, 4), ["earlier", "◇  Label? · ab", "◇  File? · f", "│  ab"]);
  assert.equal(terminal.title, "");
  assert.doesNotMatch(terminal.raw, /\x1b\[2J|\x1b\[H/);
});

Deno.test("escape codes in a step's output move nothing and set no title", async () => {
  const run = "printf 'a\\033[2J\\033[H\\033]0;owned\\007b\\n'; exit 3";
  using here = folder({ "toolbelt.json": JSON.stringify({ steps: [{ title: "Noisy", run }] }) });
  await using terminal = inBash("echo earlier; belt", { cwd: here.path, env: { TMPDIR: here.path } });
  assert.equal(await terminal.status(), 3);
  assert.deepEqual(terminal.screen().split("\n").slice(0, 3), ["earlier", "■  Noisy (failed)", "│  ab"]);
  assert.equal(terminal.title, "");
});

for (const env of [{ TERM: "dumb" }, { ACCESSIBLE: "1" }] as Record<string, string>[]) {
  Deno.test(`${Object.entries(env)[0].join("=")} gives numbered prompts with no redraw`, async () => {
    await using terminal = scene("pick", { env });
    await terminal.answer("Choice:", "2\r");
    const lines = ["Drink? (a number or a name)", "  1. tea", "  2. coffee", "Choice: 2", 'result "coffee"'];
    assert.deepEqual(await ended(terminal), lines);
    assert.doesNotMatch(terminal.raw.split("pid ")[1], /[^ -~\r\n]/);
  });
}

Deno.test("NO_COLOR turns the colours off, also with no permissions", async () => {
  for (const [env, colorful] of [[{}, true], [{ NO_COLOR: "1" }, false]] as const) {
    await using terminal = scene("pick", { env, permissions: [] });
    await terminal.answer("Drink?", "\r");
    await ended(terminal);
    assert.equal(/\x1b\[[39]\d[;m]/.test(terminal.raw), colorful);
  }
});

Deno.test("a locale without UTF-8 gets only ASCII", async () => {
  await using terminal = scene("pick", { env: { LANG: "C" } });
  await terminal.answer("> (*) tea", "\r");
  assert.deepEqual(await ended(terminal), ["o  Drink? - tea", 'result "tea"']);
  assert.doesNotMatch(terminal.raw, /[^\0-~]/);
});

Deno.test("a match is highlighted", async () => {
  await using terminal = scene("search");
  await terminal.answer("Fruit?", "pr");
  await terminal.waitFor("› ◻ pear");
  const line = terminal.emulator.terminal.buffer.active.getLine(3)!;
  assert.deepEqual([7, 8, 9, 10].map((column) => Boolean(line.getCell(column)!.isUnderline())), [
    true,
    false,
    false,
    true,
  ]);
});
