import assert from "node:assert/strict";
import { command, type Context, FailedError, option, type Outcome } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { DENO, exec, ROOT } from "../support/process.ts";
import { assertHas, project, runFile } from "../toolbelt/support.ts";

function hooks(name: string) {
  return {
    before: (_: unknown, { path }: Context) => console.log(`before ${name} ${path.at(-1)}`),
    after: (_: unknown, __: Context, outcome: Outcome) =>
      console.log(`after ${name} ${outcome.ok ? outcome.result : (outcome.error as Error).message}`),
  };
}

function fail(message: string, status = 3): never {
  throw new FailedError(message, { status });
}

async function linesOf(line: string, db = {}, top = {}) {
  const commands = {
    up: command({ dryRun: true, options: { a: option.text() }, run: () => "done" }),
    bad: command({ run: () => fail("broke") }),
  };
  const ci = command({ run: (_, context) => context.call("db up") });
  const root = command({ ...hooks("top"), ...top, commands: { ci, db: command({ ...hooks("db"), ...db, commands }) } });

  const result = await play(root, { args: line.split(" "), terminal: false });
  return { ...result, lines: result.stdout.split("\n").filter((text) => /^(before|after) /.test(text)) };
}

Deno.test("hooks nest round the handler, and after is told how it ended", async () => {
  const good = await linesOf("db up");
  assert.deepEqual(good.lines, ["before top up", "before db up", "after db done", "after top done"]);
  assert.equal(good.value, "done");

  const bad = await linesOf("db bad");
  assert.deepEqual([bad.status, ...bad.lines.slice(2)], [3, "after db broke", "after top broke"]);
});

Deno.test("a failed hook fails the command, and the first failure decides the status", async () => {
  assert.deepEqual((await linesOf("db up", {}, { before: () => fail("no") })).lines, ["after top no"]);

  const after = () => fail("late", 4);
  assert.equal((await linesOf("db up", { after })).status, 4);

  const both = await linesOf("db bad", { after });
  assert.equal(both.status, 3);
  assertHas(both.stderr, "late", "broke");
});

Deno.test("a called command adds only the hooks that are not round it already", async () => {
  assert.deepEqual((await linesOf("ci")).lines, ["before top ci", "before db up", "after db done", "after top done"]);
});

Deno.test("no hook runs for help, --print or self, and in a dry run only one that obeys it", async () => {
  for (const line of ["db up --help", "db up --print json", "self describe", "db up --dry-run"]) {
    assert.deepEqual((await linesOf(line)).lines, [], line);
  }
  assert.deepEqual((await linesOf("db up --dry-run", { dryRun: true })).lines, ["before db up", "after db done"]);
});

Deno.test({
  name: "after runs to its end on Ctrl+C, though the handler has not read its signal",
  ignore: Deno.build.os === "windows", // A process cannot send itself SIGINT there.
  async fn() {
    using here = project({ run: "true" });
    here.write(
      "main.ts",
      `import { command, main } from "${ROOT}/mod.ts";
      await main(command({
        run() {
          Deno.kill(Deno.pid, "SIGINT");
          return new Promise(() => setInterval(() => {}, 1000));
        },
        async after(_, { signal }, { error }) {
          await Deno.stat(".");
          console.log(error.name, signal.aborted);
        },
      }));`,
    );

    const { stdout } = await exec([DENO, "run", "-qA", "--config", `${ROOT}/deno.json`, "main.ts"], { cwd: here.path });
    assert.equal(stdout, "CancelledError false\n");
  },
});

const FILE = `options: { stage: { default: { run: echo prod } } }
before: echo open {{stage}}
after: echo close {{outcome}}
commands:
  log: echo log
  ci: { deps: [db up], run: echo ci }
  db:
    before: { call: log }
    commands: { up: echo up, bad: exit 3 }`;

Deno.test("in a toolbelt file hooks are steps", async () => {
  assert.equal((await runFile(FILE, ["db", "up"])).stdout, "open prod\nlog\nup\nclose success\n");
  assert.equal((await runFile(FILE, ["ci"])).stdout, "open prod\nlog\nup\nci\nclose success\n");

  const bad = await runFile(FILE, ["db", "bad"]);
  assert.deepEqual([bad.status, bad.stdout], [3, "open prod\nlog\nclose failure\n"]);

  const { stdout } = await runFile(FILE, ["log", "--dry-run", "--stage", "x"]);
  assertHas(stdout, "echo open x", "echo close");
  assert.doesNotMatch(stdout, /^(open|close)/m);
});

Deno.test("a file's hook is checked, and is left out of a dry run that it is not told of", async () => {
  assertHas((await runFile({ before: { call: "nope" }, run: "true" })).stderr, 'there is no command "nope"');
  assertHas((await runFile({ before: { run: "true", background: true }, run: "true" })).stderr, "background");

  const file = { options: { "dry-run": "boolean" }, before: "echo real", run: "echo {{dry-run}}" };
  assert.equal((await runFile(file, ["--dry-run"])).stdout, "true\n");
});

Deno.test("a dep whose hook leads back to it is refused, and does not hang", async () => {
  const db = { before: { call: "seed" }, commands: { up: "true" } };
  const { status, stderr } = await runFile({ commands: { db, seed: { deps: "db up" } } }, ["seed"]);

  assert.equal(status, 2);
  assertHas(stderr, '"db up" would wait for itself');
});
