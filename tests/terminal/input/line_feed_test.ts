import assert from "node:assert/strict";
import type { Host } from "../../../src/platform/host.ts";
import { LineFeeds } from "../../../src/terminal/input/line_feed.ts";

/** Line feeds on a real terminal whose clock the test moves. */
function onTerminal() {
  const timers = new Set<{ at: number; run: () => void }>();
  let now = 0;

  function after(ms: number, run: () => void) {
    const timer = { at: now + ms, run };
    timers.add(timer);
    return () => void timers.delete(timer);
  }

  function wait(ms: number) {
    for (const end = now + ms; now < end; now++) {
      for (const timer of timers) if (timer.at <= now && timers.delete(timer)) timer.run();
    }
  }

  const lineFeeds = new LineFeeds({ ownsProcess: true, after } as Host);
  const moves = (text: string) => lineFeeds.areCtrlJ(new TextEncoder().encode(text));
  return { lineFeeds, timers, wait, moves };
}

Deno.test("a line feed that answers a prompt sooner than a person could is Enter, at every prompt", () => {
  const { lineFeeds, wait, moves } = onTerminal();

  for (let prompt = 0; prompt < 2; prompt++) {
    lineFeeds.expectReply();
    wait(120);
    assert.equal(moves("\n"), false);
    wait(80);
    assert.equal(moves("\n"), true);
  }
});

Deno.test("a line feed at the heels of text or an arrow is Enter, and a held Ctrl+J or Ctrl+K moves", () => {
  const { wait, moves } = onTerminal();

  for (const key of ["ap", "\x1b[B"]) {
    moves(key);
    wait(55);
    assert.equal(moves("\n"), false);
    wait(45);
    assert.deepEqual(["\n", "\n\n", "\x0b\n", "\n"].map(moves), [true, true, true, true]);
  }
});

Deno.test("no timer outlives the reading", () => {
  const { lineFeeds, timers, moves } = onTerminal();
  lineFeeds.expectReply();
  moves("a");
  lineFeeds.stop();
  assert.equal(timers.size, 0);
});
