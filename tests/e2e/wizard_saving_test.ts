import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { cleanEnv, exec, scriptRun } from "../support/process.ts";

const SAVER = scriptRun("tests/e2e/fixtures/wizard_saver.ts");

function assertWhole(here: ReturnType<typeof folder>): void {
  const texts = [JSON.parse(here.read("toolbelt/saver/preset.shared.json")).answers, JSON.parse(here.read("out.json"))];
  for (const { text } of texts) assert.ok(text === "a".repeat(500_000) || text === "b".repeat(500_000));
}

Deno.test("two runs that save at once, and are killed while at it, leave old or new content and never half", async () => {
  using here = folder();
  const env = { XDG_STATE_HOME: here.path };
  const savers = ["a", "b"].map((letter) =>
    new Deno.Command(SAVER[0], {
      args: [...SAVER.slice(1), letter, "Infinity"],
      cwd: here.path,
      clearEnv: true,
      env: cleanEnv(env),
      stdin: "null",
      stdout: "piped",
    }).spawn()
  );
  const readers = savers.map((saver) => saver.stdout.getReader());
  try {
    for (let round = 0; round < 15; round++) {
      for (const reader of readers) {
        assert.equal((await reader.read()).done, false);
        assertWhole(here);
      }
    }
  } finally {
    for (const saver of savers) saver.kill("SIGKILL");
    await Promise.all([...readers.map((reader) => reader.cancel()), ...savers.map((saver) => saver.status)]);
  }
  assertWhole(here);
  assert.equal((await exec([...SAVER, "a", "1"], { cwd: here.path, env })).status, 0);
});
