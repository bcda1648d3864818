// `log` and `echo`, and the output of parallel steps where there is no terminal.
import assert from "node:assert/strict";
import { BELT, exec } from "../../support/process.ts";
import { assertHas, outputOf, project, runFile, until } from "../support.ts";

const sortedLines = (text: string) => text.trimEnd().split("\n").sort();

/** Two scripts that take turns in the middle of their lines. */
const FIRST = `printf 'a1 '; touch 1; ${until("2")}; echo a2; echo a3; touch 3; ${until("4")}`;
const SECOND = `${until("1")}; printf 'b1 '; touch 2; ${until("3")}; echo b2; touch 4`;

Deno.test("calls of one command are named by their fixed values, and never by one from the environment", async () => {
  const build = { options: { os: "text", token: "text" }, run: "echo done" };
  const parallel = ["linux", "macos"].map((os) => ({ call: "build", with: { os, token: "{{env.TOKEN}}" } }));
  const commands = { build, go: { deps: [{ parallel, log: "prefixed" }] } };
  const { stdout } = await runFile({ commands }, ["go"], { env: { TOKEN: "hush" } });

  assert.deepEqual(sortedLines(stdout), ["build linux | done", "build macos | done"]);
});

Deno.test("prefixed lines are aligned behind a command's name, a title or a script, each on its stream", async () => {
  const parallel = [{ call: "db up" }, { title: "Web", run: "echo out; echo err >&2" }, "echo x", { call: "db up" }];
  const commands = { db: { commands: { up: "printf 'no newline'" } }, go: { steps: [{ parallel, log: "prefixed" }] } };
  const { stdout, stderr } = await runFile({ commands }, ["go"]);

  assert.deepEqual(sortedLines(stdout), [
    "Web       | out",
    "db up     | no newline",
    "db up (2) | no newline",
    "echo x    | x",
  ]);
  assert.equal(stderr, "Web       | err\n");
});

Deno.test("a prefix covers all that a branch prints, at any depth", async () => {
  const steps = [
    { run: `echo background; touch up; sleep 600`, background: true },
    until("up"),
    { print: "printed" },
    { print: "warned", level: "warn" },
    { run: "true", echo: true },
    { run: "echo hidden", title: "Titled" },
    { each: ["x"], concurrency: 2, log: "prefixed", run: "echo nested" },
  ];
  const commands = {
    dep: "echo dep",
    inner: { deps: ["dep"], checks: [{ title: "Checked", run: "true" }], steps, finally: "echo finally" },
    outer: { steps: [{ call: "inner" }] },
    go: { deps: [{ parallel: ["outer"], log: "prefixed" }] },
  };
  const { stdout, stderr } = await runFile({ commands }, ["go"]);

  const expected = ["background", "dep", "finally", "printed", "x | nested"];
  assert.deepEqual(sortedLines(stdout), expected.map((line) => `outer | ${line}`));
  assertHas(stderr, "Checked", "warned", "$ true", "Titled");
  for (const line of sortedLines(stderr)) assert.match(line, /^outer \| /);
});

Deno.test("a background step keeps its prefix or its group after its branch has ended", async () => {
  const server = { title: "api", run: `${until("go")}; echo late; touch said; sleep 600`, background: true };
  const run = (log: string) => outputOf({ steps: [{ parallel: [server], log }, `touch go; ${until("said")}`] });

  assert.equal(await run("prefixed"), "api | late\n");
  assert.equal(await run("grouped"), "late\n");
});

Deno.test("with no log, lines stay whole and nothing is added", async () => {
  assert.deepEqual(sortedLines(await outputOf({ steps: [{ parallel: [FIRST, SECOND] }] })), ["a1 a2", "a3", "b1 b2"]);

  const parallel = [{ steps: ["printf a", { print: "b" }, "printf tail"] }, "echo other"];
  assert.equal(await outputOf({ steps: [{ parallel, concurrency: 1 }] }), "ab\nother\ntail");
});

Deno.test("grouped output comes whole as each branch ends, under a heading, also after a failure", async () => {
  const slow = { title: "Slow", run: `echo s1; touch 1; ${until("2")}; echo s2 >&2; printf s3; exit 3` };
  const quick = { title: "Quick", run: `${until("1")}; echo q1; echo q2` };
  const parallel = [slow, quick, "touch 2"];
  const { status, stdout, stderr } = await runFile({ steps: [{ parallel, concurrency: 2, log: "grouped" }] });

  assert.deepEqual({ status, stdout }, { status: 3, stdout: "q1\nq2\ns1\ns3\n" });
  assert.match(stderr, /^┌ {2}Quick\n┌ {2}Slow\ns2\nerror: "Slow" ended with status 3/);
});

Deno.test("secrets are masked in lines, names and echoed commands, even when they come in pieces", async () => {
  const run = "printf hunt; sleep 0.05; echo er22; echo {{token}} >&2";

  for (const log of ["prefixed", "grouped"]) {
    const steps = [{ each: ["{{token}}"], concurrency: 2, log, run, echo: true }];
    const { stdout, stderr } = await runFile({ options: { token: "secret" }, steps }, ["--token", "hunter22"]);

    assertHas(stdout, "********\n");
    assertHas(stderr, "$ printf hunt");
    assert.doesNotMatch(stdout + stderr, /hunter22/);
  }
});

Deno.test("echo is inherited, can be turned off, and is not repeated by --verbose", async () => {
  const steps = ["echo {{word}}", { run: "echo quiet", echo: false }, { steps: [["echo", "b c"]] }];
  const file = { echo: true, options: { word: { default: "a" } }, steps };

  assert.equal((await runFile(file)).stderr, "$ echo a\n$ echo 'b c'\n");
  assert.equal((await runFile(file, ["--verbose"])).stderr.match(/\$ echo a/g)?.length, 1);
  assert.equal((await runFile({ run: "true", echo: true })).stderr, "$ true\n");
});

Deno.test("a real log keeps odd bytes, carriage returns and long lines, and no temporary file stays", async () => {
  const run = "printf '\\377\\376\\n1%%\\r2%%\\r\\n'; head -c 1000000 /dev/zero | tr '\\0' x; echo; seq 50000";
  const group = (log?: string) => ({ steps: [{ parallel: [{ steps: [run] }, "true"], log }] });
  const commands = { none: group(), grouped: group("grouped"), prefixed: group("prefixed") };
  using here = project({ commands }, { "tmp/.keep": "" });

  const script = 'for name in none grouped prefixed; do "$@" $name > $name || exit; done';
  const { status, stderr } = await exec(["sh", "-c", script, "sh", ...BELT], {
    cwd: here.path,
    env: { TMPDIR: `${here.path}/tmp` },
  });
  assert.equal(status, 0, stderr);

  const read = (name: string) =>
    Array.from(Deno.readFileSync(`${here.path}/${name}`), (byte) => String.fromCharCode(byte)).join("");
  const numbers = Array.from({ length: 50000 }, (_, index) => `${index + 1}\n`);
  const rows = ["\xff\xfe\n", "1%\r", "2%\r\n", `${"x".repeat(1000000)}\n`, ...numbers];

  assert.ok(read("none") === rows.join(""));
  assert.ok(read("grouped") === rows.join(""));
  assert.ok(read("prefixed") === rows.map((row) => `step 1 | ${row}`).join(""));
  assert.deepEqual([...Deno.readDirSync(`${here.path}/tmp`)].map(({ name }) => name), [".keep"]);
});

Deno.test("endless parallel output ends once its reader has gone", async () => {
  using here = project({ steps: [{ parallel: ["yes", "yes"] }] });
  const { stdout, stderr } = await exec(["sh", "-c", '{ "$@"; echo $? >&2; } | head -n 1', "sh", ...BELT], {
    cwd: here.path,
  });

  assert.equal(stdout, "y\n");
  assert.match(stderr, /\n141\n$/);
});

Deno.test("items that run at once get no stdin", async () => {
  using here = project({ steps: [{ each: ["a"], concurrency: 2, run: "cat" }, "sed s/^/after:/"] });

  assert.equal((await exec(BELT, { cwd: here.path, stdin: "text\n" })).stdout, "after:text\n");
});

Deno.test("a daemon that a parallel step leaves behind can print during later steps, and is not waited for", async () => {
  // It ends with its folder.
  const daemon = `(${until("go")}; echo late; touch said; while test -e go; do sleep 0.02; done) &`;
  const steps = [{ parallel: [daemon, "true"] }, { run: `touch go; ${until("said")}`, timeout: "20s" }];
  using here = project({ steps });
  const { status, stdout } = await exec(BELT, { cwd: here.path });

  assert.deepEqual({ status, stdout }, { status: 0, stdout: "late\n" });
});

Deno.test("the keys work in a mounted project, and once a large file has been cached", async () => {
  const fillers = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`c${index}`, `echo ${index}`]));
  const ci = {
    options: { jobs: { default: "1" } },
    deps: [{ parallel: ["bad", "c1"], log: "prefixed", keepGoing: true, concurrency: "{{jobs}}" }],
  };
  const inner = { commands: { ...fillers, bad: { run: "exit 3", echo: true }, ci } };
  using here = project({ commands: { ...fillers, web: { project: "web" } } }, {
    "web/toolbelt.yaml": JSON.stringify(inner),
  });

  for (const _run of ["first", "cached"]) {
    const { status, stdout, stderr } = await here.belt(["web", "ci"]);

    assert.deepEqual({ status, stdout }, { status: 3, stdout: "c1  | 1\n" });
    assertHas(stderr, "bad | $ exit 3\n", "- bad: ");
  }
});
