// Rules of docs/steps.md.
import assert from "node:assert/strict";
import { command, FailedError, run } from "@toolbelt/belt";
import { runSteps } from "@toolbelt/belt/runner";
import { folder } from "../../support/folder.ts";
import { hostWith } from "../../support/host.ts";
import { BELT, exec } from "../../support/process.ts";
import { Terminal } from "../../support/pty.ts";

Deno.test("retry does not repeat a usage error, but does a program's own status 2", async () => {
  using here = folder({
    "toolbelt.yaml": `
commands:
  count: { options: { n: integer }, run: "echo {{n}}" }
  usage:
    steps:
      - retry: { times: 2, delay: 1ms }
        steps: [{ run: echo try }, { run: echo many, capture: word }, { call: count, with: { n: "{{word}}" } }]
  program: { run: echo try; exit 2, retry: { times: 2, delay: 1ms } }
`,
  });

  const usage = await here.belt(["usage"]);
  assert.deepEqual([usage.status, usage.stdout], [2, "try\n"]);
  assert.match(usage.stderr, /"many"/);

  const program = await here.belt(["program"]);
  assert.deepEqual([program.status, program.stdout], [2, "try\ntry\ntry\n"]);
});

Deno.test("tries are one second apart unless the step names a delay", async () => {
  const fail = command({ run: () => Promise.reject(new FailedError("Not yet")) });
  const delaysOf = async (retry: number | { times: number; delay: "5s" }) => {
    const delays: number[] = [];
    const host = await hostWith({
      after(ms, callback) {
        delays.push(ms);
        const timer = setTimeout(callback);
        return () => clearTimeout(timer);
      },
    });
    const failing = command({ run: (_, context) => runSteps(context, [{ call: "fail", retry }]), commands: { fail } });
    await assert.rejects(run(failing, { host }), FailedError);
    return delays;
  };

  assert.deepEqual(await delaysOf(2), [1000, 1000]);
  assert.deepEqual(await delaysOf({ times: 1, delay: "5s" }), [5000]);
});

Deno.test("parallel steps get no stdin, which stays for the step after them", async () => {
  using here = folder({ "toolbelt.yaml": 'steps:\n  - parallel: ["sed s/^/inside:/", "true"]\n  - sed s/^/after:/\n' });

  const { stdout, stderr } = await exec(BELT, { cwd: here.path, stdin: "line\n" });

  assert.equal(stdout, "after:line\n", stderr);
});

Deno.test("wait follows a redirect to the 2xx behind it", async () => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    return url.endsWith("/ready") ? new Response(null, { status: 204 }) : Response.redirect(`${url}ready`);
  });
  const wait = `{ http: "http://127.0.0.1:${server.addr.port}/", timeout: 10s }`;
  using here = folder({ "toolbelt.yaml": `steps: [{ wait: ${wait} }]` });

  const { status, stderr } = await here.belt([]);

  assert.equal(status, 0, stderr);
});

Deno.test("watch passes over .git and node_modules", async () => {
  using here = folder({
    "toolbelt.yaml": 'run: "true"\nwatch: ["*.js"]\n',
    ".git/hook.js": "",
    "node_modules/x/index.js": "",
    "own.js": "",
  });
  await using terminal = new Terminal(BELT, { cwd: here.path });
  await terminal.waitFor("Waiting for changes");

  // A restart names the first file that it saw change, so the last write is named only if the others are passed over.
  for (const name of [".git/hook.js", "node_modules/x/index.js", "own.js"]) here.write(name, "changed");
  await terminal.waitFor(/\.js changed/);

  assert.equal(/(\S+) changed/.exec(terminal.screen())![1], "own.js");
});

Deno.test("a file that holds a secret is private after copy too, and write's mode overrules that", async () => {
  using here = folder({
    "template/secret.txt": "{{token}}",
    "toolbelt.yaml": `
options: { token: secret }
steps:
  - copy: { from: template, to: copied }
  - write: { path: shared.txt, content: "{{token}}", mode: 640 }
`,
  });
  Deno.chmodSync(`${here.path}/template/secret.txt`, 0o644);

  await here.belt(["--token", "hunter22"]);

  const modeOf = (name: string) => Deno.statSync(`${here.path}/${name}`).mode! & 0o777;
  assert.equal(modeOf("copied/secret.txt"), 0o600);
  assert.equal(modeOf("shared.txt"), 0o640);
});

Deno.test("a check that uses no option runs without the env entries that use one", async () => {
  using here = folder({
    "toolbelt.yaml": `
options: { stage: { default: test } }
env: { FIXED: fixed, STAGE: "{{stage}}" }
checks: [{ run: 'echo "$FIXED \${STAGE-unset}" > seen' }]
run: echo "$FIXED $STAGE"
`,
  });

  const { stdout } = await here.belt([]);

  assert.equal(here.read("seen"), "fixed unset\n");
  assert.equal(stdout, "fixed test\n");
});

Deno.test("a check runs again after its fix, so a fix that did not help stops the command", async () => {
  using here = folder({ "toolbelt.yaml": 'checks: [{ run: "false", fix: touch tried }]\nrun: echo ran\n' });

  const { status, stdout } = await here.belt(["--yes"]);

  assert.deepEqual([status, stdout, here.has("tried")], [1, "", true]);
});
