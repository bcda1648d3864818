// A Deno in which the end of a prompt would hang the process.
import assert from "node:assert/strict";
import { ended, scene } from "../e2e/terminal_support.ts";
import { exec, scriptRun } from "../support/process.ts";

for (const [mode, env] of Object.entries<Record<string, string>>({ rich: {}, plain: { ACCESSIBLE: "1" } })) {
  Deno.test(`a ${mode} prompt names the version needed, and leaves the terminal as it was`, async () => {
    await using terminal = scene("secret", { env });

    assert.match(
      (await ended(terminal, 1)).join("\n"),
      /error: Prompts need Deno 2\.7\.8 or later, and this is 2\.7\.6/,
    );
    assert.doesNotMatch(terminal.screen(), /Uncaught/);
  });
}

Deno.test("a run that asks nothing works", async () => {
  const { stdout } = await exec([...scriptRun("examples/greet.ts"), "--name", "Ada", "--language", "fr"]);

  assert.equal(stdout, "Bonjour, Ada!\n");
});
