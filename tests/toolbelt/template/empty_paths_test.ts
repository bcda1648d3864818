import assert from "node:assert/strict";
import { assertHas, outputOf, runFile } from "../support.ts";

Deno.test("a cwd with no value stops a command, a step and a call, unless it is optional", async () => {
  for (const out of ["text", "path", "integer"]) {
    const users = [
      { cwd: "{{out}}", run: "echo ran" },
      { steps: [{ cwd: "./{{out}}", run: "echo ran" }] },
      { steps: [{ cwd: "{{vars.out}}", call: "other" }] },
    ];
    for (const go of users) {
      const file = { options: { out }, vars: { out: "{{out}}" }, commands: { go, other: "echo ran" } };
      const { status, stdout, stderr } = await runFile(file, ["go"]);
      assert.deepEqual([status, stdout], [2, ""]);
      assertHas(stderr, "out has no value", "{{out | optional}}");
    }
  }

  assert.equal(await outputOf({ options: { out: {} }, cwd: "{{out | optional}}", run: "echo ran" }), "ran\n");
});

Deno.test("an empty capture or variable in a path draws one warning", async () => {
  const run = (text: string) =>
    runFile({ steps: [{ run: "true", capture: "d" }, `echo ${text}`, `echo ${text}`] }, [], { env: { E: "" } });

  for (const name of ["d", "env.E"]) {
    const { stdout, stderr } = await run(`{{${name}}}/lib`);
    assert.deepEqual([stdout, stderr.match(/warning:/g)?.length], ["/lib\n/lib\n", 1]);
    assertHas(stderr, `{{${name} | optional}}`);
    assert.equal((await run(`{{${name} | optional}}/lib`)).stderr, "");
  }
});

Deno.test("a script that tests a path decides for itself", async () => {
  const file = (test: string) => ({ options: { out: "path" }, run: `${test} && echo {{out}}/lib || echo skip` });
  const tests = ['[ -n "{{out}}" ]', '[ "{{out}}" ]', "! test -z {{out}}", 'o={{out}}; [ "$o" != "" ]'];

  for (const test of tests) assert.equal(await outputOf(file(test)), "skip\n", test);
  for (const other of ["[ -d {{out}}/lib ]", "echo test {{out}}"]) assert.equal((await runFile(file(other))).status, 2);
});
