// A prompt whose choices never finish arriving must still end when it is told to.
import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { inBash } from "../support/pty.ts";

const WAITING = "Waiting for more choices";

/** The producer prints its lines, and then neither writes nor ends for as long as belt runs. */
function pickFrom(lines: string, flags: string, cwd: string) {
  return inBash(`mkfifo pipe; exec 3<> pipe; printf '${lines}' >&3; belt ask search Pick ${flags} < pipe`, { cwd });
}

for (const [name, key] of [["Esc", "\x1b"], ["Ctrl+C", "\x03"]]) {
  Deno.test(`${name} ends a wait for the default, after Enter and after a timeout`, async () => {
    for (const [flags, enter] of [["--default c", "\r"], ["--default c --timeout 200ms", ""]]) {
      using here = folder();
      await using terminal = pickFrom("a\\n", flags, here.path);
      await terminal.answer("1 so far", enter);
      await terminal.answer(WAITING, key);
      assert.equal(await terminal.status(), 130);
    }
  });
}

Deno.test("a timeout passes while a key waits for the first choice", async () => {
  using here = folder();
  await using terminal = pickFrom("", "--timeout 2s", here.path);
  await terminal.answer("0 so far", "\r");
  assert.equal(await terminal.status(), 124);
});
