import assert from "node:assert/strict";
import { exec } from "../support/process.ts";
import { inBash } from "../support/pty.ts";

Deno.test("spin leaves stdin to the script, unless --stdin passes it on", async () => {
  const script = "belt show spin --stdout -- cat; echo between; belt show spin --stdin --stdout -- cat";
  const { status, stdout } = await exec(["sh", "-c", script], { stdin: "z\n" });
  assert.deepEqual([status, stdout], [0, "between\nz\n"]);
});

Deno.test("on a terminal, spin --stdin passes on a pipe, and refuses the keyboard", async () => {
  const spin = "belt show spin --title Copy --stdin --stdout -- cat";
  await using terminal = inBash(`echo z | ${spin}; ${spin}`);
  assert.equal(await terminal.status(), 2);
  assert.match(terminal.screen(), /^◇ {2}Copy.*\nz\nerror: --stdin needs a pipe or a file/);
});
