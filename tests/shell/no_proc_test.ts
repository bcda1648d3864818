// macOS has no /proc, so `ps` is asked. Here that is Linux's own, behind a host that calls itself darwin.
import assert from "node:assert/strict";
import { isAlive } from "../e2e/signals_support.ts";
import { folder } from "../support/folder.ts";
import { denoRun, ROOT } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";

const AS_MACOS = `
  import { belt } from "${ROOT}/src/cli/belt.ts";
  import { main } from "${ROOT}/src/command/main.ts";
  import { defaultHost } from "${ROOT}/src/platform/mod.ts";

  Object.assign(defaultHost(), { os: "darwin" });
  await main(belt);`;

Deno.test("without /proc, Ctrl+C ends a step's background jobs, and spares an earlier step's daemon", async () => {
  // macOS hides the variables of its own programs. `env -i` has the same look.
  const steps = [
    "nohup sleep 60 >/dev/null 2>&1 & echo $! > daemon",
    "sleep 60 & echo $! >> jobs; env -i sleep 60 & echo $! >> jobs; echo ready; wait",
  ];
  using here = folder({ "toolbelt.json": JSON.stringify({ steps }), "main.ts": AS_MACOS });
  const pids = (name: string) => here.read(name).trim().split("\n").map(Number);

  // The outer shell stays, since the end of a session's leader would hang the jobs up.
  const outer = ["sh", "-c", 'trap : INT; "$@"; echo "status $?"; read -r _', "sh"];
  await using terminal = new Terminal([...outer, ...denoRun(`${here.path}/main.ts`)], { cwd: here.path });

  try {
    await terminal.answer("ready", "\x03");
    await terminal.waitFor("status 130");

    assert.deepEqual(pids("jobs").map(isAlive), [false, false]);
    assert.deepEqual(pids("daemon").map(isAlive), [true]);
  } finally {
    for (const pid of [...pids("jobs"), ...pids("daemon")].filter(isAlive)) Deno.kill(pid, "SIGKILL");
  }
});
