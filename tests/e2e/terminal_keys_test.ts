import assert from "node:assert/strict";
import { inBash } from "../support/pty.ts";
import { ended, scene } from "./terminal_support.ts";

const MODES: Record<string, Record<string, string>> = { rich: {}, plain: { ACCESSIBLE: "1" } };
const REPLIES = "\x1b]11;rgb:0/0/0\x1b\\\x1bP1$r0m\x1b\\\x1b[?2026;2$y\x1b[M !!\x1b[[A";

for (const [mode, env] of Object.entries(MODES)) {
  Deno.test(`${mode}: typing abort at Proceed and Abort is a no, and other text is no yes`, async () => {
    await using terminal = inBash("belt ask confirm Wipe? --yes-label Proceed --no-label Abort", { env });
    await terminal.answer("Abort", "why\r");
    await terminal.answer('"why" is not', "abort\r");
    assert.equal(await terminal.status(), 1);
  });

  Deno.test(`${mode}: typing staging picks it, and other text picks nothing`, async () => {
    await using terminal = inBash('echo "got $(belt ask select Where? production staging)"', { env });
    await terminal.answer("staging", "junk\r");
    await terminal.answer('"junk"', "staging\r");
    await terminal.waitFor("got staging");
  });

  for (const name of ["text", "secret"]) {
    Deno.test(`${mode}: a terminal's replies are not typed into a ${name}`, async () => {
      await using terminal = scene(name, { env });
      await terminal.answer("?", `A${REPLIES}da\r`);
      assert.equal((await ended(terminal)).at(-1), 'result "Ada"');
    });
  }

  Deno.test(`${mode}: Ctrl+C in the kitty encoding cancels, also inside an unfinished string`, async () => {
    await using terminal = scene("secret", { env });
    await terminal.answer("Token?", "\x1b]11;rgb\x1b[99;5u");
    await ended(terminal, 130);
  });
}

Deno.test("Alt+Enter does nothing, and Alt+Left with two escapes moves by a word", async () => {
  await using terminal = scene("text");
  await terminal.answer("Name?", "Lovelace\x1b\r\x1b\x1b[DAda \r");
  assert.equal((await ended(terminal)).at(-1), 'result "Ada Lovelace"');
});

Deno.test("plain: Alt+Enter and an arrow neither cancel nor take the default", async () => {
  await using terminal = scene("pick", { env: MODES.plain });
  await terminal.answer("Choice:", "\x1b\r");
  await terminal.answer("do nothing here", "\x1b[B\r");
  await terminal.answer(/here[^]*here/, "2\r");
  assert.equal((await ended(terminal)).at(-1), 'result "coffee"');
});

Deno.test("long paths that differ only at the end can be told apart", async () => {
  const paths = ["dev", "test", "prod"].map((stage) => `/srv/${"deep/".repeat(30)}${stage}.yaml`);
  await using terminal = inBash(`belt ask select Which? ${paths.join(" ")}`, { columns: 40 });
  await terminal.waitFor(/dev\.yaml\n.*….*\/test\.yaml\n.*….*\/prod\.yaml\n/);
});
