import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type Output, output, type Preset, type ThemeOptions } from "../../mod.ts";
import { renderBox } from "../../src/output/box.ts";
import { createLineSplitter } from "../../src/output/line_splitter.ts";
import { createTheme } from "../../src/terminal/theme/create_theme.ts";
import { displayWidth } from "../../src/terminal/width.ts";
import { play, type StartOptions } from "../../src/testing/mod.ts";
import { TestHost } from "../../src/testing/test_host.ts";

type Options = StartOptions & { theme?: Preset | ThemeOptions };

/** The lines shown. Without a terminal they are exactly what stderr got. */
async function shown(work: (ui: Output) => unknown, options: Options = {}): Promise<string[]> {
  const result = await play(async () => await work(await output({ theme: options.theme })), options);
  assert.deepEqual([result.error, result.stdout], [undefined, ""]);
  return (options.terminal === false ? result.stderr.replace(/\n$/, "") : result.screen).split("\n");
}

function everyMessage(ui: Output): void {
  ui.intro("Release");
  ui.info("Looking");
  ui.success("Found\ntwo");
  ui.warn("Old");
  ui.error("Broken");
  ui.note("cd shop\nbelt up", "Next");
  ui.outro("Bye");
}
const MESSAGES = ["┌  Release", "●  Looking", "◆  Found", "│  two", "▲  Old", "■  Broken", "◇  Next", "│  cd shop"];

Deno.test("messages hang on the rail", async () => {
  assert.deepEqual(await shown(everyMessage), [...MESSAGES, "│  belt up", "│", "└  Bye"]);
});

Deno.test("without a terminal messages are plain lines, never wrapped", async () => {
  assert.deepEqual(await shown(everyMessage, { terminal: false }), [...MESSAGES, "│  belt up", "└  Bye"]);
  const long = "word ".repeat(40).trim();
  assert.deepEqual(await shown((ui) => ui.info(long), { terminal: false }), [`●  ${long}`]);
});

Deno.test("messages wrap beside the rail", async () => {
  assert.deepEqual(await shown((ui) => ui.warn("one two three four five"), { columns: 20 }), [
    "▲  one two three",
    "│  four five",
  ]);
});

Deno.test("a locale without UTF-8 gets ASCII", async () => {
  const lines = await shown((ui) => {
    ui.intro("A");
    ui.success("B");
    ui.box("C");
  }, { env: { LANG: "C" } });
  assert.deepEqual(lines, [",  A", "+  B", "+----+", "| C  |", "+----+"]);
});

Deno.test("a theme changes the marks and takes the rail off", async () => {
  const theme = { rail: false, symbols: { info: "i" } };
  assert.deepEqual(await shown((ui) => ui.info("a\nb"), { theme }), ["i  a", "   b"]);
});

Deno.test("a preset colours the marks where colour is forced", async () => {
  const env = { FORCE_COLOR: "1", COLORTERM: "truecolor" };
  assert.deepEqual(await shown((ui) => ui.error("No"), { theme: "dracula", terminal: false, env }), [
    "\x1b[38;2;255;85;85m■\x1b[39m  No",
  ]);
});

Deno.test("escape codes in any text cannot move the cursor or set the title", async () => {
  const text = "a\x1b[2J\x1b[1A\x1b]0;title\x07b";
  const lines = await shown(async (ui) => {
    for (const method of ["intro", "info", "outro"] as const) ui[method](text);
    ui.note(text, text);
    ui.box(text, { title: text });
    await ui.stream([text]);
    await ui.tasks([{ title: text, skip: text, run() {} }]);
  }, { terminal: false });
  assert.deepEqual(lines, [
    "┌  ab",
    "●  ab",
    "└  ab",
    "◇  ab",
    "│  ab",
    "╭─ ab ─╮",
    "│ ab   │",
    "╰──────╯",
    "│  ab",
    "○  ab (skipped: ab)",
  ]);
});

for (const terminal of [true, false]) {
  const where = terminal ? "on a terminal" : "without a terminal";

  Deno.test(`a box has a title, an alignment and a width ${where}`, async () => {
    const lines = await shown((ui) => {
      ui.box("東京\nTokyo!", { title: "Go" });
      ui.box("ab", { align: "center", width: 10 });
      ui.box("one two three", { align: "right", width: 12, title: "A long title" });
    }, { terminal });
    assert.deepEqual(lines, [
      "╭─ Go ───╮",
      "│ 東京   │",
      "│ Tokyo! │",
      "╰────────╯",
      "╭────────╮",
      "│   ab   │",
      "╰────────╯",
      "╭─ A lon… ─╮",
      "│  one two │",
      "│    three │",
      "╰──────────╯",
    ]);
  });

  Deno.test(`a stream joins chunks into lines ${where}`, async () => {
    async function* chunks() {
      yield "one\r\ntw";
      yield "o\n\n10%\r100%\n";
      for (const byte of new TextEncoder().encode("東京")) yield Uint8Array.of(byte);
    }
    const lines = await shown((ui) => ui.stream(chunks()), { terminal });
    assert.deepEqual(lines, ["│  one", "│  two", "│", "│  100%", "│  東京"]);
  });

  Deno.test(`a stream shows both pipes of a process ${where}`, async () => {
    const lines = await shown(async (ui) => {
      const args = ["-c", "echo out; echo err >&2"];
      const child = new Deno.Command("sh", { args, stdout: "piped", stderr: "piped" }).spawn();
      await ui.stream(child);
      await child.status;
    }, { terminal });
    assert.deepEqual(lines.sort(), ["│  err", "│  out"]);
  });
}

Deno.test("a stream takes any object with the pipes of a process, and leaves out one that is not piped", async () => {
  const child = {
    stdout: new Blob(["out\n"]).stream(),
    get stderr(): never {
      throw new TypeError("stderr is not piped");
    },
  };
  assert.deepEqual(await shown((ui) => ui.stream(child)), ["│  out"]);
  assert.deepEqual(await shown((ui) => ui.stream("one\ntwo")), ["│  one", "│  two"]);
});

Deno.test("a stream that fails keeps its last words", async () => {
  function* chunks() {
    yield "half a li";
    throw new Error("Cut off");
  }
  assert.deepEqual(await shown((ui) => assert.rejects(ui.stream(chunks()), /Cut off/)), ["│  half a li"]);
});

Deno.test("every line of a box is equally wide, and fits the window", async () => {
  const theme = createTheme(new TestHost({}).host);
  const text = fc.array(fc.constantFrom("a", "word", " ", "  ", "\n", "\t", "東", "e\u0301", "👩‍👩‍👧"), { maxLength: 30 })
    .map((parts) => parts.join(""));
  const width = fc.option(fc.integer({ min: 6, max: 60 }), { nil: undefined });
  await fc.assert(
    fc.property(text, text, width, fc.integer({ min: 6, max: 40 }), (body, title, width, columns) => {
      const widths = renderBox(body, { title, width, align: "center" }, theme, columns).map(displayWidth);
      assert.equal(new Set(widths).size, 1);
      assert.ok(widths[0] <= columns);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a meter that never ends its line stays one line, and other endless lines are cut", () => {
  const lines: string[] = [];
  const splitter = createLineSplitter((more) => lines.push(...more));
  for (let count = 1; count <= 5000; count++) splitter.push(`${count} done\r`);
  splitter.push("\n");
  assert.deepEqual(lines, ["5000 done"]);
  for (let count = 0; count < 4; count++) splitter.push("x".repeat(5000));
  assert.deepEqual(lines.slice(1).map((line) => line.length), [10_000, 10_000]);
});
