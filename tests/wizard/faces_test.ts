// The same features through a command's missing options and through a toolbelt file.
import assert from "node:assert/strict";
import { command, option, questions, run } from "../../mod.ts";
import { belt } from "../../src/cli/belt.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";
import { BACK, CANCEL, ENTER, person } from "./person.ts";

const FILE = `
name: app
review: true
resume: true
header: { done: "#", current: ">", coming: "." }
options:
  kind: { choices: [web, cli, none], required: true, remember: true, routes: { none: $end } }
  port: { type: integer, required: true, when: { field: kind, equals: web }, otherwise: 0 }
  about: { type: note, message: "A {{kind}} project", level: info }
  stores: { type: multiselect, choices: [db, cache], default: [], ask: true }
  config:
    type: each
    of: stores
    options:
      size: { type: integer, required: true, message: "Size of {{item}}" }
  host: { required: true, page: Server }
  user: { default: "{{kind}}-user", ask: true, page: Server }
  url: { default: "{{user}}@{{host}}", ask: true, page: Server }
  sure: { type: boolean, required: true, routes: { false: kind } }
`;
const VALUES = {
  kind: "cli",
  port: 0,
  stores: ["db"],
  config: { db: { size: 2 } },
  host: "h",
  user: "cli-user",
  url: "cli-user@h",
  sure: true,
};
const MOVES = ["cli", ["db"], 2, "h", ENTER, ENTER, true, ENTER];

async function asked(here: ReturnType<typeof folder>, moves: unknown[], args: string[] = []) {
  const { prompter, left, ...seen } = person(moves);
  const result = await play(() => belt({ prompter }), {
    cwd: here.path,
    args,
    env: { HOME: here.path, NO_COLOR: "1" },
  });
  assert.deepEqual(left, [], result.stderr);
  return { ...result, ...seen };
}

Deno.test("a toolbelt file branches, goes back, and has notes, follow-ups, pages, a header and a review", async () => {
  using here = folder({ "toolbelt.yaml": FILE });
  const there = ["web", 80, BACK, BACK, "cli", ["db"], 1, "h", ENTER, ENTER, false];
  const again = [ENTER, ENTER, ENTER, ENTER, ENTER, ENTER, true, "config.db.size", 2, ENTER];
  const { stdout, stderr, turns, notices } = await asked(here, [...there, ...again]);
  assert.deepEqual(JSON.parse(stdout || `${JSON.stringify(stderr)}`), VALUES);
  assert.match(turns[1].header!, /^# > \./);
  assert.deepEqual(turns.find(({ title }) => title === "Server")!.questions.map(({ name }) => name), ["host", "user"]);
  assert.deepEqual(notices[0], { title: "A web project", body: undefined, level: "info" });
});

Deno.test("the same path runs by flags or --answers, with the same validation", async () => {
  using here = folder({ "toolbelt.yaml": FILE });
  const flags = "--kind cli --stores db --config-db-size 2 --host h --sure".split(" ");
  assert.deepEqual(JSON.parse((await here.belt(flags)).stdout), VALUES);
  const byFile = (answers: object) => here.belt(["--answers", "-"], { stdin: JSON.stringify(answers) });
  assert.deepEqual(JSON.parse((await byFile({ ...VALUES, port: "skipped, so dropped" })).stdout), VALUES);
  assert.equal((await byFile({ ...VALUES, config: { db: { size: "big" } } })).status, 2);
  assert.equal((await byFile({ ...VALUES, sure: false })).status, 2);
});

Deno.test("a toolbelt remembers and resumes until self forget", async () => {
  using here = folder({ "toolbelt.yaml": FILE });
  await asked(here, MOVES);
  assert.deepEqual((await asked(here, [ENTER, CANCEL])).log, ["kind[cli]", "stores"]);
  assert.match((await asked(here, [CANCEL])).log[0], /^Resume/);
  assert.equal((await asked(here, [], ["self", "forget"])).status, 0);
  assert.deepEqual((await asked(here, [CANCEL])).log, ["kind"]);
});

Deno.test("a toolbelt's presets are saved, used, listed and deleted", async () => {
  using here = folder({ "toolbelt.yaml": FILE });
  await asked(here, MOVES, ["--save-preset", "usual"]);
  assert.deepEqual(JSON.parse((await asked(here, [], ["--preset", "usual"])).stdout), VALUES);
  assert.match((await asked(here, [], ["self", "presets", "list"])).stdout, /^usual/);
  await asked(here, [], ["self", "presets", "delete", "usual"]);
  assert.equal((await asked(here, [], ["--preset", "usual"])).status, 2);
});

Deno.test("--yes passes the review, and what it confirmed is not kept in a preset", async () => {
  using here = folder({ "toolbelt.yaml": FILE });
  assert.deepEqual((await asked(here, ["cli", "h"], ["--yes", "--save-preset", "p"])).log, ["kind", "host"]);
  assert.match((await asked(here, [], ["--preset", "p", "--no-input"])).stderr, /--sure/);
});

Deno.test("a toolbelt's first run writes its file, not under --print or --dry-run, and --interactive revises it", async () => {
  using here = folder({
    "toolbelt.yaml": "options: { user: { required: true } }\noutput: { path: me.yaml, firstRun: true }",
  });
  await asked(here, ["ada"], ["--print", "json"]);
  await asked(here, ["ada"], ["--dry-run"]);
  assert.ok(!here.has("me.yaml"));
  await asked(here, ["ada"]);
  await asked(here, []);
  assert.equal(here.read("me.yaml"), "user: ada\n");
  await asked(here, ["bob"], ["--interactive"]);
  assert.equal(here.read("me.yaml"), "user: bob\n");
});

Deno.test("a command asks only for what is missing, with hooks and steps, and --print runs no step", async () => {
  const events: unknown[] = [];
  const text = option.text({ required: true });
  const tool = command({
    name: "tool",
    options: questions().ask("a", text).ask("b", text).step("both", ({ a, b }) => events.push("step") && a + b)
      .ask("c", text),
    onChange: (name) => void events.push(name),
    run: (values) => values,
  });
  const { prompter, log } = person(["1", BACK, "3", "4"]);
  const { value } = await play(() => run(tool, { prompter }), { args: ["--b", "2"] });
  assert.deepEqual([value, log], [{ a: "3", b: "2", both: "32", c: "4" }, ["a", "c", "a[1]", "c"]]);
  await play(tool, { args: "--a 1 --b 2 --c 3 --print json".split(" ") });
  assert.deepEqual(events, ["a", "step", "a", "step", "c"]);
});
