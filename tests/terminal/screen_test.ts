import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Host, Tty } from "../../src/platform/host.ts";
import { defaultHost } from "../../src/platform/mod.ts";
import { Screen } from "../../src/terminal/screen/screen.ts";
import { CARET } from "../../src/terminal/styles.ts";
import { displayWidth, truncate } from "../../src/terminal/width.ts";
import { Emulator } from "../../src/testing/emulator.ts";

function setUp(TERM: string) {
  const emulator = new Emulator(20, 8);
  const { terminal } = emulator;
  const written: string[] = [];
  const tty: Tty = {
    write(text) {
      written.push(text);
      terminal.write(text);
    },
    hasKeyboard: () => true,
    setMode() {},
    listen: () => Promise.resolve(() => {}),
    onResize: () => () => {},
    guard: () => () => {},
    suspend: () => Promise.resolve(),
    isForeground: () => true,
  };
  const host: Host = {
    ...defaultHost(),
    env: (name) => name === "TERM" ? TERM : undefined,
    size: () => ({ columns: terminal.cols, rows: terminal.rows }),
  };
  const text = () => emulator.drawn().then(() => emulator.text());
  return { screen: new Screen(host, tty), terminal, written, text };
}

for (const term of ["xterm-256color", "screen"]) {
  Deno.test(`${term}: after any frames and prints, the screen holds the prints and the last frame`, async () => {
    const frame = fc.array(fc.constantFrom("a", "bb", "東京", "x".repeat(19)), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(frame, fc.boolean())), async (steps) => {
        const { screen, text } = setUp(term);
        const printed: string[] = [];
        let lines: string[] = [];
        screen.show(() => lines);
        for (const [next, prints] of steps) {
          lines = next;
          screen.paint();
          if (prints) screen.print([`line ${printed.push(`line ${printed.length + 1}`)}`]);
        }
        assert.equal(await text(), [...printed, ...lines].join("\n"));
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  Deno.test(`${term}: only changed lines are written, and none reaches the last column`, async () => {
    const { screen, written, text } = setUp(term);
    const lines = ["first", "x".repeat(20), "third"];
    screen.show(() => lines);
    written.length = 0;
    screen.paint();
    assert.deepEqual(written, []);
    lines[2] = "changed";
    screen.paint();
    assert.doesNotMatch(written.join(""), /first|x/);
    assert.equal(await text(), `first\n${"x".repeat(19)}\nchanged`);
  });

  Deno.test(`${term}: output that ended without a newline is kept`, async () => {
    const { screen, terminal, text } = setUp(term);
    terminal.write("Working...");
    screen.show(() => ["frame"])();
    screen.print(["done"]);
    assert.equal(await text(), "Working...\ndone");
  });
}

Deno.test("a paint that comes before the news of a resize still leaves one copy", async () => {
  const { screen, terminal, text } = setUp("xterm-256color");
  screen.print(["earlier"]);
  screen.show(() => ["東京都東京都東京都", "x".repeat(19), "last"]);
  await text();
  terminal.resize(9, 8);
  screen.paint();
  assert.equal(await text(), "earlier\n東京都東\nxxxxxxxx\nlast");
});

Deno.test("after any frames, carets and resizes, there is one copy with the cursor at the caret", async () => {
  const line = fc.constantFrom("", "a", "東京都東京都東京都", "x".repeat(19));
  const step = fc.record({
    lines: fc.array(line, { minLength: 1, maxLength: 5 }),
    caret: fc.nat(),
    isAtEnd: fc.boolean(),
    columns: fc.option(fc.integer({ min: 8, max: 24 })),
  });

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1 }), fc.nat(30), async (steps, earlierLines) => {
      const { screen, terminal, text } = setUp("xterm-256color");
      terminal.resize(20, 24);
      const earlier = Array<string>(earlierLines + 1).fill("earlier");
      screen.print(earlier);
      let shown: string[] = [];
      screen.show(() => shown);

      for (const { lines, caret, isAtEnd, columns } of steps) {
        const row = caret % lines.length;
        shown = lines.with(row, isAtEnd ? lines[row] + CARET : CARET + lines[row]);
        screen.paint();
        await text();
        if (columns) terminal.resize(columns, 24);
        screen.paint();

        const cut = lines.map((line) => truncate(line, terminal.cols - 1));
        assert.equal(await text(), [...earlier, ...cut].join("\n").trimEnd());

        const { baseY, cursorY, cursorX } = terminal.buffer.active;
        const column = isAtEnd ? Math.min(displayWidth(lines[row]), terminal.cols - 1) : 0;
        assert.deepEqual([baseY + cursorY, cursorX], [earlier.length + row, column]);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("a caret that moves along its line rewrites no text", () => {
  const { screen, written } = setUp("xterm-256color");
  let line = `ab${CARET}`;
  screen.show(() => ["title", line, "hints"]);

  written.length = 0;
  line = `a${CARET}b`;
  screen.paint();
  assert.deepEqual(written, ["\x1b[?25l\r\x1b[1C\x1b[?25h"]);
});
