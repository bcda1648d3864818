import assert from "node:assert/strict";
import { BELT, exec } from "../../support/process.ts";
import { assertHas, outputOf, project, runFile, until } from "../support.ts";

const background = (run: string) => ({ run, background: true });
const FOREVER = background("sleep 600");

Deno.test("a command waits for the background steps that it ends in, and then runs finally", async () => {
  const [a, b] = [background(`${until("b")}; echo a`), background("echo b; touch b")];

  for (const steps of [[a, b], [{ parallel: [a, b] }], [a, { steps: [b] }], [FOREVER, "true", a, b]]) {
    assert.equal(await outputOf({ steps, finally: "echo end" }), "b\na\nend\n");
  }
});

Deno.test("it waits for every item of a loop, in a called command, and at the end of finally", async () => {
  const loop = { each: ["a", "a"], ...background("echo {{item}}") };
  const go = { steps: [{ call: "loop" }, "echo next"], finally: background("echo end") };

  assert.equal(await outputOf({ commands: { loop: { steps: [loop] }, go } }, ["go"]), "a\na\nnext\nend\n");
});

Deno.test("a background step that serves a foreground step is not waited for", async () => {
  const skipped = { ...FOREVER, when: false };

  for (const steps of [[FOREVER, "echo a"], [{ parallel: [FOREVER, "echo a"] }], [FOREVER, "echo a", skipped]]) {
    assert.equal(await outputOf({ steps }), "a\n");
  }
});

Deno.test("a closing background step that fails gives its status, once, and stops the others", async () => {
  for (const file of [{ steps: [FOREVER, background("exit 6")] }, { run: "true", finally: background("exit 6") }]) {
    const { status, stderr } = await runFile(file);
    assert.deepEqual([status, stderr.match(/error:/g)?.length], [6, 1]);
  }
});

Deno.test("Ctrl+C ends the wait for background steps, and finally runs", async () => {
  // The step's parent is belt itself.
  using here = project({ steps: [FOREVER, background("kill -INT $PPID; sleep 600")], finally: "echo end" });
  const { status, stdout } = await exec(BELT, { cwd: here.path });

  assert.deepEqual([status, stdout], [130, "end\n"]);
});

Deno.test("a failed step with no title shows its command, with file and line", async () => {
  const file = "options:\n  n: { default: 3 }\ncommands:\n  go:\n    description: Go\n    run: exit {{n}}\n";

  assert.equal(
    (await runFile(file, ["go"])).stderr,
    "error: The step at toolbelt.yaml:6:10 ended with status 3\n$ exit 3\n",
  );
});

Deno.test("so does one that times out, cannot start or lacks a value, and only the one that failed", async () => {
  const cases: [step: object, expected: RegExp][] = [
    [{ run: "sleep 600", timeout: "20ms" }, /toolbelt.yaml:1:11 timed out after 20ms\n\$ sleep 600\n$/],
    [{ run: ["no-such-program", "a b"] }, /\nIn the step at toolbelt.yaml:1:11:\n\$ no-such-program 'a b'\n/],
    [{ run: "echo {{env.NONE}}" }, /NONE is not set\nIn the step at toolbelt.yaml:1:11:\n\$ echo /],
    [{ parallel: ["sleep 600", "exit 2"] }, /status 2\n\$ exit 2\n$/],
    [{ run: "false", retry: { times: 1, delay: "1ms" } }, /error: .*\n\$ false\n$/],
    [{ run: `${"true\n".repeat(11)}false` }, /\n\$ true\n( {2}true\n){9} {2}\.\.\. and 2 more lines\n$/],
    [{ run: "false", title: "Build" }, /"Build" ended with status 1\n$/],
  ];

  for (const [step, expected] of cases) assert.match((await runFile({ steps: [step] })).stderr, expected);
});

Deno.test("the command shows no secret, and no value of a variable or capture", async () => {
  const steps = [{ run: "echo $KEY", capture: "key" }, "false {{token}} {{env.KEY}} {{key}}"];
  const { stderr } = await runFile({ options: { token: "secret" }, steps }, ["--token", "hunter'2"], {
    env: { KEY: "undeclared" },
  });

  assertHas(stderr, "$ false '********' '<env.KEY>' '<key>'\n");
});

Deno.test("the timeout of a wait also limits its unless", async () => {
  const { status } = await runFile({ steps: [{ wait: { file: "." }, unless: "sleep 600", timeout: "20ms" }] });

  assert.equal(status, 124);
});

Deno.test("a print, a wait before it or a skipped step does not stop a background step", async () => {
  const late = background("sleep 0.2; echo done");
  const endings = [[{ run: "echo x", when: false }], [{ print: "" }], [{ wait: { file: "." } }, { print: "" }]];

  for (const ending of endings) assertHas(await outputOf({ steps: [late, ...ending] }), "done");
});

Deno.test("a closing wait ends the command, and self check says so", async () => {
  const file = { steps: [FOREVER, { wait: { file: "." } }] };

  assert.equal(await outputOf(file), "");
  assertHas((await runFile(file, ["self", "check"])).stderr, "stopped as soon as the closing wait is over");
});
