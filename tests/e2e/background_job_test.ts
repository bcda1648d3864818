// Live drawing under the job control of an interactive bash.
import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { scriptRun } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";
import { signal } from "./terminal_support.ts";

/** Says that it has begun, and ends when there is a file named `go`, or when a failed test has removed the folder. */
const WORK = "touch begun; until [ -e go ] || [ ! -e begun ]; do sleep 0.05; done";
const FILES = { "work.sh": WORK, "toolbelt.json": JSON.stringify({ steps: [{ title: "Working", run: WORK }] }) };
const SPINNING = /[◒◐◓◑] {2}Working/;
const SPIN = "show spin --title Working -- sh work.sh";

/** Without --quiet, `deno run` itself clears a line as it starts. */
function commandLine(script: string, permissions = ["-A"]): string {
  return scriptRun(script, ["--quiet", ...permissions]).join(" ");
}

// Deno lets a program read /proc only with --allow-all.
const WITHOUT_PROC = ["--allow-read", "--allow-write", "--allow-env", "--allow-run", "--allow-sys"];
const COMMANDS = {
  "a spinner": `${commandLine("cli.ts")} ${SPIN}`,
  "a spinner without /proc": `${commandLine("cli.ts", WITHOUT_PROC)} ${SPIN}`,
  "a titled step": commandLine("cli.ts"),
};

function shellIn(cwd: string, command: string): Terminal {
  const env = { PS1: "shell> ", HISTFILE: "", TMPDIR: cwd, NO_COLOR: "1" };
  Deno.writeTextFileSync(`${cwd}/job`, `#!/bin/sh\nexec ${command}`, { mode: 0o755 });
  return new Terminal(["bash", "--norc", "-i"], { cwd, env });
}

/** Checks that since an offset the job has neither drawn nor touched the cursor. Bash uses none of these codes. */
function assertUndrawn(terminal: Terminal, since: number): void {
  const written = terminal.raw.slice(since);
  assert.doesNotMatch(written, SPINNING);
  assert.ok(!written.includes("\x1b[?25l") && !written.includes("\x1b[J"), JSON.stringify(written));
}

for (const [what, command] of Object.entries(COMMANDS)) {
  Deno.test(`${what} draws only while it is the foreground job`, async () => {
    using here = folder(FILES);
    await using terminal = shellIn(here.path, command);
    await terminal.answer("shell>", "./job &\r");
    await terminal.until(() => here.has("begun"), "the work to begin");
    assertUndrawn(terminal, 0);

    terminal.write("fg\r");
    await terminal.answer(SPINNING, "\x1a");
    await terminal.waitFor(/Stopped[^]*shell>$/);

    const stoppedAt = terminal.raw.length;
    terminal.write('bg; touch go; wait %1; echo "status $?"\r');
    await terminal.waitFor(/◇ {2}Working[^]*status 0/);
    assertUndrawn(terminal, stoppedAt);
    assert.ok(terminal.cursorVisible);
  });
}

Deno.test("a bar and a task list in the background print only their endings", async () => {
  using here = folder();
  const command = `${commandLine("tests/e2e/fixtures/screen_scenes.ts")} tasks`;
  await using terminal = shellIn(here.path, command);
  await terminal.answer("shell>", "./job\r");
  await terminal.answer(SPINNING, "\x1a");
  await terminal.waitFor(/Stopped[^]*shell>$/);

  const stoppedAt = terminal.raw.length;
  terminal.write('bg; wait %1; echo "status $?"\r');
  await signal(terminal, "SIGUSR2");
  await terminal.waitFor(/◇ {2}Working.*\n◇ {2}First.*\n◇ {2}Second[^]*status 0/);
  assertUndrawn(terminal, stoppedAt);
});

Deno.test("a prompt in the background draws nothing, and waits for fg", async () => {
  using here = folder();
  await using terminal = shellIn(here.path, "belt ask text Question");
  await terminal.answer("shell>", "set -b; ./job &\r");
  await terminal.waitFor("Stopped");
  assert.doesNotMatch(terminal.raw, /Question/);

  terminal.write("fg\r");
  await terminal.answer("◆  Question", "Ada\r");
  await terminal.waitFor(/Question · Ada\nAda\nshell>$/);
});
