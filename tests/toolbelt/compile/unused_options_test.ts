import assert from "node:assert/strict";
import { assertHas, outputOf, project } from "../support.ts";

type Run = [args: string[], env?: Record<string, string>];

const DRY = `name: shop
options: { dry-run: boolean }
commands:
  wipe: { checks: [touch checked], run: touch wiped }
  sync: echo sync {{dry-run | flag}}
  guarded: { steps: [{ run: echo real, when: { not: dry-run } }, echo always] }
  viaEnv: { env: { DRY: "{{dry-run}}" }, run: echo $DRY }
  both: { steps: [call: sync, call: wipe] }
  mixed: { steps: [touch wiped, call: sync] }
`;

Deno.test("a command that never uses the file's own --dry-run does not run", async () => {
  using here = project(DRY);
  const runs: Run[] = [[["wipe", "--dry-run"]], [["--dry-run", "wipe"]], [["mixed", "--dry-run"]], [["wipe"], {
    SHOP_DRY_RUN: "1",
  }]];
  for (const [args, env] of runs) {
    const { status, stdout } = await here.belt(args, { env });
    assert.deepEqual([status, here.has("wiped"), here.has("checked")], [0, false, false]);
    assertHas(stdout, "nothing is executed", "$ touch wiped");
  }

  await here.belt(["wipe"]);
  assert.ok(here.has("wiped"));
});

Deno.test("a command that passes the file's own --dry-run on still runs", async () => {
  assert.equal(await outputOf(DRY, ["sync", "--dry-run"]), "sync --dry-run\n");
  assert.equal(await outputOf(DRY, ["guarded", "--dry-run"]), "always\n");
  assert.equal(await outputOf(DRY, ["viaEnv", "--dry-run"]), "true\n");
});

Deno.test("under a command that only calls others, each of them decides about --dry-run", async () => {
  using here = project(DRY);
  const { stdout } = await here.belt(["both", "--dry-run"]);

  assert.match(stdout, /^sync --dry-run\nDry run of wipe/);
  assert.ok(!here.has("wiped"));
});

const FETCHING = `name: shop
vars: { label: "at {{commit}}" }
options:
  commit: { default: { run: "echo commit >> log; echo abc" }, required: true }
  tag: { default: "v{{commit}}", pattern: "^v.+" }
  branch: { choices: { run: "echo branch >> log; echo main" }, required: true }
  token: { default: { file: absent.txt } }
  jobs: { type: integer, default: { run: "echo jobs >> log; echo 2" } }
commands:
  lint: echo lint
  direct: echo {{commit}}
  derived: echo {{tag}}
  variable: echo {{vars.label}}
  checked: { checks: ["test {{commit}} = abc"], run: echo ok }
  own: { options: { text: { default: "{{commit}}!" } }, run: "echo {{text}}" }
  template: { steps: [write: { path: out, content: "{{commit}}" }, cat out] }
  twice: { steps: [call: direct, call: derived] }
`;

Deno.test("a top-level option runs nothing for a command that does not use it", async () => {
  using here = project(FETCHING);
  const runs: Run[] = [[[]], [["--branch", "any"]], [[], { SHOP_BRANCH: "any" }]];
  for (const [args, env] of runs) {
    const { status, stdout, stderr } = await here.belt(["lint", ...args], { env });
    assert.deepEqual([status, stdout, stderr, here.has("log")], [0, "lint\n", "", false]);
  }

  assertHas((await here.belt(["lint", "--jobs", "many"])).stderr, "error: --jobs");
});

Deno.test("it runs once for a command that uses it in any way, with a cold or a warm check cache", async () => {
  const outputs = {
    direct: "abc",
    derived: "vabc",
    variable: "at abc",
    checked: "ok",
    own: "abc!",
    template: "abc",
    twice: "abc\nvabc",
  };
  const padding = Array.from({ length: 12 }, (_, index) => `  task${index}: "true"\n`).join("");
  for (const [name, output] of Object.entries(outputs)) {
    using here = project(FETCHING + padding);
    for (const log of ["commit\n", "commit\ncommit\n"]) {
      const { stdout, stderr } = await here.belt([name]);
      assert.deepEqual([stdout.trim(), here.read("log")], [output, log], `${name}: ${stderr}`);
    }
  }
});

Deno.test("--print and a template file get every value", async () => {
  const file = "options: { a: { default: { run: echo x } } }\ncommands:\n  b: echo\n";
  assert.deepEqual(JSON.parse(await outputOf(file, ["b", "--print", "json"])), { a: "x" });

  using here = project(`${file}  c: { steps: [write: { path: out, template: in }] }`, { in: "{{a}}" });
  await here.belt(["c"]);
  assert.equal(here.read("out"), "x");
});
