import assert from "node:assert/strict";
import { assertHas, outputOf, project, refusalOf, runFile, until } from "../support.ts";

const words = (text: string) => text.trim().split("\n").join(" ");
const count = (text: string, part: string) => text.split(part).length - 1;

Deno.test("deps run in order before the steps, each once", async () => {
  const commands = {
    gen: "echo gen",
    lint: { deps: "gen", run: "echo lint" },
    db: { commands: { migrate: { deps: ["gen"], run: "echo migrate" } } },
    ci: { deps: ["lint", "db migrate", "gen"], run: "echo ci" },
    all: { deps: ["ci", { steps: ["lint"] }] },
  };
  assert.equal(words(await outputOf({ commands }, ["all"])), "gen lint migrate ci");
});

Deno.test("a dep runs once for each distinct set of resolved values and call settings", async () => {
  const build = { options: { n: { type: "integer", default: 1 } }, run: "echo {{n}}$X" };
  const deps = [
    "build",
    { call: "build", with: { n: "1" } },
    { call: "build", each: ["2", "2", "3"], with: { n: "{{item}}" } },
    { call: "build", env: { X: "x" } },
    { call: "build", env: { X: "x" } },
    { call: "build", with: { n: "4" }, when: false },
  ];
  assert.equal(words(await outputOf({ commands: { build, all: { deps } } }, ["all"])), "1 2 3 1x");
});

Deno.test("a call runs every time, its deps once, and it counts for a later dep", async () => {
  const commands = {
    gen: "echo gen",
    lint: { deps: ["gen"], run: "echo lint" },
    ci: { deps: ["lint"], run: "echo ci" },
    all: { steps: [{ call: "lint" }, { call: "lint" }, { call: "gen" }, { call: "ci" }] },
  };
  assert.equal(words(await outputOf({ commands }, ["all"])), "gen lint lint gen ci");
});

Deno.test("a second parallel branch waits for a dep that the first has begun", async () => {
  const commands = {
    gen: `${until("second")}; echo gen`,
    mark: "touch second",
    a: { deps: ["gen"], run: "echo after" },
    b: { deps: ["mark", "gen"], run: "echo after" },
    ci: { deps: [{ parallel: ["a", "b"] }] },
  };
  assert.equal(words(await outputOf({ commands }, ["ci"])), "gen after after");
});

Deno.test("a failed dep is reported once, and no step or finally of what needs it runs", async () => {
  const needsGen = { deps: ["gen"], run: "echo step", finally: "echo cleanup" };
  const commands = {
    gen: "echo gen; exit 7",
    a: needsGen,
    b: needsGen,
    ci: { steps: [{ parallel: [{ call: "a" }, { call: "b" }] }], finally: [{ call: "a" }] },
  };
  const { status, stdout, stderr } = await runFile({ commands }, ["ci"]);
  assert.deepEqual([status, stdout, count(stderr, "ended with status 7")], [7, "gen\n", 1]);
});

Deno.test("a retry runs again the dep that failed or was stopped, and not one that succeeded", async () => {
  for (const firstTry of ["exit 1", "sleep 30"]) {
    const commands = {
      good: "echo good",
      flaky: `echo flaky; test -e tried || { touch tried; ${firstTry}; }`,
      build: { deps: ["good", "flaky"], run: "echo build" },
      ci: { deps: [{ call: "build", timeout: "1s", retry: { times: 9, delay: "1ms" } }] },
    };
    assert.equal(words(await outputOf({ commands }, ["ci"])), "good flaky flaky build");
  }
});

Deno.test("confirm comes before the deps", async () => {
  const commands = { gen: "echo gen", ci: { confirm: true, deps: ["gen"] } };
  const { status, stdout } = await runFile({ commands }, ["ci"]);
  assert.deepEqual([status, stdout], [2, ""]);
});

Deno.test("a command with subcommands may have deps, which they do not inherit", async () => {
  const file = {
    deps: ["./db"],
    commands: { db: { deps: ["db up"], commands: { up: "echo up", down: "echo down" } } },
  };
  assert.equal(await outputOf(file), "up\n");
  assert.equal(await outputOf(file, ["db", "down"]), "down\n");
});

Deno.test("./NAME is a sibling wherever the file is mounted, also from the check cache", async () => {
  const filler = Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`c${n}`, "true"]));
  const inner = {
    deps: ["./test"],
    commands: { build: "echo inner", test: { deps: ["./build"], steps: [{ call: "./build" }] } },
  };
  const commands = { ...filler, build: "echo outer", test: "echo outer", web: { include: "web.json" } };
  using here = project({ commands }, { "web.json": JSON.stringify(inner) });

  for (const args of [["web"], ["web"], ["web", "test"], ["-f", "web.json"]]) {
    const { stdout, stderr } = await here.belt(args);
    assert.deepEqual([stdout, stderr], ["inner\ninner\n", ""], args.join(" "));
  }
});

Deno.test("a command whose own name begins with ./ is still called by that name", async () => {
  assert.equal(await outputOf({ steps: [{ call: "./x" }], commands: { "./x": "echo own", x: "echo x" } }), "own\n");
});

Deno.test("cycles, unknown names and shell steps in deps are refused at load", async () => {
  const cycle = { top: { deps: ["a"] }, a: { deps: ["b"] }, b: { deps: [{ parallel: ["./c"] }] }, c: { deps: "a" } };
  assertHas(await refusalOf({ commands: cycle }), "the deps make a cycle: a -> b -> c -> a");
  assertHas(await refusalOf({ commands: { a: { deps: ["a"] } } }), "a -> a");
  assertHas(await refusalOf({ commands: { a: { deps: ["npm install"] } } }), "not a shell line");
  assertHas(await refusalOf({ commands: { a: { deps: [{ run: "x" }] } } }), 'unknown key "run"');
  assertHas(await refusalOf({ commands: { a: { deps: [["b"]] }, b: "true" } }), "a command's name");
  assertHas(await refusalOf({ commands: { a: { deps: [{ title: "x" }] } } }), "a dep", "call, parallel");
});

Deno.test("a dry run shows each dep's steps once, and runs nothing", async () => {
  using here = project({ commands: { gen: "touch made", a: { deps: ["gen"] }, ci: { deps: ["a", "gen"] } } });
  const { stdout } = await here.belt(["ci", "--dry-run"]);
  assert.equal(count(stdout, "touch made"), 1);
  assertHas(stdout, "dep gen\n  (skipped: it has run already)");
  assert.ok(!here.has("made"));
});

Deno.test("an own dry-run option reaches the deps that use it, and holds back the others", async () => {
  const commands = { obeys: "echo told {{dryRun}}", ignores: "echo real$X", ci: { deps: ["obeys", "ignores"] } };
  const stdout = await outputOf({ options: { dryRun: { type: "boolean" } }, commands }, ["ci", "--dry-run"]);
  assert.match(stdout, /^told true$/m);
  assert.doesNotMatch(stdout, /^real$/m);
});

Deno.test("under an own dry-run option, no dep or step that is not told of it runs for real", async () => {
  const options = { dryRun: { type: "boolean" } };
  const tell = { call: "obeys", with: { dryRun: "{{dryRun}}" } };
  using here = project({
    commands: {
      work: "touch real",
      obeys: { options, run: "echo told {{dryRun}}" },
      deploy: { options, deps: ["work", "obeys"], run: "echo deploy {{dryRun}}" },
      careless: { options, deps: [tell], run: "touch real" },
      calling: { options, deps: [tell], steps: [{ call: "work" }] },
    },
  });

  assertHas((await here.belt(["deploy", "--dry-run"])).stdout, "\ntold true\ndeploy true\n");
  for (const name of ["careless", "calling"]) assert.equal((await here.belt([name, "--dry-run"])).status, 0);
  assert.ok(!here.has("real"));
});

Deno.test("an inherited default from a command runs once if a dep needs it, and otherwise not at all", async () => {
  const options = { sha: { default: { run: "echo x >> log; wc -l < log" } } };
  const commands = {
    gen: "echo gen",
    tag: { deps: ["gen"], run: "echo {{sha}}" },
    push: "echo {{sha}}",
    ci: { deps: ["gen", "tag", "push"] },
    plain: { deps: ["gen"], run: "test ! -e log" },
  };
  assert.equal(words(await outputOf({ options, commands }, ["ci"])), "gen 1 1");
  assert.equal(await outputOf({ options, commands }, ["plain"]), "gen\n");
});

Deno.test("arguments after -- go to the command's own step, and never to a dep", async () => {
  const commands = { gen: "echo gen", test: { deps: ["gen"], run: "echo test" }, ci: { deps: ["test"] } };
  assert.equal(await outputOf({ commands }, ["test", "--", "x"]), "gen\ntest x\n");

  const { status, stdout } = await runFile({ commands }, ["ci", "--", "x"]);
  assert.deepEqual([status, stdout], [2, ""]);
});

Deno.test("a dry run shows a value that deps inherit once, and again where it differs", async () => {
  const commands = {
    gen: "echo {{stage}}",
    lint: { deps: ["gen"], options: { fix: { default: "none" } }, run: "echo {{fix}}" },
    ci: { deps: ["lint", { call: "gen", with: { stage: "prod" } }] },
  };

  const output = await outputOf({ options: { stage: { default: "test" } }, commands }, ["ci", "--dry-run"]);
  assert.deepEqual(output.match(/\w+ = \w+/g), ["stage = test", "fix = none", "stage = prod"]);
});
