import assert from "node:assert/strict";
import { shellLine } from "../../src/core/shell_quote.ts";
import { folder } from "../support/folder.ts";
import { BELT, cleanEnv, scriptRun } from "../support/process.ts";
import { inBash, Terminal } from "../support/pty.ts";
import { lacks, test } from "../support/skip.ts";

const handlers = (how: string, name: string, permissions?: string[]) =>
  shellLine([...scriptRun("tests/e2e/fixtures/signals_handlers.ts", permissions), how, name]);

const TOOLBELT = JSON.stringify({
  commands: {
    plain: { steps: ["echo Working; exec sleep 60"], finally: ["echo tidied"] },
    titled: { steps: [{ title: "Working", run: "sleep 60" }], finally: ["echo tidied"] },
    asks: { options: { stage: { required: true, message: "Working" } }, run: "echo {{stage}}" },
  },
});

/** Presses a key in a script that goes on after the command, if it may. */
async function interrupted(line: string, key = "\x03"): Promise<{ status: number; screen: string }> {
  using here = folder({ "toolbelt.json": TOOLBELT });
  await using terminal = inBash(`for host in a; do ${line}; echo "went on after $?"; done`, { cwd: here.path });
  await terminal.answer("Working", key);

  const status = await terminal.status();
  assert.ok(terminal.cursorVisible);
  return { status, screen: terminal.screen() };
}

for (const name of ["plain", "titled"]) {
  Deno.test(`Ctrl+C in a ${name} step runs finally, and then stops the calling script`, async () => {
    const { status, screen } = await interrupted(`belt ${name}`);
    assert.equal(status, 130);
    assert.match(screen, /tidied$/);
  });
}

Deno.test("Ctrl+C at a prompt stops the calling script, and Esc does not", async () => {
  const { status, screen } = await interrupted("belt asks");
  assert.deepEqual([status, screen], [130, "■  Working"]);
  assert.match((await interrupted("belt asks", "\x1b")).screen, /went on after 130$/);
});

Deno.test("belt ask and belt show leave the calling script to decide", async () => {
  for (const line of ["belt ask text Working", "belt show spin --title Working -- sleep 60"]) {
    assert.match((await interrupted(line)).screen, /went on after 130$/, line);
  }
});

Deno.test("with --print sh, Ctrl+C leaves the script to run the exit that it is given", async () => {
  const { screen } = await interrupted("belt asks --print sh");
  assert.match(screen, /exit 130\nwent on after 130$/);
});

for (const [shell, ...flags] of [["bash", "--norc"], ["zsh", "-f"]]) {
  test(`Ctrl+C ends a loop typed into ${shell}, and $? is 130`, await lacks(shell), async () => {
    using here = folder({ "toolbelt.json": TOOLBELT });
    const env = { PS1: "shell> ", HISTFILE: "" };
    await using terminal = new Terminal([shell, ...flags, "-i"], { cwd: here.path, env });
    for (const name of ["plain", "asks"]) {
      await terminal.answer(/shell> ?$/, `clear; for host in a b; do belt ${name}; echo $((6 * 7)); done\r`);
      await terminal.answer(name === "plain" ? /^Working$/m : "◆  Working", "\x03");
      await terminal.answer(/shell> ?$/, 'echo "status $?"\r');
      await terminal.waitFor(/status 130\nshell> ?$/);
      assert.doesNotMatch(terminal.screen(), /^42$/m);
    }
  });
}

Deno.test("belt ends by the signal that stopped it, but for SIGQUIT, which would dump core", async () => {
  const endings = [["SIGINT", 130], ["SIGTERM", 143], ["SIGHUP", 129], ["SIGQUIT", 131]] as const;
  for (const [signal, code] of endings) {
    using here = folder({
      "toolbelt.json": JSON.stringify({ run: `kill -${signal.slice(3)} $PPID; exec sleep 60`, finally: ["touch end"] }),
    });
    const options = { args: BELT.slice(1), cwd: here.path, clearEnv: true, env: cleanEnv(), detached: true };
    const ended = await new Deno.Command(BELT[0], options).output();
    assert.deepEqual([ended.code, ended.signal, here.has("end")], [code, signal === "SIGQUIT" ? null : signal, true]);
  }
});

for (const name of ["signal", "child", "prompt", "spin", "tasks", "call"]) {
  Deno.test(`Ctrl+C while a handler awaits its ${name} runs finally and unload, and stops the script`, async () => {
    const { status, screen } = await interrupted(handlers("main", name));
    assert.equal(status, 130);
    assert.match(screen, /tidied\nunloaded$/);
  });
}

Deno.test("Ctrl+C ends at once a handler that cannot be told, and needs no permission to end one that can", async () => {
  for (const line of [handlers("main", "deaf"), handlers("main", "signal", [])]) {
    const { status, screen } = await interrupted(line);
    assert.equal(status, 130);
    assert.doesNotMatch(screen, /went on/);
  }
});

Deno.test("run() throws on Ctrl+C, and signals nobody", async () => {
  for (const name of ["signal", "prompt"]) {
    assert.match((await interrupted(handlers("run", name))).screen, /tidied\ncaught 130\nunloaded\nwent on after 0$/);
  }
});

Deno.test("with a host or a SIGINT listener of the program's own, the status is a plain 130", async () => {
  for (const line of [handlers("host", "prompt"), handlers("listener", "signal")]) {
    assert.match((await interrupted(line)).screen, /tidied\nunloaded\nwent on after 130$/, line);
  }
});

Deno.test("a CancelledError that no signal caused is a plain 130", async () => {
  const [program, ...args] = [...scriptRun("tests/e2e/fixtures/signals_handlers.ts"), "main", "cancels"];
  const { code, signal } = await new Deno.Command(program, { args, clearEnv: true, env: cleanEnv() }).output();
  assert.deepEqual([code, signal], [130, null]);
});
