// The live region beside other output, on a real pty.
import assert from "node:assert/strict";
import { scriptRun } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";
import { RUNTIME } from "../support/runtime.ts";
import { showing, signal } from "./terminal_support.ts";

function scene(...args: string[]): Terminal {
  return new Terminal([...scriptRun("tests/e2e/fixtures/screen_scenes.ts"), ...args], { columns: 200, rows: 50 });
}

/** The screen without the process id, stack frames and times. */
function steady(terminal: Terminal): string[] {
  const lines = terminal.screen().split("\n").filter((line) => !/^pid \d+$|^ +at /.test(line));
  return lines.map((line) => line.replace(/[\d.]+ms\b/, "0ms").replace(/ \([\d.]+s\)$/, ""));
}

/** What the scenes print, as it looks when nothing is drawn. Each runtime has its own look for a table or a trace. */
async function everything(): Promise<string[]> {
  await using terminal = scene("undrawn");
  assert.equal(await terminal.status(), 0);

  const lines = steady(terminal);
  assert.match(lines.join("\n"), /^log\nerror\n┌[^]*\ngroup\n {2}inside\ncount: 1\n[^]*trace\n▲ {2}message$/);
  return lines;
}

const question = (title: string, typed: string) => ["│", `◆  ${title}`, `│  ${typed}`, "└  enter submit · esc back"];

Deno.test("all that is printed during a prompt appears above it, and the typing goes on", async () => {
  await using terminal = scene("prompt");
  await terminal.answer("Name", "Ad");
  await terminal.waitFor("│  Ad");
  await signal(terminal, "SIGUSR2");
  await terminal.answer("message", "a");
  await terminal.waitFor(/Ada\n└.*cancel/);
  assert.deepEqual(steady(terminal), [...await everything(), "◆  Name", "│  Ada", "└  enter submit · esc cancel"]);
});

Deno.test("all that is printed during a spinner appears above it", async () => {
  await using terminal = scene("spinner");
  await terminal.waitFor("Working");
  await signal(terminal, "SIGUSR2");
  await terminal.status();
  assert.deepEqual(steady(terminal), [...await everything(), "◇  Working"]);
});

Deno.test("what is printed during a fullscreen prompt shows above it, and is still there afterwards", async () => {
  await using terminal = scene("fullscreenPrompt");
  await terminal.answer("◆  A", "1\r2");
  await terminal.waitFor("│  2");
  await signal(terminal, "SIGUSR2");
  await showing(terminal, "◇  A · 1", "tick", ...question("B", "2"));

  terminal.write("\r");
  await terminal.status();
  assert.deepEqual(steady(terminal), ["tick"]);
});

Deno.test("a confirm of many lines is whole in a tall window", async () => {
  await using terminal = scene("tall");
  await terminal.waitFor("esc cancel");
  assert.equal(terminal.screen().match(/a file$/gm)?.length, 30);
});

async function goBackOverHook(terminal: Terminal): Promise<void> {
  await terminal.answer("◆  A", "1\r");
  await terminal.answer("◆  B", "2\r");
  await terminal.waitFor(/◇ {2}A · 1\n◇ {2}B · 2\n[^]*◆ {2}C/);
  terminal.write("no\r");
}

const DIRECT_WAYS = [...RUNTIME === "deno" ? ["deno"] : [], "node", "child", "nodeChild"];
const OUT_OF_REACH = ["●  Went back. These are your current answers:", "◇  A · 1"];
const ABOVE_AFTER_HOOK = {
  silent: ["◇  A · 1"],
  console: ["◇  A · 1", "from the hook"],
  object: ["◇  A · 1", "◇  B · 2", "[ 1, 2 ]", ...OUT_OF_REACH],
  ...Object.fromEntries(
    DIRECT_WAYS.map((
      way,
    ) => [way, ["◇  A · 1", "◇  B · 2", "from the hook", ...OUT_OF_REACH]]),
  ),
};

for (const [hook, above] of Object.entries(ABOVE_AFTER_HOOK)) {
  Deno.test(`going back over a hook (${hook}) shows the answers that stand, and erases none of its output`, async () => {
    await using terminal = scene("inline", hook);
    await goBackOverHook(terminal);
    await showing(terminal, ...above, ...question("B", "2"));
  });
}

Deno.test("fullscreen shows just the answers that stand after a hook, whose output waits on the normal screen", async () => {
  await using terminal = scene("fullscreen", "child");
  await goBackOverHook(terminal);
  await showing(terminal, "◇  A · 1", ...question("B", "2"));

  terminal.write("\x03");
  await terminal.status();
  assert.deepEqual(steady(terminal), ["from the hook"]);
});
