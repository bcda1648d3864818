import assert from "node:assert/strict";
import { assertHas, runFile } from "../../toolbelt/support.ts";

const file = {
  options: { "local-bin": { env: "LOCALBIN" }, debug: "boolean", stage: { choices: ["dev", "a b"] } },
  commands: { lint: "echo lint", test: "echo test" },
};

async function errorOf(...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await runFile(file, args);
  assert.deepEqual({ status, stdout }, { status: 2, stdout: "" });

  return stderr;
}

Deno.test("NAME=value is answered with the option's flag, before or after the command", async () => {
  assertHas(await errorOf("lint", "LOCALBIN=/x"), "To set LOCALBIN, write --local-bin VALUE.");
  assertHas(await errorOf("local_bin=/x", "lint"), "To set local_bin, write --local-bin VALUE.");
  assertHas(await errorOf("lint", "DEBUG=1"), "To set DEBUG, write --debug.");
  assert.doesNotMatch(await errorOf("lint", "OTHER=1"), /To set/);
});

Deno.test("a choice with no flag is answered with the flag", async () => {
  assertHas(await errorOf("lint", "dev"), "Did you mean --stage dev?");
  assertHas(await errorOf("lint", "a b"), "Did you mean --stage 'a b'?");
});

Deno.test("a second command on the line is named as one", async () => {
  assertHas(await errorOf("lint", "test"), "If you meant the command test, run it by itself", "Put -- before");
  assert.doesNotMatch(await errorOf("lint", "src"), /If you meant/);
});
