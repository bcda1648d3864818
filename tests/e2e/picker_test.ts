// `belt ask search` with real producers and previews, on a real terminal.
import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { exec } from "../support/process.ts";
import { inBash } from "../support/pty.ts";

Deno.test("a pick ends belt while its producer is silent, and lines show as they come", async () => {
  using here = folder();
  await using terminal = inBash(`mkfifo pipe; echo ready; belt ask search Pick <> pipe > answer`, { cwd: here.path });
  await terminal.waitFor("0 so far");

  await Deno.writeTextFile(`${here.path}/pipe`, "one\ntwo\nunfinish");
  await terminal.answer("2 so far", "\x1b[B\r");
  assert.deepEqual([await terminal.status(), here.read("answer")], [0, "two\n"]);
});

Deno.test("a pick ends an endless producer", async () => {
  using here = folder();
  await using terminal = inBash(`yes again | belt ask search Pick > answer`, { cwd: here.path });
  await terminal.answer("● again", "\r");
  assert.deepEqual([await terminal.status(), here.read("answer")], [0, "again\n"]);
});

Deno.test("a default with no terminal lets the producer finish, for the sake of pipefail", async () => {
  const { status, stdout } = await exec([
    "bash",
    "-c",
    "set -o pipefail; seq 200000 | belt ask search Pick --default 2",
  ]);
  assert.deepEqual([status, stdout], [0, "2\n"]);
});

Deno.test("Enter that was typed before the prompt submits, though it arrives as a line feed", async () => {
  using here = folder();
  const script = `echo ready; until read -t 0; do sleep 0.01; done; belt ask search Pick a b > answer`;
  await using terminal = inBash(script, { cwd: here.path });
  await terminal.answer("ready", "\r");
  assert.deepEqual([await terminal.status(), here.read("answer")], [0, "a\n"]);
});

Deno.test("a preview has no terminal, and its whole tree ends when the highlight moves or belt does", async () => {
  using here = folder({
    "preview.sh":
      `trap '' TERM; sleep 600 & echo $! > "$1.pid"; (: < /dev/tty) 2> /dev/null || echo "No terminal for $1"; wait`,
  });
  const isRunning = (name: string) => {
    const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", here.read(`${name}.pid`).trim()] })
      .outputSync();
    return /^\s*[^Z\s]/.test(new TextDecoder().decode(stdout));
  };

  await using terminal = inBash(`belt ask search Pick a b --preview 'sh preview.sh "$1"'`, { cwd: here.path });
  await terminal.waitFor("No terminal for a");
  assert.ok(isRunning("a"));

  await terminal.answer("No terminal for a", "\t");
  await terminal.waitFor("No terminal for b");
  assert.deepEqual([isRunning("a"), isRunning("b")], [false, true]);

  await terminal.answer("No terminal for b", "\r");
  assert.deepEqual([await terminal.status(), isRunning("b")], [0, false]);
});
