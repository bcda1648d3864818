import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";
import { denoRun, ROOT } from "../../support/process.ts";
import { Terminal } from "../../support/pty.ts";

const STUCK_TERMINAL = `
  import { command, main, option } from "${ROOT}/mod.ts";

  Deno.stdin.setRaw = () => {
    throw new Error("Access is denied");
  };
  await main(command({ options: { token: option.secret({ required: true }) }, run() {} }));`;

Deno.test("a secret is not asked for if the echo cannot be turned off", async () => {
  using here = folder({ "main.ts": STUCK_TERMINAL });
  await using terminal = new Terminal(denoRun(`${here.path}/main.ts`));

  assert.equal(await terminal.status(), 1);
  assert.match(terminal.screen(), /Cannot turn off the terminal's echo/);
  assert.ok(terminal.cursorVisible);
});
