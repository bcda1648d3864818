// How captures, paths, arguments and variables get from one place in a toolbelt to another.
import assert from "node:assert/strict";
import { assertHas, outputOf, project, refusalOf, runFile } from "../support.ts";

Deno.test("a capture whose step did not run stops a step that uses it, and skips a cleanup", async () => {
  const made = { run: "echo /tmp/x", capture: "folder" };
  const failed = await runFile({
    steps: ["exit 3", made],
    finally: [{ steps: ["echo rm {{folder}}/*", "echo last"] }],
  });
  assert.deepEqual([failed.status, failed.stdout], [3, "last\n"]);
  assert.doesNotMatch(failed.stderr, /folder/);

  const skipped = { ...made, unless: "true" };
  const { status, stdout, stderr } = await runFile({ steps: [skipped, "echo rm {{folder}}/*"] });
  assert.deepEqual([status, stdout], [2, ""]);
  assertHas(stderr, "{{folder}} has no value", "{{folder | optional}}");
  const careful = ["echo a {{folder | optional}}", { run: "echo b", when: "folder" }, {
    run: "echo c",
    each: "folder",
  }];
  assert.equal(await outputOf({ steps: [skipped, ...careful] }), "a\n");
});

Deno.test("a loop over an unset variable is an error, and a variable that names itself oddly is a mistake", async () => {
  assert.equal((await runFile({ steps: [{ each: "env.HOSTS", run: "echo {{item}}" }] })).status, 2);
  assertHas(await refusalOf({ vars: { a: "{{vars.a | default x}}" }, run: "echo {{vars.a}}" }), "make a cycle");
});

Deno.test("arguments after -- reach a called command of a large toolbelt, checked before or not", async () => {
  const filler = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`c${index}`, "true"]));
  using here = project({
    commands: { ...filler, a: { steps: [{ call: "db b" }] }, db: { commands: { b: "echo b" } } },
  });
  for (const _ of ["checked", "cached"]) {
    assert.equal((await here.belt(["a", "--", "x"], { env: { XDG_CACHE_HOME: here.path } })).stdout, "b x\n");
  }
});

Deno.test("a path that a person gives still names the same file under cwd, and in a called command", async () => {
  const read = { options: { f: "path" }, cwd: "sub", run: "cat {{f}}" };
  const outer = { options: { g: "path" }, steps: [{ call: "read", with: { f: "{{g}}" } }] };
  using here = project({ commands: { read, outer } }, { "data.txt": "top", "sub/data.txt": "sub" });
  assert.equal((await here.belt(["read", "--f", "data.txt"])).stdout, "top");
  assert.equal((await here.belt(["outer", "--g", "data.txt"])).stdout, "top");
});

Deno.test("a condition compares with a placeholder's value", async () => {
  const when = { field: "stage", equals: "{{vars.live}}" };
  const file = {
    options: { stage: { choices: ["dev", "prod"] } },
    vars: { live: "prod" },
    steps: [{ print: "live", when }],
  };
  assert.equal(await outputOf(file, ["--stage", "prod"]), "live\n");
  assert.equal(await outputOf(file, ["--stage", "dev"]), "");
});

Deno.test("arguments after -- go to a final call, and are never dropped in silence", async () => {
  const commands = {
    test: { steps: ["echo up", { call: "unit" }] },
    unit: "echo pytest",
    noisy: { steps: ["echo pytest", { call: "greet" }] },
    greet: { steps: [{ call: "hello" }] },
    hello: { steps: [{ print: "hello" }] },
    never: { steps: [{ run: "echo a", when: "false" }] },
    logs: 'log() { echo "$*"; }\nlog hi',
  };
  const run = (name: string) => runFile({ commands }, [name, "--", "-k", "login"]);
  assert.equal((await run("test")).stdout, "up\npytest -k login\n");
  assert.equal((await run("noisy")).stdout, "pytest -k login\nhello\n");
  const refused = await run("greet");
  assert.deepEqual([refused.status, refused.stdout], [2, ""]);
  assertHas((await run("never")).stderr, "nothing takes the arguments");
  assert.equal((await run("logs")).status, 2);
});

Deno.test("a variable that overrides a dotenv line is what later lines are made from", async () => {
  const dotenv = "HOST=file\nURL=db://$HOST\nPORT=${A:-${B:-80}}";
  using here = project("run: echo $URL $PORT", { ".env": dotenv });
  assert.equal((await here.belt([])).stdout, "db://file 80\n");
  assert.equal((await here.belt([], { env: { HOST: "env", B: "81" } })).stdout, "db://env 81\n");
});

Deno.test("a secret is masked when it is quoted for a shell, or comes a line at a time", async () => {
  const steps = [
    { write: { path: "out", content: "{{token | quote}}" } },
    { title: "Show", run: "echo {{token | quote}}; echo {{token}} | sed 's/^/> /'; exit 1" },
  ];
  using here = project({ options: { token: "secret" }, steps });
  for (const flag of ["--dry-run", "--verbose", "--no-input"]) {
    const { stdout, stderr } = await here.belt(["--token", "it's hunter\nand gatherer", flag]);
    assert.doesNotMatch(stdout + stderr, /hunter|gatherer/);
    assert.match(stdout + stderr, /\*{8}/);
  }
  assert.equal(Deno.statSync(`${here.path}/out`).mode! & 0o777, 0o600);
});

Deno.test("two includes may share a third", async () => {
  using here = project("include: [a.yaml, b.yaml]", {
    "a.yaml": "include: common.yaml\ncommands: { a: 'echo {{vars.x}}' }",
    "b.yaml": "include: common.yaml",
    "common.yaml": "vars: { x: shared }\nchecks: [echo >> checked]",
  });
  assert.equal((await here.belt(["a"])).stdout, "shared\n");
  assert.equal(here.read("checked"), "\n");
});

Deno.test("an option's name is no command for unless, and watch takes no placeholder", async () => {
  const options = { force: "boolean" };
  assertHas(await refusalOf({ options, run: "ls", unless: "force" }), "when: { not: force }");
  assertHas(await refusalOf({ options, run: "ls", watch: "{{force}}/*" }), "no placeholder");
});
