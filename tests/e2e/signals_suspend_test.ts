import assert from "node:assert/strict";
import { shellLine } from "../../src/core/shell_quote.ts";
import { folder } from "../support/folder.ts";
import { scriptRun } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";

/** Every limit here is 2 s. Staying away for longer than that is what is being tested. */
const AWAY = "sleep 2.2";

/** Types a command into an interactive bash, and stops it with Ctrl+Z once it shows "Working". */
async function suspended(command: string, cwd?: string): Promise<Terminal> {
  const env = { PS1: "shell> ", HISTFILE: "", RUN: command };
  const terminal = new Terminal(["bash", "--norc", "-i"], { cwd, env });
  await terminal.answer("shell>", 'eval "$RUN"\r');
  await terminal.answer("Working", "\x1a");
  await terminal.waitFor(/Stopped[^]*shell>$/);
  return terminal;
}

const WORK = "echo try >> tries; echo Working; until [ -e go ]; do sleep 0.05; done; sleep 0.2";

const STEPS = {
  "a titled step": { title: "Working", run: WORK, timeout: "2s", retry: 1 },
  "a plain step": { run: WORK, timeout: "2s", retry: 1 },
};

for (const [name, step] of Object.entries(STEPS)) {
  Deno.test(`time suspended does not count against the timeout of ${name}`, async () => {
    using here = folder({ "toolbelt.json": JSON.stringify({ steps: [step] }) });
    await using terminal = await suspended("belt", here.path);
    terminal.write(`${AWAY}; touch go; fg; echo "status $?"\r`);
    await terminal.waitFor(/status \d+/);
    assert.deepEqual([/status \d+/.exec(terminal.screen())![0], here.read("tries")], ["status 0", "try\n"]);
  });
}

Deno.test("time suspended does not count against a wait, and running time still does", async () => {
  const step = { title: "Working", wait: { command: "[ ! -e back ] || echo >> tries; false", timeout: "2s" } };
  using here = folder({ "toolbelt.json": JSON.stringify({ steps: [step] }), tries: "" });
  await using terminal = await suspended("belt", here.path);
  terminal.write(`${AWAY}; touch back; fg; echo "status $?"\r`);
  await terminal.waitFor("status 124");
  assert.notEqual(here.read("tries"), "");
});

for (const prefix of ["", "ACCESSIBLE=1 "]) {
  Deno.test(`time suspended does not count against the timeout of a ${prefix ? "plain" : "rich"} prompt`, async () => {
    const program = shellLine([...scriptRun("tests/e2e/fixtures/signals_handlers.ts"), "main", "timed"]);
    await using terminal = await suspended(prefix + program);
    terminal.write(`${AWAY}; clear; echo back; fg\r`);
    await terminal.answer(prefix ? /^back\n./ : /^back\n[^]*Working/, "Ada\r");
    await terminal.waitFor(/got \w+/);
    assert.match(terminal.screen(), /got Ada/);
  });
}
