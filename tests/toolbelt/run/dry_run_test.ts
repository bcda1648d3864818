import assert from "node:assert/strict";
import { assertHas, outputOf, project, runFile } from "../support.ts";

const TOUCHY = `
options:
  branch: { default: { run: touch ran } }
  pod: { choices: { run: touch ran }, default: web }
checks:
  - { title: Ready, run: touch ran }
steps:
  - { title: Build, run: "touch ran {{pod}}", cwd: out, env: { A: b c }, unless: touch ran, timeout: 5s, retry: 1 }
  - { run: touch ran, capture: state }
  - { print: "{{state}}", when: { field: state, equals: stale } }
  - { print: never, when: false }
  - { confirm: Sure?, wait: { command: touch ran } }
  - { each: [a, b], write: { path: "ran{{item}}", content: "{{branch}}" } }
finally: [[touch, ran]]
`;

Deno.test("a dry run shows each value and step", async () => {
  assert.equal(
    await outputOf(TOUCHY, ["--dry-run"]),
    `Dry run; nothing is executed.
  branch = $(touch ran)  (from the default)
  pod = web  (from the default)
Would check: Ready
# Build
$ touch ran web
  (in out; with A='b c'; unless \`touch ran\` succeeds; for at most 5s; up to 2 tries)
$ touch ran
  (captured as state)
print <state>
  (depending on state)
ask: Sure?
wait up to 1m for \`touch ran\` to succeed
write rana
write ranb
# At the end, whatever happens:
$ touch ran
`,
  );
});

Deno.test("help, check, describe, completion and a dry run execute nothing", async () => {
  using here = project(TOUCHY);
  for (const line of ["--help", "self check", "self describe", "self complete -- --pod ", "--dry-run"]) {
    assert.equal((await here.belt(line.split(" "))).status, 0, line);
    assert.deepEqual([...Deno.readDirSync(here.path)].map(({ name }) => name), ["toolbelt.yaml"], line);
  }
});

Deno.test("a dry run follows calls, except with a value that it cannot know", async () => {
  const steps = [
    { call: "scale", with: { n: 2 } },
    { run: "nproc", capture: "cores" },
    { call: "scale", with: { n: "{{cores}}" } },
    { each: "cores", call: "scale", with: { n: "{{item}}" } },
  ];
  const file = { commands: { scale: { options: { n: "integer" }, run: "scale {{n}}" }, go: { steps } } };
  const text = await outputOf(file, ["go", "--dry-run"]);
  assert.deepEqual(text.match(/^(\$|call) scale.*/gm), [
    "call scale n=2",
    "$ scale 2",
    "call scale n=<cores>",
    "call scale n=<cores>",
  ]);
});

Deno.test("--verbose shows each command and the output of titled steps, on stderr", async () => {
  const file = { options: { v: { default: "a b" } }, title: "Say", run: "echo {{v}} | tr a x" };
  const { stdout, stderr } = await runFile(file, ["--verbose"]);
  assert.equal(stdout, "");
  assertHas(stderr, "$ echo 'a b' | tr a x", "x b");
});

const SECRET = "hunter'2 $x";
const LEAKS: Record<string, object> = {
  "a failing titled step": { steps: [{ title: "Use {{token}}", run: "echo {{token}}; echo {{token}} >&2; false" }] },
  "captured output": {
    steps: [{ run: "echo key={{token}}", capture: "line" }, { print: "{{line}}" }, {
      title: "T",
      run: "echo {{line}}",
    }],
  },
  "a variable": { env: { KEY: "{{token}}" }, title: "T", run: 'echo "$KEY" "{{token}}" \'{{token}}\'; false' },
  "a failing check": { checks: [{ run: "echo {{token}}; false" }], run: "true" },
  "a failing default": {
    options: { token: "secret", id: { default: { run: "echo {{token}} >&2; false" } } },
    run: "true",
  },
  "a bad address": { steps: [{ wait: { http: "{{token}}" } }] },
  "a missing program": { run: ["{{token}}"], retry: { times: 1, delay: "1ms" } },
  "a missing folder": { cwd: "{{token}}", run: "true" },
  "a failing background step": { steps: [{ title: "T", run: "echo {{token}}; false", background: true }, "sleep 600"] },
};

for (const [name, file] of Object.entries(LEAKS)) {
  Deno.test(`a secret does not show through ${name}`, async () => {
    for (const flags of [[], ["--verbose"], ["--dry-run"]]) {
      const { stdout, stderr } = await runFile({ options: { token: "secret" }, ...file }, [
        "--token",
        SECRET,
        ...flags,
      ]);
      const log = /Full log: (.*)/.exec(stderr)?.[1];
      const all = stdout + stderr + (log ? Deno.readTextFileSync(log) : "");
      if (log) Deno.removeSync(log);
      assertHas(all, "********");
      assert.doesNotMatch(all, /hunter/);
    }
  });
}
