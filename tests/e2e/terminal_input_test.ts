import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { inBash } from "../support/pty.ts";
import { ended, scene, showing, signal } from "./terminal_support.ts";

const MODES: Record<string, Record<string, string>> = { rich: {}, plain: { ACCESSIBLE: "1" } };

for (const [mode, env] of Object.entries(MODES)) {
  Deno.test(`${mode}: Enter pressed during slow work does not answer the confirm after it`, async () => {
    await using terminal = scene("spinnerThenConfirm", { env });
    await terminal.answer("Name?", "Ada\r");
    await terminal.answer("Working", "\r\r");
    await terminal.emulator.drawn();
    await signal(terminal, "SIGUSR2");
    await terminal.answer("Sure?", "n\r");
    assert.equal((await ended(terminal)).at(-1), "result false");
  });

  Deno.test(`${mode}: Enter pressed during a slow step does not answer the confirm step after it`, async () => {
    const steps = [{ run: "echo Working; until [ -e done ]; do sleep 0.02; done" }, { confirm: "Sure?" }, "touch went"];
    using here = folder({ "toolbelt.json": JSON.stringify({ name: "slow", steps }) });
    await using terminal = inBash("belt", { cwd: here.path, env });
    await terminal.answer("Working", "y\r");
    await terminal.waitFor("Working\ny");
    here.write("done", "");
    await terminal.answer("Sure?", "n\r");
    assert.notEqual(await terminal.status(), 0);
    assert.ok(!here.has("went"));
  });

  Deno.test(`${mode}: two answers in one write reach two prompts`, async () => {
    await using terminal = scene("two", { env });
    await terminal.answer("Name?", "Ada\rOslo\r");
    assert.match((await ended(terminal)).at(-1)!, /result \["Ada","Oslo"\]$/);
  });

  Deno.test(`${mode}: an answer and a confirmation in one write both arrive`, async () => {
    await using terminal = scene("textThenConfirm", { env });
    await terminal.answer("Name?", "Ada\rn\r");
    assert.match((await ended(terminal)).at(-1)!, /result {"name":"Ada","sure":false}$/);
  });

  Deno.test(`${mode}: a pasted 4 KB token arrives whole, and is never shown`, async () => {
    const token = "Zq9-".repeat(1100);
    await using terminal = scene("secret", { env });
    await terminal.answer("Token?", mode === "rich" ? `\x1b[200~${token}\x1b[201~\r` : `${token}x\x7f\r`);
    await ended(terminal);
    const [asking, result] = terminal.raw.split("result ");
    assert.ok(!asking.includes("Zq9"));
    assert.ok(result.startsWith(`"${token}"`));
  });
}

for (const name of ["text", "secret"]) {
  Deno.test(`plain: the end of input cancels ${name}`, async () => {
    await using terminal = scene(name, { env: MODES.plain });
    await terminal.answer("?", "\x04");
    await ended(terminal, 130);
  });
}

Deno.test(
  {
    name: "plain: a line that the terminal has cut is refused (Linux only, whose limit it is)",
    ignore: Deno.build.os !== "linux",
  },
  async () => {
    await using terminal = scene("text", { env: MODES.plain });
    await terminal.answer("Name?", `${"z".repeat(5000)}\r`);
    await terminal.answer(/cut that line short.*\nName\?/, "Ada\r");
    assert.equal((await ended(terminal)).at(-1), 'result "Ada"');
  },
);

Deno.test("characters that come one byte at a time are exact", async () => {
  await using terminal = scene("text");
  await terminal.waitFor("Name?");
  for (const byte of new TextEncoder().encode("東京都\r")) {
    terminal.process.write(Uint8Array.of(byte) as unknown as string);
    await terminal.emulator.drawn();
  }
  assert.equal((await ended(terminal)).at(-1), 'result "東京都"');
});

Deno.test("an arrow key split over two writes is not Esc", async () => {
  await using terminal = scene("text");
  await terminal.answer("Name?", "ac\x1b[");
  await terminal.answer("│  ac", "Db\x1b");
  terminal.write("[D_\r");
  assert.equal((await ended(terminal)).at(-1), 'result "a_bc"');
});

Deno.test("Esc alone cancels", async () => {
  await using terminal = scene("text");
  await terminal.answer("Name?", "\x1b");
  assert.deepEqual(await ended(terminal, 130), ["■  Name?"]);
});

Deno.test("a paste with newlines neither submits nor reaches the next prompt", async () => {
  await using terminal = scene("two");
  await terminal.waitFor("Name?");
  assert.ok(terminal.emulator.terminal.modes.bracketedPasteMode);
  terminal.write("\x1b[200~one\rtwo\r\x1b[201~");
  await showing(terminal, "◆  Name?", "│  one two", "└  enter submit · esc cancel");
  terminal.write("\r");
  await terminal.answer("City?", "Oslo\r");
  assert.equal((await ended(terminal)).at(-1), 'result ["one two","Oslo"]');
});

Deno.test("Backspace takes a joined emoji whole", async () => {
  await using terminal = scene("text");
  await terminal.answer("Name?", "a👩‍👩‍👧\x7f\r");
  assert.deepEqual(await ended(terminal), ["◇  Name? · a", 'result "a"']);
});

Deno.test("ticks survive a filter that matches nothing", async () => {
  await using terminal = scene("search");
  await terminal.answer("Fruit?", "pe\tzz");
  await terminal.answer("No matches", "\r");
  assert.equal((await ended(terminal)).at(-1), 'result ["pear"]');
});

Deno.test("no choices at all is a clear error", async () => {
  await using terminal = scene("none");
  assert.deepEqual(await ended(terminal, 2), ['error: There are no choices to pick from for "Which?"']);
});

Deno.test("a line half typed at a plain prompt that times out does not reach the shell", async () => {
  const script = 'ACCESSIBLE=1 belt ask text Name --timeout 2s; echo "status $?"; read -r line; echo "got [$line]"';
  await using terminal = inBash(script);
  await terminal.answer("Name", "half");
  await terminal.answer("status 124", "next\r");
  await terminal.waitFor("got [next]");
});
