import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { BELT } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";
import { lacks, test } from "../support/skip.ts";

/** Runs an interactive step and one after it, presses Ctrl+C at Python's prompt, and then types a line. */
async function inPython(step: object, line: string): Promise<{ status: number; screen: string }> {
  using here = folder({ "toolbelt.json": JSON.stringify({ steps: [{ ...step, interactive: true }, "echo later"] }) });
  await using terminal = new Terminal(BELT, { cwd: here.path, env: { PYTHON_BASIC_REPL: "1", HOME: here.path } });
  await terminal.answer(">>>", "import time; print(6 * 7); time.sleep(60)\r");
  await terminal.answer(/^42$/m, "\x03");
  await terminal.answer(/KeyboardInterrupt\n>>>/, `${line}\r`);

  return { status: await terminal.status(), screen: terminal.screen() };
}

const NO_PYTHON = await lacks("python3");

const STEPS = {
  "a line": { run: "python3" },
  "a list": { run: ["python3"] },
  "a shell in a list": { run: ["sh", "-ec", "python3"] },
  "a shell with options": { run: "python3", shell: "sh -o nounset" },
};

for (const [name, step] of Object.entries(STEPS)) {
  test(`Ctrl+C and then exit() in python3, as ${name}, is status 0`, NO_PYTHON, async () => {
    const { status, screen } = await inPython(step, "exit()");
    assert.equal(status, 0);
    assert.match(screen, /later$/);
  });
}

for (const shell of ["sh", "bash", "zsh"]) {
  test(`a ${shell} script goes on after a program that took Ctrl+C`, NO_PYTHON || await lacks(shell), async () => {
    const { status, screen } = await inPython({ shell, run: "python3\necho next" }, "exit()");
    assert.equal(status, 0);
    assert.match(screen, /next\nlater$/);
  });

  test(`a ${shell} script ends with a program that dies of Ctrl+C`, await lacks(shell), async () => {
    const step = { shell, interactive: true, run: "sh -c 'echo ready; exec sleep 60'; echo next" };
    using here = folder({ "toolbelt.json": JSON.stringify({ steps: [step] }) });
    await using terminal = new Terminal(BELT, { cwd: here.path });
    await terminal.answer("ready", "\x03");
    assert.equal(await terminal.status(), 130);
    assert.doesNotMatch(terminal.screen(), /^(\^C)?next$/m);
  });
}

test("after Ctrl+C, an interactive program's own failure is the status", NO_PYTHON, async () => {
  const { status, screen } = await inPython({ run: "python3" }, "exit(3)");
  assert.equal(status, 3);
  assert.doesNotMatch(screen, /^later$/m);
});

Deno.test("a -c that belongs to a script file reaches it unchanged", async () => {
  const step = { interactive: true, run: ["sh", "show.sh", "-c", "text"] };
  using here = folder({ "toolbelt.json": JSON.stringify({ steps: [step] }), "show.sh": 'echo "$@"' });
  await using terminal = new Terminal(BELT, { cwd: here.path });
  assert.deepEqual([await terminal.status(), terminal.screen()], [0, "-c text"]);
});
