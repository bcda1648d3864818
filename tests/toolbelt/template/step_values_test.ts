import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { runSteps } from "../../../src/toolbelt/mod.ts";
import { assertHas, outputOf, project, runFile } from "../support.ts";

const CHECK = ["self", "check"];
const PROD = { env: { STAGE: "prod" } };

Deno.test("{{env.X}} agrees with $X wherever env sets it", async () => {
  const both = "echo {{env.STAGE}} $STAGE";
  const file = {
    env: { STAGE: "test" },
    vars: { stage: "{{env.STAGE}}" },
    options: { fetched: { default: { run: both } } },
    checks: ['test {{env.STAGE}} = "$STAGE"'],
    steps: [
      both,
      { print: "{{fetched}}" },
      { env: { STAGE: "step" }, steps: [both, { print: "{{vars.stage}}" }] },
      { when: { field: "env.STAGE", equals: "test" }, print: "held" },
    ],
    finally: both,
  };

  assert.equal(await outputOf(file, [], PROD), "test test\ntest test\nstep step\nstep\nheld\ntest test\n");
});

Deno.test("inside env and in a step's own when, {{env.X}} is the outer value", async () => {
  const file = {
    options: { stage: { default: "{{env.STAGE}}" } },
    env: { STAGE: "top:{{env.STAGE}}", BEFORE: "{{env.STAGE}}" },
    steps: [
      { env: { STAGE: "step:{{env.STAGE}}" }, run: "echo $STAGE {{env.STAGE}} $BEFORE {{stage}}" },
      { when: { not: "env.TOKEN" }, env: { TOKEN: "spare" }, run: "echo $TOKEN" },
    ],
  };

  assert.equal(await outputOf(file, [], PROD), "step:top:prod step:top:prod prod top:prod\nspare\n");
});

Deno.test("a variable that is made from an unset one counts as unset", async () => {
  const file = { env: { KEY: "{{env.KEY}}" }, steps: [{ when: "env.KEY", run: "echo never" }, { print: "end" }] };

  assert.equal(await outputOf(file), "end\n");
});

Deno.test("a value cannot lead out of a folder by way of env", async () => {
  const steps = [{ write: { path: "out/{{env.NAME}}", content: "" } }];
  const { stderr } = await runFile({ options: { name: {} }, env: { NAME: "{{name}}" }, steps }, ["--name", "../x"]);

  assertHas(stderr, "is outside");
});

Deno.test("shell syntax where no shell reads it draws a warning, from self check and from a run", async () => {
  const cases: [step: object, ...expected: string[]][] = [
    [{ env: { PATH: "./bin:$PATH" }, run: "true" }, "$PATH is not expanded in env", "Write {{env.PATH}}."],
    [{ env: { A: "${B:-c}" }, run: "true" }, "${B:-c} is not expanded in env", "Write {{env.B}}."],
    [{ env: { A: "$(date)" }, run: "true" }, "$(date) is not expanded in env", "Capture"],
    [{ env: { A: "$name" }, run: "true" }, "$name is not expanded in env", "Write {{name}}."],
    [{ env: { A: "a:~/bin" }, run: "true" }, "~ is not expanded in env", "Write {{env.HOME}}."],
    [{ cwd: "$HOME/x", run: "true" }, "$HOME is not expanded in cwd"],
    [{ run: ["$HOME/bin/x"] }, "$HOME is not expanded in a list"],
    [{ wait: { tcp: "$PORT" } }, "$PORT is not expanded in wait"],
    [{ write: { path: "$HOME/x", content: "" } }, "$HOME is not expanded in write"],
    [{ copy: { from: ".", to: "${OUT}" } }, "${OUT} is not expanded in copy"],
    [{ call: "other", with: { name: "$USER" } }, "$USER is not expanded in with"],
    [{ run: "true", watch: "$SRC/*" }, "$SRC is not expanded in watch"],
  ];

  for (const [step, ...expected] of cases) {
    using here = project({ options: { name: {} }, commands: { go: { steps: [step] }, other: "true" } });
    for (const args of [CHECK, ["go", "--dry-run"]]) {
      const { status, stderr } = await here.belt(args);
      assert.equal(status, 0, stderr);
      assertHas(stderr, "warning: toolbelt.yaml:1:", ...expected);
    }
  }
});

Deno.test("a dollar sign that is meant as text draws no warning", async () => {
  const env = { A: "pa$word", B: "$2b$10$ABC", C: "5$", D: "${{vars.price}}", E: "{{vars.prompt}}" };
  const file = { vars: { price: 5, prompt: "$USER" }, env, run: ["sh", "-c", 'echo "$D $E"'] };
  const { stdout, stderr } = await runFile(file);

  assert.deepEqual([stdout, stderr], ["$5 $USER\n", ""]);
});

Deno.test("a failure that an unexpanded variable causes says so", async () => {
  const cases: [file: object, expected: RegExp][] = [
    [{ env: { PATH: "./bin:$PATH" }, run: "true" }, /Cannot run sh[^]*\$PATH is not expanded.* Write \{\{env.PATH\}\}/],
    [{ env: { PATH: "/bin:${PATH}" }, run: "no-such-program" }, /status 127[^]*\$\{PATH\} is not expanded/],
    [{ cwd: "$HOME/x", run: "true" }, /no such folder[^]*\$HOME is not expanded in cwd. Write \{\{env.HOME\}\}/],
  ];

  for (const [file, expected] of cases) assert.match((await runFile(file)).stderr.split("error:")[1], expected);
});

Deno.test("{{args}} in one text is the arguments with spaces between", async () => {
  const steps = [
    `printf '[%s]' "{{args}}" 'a {{args}}' "{{args | optional}}" "{{vars.message}}"; echo`,
    "cat <<EOF\n{{args}}\nEOF",
    ["echo", "--message={{args}}"],
    { env: { MESSAGE: "{{args}}" }, run: 'echo "$MESSAGE"' },
    { print: "{{args}}" },
    { call: "say", with: { message: "{{vars.message}}", words: "{{args}}" } },
  ];
  const say = { options: { message: {}, words: "list" }, run: "printf '[%s]' {{message}} {{words}}" };
  const file = { vars: { message: "{{args}}!" }, commands: { go: { steps }, say } };

  assert.deepEqual((await outputOf(file, ["go", "--", "fix", "the", "bug"])).split("\n"), [
    "[fix the bug][a fix the bug][fix the bug][fix the bug!]",
    "fix the bug",
    "--message=fix the bug",
    "fix the bug",
    "fix the bug",
    "[fix the bug!][fix][the][bug]",
  ]);
});

Deno.test("in one text, flags have spaces between them and a list keeps its commas", async () => {
  const file = { options: { tag: "list" }, run: 'echo "{{tag | flag}} / {{tag}}"' };

  assert.equal(await outputOf(file, ["--tag=a", "--tag=b"]), "--tag a --tag b / a, b\n");
});

Deno.test("a path with no value stops a step in which it is part of a longer path", async () => {
  const steps = [
    ...["{{out}}/lib", '"{{out}}"/lib', "'{{out}}/lib'", "build/{{out}}", "{{out}}*", "{{out}}.bak"],
    ...["{{out | raw}}/lib", "{{vars.lib}}", "{{vars.out}}/lib", "{{vars.build}}{{out}}"],
  ].map((text): object => ({ run: `echo ${text}` })).concat(
    { run: ["echo", "{{out}}/lib"] },
    { run: "pwd", cwd: "{{out}}/lib" },
    { run: "echo $LIB", env: { LIB: "{{out}}/lib" } },
    { write: { path: "./{{vars.out}}/lib", content: "" } },
  );
  const vars = { lib: "{{out}}/lib", out: "{{out}}", build: "build/" };

  for (const step of steps) {
    const { status, stdout, stderr } = await runFile({ options: { out: "path" }, vars, steps: [step] });
    assert.deepEqual([status, stdout], [2, ""], JSON.stringify(step));
    assertHas(stderr, "The option out has no value", "--out", "{{out | optional}}");
  }
});

Deno.test("a path with no value is still empty on its own, with optional, and in a skipped step", async () => {
  const steps = [`printf '[%s]' {{out}} "--to={{out}}" {{out | optional}}/lib`, {
    when: "out",
    run: "echo {{out}}/lib",
  }];
  const file = { options: { out: "path" }, steps };

  assert.equal(await outputOf(file), "[][--to=][/lib]");
  assert.equal(await outputOf(file, ["--out", "a"]), "[a][--to=a][a/lib]a/lib\n");
});

Deno.test("runSteps refuses a path with no value too", async () => {
  const root = command({ options: { out: option.path() }, run: (_, context) => runSteps(context, ["echo {{out}}/x"]) });

  assertHas((await play(root, { terminal: false })).stderr, "The option out has no value");
});

Deno.test("self check, and no run, warns of another type that may leave a path empty", async () => {
  const run = "echo {{out}}/lib";
  using here = project({ options: { out: {} }, run });
  assertHas((await here.belt(CHECK)).stderr, 'warning: toolbelt.yaml:1:35: "out" may have no value');

  const { stdout, stderr } = await here.belt([]);
  assert.deepEqual([stdout, stderr], ["/lib\n", ""]);

  for (
    const safe of [
      { options: { out: { required: true } }, run },
      { options: { out: { default: "a" } }, run },
      { options: { out: {} }, run: "echo {{out | optional}}/lib {{out}}" },
      { options: { out: {} }, steps: [{ when: "out", steps: [run] }] },
    ]
  ) assert.doesNotMatch((await runFile(safe, CHECK)).stderr, /warning/);
});

Deno.test("a variable that holds only the author's text may stand where a shell reads it twice", async () => {
  const file = { vars: { greeting: "echo hello" }, run: "eval {{vars.greeting}}" };

  assert.equal(await outputOf(file), "hello\n");
});

Deno.test("a default sees env, and has no value if its variable is unset", async () => {
  const options = { a: { default: "{{env.STAGE}}" }, b: { default: "x{{env.NONE}}" } };
  const file = { env: { STAGE: "test" }, options, run: "echo {{a}} $STAGE [{{b}}]" };

  assert.equal(await outputOf(file, [], { env: { STAGE: "prod" } }), "test test []\n");
});

Deno.test("a path in with is checked and used from the folder of the call", async () => {
  const read = { options: { p: { type: "path", mustExist: true } }, run: "cat {{p}}" };
  const call = (p: string) => ({ steps: [{ call: "read", cwd: "build", with: { p } }] });
  using here = project({ commands: { read, good: call("in"), bad: call("top") } }, { "build/in": "a", top: "b" });

  assert.equal((await here.belt(["good"])).stdout, "a");
  assertHas((await here.belt(["bad"])).stderr, "does not exist");
});
