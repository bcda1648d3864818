import assert from "node:assert/strict";
import { shellLine } from "../../src/core/shell_quote.ts";
import { scriptRun } from "../support/process.ts";
import { inBash, Terminal } from "../support/pty.ts";

/** With no permission at all. */
const script = (form: string) => [...scriptRun("tests/e2e/fixtures/signals_output.ts", []), form];

const LINES: Record<string, string> = {
  ...Object.fromEntries(["spin", "progress", "tasks", "spinner"].map((form) => [form, shellLine(script(form))])),
  "belt show spin": "belt show spin --title Working -- sleep 60",
  "belt show progress": "sleep 60 | belt show progress --total 3",
  "belt ask text": "belt ask text Working",
  "belt ask confirm": "belt ask confirm Working",
  "a plain prompt": "ACCESSIBLE=1 belt ask select Working a b",
};

for (const [name, line] of Object.entries(LINES)) {
  Deno.test(`Ctrl+C in ${name} is status 130, and && does not go on`, async () => {
    await using terminal = inBash(`trap : INT; ${line} && echo GO; echo "status $?"`);
    await terminal.answer("Working", "\x03");
    await terminal.status();
    assert.match(terminal.screen(), /status 130$/);
    assert.doesNotMatch(terminal.screen(), /GO|error|Next/);
    assert.ok(terminal.cursorVisible);
  });
}

Deno.test("SIGTERM under a spinner is status 143, with the cursor back", async () => {
  for (const form of ["spin", "spinner"]) {
    await using terminal = new Terminal(script(form));
    await terminal.waitFor("Working");
    terminal.process.kill("SIGTERM");
    assert.equal(await terminal.status(), 143);
    assert.deepEqual([terminal.screen(), terminal.cursorVisible], ["■  Working (cancelled)", true]);
  }
});

Deno.test("after a spinner, Ctrl+C ends the process as usual", async () => {
  await using terminal = new Terminal(script("after"));
  await terminal.answer("Working", "\x03");
  assert.equal(await terminal.status(), 130);
});

Deno.test("console.log under a spinner leaves whole lines above it", async () => {
  await using terminal = new Terminal(script("log"));
  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /^one\ntwo\n◇ {2}A rather long title( \(.*\))?$/);
});

Deno.test("a signal during synchronous work is not lost", async () => {
  for (const form of ["blocking", "blockingSpinner"]) {
    await using terminal = new Terminal(script(form));
    assert.equal(await terminal.status(), 130, form);
    assert.doesNotMatch(terminal.screen(), /GO/);
  }
});
