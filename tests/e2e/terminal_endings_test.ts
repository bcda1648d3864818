import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { Terminal } from "../support/pty.ts";
import { ASKS_TO_SIGNAL, LACKS_PERMISSIONS } from "../support/runtime.ts";
import { test } from "../support/skip.ts";
import { ended, scene, sceneCommand, signal } from "./terminal_support.ts";

const WAITING = [
  { name: "text", text: "Name?" },
  { name: "fullscreen", text: "Name?" },
  { name: "spinner", text: "Working" },
  { name: "secret", text: "Token?", env: { ACCESSIBLE: "1" } },
];

for (const { name, text, env } of WAITING) {
  for (const [ending, status] of [["Ctrl+C", 130], ["SIGTERM", 143], ["SIGHUP", 129]] as const) {
    Deno.test(`${ending} in ${env ? "plain " : ""}${name} leaves the terminal as it was`, async () => {
      await using terminal = scene(name, { env });
      await terminal.waitFor(text);
      if (ending === "Ctrl+C") terminal.write("\x03");
      else await signal(terminal, ending);
      assert.doesNotMatch((await ended(terminal, status)).join("\n"), /result|error|esc cancel/);
    });
  }
}

for (const [name, status] of [["throwing", 1], ["exiting", 7], ["crashing", 1]] as const) {
  Deno.test(`code that is ${name} during a prompt leaves the terminal as it was`, async () => {
    await using terminal = scene(name);
    await terminal.answer("Name?", "a\r");
    assert.equal((await ended(terminal, status)).join("\n").includes("The code broke"), status === 1);
  });
}

Deno.test("Ctrl+C in a prompt whose rejection nothing handles prints no stack trace", async () => {
  await using terminal = scene("unawaited");
  await terminal.answer("Name?", "\x03");
  assert.deepEqual(await ended(terminal, 130), ["■  Name?"]);
});

for (const [name, status] of [["spinnerThrowing", 1], ["spinnerExiting", 7]] as const) {
  Deno.test(`${name} leaves the terminal as it was`, async () => {
    await using terminal = scene(name);
    await ended(terminal, status);
  });
}

for (const env of [{}, { TERM: "dumb" }] as Record<string, string>[]) {
  for (const name of ["thenChild", "timeoutThenChild"]) {
    Deno.test(`${name}${env.TERM ? ", plain" : ""}: the child reads its line cooked, and the tool exits`, async () => {
      await using terminal = scene(name, { env });
      if (name === "thenChild") await terminal.answer("Name?", "Ada\r");
      await terminal.answer("Line:", "hellx\x7fo\r");
      assert.deepEqual((await ended(terminal)).slice(-3), ["Line: hello", "got hello", "result undefined"]);
    });
  }
}

Deno.test("with stdin piped, keys come from the terminal, and the tool exits by itself", async () => {
  await using terminal = scene("two", { prefix: "echo piped |" });
  await terminal.answer("Name?", "Ada\r");
  await terminal.answer("City?", "Oslo\r");
  assert.equal((await ended(terminal)).at(-1), 'result ["Ada","Oslo"]');
});

test("/dev/tty takes read and write permission, and says so without them", LACKS_PERMISSIONS, async () => {
  await using allowed = scene("text", { prefix: "echo piped |", permissions: ["--allow-read", "--allow-write"] });
  await allowed.answer("Name?", "Ada\r");
  assert.equal((await ended(allowed)).at(-1), 'result "Ada"');
  await using denied = scene("required", { prefix: "echo piped |", permissions: [] });
  assert.match((await ended(denied, 2)).join(""), /needs --allow-read and\s*--allow-write/);
});

Deno.test("with stderr redirected, the question is still on the terminal", async () => {
  await using terminal = scene("text", { suffix: "2>/dev/null" });
  await terminal.answer("Name?", "Ada\r");
  assert.deepEqual(await ended(terminal), ["◇  Name? · Ada", 'result "Ada"']);
});

Deno.test("an editor gets the terminal cooked, and gives it back", async () => {
  using here = folder({ "edit.sh": 'printf "Editing: "; read -r line; echo "$line" > "$1"' });
  await using terminal = scene("editor", { env: { EDITOR: `sh ${here.path}/edit.sh` } });
  await terminal.answer("Why?", "\r");
  await terminal.answer("Editing:", "because\r");
  assert.deepEqual(await ended(terminal), ["Editing: because", "◇  Why? · because", 'result "because"']);
});

Deno.test("SIGTERM while an editor is open leaves no draft behind", async () => {
  using here = folder({ "edit.sh": "echo Editing; read -r line", "tmp/keep": "" });
  const env = { EDITOR: `exec sh ${here.path}/edit.sh`, TMPDIR: `${here.path}/tmp` };
  await using terminal = scene("editor", { env });
  await terminal.answer("Why?", "\r");
  await terminal.waitFor("Editing");
  await signal(terminal, "SIGTERM");
  await ended(terminal, 143);
  assert.deepEqual([...Deno.readDirSync(env.TMPDIR)].map(({ name }) => name), ["keep"]);
});

/** Stops a command with Ctrl+Z in an interactive bash, uses the shell, and brings the command back. */
async function suspended(command: string, text: string, keys = ""): Promise<Terminal> {
  const terminal = new Terminal(["bash", "--norc", "-i"], { env: { PS1: "shell> ", HISTFILE: "", RUN: command } });
  await terminal.answer("shell>", 'modes=$(stty -g); eval "$RUN"\r');
  await terminal.answer(text, `${keys}\x1a`);
  await terminal.waitFor(/Stopped[^]*shell>$/);
  assert.deepEqual([terminal.cursorVisible, terminal.screen().includes(text)], [true, false], terminal.screen());
  terminal.write('[ "$modes" = "$(stty -g)" ] && echo $((6 * 7)) works\r');
  await terminal.answer(/42 works\nshell>/, "fg\r");
  await terminal.waitFor(text);
  return terminal;
}

const SUSPENDED = {
  "a prompt": sceneCommand("text"),
  "a prompt with no permissions": sceneCommand("text", []),
  "a prompt after a spinner": sceneCommand("spinnerThenText"),
  "a prompt in a script": `bash -c "${sceneCommand("text")}; true"`,
};

for (const [what, command] of Object.entries(SUSPENDED)) {
  const reasonToSkip = command === SUSPENDED["a prompt with no permissions"] && ASKS_TO_SIGNAL;

  test(`Ctrl+Z in ${what} gives a usable shell, and fg redraws it`, reasonToSkip, async () => {
    await using terminal = await suspended(command, "Name?", "Ad");
    await terminal.answer(/◆ {2}Name\?\n│ {2}Ad\n/, "a\r");
    await terminal.waitFor(/result "Ada"\nshell>$/);
    assert.equal(terminal.screen().split("Name?").length, 2);
  });
}

Deno.test("Ctrl+Z under a spinner gives a usable shell, and fg redraws it", async () => {
  await using terminal = await suspended(sceneCommand("spinner"), "Working");
  await signal(terminal, "SIGUSR2");
  await terminal.waitFor(/result undefined\nshell>$/);
  assert.ok(terminal.cursorVisible);
});

test("prompts need no Deno permission, and ask for none", ASKS_TO_SIGNAL, async () => {
  await using terminal = scene("two", { permissions: [] });
  await terminal.answer("Name?", "Ada\r");
  await terminal.answer("City?", "\x03");
  assert.deepEqual(await ended(terminal, 130), ["◇  Name? · Ada", "■  City?"]);
});

test("with no permissions, the editor prompt is typed in place", LACKS_PERMISSIONS, async () => {
  await using terminal = scene("editor", { permissions: [] });
  await terminal.answer("enter new line", "a\rb\x04");
  assert.equal((await ended(terminal)).at(-1), 'result "a\\nb"');
});
