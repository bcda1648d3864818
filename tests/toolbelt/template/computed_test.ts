import assert from "node:assert/strict";
import { BELT, exec } from "../../support/process.ts";
import { assertHas, outputOf, project, refusalOf, runFile } from "../support.ts";

/** A variable that notes each of its runs in the file `log`. */
const logged = (text: string) => ({ run: `echo ${text} >> log; echo ${text}` });

Deno.test("a command runs once for the same inputs, across deps, calls and parallel branches", async () => {
  using here = project({
    options: { who: { default: "a" } },
    vars: { id: logged("{{who}}") },
    commands: {
      one: { cwd: "sub", run: "echo {{vars.id}}" },
      all: {
        deps: [{ parallel: ["one"] }],
        steps: [
          { parallel: [{ call: "one", with: { who: "b" } }, { call: "one", with: { who: "b" }, env: { X: "1" } }] },
          "echo {{vars.id}}",
        ],
      },
    },
  }, { "sub/keep": "" });
  const { stdout, stderr } = await here.belt(["all"]);
  assert.equal(stdout, "a\nb\nb\na\n", stderr);
  assert.equal(here.read("log"), "a\nb\n");
});

Deno.test("two variables with one command are two values", async () => {
  const count = { run: "echo >> log; grep -c '' log" };
  assert.equal(
    await outputOf({ vars: { a: count, b: count }, run: "echo {{vars.a}} {{vars.b}} {{vars.a}}" }),
    "1 2 1\n",
  );
});

Deno.test("what is not read is not computed", async () => {
  using here = project({
    options: { on: { type: "boolean", default: true }, idle: { default: "{{vars.no}}" } },
    vars: { no: logged("no"), pick: { if: { any: ["on", "vars.no"] }, then: "yes", else: logged("else") } },
    env: { NO: "{{vars.no}}" },
    commands: {
      go: {
        steps: [
          { when: { not: "on" }, title: "{{vars.no}}", run: "echo {{vars.no}}" },
          { print: "{{vars.pick}} {{on | default vars.no}}" },
        ],
      },
    },
  });
  assert.equal((await here.belt(["go"])).stdout, "yes true\n");
  assert.ok(!here.has("log"));

  const steps = [{ unless: "true", confirm: "{{vars.no}}", run: "echo {{vars.no}}" }];
  assert.equal(await outputOf({ vars: { no: { run: "exit 1" } }, steps }), "");
});

const EVERYWHERE = {
  vars: {
    dir: logged("sub"),
    n: { run: "echo 3 | tee -a log" },
    t: { run: "echo t/f" },
    two: { run: "touch log; printf 'x\\ny\\n'" },
  },
  commands: {
    other: { options: { n: { type: "integer" } }, run: "echo other {{n}}" },
    go: {
      options: {
        count: { type: "integer", default: "{{vars.n}}", message: "In {{vars.dir}}?" },
        pick: { choices: ["{{vars.dir}}", "b"], default: "sub", when: "vars.n" },
        fetched: { default: { run: "echo {{vars.n}}" } },
      },
      env: { N: "{{vars.n}}" },
      checks: [{ title: "Has {{vars.dir}}", run: "test -d {{vars.dir}}" }],
      steps: [
        { title: "In {{vars.dir}}", cwd: "{{vars.dir}}", run: 'echo "${PWD##*/}" $N {{env.N}} > ../where' },
        { print: "{{count}} {{pick}} {{fetched}}" },
        { each: "vars.two", when: { field: "item", notEquals: "x" }, print: "item {{item}}" },
        { when: { field: "vars.n", greaterThan: 5 }, print: "big" },
        { call: "other", with: { n: "{{vars.n}}" } },
        { wait: { file: "{{vars.dir}}" } },
        { write: { path: "{{vars.dir}}/a", template: "{{vars.t}}" } },
        { copy: { from: "t", to: "copied" } },
      ],
    },
  },
};
const FILES = { "sub/keep": "", "t/f": "{{vars.dir | upper}}", "t/{{vars.n}}": "" };

Deno.test("a computed variable works wherever a template does", async () => {
  using here = project(EVERYWHERE, FILES);
  const { stdout, stderr } = await here.belt(["go"]);
  assert.equal(stdout, "3 sub 3\nitem y\nother 3\n", stderr);
  assertHas(stderr, "Has sub", "In sub");
  assert.deepEqual([here.read("where"), here.read("sub/a"), here.has("copied/3")], ["sub 3 3\n", "SUB", true]);
  assert.equal(here.read("log"), "3\nsub\n");
});

Deno.test("looking runs no variable's command", async () => {
  using here = project(EVERYWHERE, FILES);
  for (const line of ["go --help", "self check", "self describe", "self complete -- go --pick s", "go --dry-run"]) {
    const { status, stderr } = await here.belt(line.split(" "));
    assert.equal(status, 0, stderr);
  }
  assert.ok(!here.has("log"));

  const { stdout } = await here.belt(["go", "--dry-run"]);
  assertHas(
    stdout,
    "Would check: Has $(echo sub >> log; echo sub)",
    "print big\n  (depending on vars.n)",
    "(depending on vars.two)",
    "call other n=$(echo 3 | tee -a log)",
  );
});

Deno.test("a dry run by the file's own option runs no command either, and takes no branch that it cannot know", async () => {
  using here = project({
    options: { dryRun: { type: "boolean" }, tag: { default: "{{vars.a}}" } },
    vars: { a: logged("a"), b: { if: "vars.a", then: "1", else: "2" }, made: { file: "later" } },
    run: "echo {{tag | upper}} {{vars.b}} {{vars.made}}",
  });
  assertHas((await here.belt(["--dry-run"])).stdout, "$ echo '$(echo a >> log; echo a)' '<vars.b>' '<vars.made>'");
  assert.ok(!here.has("log"));
});

Deno.test("a command runs with the settings of the command that declares its variable", async () => {
  const file = {
    options: { who: { default: "ada" } },
    env: { WHO: "{{who}}", SELF: "{{vars.a}}" },
    shell: "bash",
    vars: { a: { run: 'echo "$WHO ${SELF-unset} ${BASH_VERSION:+bash}"' } },
    steps: [{ env: { WHO: "step" }, run: 'echo "$SELF"' }],
  };
  assert.equal(await outputOf(file), "ada unset bash\n");
});

Deno.test("a failure names the variable, and an error does not show its output", async () => {
  const vars = { bad: { run: "echo oops >&2; exit 3" }, token: { run: "echo hunter2 | tr 2 3" } };
  const failed = await runFile({ vars, run: "echo ran {{vars.bad}}" });
  assert.deepEqual([failed.status, failed.stdout], [3, ""]);
  assertHas(failed.stderr, "Cannot compute vars.bad (toolbelt.yaml:1", "status 3", "oops");

  assertHas((await runFile({ vars, run: "false {{vars.token}}" })).stderr, "$ false '<vars.token>'");
});

Deno.test("a command that is stopped by one step's timeout is started again for the next that needs it", async () => {
  const vars = { slow: { run: "test -e second || sleep 60; echo done" } };
  const file = {
    vars,
    steps: [{ timeout: "50ms", run: "echo {{vars.slow}}" }],
    finally: ["touch second", "echo {{vars.slow}}"],
  };
  const { status, stdout } = await runFile(file);
  assert.deepEqual([status, stdout], [124, "done\n"]);
});

Deno.test("Ctrl+C stops a variable's command, in a step and in a default", async () => {
  // The command's parent is belt itself.
  const vars = { slow: { run: "kill -INT $PPID; sleep 600" } };
  const inStep = { vars, run: "echo {{vars.slow}}", finally: "echo end" };
  const inDefault = { vars, options: { a: { default: "{{vars.slow}}" } }, run: "echo {{a}}" };

  for (const [file, expected] of [[inStep, "end\n"], [inDefault, ""]] as const) {
    using here = project(file);
    const { status, stdout } = await exec(BELT, { cwd: here.path });
    assert.deepEqual([status, stdout], [130, expected]);
  }
});

Deno.test("a file gives its text, or a scalar as written, or a list, in any format", async () => {
  using here = project({
    include: "sub/more.yaml",
    vars: {
      json: { file: "a.json", key: "x.v" },
      dotted: { file: "a.json", key: "x.a.b.1" },
      toml: { file: "a.toml", key: "package.version" },
      list: { file: "a.yaml", key: "l" },
      gone: { file: "a.yaml", key: "nope" },
    },
    run:
      `printf '[%s]' {{vars.json}} {{vars.dotted}} {{vars.toml}} {{vars.list}} {{vars.text}} {{vars.gone | default 0}}`,
  }, {
    "a.json": '{ "x": { "v": 1.10, "a.b": ["p", "q"] } }',
    "a.toml": "[package]\nversion = 2.50",
    "a.yaml": "l: [007, no, a b]",
    "sub/more.yaml": "vars: { text: { file: VERSION } }",
    "sub/VERSION": "v1\n",
  });
  assert.equal((await here.belt([])).stdout, "[1.10][q][2.50][007][no][a b][v1][0]");
});

Deno.test("a file that cannot give the value says why, and a list is never split into a command", async () => {
  const cases = [
    [{ file: "gone" }, "Cannot compute vars.a: there is no file gone"],
    [{ file: "a.yaml", key: "versoin" }, "version"],
    [{ file: "a.yaml", key: "map" }, "neither a single value nor a list"],
    [{ file: "bad.json", key: "a" }, "Cannot compute vars.a: bad.json:1"],
    [{ file: "a.yaml", key: "list" }, "is a list, in a place for one word"],
  ] as const;
  for (const [a, message] of cases) {
    const files = { "a.yaml": "{ version: 1, map: { a: 1 }, list: [a, touch, x] }", "bad.json": "{" };
    using here = project({ vars: { a }, run: "v={{vars.a}}" }, files);
    const { status, stderr } = await here.belt([]);
    assertHas(stderr, message);
    assert.deepEqual([status, here.has("x")], [2, false]);
  }
});

Deno.test("if nests, gives lists, and can be replaced by a subcommand", async () => {
  const a = { if: { field: "n", equals: 1 }, then: ["x", "y {{n}}"], else: { if: "n", then: { run: "echo z" } } };
  const run = "printf '[%s]' {{vars.a}}";
  const file = { options: { n: {} }, vars: { a }, commands: { go: { run }, own: { vars: { a: "text" }, run } } };
  const outputs = [["go", "--n", "1"], ["go", "--n", "2"], ["go"], ["own"]].map((args) => outputOf(file, args));
  assert.deepEqual(await Promise.all(outputs), ["[x][y 1]", "[z]", "[]", "[text]"]);
});

Deno.test("a computed value cannot empty a path or leave its folder", async () => {
  const options = { out: { type: "path" } };
  const vars = {
    empty: { run: "true" },
    alias: "{{vars.empty}}",
    chosen: { if: true, then: "{{out}}", else: "a" },
    meant: { if: true, then: "", else: "{{out}}" },
    up: { run: "echo ../x" },
  };
  for (const name of ["empty", "alias", "chosen", "empty | trim"]) {
    assertHas(
      (await runFile({ options, vars, run: `echo {{vars.${name}}}/lib` })).stderr,
      "would lead to another path",
    );
  }
  assert.equal(await outputOf({ options, vars, run: "echo {{vars.meant}}/a {{vars.empty | optional}}/b" }), "/a /b\n");

  const steps = [{ write: { path: "in/{{vars.up}}", content: "" } }];
  assertHas((await runFile({ options, vars, steps })).stderr, "is outside");
});

Deno.test("mistakes in a computed variable are refused at load", async () => {
  const cases = [
    [{ a: { run: "echo {{vars.b}}" }, b: { file: "{{vars.a}}" } }, "make a cycle"],
    [{ a: { if: { not: { field: "vars.a" } }, then: 1 } }, "make a cycle"],
    [{ a: { if: true, then: "{{env.X | default vars.a}}" } }, "make a cycle"],
    [{ a: { if: "nope", then: 1 } }, 'unknown name "nope"'],
    [{ a: { if: true } }, '"then" is missing'],
    [{ a: { if: true, then: { b: 1 } } }, "then does not hold a value"],
    [{ a: { run: [] } }, "no command to run"],
    [{ a: { file: "x", kye: "y" } }, "file and key"],
  ] as const;
  for (const [vars, message] of cases) assertHas(await refusalOf({ vars, run: "echo {{vars.a}}" }), message);

  const vars = { a: { run: "echo a" } };
  assertHas(await refusalOf({ vars, output: { path: "{{vars.a}}.json" } }), "cannot wait");
  assertHas(await refusalOf({ vars, commands: { go: { dotenv: ["{{vars.a}}"], run: "true" } } }), "not known yet");
});

Deno.test("a map that only looks computed is still a map, and runs nothing", async () => {
  using here = project({
    vars: { a: { run: "touch log" }, b: { if: "what ever", else: { x: 1 } }, c: { run: { x: "y" } }, run: "top" },
    steps: [{ print: "{{vars.a.run}} {{vars.b.if}} {{vars.c.run.x}} {{vars.run}}" }],
  });
  const { stdout, stderr } = await here.belt([]);
  assert.deepEqual([stdout, stderr, here.has("log")], ["touch log what ever y top\n", "", false]);
});

Deno.test("variables work from the check cache, and in a mounted project's folder", async () => {
  const many = Array.from({ length: 12 }, (_, index) => [`c${index}`, { run: "echo {{vars.a}}" }]);
  const file = (commands: object) => ({ vars: { a: { run: "cat name" } }, commands });
  using here = project(file({ ...Object.fromEntries(many), web: { project: "web" } }), {
    name: "top",
    "web/name": "web",
    "web/toolbelt.yaml": JSON.stringify(file({ go: { run: "echo {{vars.a}}" } })),
  });
  for (let round = 0; round < 2; round++) {
    assert.equal((await here.belt(["c3"])).stdout, "top\n");
    assert.equal((await here.belt(["web", "go"])).stdout, "web\n");
  }
});
