import assert from "node:assert/strict";
import { assertHas, outputOf, project, runFile, until } from "../support.ts";

Deno.test("steps run in order, and the first failure ends the command with its status", async () => {
  const { status, stdout, stderr } = await runFile("steps:\n  - echo a\n  - [echo, $b]\n  - exit 7\n  - echo c");
  assert.deepEqual([status, stdout], [7, "a\n$b\n"]);
  assert.equal(stderr, "error: The step at toolbelt.yaml:4:5 ended with status 7\n$ exit 7\n");
});

Deno.test("a script stops at its first failing line, unless the shell is given flags", async () => {
  const run = "echo a\nfalse\necho b\n";
  assert.equal((await runFile({ run })).stdout, "a\n");
  assert.equal(await outputOf({ run, shell: "sh -u" }), "a\nb\n");
  assert.equal((await runFile({ run: "false | true", shell: "bash -o pipefail" })).status, 1);
});

Deno.test("a missing program gives 127, and a missing folder is named", async () => {
  assert.equal((await runFile({ run: ["no-such-program"] })).status, 127);
  assertHas((await runFile({ run: "true", cwd: "nowhere" })).stderr, "nowhere: there is no such folder");
});

Deno.test("a titled step shows its output only when it fails", async () => {
  using here = project({ steps: [{ title: "One", run: "echo quiet" }, { title: "Two", run: "echo loud; exit 3" }] });
  const { status, stdout, stderr } = await here.belt([]);
  Deno.removeSync(/Full log: (.*)/.exec(stderr)![1]);
  assert.deepEqual([status, stdout, stderr.includes("quiet")], [3, "", false]);
  assertHas(stderr, "One", "loud", '"Two" ended with status 3');
});

Deno.test("when tests values, variables and the platform", async () => {
  const here = Deno.build.os === "darwin" ? "macos" : Deno.build.os;
  const holds = [
    ...[true, "on", "env.SET", { field: "on", equals: "yes" }, { field: "n", equals: "2.0" }, { platform: here }],
    ...[{ field: "n", greaterThan: 1, lessThan: 3 }, { field: "tags", includes: "ab" }, { not: "off" }],
    ...[{ field: "none", isEmpty: true }, { field: "tags", isNotEmpty: true }, { any: ["off", "on"] }],
    ...[{ field: "none", notEquals: "x" }, { field: "none", notIncludes: "x" }, { field: "env.NO", notEquals: "x" }],
  ];
  const fails = [
    ...[false, "off", "none", "env.NO", "env.ZERO", { all: ["on", "off"] }, { field: "tags", includes: "a" }],
    ...[{ field: "none", lessThan: 1 }, { field: "n", notEquals: 2 }, { platform: ["windows"], field: "off" }],
  ];
  const file = {
    options: { on: "boolean", off: "boolean", n: "integer", tags: "list", none: "text" },
    steps: [...holds, ...fails].map((when) => ({ when, print: JSON.stringify(when) })),
  };
  const printed = await outputOf(file, ["--on", "--n=2", "--tags=ab"], { env: { SET: "x", ZERO: "0" } });
  assert.deepEqual(printed.trim().split("\n"), holds.map((when) => JSON.stringify(when)));
});

Deno.test("unless skips a step when its command succeeds, and shows none of its output", async () => {
  const steps = [{ unless: "echo x", run: "echo a" }, { unless: ["false"], run: "echo b" }];
  assert.equal(await outputOf({ steps }), "b\n");
});

Deno.test("steps run in the file's folder, and cwd and env add up from the outside in", async () => {
  const steps = [{ cwd: "b", env: { B: "{{v}}" }, steps: ['echo "$(pwd) $A $B $C"'] }];
  using here = project({
    env: { A: 1, B: 1 },
    commands: { top: "pwd", in: { cwd: "a", options: { v: { default: "it's" } }, steps } },
  }, { "a/b/keep": "", ".env": "C=dotenv" });
  const cwd = `${here.path}/a`;
  assert.equal((await here.belt(["top"], { cwd })).stdout, `${here.path}\n`);
  assert.equal((await here.belt(["in"], { cwd })).stdout, `${here.path}/a/b 1 it's dotenv\n`);
});

Deno.test("a path given in a subfolder still names the same file", async () => {
  const options = { from: "path", first: { default: { run: "cat {{from}}" } } };
  using here = project({ options, run: "cat {{from}}; echo {{first}}" }, { "sub/a": "A" });
  assert.equal((await here.belt(["--from", "a"], { cwd: `${here.path}/sub` })).stdout, "AA\n");
});

Deno.test("timeout ends a step, or a group, with status 124", async () => {
  for (const step of [{ run: "sleep 60" }, { steps: ["sleep 60"] }, { call: "slow" }]) {
    const file = { commands: { slow: "sleep 60", go: { steps: [{ ...step, timeout: "50ms" }] } } };
    const { status, stderr } = await runFile(file, ["go"]);
    assert.equal(status, 124);
    assertHas(stderr, "timed out after 50ms");
  }
});

Deno.test("retry tries again until a step succeeds or the tries are used up", async () => {
  const run = "echo >> tries; echo try; test $(wc -l < tries) -eq 3 || exit 9";
  const enough = await runFile({ run, retry: { times: 5, delay: "1ms" } });
  assert.deepEqual([enough.status, enough.stdout], [0, "try\ntry\ntry\n"]);
  assertHas(enough.stderr, "try 3 of 6");
  const tooFew = await runFile({ run, retry: { times: 1, delay: "1ms" } });
  assert.deepEqual([tooFew.status, tooFew.stdout], [9, "try\ntry\n"]);
});

Deno.test("captured output is a value for later steps, conditions and finally", async () => {
  const steps = [
    { steps: [{ title: "Look", run: "echo ' $(touch x)  a'; echo; echo noise >&2", capture: "seen" }] },
    { run: "printf '[%s]' {{seen}}", when: { field: "seen", includes: "touch" } },
  ];
  assert.equal(await outputOf({ steps, finally: { print: "{{seen}}" } }), "[ $(touch x)  a] $(touch x)  a\n");
});

Deno.test("a capture past the limit is refused", async () => {
  const { status, stderr } = await runFile({ steps: [{ run: "yes", capture: "all" }] });
  assert.equal(status, 1);
  assertHas(stderr, "limit of 8 MB");
});

Deno.test("each loops over a list, a variable, an option and the lines of a capture", async () => {
  const file = {
    options: { tags: "list", none: "list" },
    vars: { sizes: ["S", "M"] },
    steps: [
      { each: ["a b", "{{tags}}"], print: "{{item}}", when: { field: "item", notEquals: "y" } },
      { each: "vars.sizes", as: "size", steps: [{ each: "{{tags}}", print: "{{size}}{{item}}" }] },
      { each: "none", print: "never" },
      { run: "printf 'one two\\r\\n\\nthree\\n'", capture: "lines" },
      { each: "lines", run: "echo [{{item}}]" },
    ],
  };
  assert.equal(await outputOf(file, ["--tags=x", "--tags=y"]), "a b\nx\nSx\nSy\nMx\nMy\n[one two]\n[three]\n");
});

Deno.test("parallel steps run at the same time, and their captures are kept", async () => {
  const parallel = [{ run: `touch a; ${until("b")}; echo A`, capture: "a" }, `touch b; ${until("a")}`];
  assert.equal(await outputOf({ steps: [{ parallel }, { print: "{{a}}" }] }), "A\n");
});

Deno.test("a failure in a parallel group stops the others and gives its status", async () => {
  const { status, stdout } = await runFile({ steps: [{ parallel: ["sleep 600; echo late", "exit 5"] }, "echo next"] });
  assert.deepEqual([status, stdout], [5, ""]);
});

Deno.test("call passes values and shared options, and the called command checks them", async () => {
  const migrate = { options: { n: { type: "integer", max: 5 }, tags: "list" }, run: "echo {{country}} {{n}} {{tags}}" };
  const file = {
    options: { country: { default: "de" } },
    commands: {
      db: { commands: { migrate } },
      go: { options: { to: {} }, steps: [{ call: "db migrate", with: { n: "{{to}}", tags: ["a", "{{to}}"] } }] },
    },
  };
  assert.equal(await outputOf(file, ["go", "--country", "fr", "--to", "3"]), "fr 3 a 3\n");
  assertHas((await runFile(file, ["go", "--to", "9"])).stderr, "at most 5");
});

Deno.test("print writes to stdout, and with a level to stderr", async () => {
  const { stdout, stderr } = await runFile({ steps: [{ print: "result" }, { print: "careful", level: "warn" }] });
  assert.equal(stdout, "result\n");
  assertHas(stderr, "careful");
});

Deno.test("confirm goes on after yes or --yes, and stops on no or in a non-interactive run", async () => {
  const file = { steps: ["echo a", { confirm: "Sure?", run: "echo b" }], finally: "echo end" };
  assert.equal(await outputOf(file, ["--yes"]), "a\nb\nend\n");
  assert.equal(await outputOf(file, [], { answers: { "Sure?": true } }), "a\nb\nend\n");
  const refused = await runFile(file, [], { keys: "<enter>" });
  assert.deepEqual([refused.status, refused.stdout], [1, "a\nend\n"]);
  const alone = await runFile(file);
  assert.equal(alone.status, 2);
  assertHas(alone.stderr, "--yes");
});

Deno.test("no to a command's own confirm runs nothing, not even finally", async () => {
  const { status, stdout } = await runFile({ confirm: "Sure?", run: "echo a", finally: "echo b" }, [], {
    keys: "<enter>",
  });
  assert.deepEqual([status, stdout], [1, ""]);
});

Deno.test("every finally step runs after a failure, and the first failure gives the status", async () => {
  const { status, stdout, stderr } = await runFile({ run: "exit 3", finally: ["exit 4", "echo tidy"] });
  assert.deepEqual([status, stdout], [3, "tidy\n"]);
  assertHas(stderr, "status 3", "status 4");
});

Deno.test("arguments after -- go to the last run, or to where args or $@ stands", async () => {
  const rest = ["--", "a b", "--help", "$x"];
  const show = "printf '[%s]'";
  for (
    const steps of [["printf ''", show], [["printf", "[%s]"]], [`${show} {{args}}`, "printf ''"], [`${show} "$@"`]]
  ) {
    assert.equal(await outputOf({ steps }, rest), "[a b][--help][$x]");
  }
  assert.equal((await runFile({ run: "echo a\necho b" }, rest)).status, 2);
});

Deno.test("a background step runs beside later steps, and is stopped after finally", async () => {
  const run = "trap 'touch stopped; exit' TERM; touch up; sleep 600 & wait";
  using here = project({ steps: [{ run, background: true }, { wait: { file: "up" } }], finally: "test ! -e stopped" });
  assert.equal((await here.belt([])).status, 0);
  assert.ok(here.has("stopped"));
});

Deno.test("a background step that fails ends the command, and a titled one shows its output then", async () => {
  const steps = [{ title: "Serve", run: "echo port taken; exit 6", background: true }, "sleep 600"];
  const { status, stdout, stderr } = await runFile({ steps });
  Deno.removeSync(/Full log: (.*)/.exec(stderr)![1]);
  assert.deepEqual([status, stdout], [6, ""]);
  assertHas(stderr, '"Serve" ended with status 6\nport taken\n');
});

Deno.test("watch restarts a step when a named file changes", async () => {
  const watched = { run: "cp src/a.txt seen-$(cat src/a.txt); sleep 600", watch: "*.txt", background: true };
  const steps = [watched, until("seen-1"), "echo 2 > src/a.txt", until("seen-2")];
  using here = project({ steps }, { "src/a.txt": "1" });
  const { status, stderr } = await here.belt([]);
  assert.equal(status, 0);
  assertHas(stderr, "src/a.txt changed; restarting.");
});

Deno.test("wait tries a file or a command until it is ready", async () => {
  const steps = [
    { wait: { command: "echo >> tries; test $(wc -l < tries) -eq 3", interval: "1ms" } },
    { parallel: [{ wait: { file: "made", interval: "5ms" } }, "touch made"] },
    "wc -l < tries",
  ];
  assert.equal((await outputOf({ steps })).trim(), "3");
  const { status, stderr } = await runFile({ steps: [{ wait: { file: "never" }, timeout: "30ms" }] });
  assert.deepEqual([status, stderr], [124, "error: Timed out after 30ms waiting for never: it does not exist\n"]);
});

Deno.test("wait tries a port or an address until it gives the status", async () => {
  const statuses = [503, 503, 204, 200, 302];
  const answer = () => new Response(null, { status: statuses.shift() ?? 500, headers: { location: "/" } });
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, answer);
  const { port } = server.addr;
  const http = `http://127.0.0.1:${port}/`;
  const waits = [{ tcp: port }, { tcp: `127.0.0.1:${port}` }, { http }, { http, status: 302 }];
  await outputOf({ steps: waits.map((wait) => ({ wait: { ...wait, interval: "1ms" } })) });
  assert.deepEqual(statuses, []);
  assert.equal((await runFile({ steps: [{ wait: { http, timeout: "50ms" } }] })).status, 124);
});

Deno.test("wait refuses at once what is no address or port", async () => {
  assertHas((await runFile({ steps: [{ wait: { http: "localhost/up" } }] })).stderr, "Start it with http://");
  assertHas((await runFile({ steps: [{ wait: { tcp: 70000 } }] })).stderr, "not a port");
});

Deno.test("watch leaves out globs that start with !, and reaches beyond the step's folder", async () => {
  const watch = ["../lib/*.txt", "!../lib/made.txt"];
  const watched = { run: "touch ../seen-$(cat ../lib/a.txt); sleep 600", cwd: "app", watch, background: true };
  const steps = [watched, until("seen-1"), "touch lib/made.txt app/other; echo 2 > lib/a.txt", until("seen-2")];
  using here = project({ steps }, { "lib/a.txt": "1", "app/keep": "" });
  const { status, stderr } = await here.belt([]);
  assert.equal(status, 0);
  assert.equal(stderr.split("\n")[0], "../lib/a.txt changed; restarting.");
});

Deno.test("parallel steps confirm in order, and a no or a cancel ends them all", async () => {
  const steps = [{ parallel: ["A", "B"].map((name) => ({ confirm: `${name}?`, run: `echo ${name}` })) }];
  for (const [keys, expected] of [["n<enter>", 1], ["<ctrl+c>", 130]] as const) {
    const { status, stdout, screen } = await runFile({ steps }, [], { terminal: true, keys });
    assert.deepEqual([status, stdout], [expected, ""]);
    assert.match(screen, /^. {2}A\?/);
    assert.doesNotMatch(screen, /B\?/);
  }
});

Deno.test("a timeout also limits unless, and a check", async () => {
  assert.equal((await runFile({ run: "true", unless: "sleep 600", timeout: "30ms" })).status, 124);
  const { status, stderr } = await runFile({ checks: [{ run: "sleep 600", timeout: "30ms" }], run: "true" });
  assert.equal(status, 1);
  assertHas(stderr, "It timed out after 30ms");
});

Deno.test("a shell may be named as in a shebang", async () => {
  const file = { options: { v: {} }, shell: "/usr/bin/env bash", run: "echo {{v}} ${BASH_VERSION:+bash}" };
  assert.equal(await outputOf(file, ["--v", "a"]), "a bash\n");
});
