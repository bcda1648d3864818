import assert from "node:assert/strict";
import { assertHas, project, runFile, until } from "../support.ts";

type Project = ReturnType<typeof project>;

const build = (more: object = {}) => ({ sources: "src/*.txt", outputs: "out", run: "touch out; echo built", ...more });
const withBuild = (more?: object, top: object = {}) => ({ ...top, commands: { build: build(more) } });

/** Runs `belt build`, and says whether its step ran. */
async function builds(here: Project, args: string[] = [], env: Record<string, string> = {}): Promise<boolean> {
  const { status, stdout, stderr } = await here.belt(["build", ...args], { env });
  assert.equal(status, 0, stderr);
  return stdout.includes("built");
}

Deno.test("a command is skipped until a source changes, and says why under --verbose and --dry-run", async () => {
  using here = project(withBuild({ finally: "echo tidied" }), { "src/a.txt": "1" });
  assert.equal((await here.belt(["build"])).stdout, "built\ntidied\n");

  const skipped = await here.belt(["build"]);
  assert.deepEqual([skipped.stdout, skipped.stderr], ["", "build is up to date\n"]);
  assert.equal(
    (await here.belt(["build", "--dry-run"])).stdout,
    "Dry run of build; nothing is executed.\n# build is up to date, so it is skipped\n",
  );

  here.write("src/a.txt", "2");
  assertHas((await here.belt(["build", "--dry-run"])).stdout, "# build runs because src/a.txt changed\n$ touch out");
  assertHas((await here.belt(["build", "--verbose"])).stderr, "build runs because src/a.txt changed\n");
  assert.equal(await builds(here), false);
});

Deno.test("--force runs a command and its deps, and exists only where something can be skipped", async () => {
  const commands = { build: build(), all: { deps: ["build"] }, plain: "echo hi" };
  using here = project({ commands }, { "src/a.txt": "1" });
  await builds(here);

  assert.equal(await builds(here, ["--force"]), true);
  assert.equal((await here.belt(["--force", "all"])).stdout, "built\n");
  assert.equal(await builds(here), false);

  assertHas((await here.belt(["all", "--help"])).stdout, "--force");
  assert.doesNotMatch((await here.belt(["plain", "--help"])).stdout, /--force/);
  assertHas((await here.belt(["plain", "--force"])).stderr, "Unknown flag --force");
});

const echo = (text: string) => ({ run: `touch out; echo built ${text}` });

/** For each thing that a result can depend on: a toolbelt, and a change to it that must make the command run. */
const INPUTS: Record<
  string,
  [file: object, change: { args?: string[]; env?: Record<string, string>; files?: object }]
> = {
  "an option": [withBuild({ options: { mode: "text" } }), { args: ["--mode", "x"] }],
  "a secret": [withBuild({ options: { token: "secret" } }), { args: ["--token", "hunter2"] }],
  "the arguments after --": [withBuild(), { args: ["--", "x"] }],
  "a placeholder of the environment": [withBuild(echo("{{env.X | optional}}")), { env: { X: "1" } }],
  "a variable in a script": [withBuild(echo("${X:-}")), { env: { X: "1" } }],
  "a variable whose length is used": [withBuild(echo("${#X}")), { env: { X: "1" } }],
  "a variable in arithmetic": [withBuild(echo("$((X + 1))")), { env: { X: "1" } }],
  "an inherited env": [withBuild({}, { env: { Y: "{{env.X | optional}}" } }), { env: { X: "1" } }],
  "a dotenv file": [withBuild(), { files: { ".env": "X=1" } }],
  "a command's dotenv file": [withBuild({ dotenv: [".env.own"] }), { files: { ".env.own": "X=1" } }],
  "a computed variable": [withBuild(echo("{{vars.v}}"), { vars: { v: { run: "cat v" } } }), { files: { v: "2" } }],
  "a variable in a condition": [
    withBuild({ run: undefined, steps: [echo(""), { when: "vars.v", run: "true" }] }, { vars: { v: { file: "v" } } }),
    { files: { v: "no" } },
  ],
  "a template file": [
    withBuild({ run: undefined, steps: [echo(""), { write: { path: "w", template: "v", overwrite: true } }] }),
    { files: { v: "2" } },
  ],
  "its steps": [withBuild(), { files: { "toolbelt.yaml": JSON.stringify(withBuild(echo("more"))) } }],
  "the steps of a command that it calls": [
    { include: "more.yaml", ...withBuild({ run: undefined, steps: [echo(""), { call: "inner" }] }) },
    { files: { "more.yaml": "commands: { inner: echo 2 }" } },
  ],
};

for (const [name, [file, { args, env, files = {} }]] of Object.entries(INPUTS)) {
  Deno.test(`a change to ${name} makes a command run, once`, async () => {
    using here = project(file, { "src/a.txt": "1", v: "1", "more.yaml": "commands: { inner: echo 1 }" });
    assert.deepEqual([await builds(here), await builds(here)], [true, false]);

    for (const [path, text] of Object.entries(files)) here.write(path, text);
    assert.deepEqual([await builds(here, args, env), await builds(here, args, env)], [true, false]);
  });
}

Deno.test("a new description, or another command, is no change", async () => {
  using here = project(withBuild(), { "src/a.txt": "1" });
  await builds(here);

  here.write("toolbelt.yaml", JSON.stringify({ commands: { other: "true", build: build({ description: "New" }) } }));
  assert.equal(await builds(here), false);
});

Deno.test("sources are looked at after the deps, from the command's cwd, and may use values", async () => {
  const commands = {
    gen: "cp seed app/a.txt",
    build: build({ deps: ["gen"], cwd: "app", options: { name: { default: "a" } }, sources: "{{name}}.txt" }),
  };
  using here = project({ commands }, { seed: "1", "app/keep": "" });
  assert.deepEqual([await builds(here), await builds(here)], [true, false]);

  here.write("seed", "2");
  assert.equal(await builds(here), true);
});

Deno.test("a failure in finally is a failed run", async () => {
  using here = project(withBuild({ finally: "test -e ok" }), { "src/a.txt": "1" });
  assert.equal((await here.belt(["build"])).status, 1);

  here.write("ok", "");
  assert.deepEqual([await builds(here), await builds(here)], [true, false]);
});

Deno.test("the check leaves a step the variable that it would have had, and a dry run computes none", async () => {
  const vars = { first: { run: "echo x >> count; echo 1" }, late: { run: "cat made" } };
  const steps = ["echo {{vars.first}} new > made", "echo built {{vars.late}}"];
  using here = project(withBuild({ run: undefined, outputs: "made", steps }, { vars }), {
    "src/a.txt": "1",
    made: "old",
  });

  assertHas((await here.belt(["build", "--dry-run"])).stdout, "# build may be up to date, depending on vars.first");
  assert.equal(here.has("count"), false);

  assert.equal((await here.belt(["build"])).stdout, "built 1 new\n");
  assert.equal(here.read("count"), "x\n");
});

Deno.test("a project's command has one record, whether it is run there or through a mount", async () => {
  const inner = JSON.stringify(withBuild({ options: { mode: "text" } }));
  using here = project({ commands: { web: { project: "web" } } }, { "web/toolbelt.yaml": inner, "web/src/a.txt": "1" });

  assert.equal((await here.belt(["web", "build"])).stdout, "built\n");
  assert.equal((await here.belt(["-f", "web/toolbelt.yaml", "build"])).stdout, "");
  assert.equal((await here.belt(["-f", "web/toolbelt.yaml", "build", "--mode", "x"])).stdout, "built\n");
  assert.equal((await here.belt(["web", "build"])).stdout, "built\n");
});

Deno.test("a file that comes from the check cache keeps its commands up to date", async () => {
  const many = Object.fromEntries(Array.from({ length: 15 }, (_, index) => [`c${index}`, "true"]));
  using here = project({ commands: { ...many, build: build() } }, { "src/a.txt": "1" });

  assert.deepEqual([await builds(here), await builds(here), await builds(here, ["--force"])], [true, false, true]);
});

Deno.test("keys that can have no effect draw a warning", async () => {
  const cases: [object, string][] = [
    [{ watch: true, run: "true" }, "watch: true has nothing to watch"],
    [{ sources: "a", commands: { x: "true" } }, "sources has no effect on a command with no steps"],
    [{ steps: [{ run: "true", watch: true }] }, "on a step, watch takes globs"],
    [{ sources: "$HOME/a", run: "true" }, "$HOME"],
  ];

  for (const [file, warning] of cases) assertHas((await runFile(file, ["self", "check"])).stderr, warning);
});

Deno.test("watch: true runs the command and its deps again when the sources of either change", async () => {
  const edits = [
    until("seen-1-1"),
    "echo 2 > schema",
    until("seen-2-1"),
    "echo fail > schema",
    until("failed"),
    "echo 3 > schema",
    until("seen-3-1"),
    "echo 2 > code",
    until("seen-3-2"),
  ];
  const commands = {
    gen: {
      sources: "schema",
      outputs: "gen",
      run: "if grep -q fail schema; then touch failed; exit 1; fi; cp schema gen; echo generated",
    },
    dev: {
      deps: ["gen"],
      sources: ["gen", "code"],
      watch: true,
      run: "touch seen-$(cat gen)-{{vars.code}}; sleep 600",
    },
    // The failure of the second branch ends the watching.
    try: { steps: [{ parallel: [{ call: "dev" }, { steps: [...edits, "exit 7"] }] }] },
  };
  using here = project({ vars: { code: { file: "code" } }, commands }, { schema: "1", code: "1" });

  const { status, stdout, stderr } = await here.belt(["try"]);
  assert.equal(status, 7, stderr);
  assert.equal(stdout, "generated\n".repeat(3));
  assert.deepEqual(stderr.match(/\w+ changed/g), [...Array(3).fill("schema changed"), "code changed"]);
});
