import assert from "node:assert/strict";
import { assertHas, outputOf, project, refusalOf, runFile } from "../support.ts";

const commands = {
  tidy: "echo tidy",
  login: { options: { user: { required: true } }, run: "echo {{user}}" },
  build: { when: "env.BUILD", deps: ["tidy"], run: "echo build", finally: "echo done" },
  sign: { when: { platform: "macos", field: "env.NEVER", isNotEmpty: true }, confirm: true, deps: ["login"] },
  all: { deps: ["sign"], steps: [{ call: "build" }, "echo all"] },
};

Deno.test("a command whose when holds runs with its deps", async () => {
  assert.equal(await outputOf({ commands }, ["build"], { env: { BUILD: "1" } }), "tidy\nbuild\ndone\n");
});

Deno.test("a skipped command runs no dep or finally, and tells the person who named it", async () => {
  const { status, stdout, stderr } = await runFile({ commands }, ["build"]);
  assert.deepEqual({ status, stdout }, { status: 0, stdout: "" });
  assertHas(stderr, 'build is skipped, because its "when" does not hold');
});

Deno.test("a skipped dep or call is quiet, and neither confirms nor asks for the values of its deps", async () => {
  const { status, stdout, stderr } = await runFile({ commands }, ["all"]);
  assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: "all\n", stderr: "" });

  assertHas((await runFile({ commands }, ["all", "--verbose"])).stderr, "sign is skipped", "build is skipped");
  assertHas(await outputOf({ commands }, ["all", "--dry-run"]), "# sign is skipped", "# build is skipped");
});

Deno.test("a command's when reads options, inherited env and variables, which a dry run does not compute", async () => {
  const file = {
    env: { STAGE: "prod" },
    vars: { branch: { run: "echo $STAGE" } },
    options: { branch: { default: "prod" } },
    commands: {
      ship: {
        when: { all: [{ field: "env.STAGE", equals: "prod" }, { field: "vars.branch", equals: "{{branch}}" }] },
        env: { STAGE: "own" },
        run: "echo ship",
      },
    },
  };
  assert.equal(await outputOf(file, ["ship"]), "ship\n");
  assert.equal(await outputOf(file, ["ship", "--branch", "x"]), "");
  assertHas(
    await outputOf(file, ["ship", "--dry-run"]),
    "# ship may be skipped, depending on vars.branch",
    "echo ship",
  );
});

Deno.test("a skip is not recorded as a run, and a callee's when counts for its caller", async () => {
  const build = { when: "env.BUILD", sources: "a.txt", run: "echo build" };
  using here = project({ commands: { build, all: { sources: "a.txt", steps: [{ call: "build" }] } } }, { "a.txt": "" });

  assert.equal((await here.belt(["all"])).stdout, "");
  assertHas((await here.belt(["all"])).stderr, "all is up to date");
  assert.equal((await here.belt(["all"], { env: { BUILD: "1" } })).stdout, "build\n");
});

Deno.test("a command's when is checked, and draws a warning where nothing can be skipped", async () => {
  assertHas(await refusalOf({ commands: { a: { when: "nope", run: "true" } } }), 'unknown name "nope"');

  const idle = { group: { when: "env.X", commands: { a: "true" } }, values: { when: "env.X", options: { a: "text" } } };
  const { stderr } = await runFile({ commands: idle }, ["self", "check"]);
  assertHas(stderr, "when has no effect on the commands below", "when has no effect on a command that runs nothing");
});
