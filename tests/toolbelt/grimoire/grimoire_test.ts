import assert from "node:assert/strict";
import { belt } from "../../../src/cli/belt.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { BACK, CANCEL, ENTER, person } from "../../wizard/person.ts";

type Here = ReturnType<typeof folder>;

const wizardWith = (body: string, files: Record<string, string> = {}) =>
  folder({ "w.yaml": `meta: { name: Test }\n${body}`, ...files });
const given = (here: Here, answers: object, args: string[] = [], env: Record<string, string> = {}) =>
  here.belt(["-f", "w.yaml", "--answers", "-", ...args], { stdin: JSON.stringify(answers), env });

async function valuesOf(here: Here, answers: object, env?: Record<string, string>) {
  const { status, stdout, stderr } = await given(here, answers, ["--print", "json"], env);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

async function refusal(here: Here, answers: object = {}) {
  const { status, stderr } = await given(here, answers);
  assert.equal(status, 2, stderr);
  return stderr;
}

async function asked(here: Here, moves: unknown[]) {
  const { prompter, left, ...seen } = person(moves);
  const result = await play(() => belt({ prompter }), { cwd: here.path, args: ["-f", "w.yaml"] });
  assert.deepEqual(left, [], result.stderr);
  return { ...result, ...seen };
}

const PICKS =
  "options: [{ value: a, label: A }, { separator: more }, { value: b, label: B }, { value: c, label: C, disabled: soon }]";
const NAME = "steps: [{ id: name, type: text, message: Name }]";

Deno.test("every step type gives a value of its type, and notes give none", async () => {
  using here = wizardWith(`steps:
  - { id: hello, type: note, message: Hello }
  - { id: text, type: text, message: M, default: "007", keepValuesOnPrevious: false }
  - { id: path, type: path, message: M, default: ~/nowhere }
  - { id: editor, type: editor, message: M, default: "a\\nb" }
  - { id: password, type: password, message: M }
  - { id: number, type: number, message: M, default: 1.5, min: 0, max: 2, step: 0.5 }
  - { id: confirm, type: confirm, message: M, default: false }
  - { id: toggle, type: toggle, message: M, default: true, active: Dark, inactive: Light }
  - { id: select, type: select, message: M, default: b, pageSize: 3, loop: false, ${PICKS} }
  - { id: search, type: search, message: M, default: a, placeholder: Type, ${PICKS} }
  - { id: multiselect, type: multiselect, message: M, default: [a, b], max: 2, ${PICKS} }
  - { id: bye, type: message, message: Bye }`);
  const { stdout, stderr } = await given(here, { password: "p", hello: true }, ["--print", "json"]);
  assert.equal(stderr, "");
  assert.deepEqual(JSON.parse(stdout), {
    text: "007",
    path: "~/nowhere",
    editor: "a\nb",
    password: "p",
    number: 1.5,
    confirm: false,
    toggle: true,
    select: "b",
    search: "a",
    multiselect: ["a", "b"],
  });
  for (
    const bad of [{ number: "x" }, { number: 3 }, { confirm: "maybe" }, { select: "z" }, { search: "c" }, {
      multiselect: [],
    }, { text: "" }]
  ) {
    assert.match(await refusal(here, { password: "p", ...bad }), new RegExp(`: ${Object.keys(bad)[0]}: `));
  }
});

Deno.test("every rule is obeyed, patterns are unanchored, and an optional step may stay empty", async () => {
  using here = wizardWith(`steps:
  - id: word
    type: text
    message: M
    required: false
    validate: [{ rule: minLength, value: 2 }, { rule: maxLength, value: 3 }, { rule: pattern, value: b }]
  - id: size
    type: text
    message: M
    default: "5"
    validate: [{ rule: required }, { rule: min, value: 2, message: "Too small for {{word}}" }, { rule: max, value: 9 }]`);
  for (const word of ["abc", ""]) assert.deepEqual(await valuesOf(here, { word }), { word, size: "5" });
  assert.deepEqual(await valuesOf(here, {}), { size: "5" });
  for (const word of ["b", "abcd", "xy"]) assert.match(await refusal(here, { word }), /word: /);
  for (const size of [" ", "10", "x"]) assert.match(await refusal(here, { size }), /size: /);
  assert.match(await refusal(here, { word: "ab", size: "1" }), /Too small for ab/);
});

Deno.test("each condition holds as in grimoire, and on an unanswered field only isEmpty does", async () => {
  const holds = {
    "field: t, equals: abc": true,
    "field: t, notEquals: abc": false,
    "field: t, includes: b": true,
    "field: m, includes: a": true,
    "field: m, notIncludes: b": true,
    "field: n, equals: 5": true,
    "field: n, greaterThan: 4": true,
    "field: n, lessThan: 5": false,
    "field: b, equals: false": true,
    "field: b, isNotEmpty: true": true,
    "field: t, isEmpty: true": false,
    "field: later, isEmpty: true": true,
    ...Object.fromEntries(
      [
        "equals: x",
        "notEquals: x",
        "includes: x",
        "notIncludes: x",
        "greaterThan: -1",
        "lessThan: 1",
        "isNotEmpty: true",
      ]
        .map((test) => [`field: later, ${test}`, false]),
    ),
    "all: [{ field: n, equals: 5 }, { not: { field: t, equals: abc } }]": false,
    "any: [{ field: n, equals: 6 }, { not: { field: later, equals: x } }]": true,
  };
  const conditions = Object.keys(holds);
  using here = wizardWith(`steps:
  - { id: t, type: text, message: M, default: abc }
  - { id: m, type: multiselect, message: M, default: [a], ${PICKS} }
  - { id: n, type: number, message: M, default: 5 }
  - { id: b, type: confirm, message: M, default: false }
${
    conditions.map((when, at) => `  - { id: c${at}, type: confirm, message: M, default: true, when: { ${when} } }`)
      .join("\n")
  }
  - { id: later, type: text, message: M, default: x }`);
  const values = await valuesOf(here, {});
  assert.deepEqual(Object.fromEntries(conditions.map((when, at) => [when, `c${at}` in values])), holds);
});

const ROUTED = `steps:
  - { id: pick, type: select, message: M, ${PICKS}, routes: { a: hidden }, next: late }
  - { id: early, type: text, message: "After {{late}}", default: e, next: __done__ }
  - { id: hidden, type: text, message: M, when: { field: pick, equals: b }, next: __done__ }
  - { id: below, type: text, message: M, default: b, next: __done__ }
  - { id: late, type: text, message: M, default: l, next: early }`;

Deno.test("the order is the route, then next, then the step below; a hidden step's next is ignored", async () => {
  using here = wizardWith(ROUTED);
  assert.deepEqual(await valuesOf(here, { pick: "a" }), { pick: "a", below: "b" });
  assert.deepEqual(await valuesOf(here, { pick: "b" }), { pick: "b", late: "l", early: "e" });
});

Deno.test("going back works across jumps", async () => {
  using here = wizardWith(ROUTED);
  const { stdout, log } = await asked(here, ["b", "x", BACK, BACK, "a", ENTER]);
  assert.deepEqual(log, ["pick", "late", "early", "late[x]", "pick[b]", "below"]);
  assert.deepEqual(JSON.parse(stdout), { pick: "a", below: "b" });
});

Deno.test("answers fill messages, descriptions, groups, placeholders, labels and defaults", async () => {
  using here = wizardWith(
    `steps:
  - { id: m, type: multiselect, message: M, ${PICKS} }
  - { id: t, type: text, message: "1 {{m}} {{other}}", description: "2 {{ m }}", group: "3 {{m}}", placeholder: "4 {{m}}", default: "5 {{m}}" }
  - { id: s, type: select, message: M, optionsFrom: lists/s.json }
  - { id: sure, type: confirm, message: M }`,
    { "lists/s.json": '[{ "value": "v", "label": "6 {{m}}", "stars": 3 }]' },
  );
  const { turns, stderr, log } = await asked(here, [["a", "b"], ENTER, "v", ENTER]);
  const [{ message, hint, spec, fallback }] = turns[1].questions;
  assert.deepEqual(
    [message, hint, turns[1].heading, spec.placeholder, fallback, turns[2].questions[0].items[0].label],
    ["1 a, b {{other}}", "2 a, b", "3 a, b", "4 a, b", "5 a, b", "6 a, b"],
  );
  assert.equal(log.at(-1), "sure[true]");
  assert.match(stderr, /s\.json:1:\d+: unknown key "stars" is ignored/);
});

Deno.test("a default $NAME reads the environment, and is no default while that is unset", async () => {
  using here = wizardWith("steps: [{ id: port, type: number, message: M, default: $PORT }]");
  assert.deepEqual(await valuesOf(here, {}, { PORT: "81" }), { port: 81 });
  assert.match(await refusal(here), /--port/);
});

Deno.test("ids that would make the same flag, or --help, each get their own", async () => {
  const steps = ["appName", "app-name", "help"].map((id) => `{ id: ${id}, type: text, message: M }`);
  using here = wizardWith(`steps: [${steps.join()}]`);
  const { stdout } = await here.belt("-f w.yaml --app-name 1 --app-name-answer 2 --help-answer 3".split(" "));
  const values = { appName: "1", "app-name": "2", help: "3" };
  assert.deepEqual([JSON.parse(stdout), await valuesOf(here, values)], [values, values]);
});

Deno.test("extends merges meta and theme, adds up checks, and replaces the rest", async () => {
  using here = folder({
    "base/parent.yaml": `meta: { name: Parent, version: 1.0.0 }
theme: { preset: nord, tokens: { primary: "#112233" }, icons: { stepDone: P }, spinner: dots2 }
checks: [{ name: First, run: echo parent >> log, message: M }]
steps: [{ id: old, type: text, message: M }]
output: { format: yaml, path: out.txt }
actions: [{ run: echo old >> log }]`,
    "w.yaml": `extends: base/parent.yaml
meta: { name: Child }
theme: { icons: { step: C } }
checks: [{ name: Second, run: echo child >> log, message: M }]
${NAME}
actions: [{ run: echo new >> log }]`,
  });
  const { screen, stderr } = await here.belt(["-f", "w.yaml"], { keys: "ada<enter>", env: { LANG: "C.UTF-8" } });
  assert.match(screen, /P {2}Child[^]*P {2}Name/, stderr);
  assert.deepEqual([here.read("out.txt"), here.read("log")], ["name: ada\n", "parent\nchild\nnew\n"]);
  assert.match((await here.belt(["-f", "w.yaml", "--version"])).stdout, /1\.0\.0/);
});

Deno.test("a failing check stops the run before any question, with its message", async () => {
  using here = wizardWith(`${NAME}\nchecks: [{ name: Tool, run: exit 1, message: Install the tool }]`);
  const { status, stderr } = await asked(here, []);
  assert.equal(status, 1);
  assert.match(stderr, /Install the tool/);
});

Deno.test("the output file comes first, then onComplete, then the actions; a cancel or a dry run does none", async () => {
  using here = wizardWith(`${NAME}
output: { format: json, path: "{{name}}.json" }
onComplete: ./hooks/done.mjs
actions: [{ name: Copy, run: "cat {{name}}.json done > copy" }]`);
  here.write(
    "hooks/done.mjs",
    `export default ({ answers, config }) =>
    Deno.writeTextFile(new URL("../done", import.meta.url), JSON.stringify([answers, config.meta]));`,
  );
  assert.equal((await asked(here, [CANCEL])).status, 130);
  assert.equal((await given(here, { name: "ada" }, ["--dry-run"])).status, 0);
  assert.ok(!["ada.json", "done", "copy"].some(here.has));
  assert.equal((await given(here, { name: "ada" })).status, 0);
  assert.equal(here.read("copy"), '{\n  "name": "ada"\n}\n[{"name":"ada"},{"name":"Test"}]');
});

Deno.test("values in actions are data, bare and in quotes, and a path's ~ is the home folder there", async () => {
  using here = wizardWith(`steps:
  - { id: v, type: text, message: M }
  - { id: m, type: multiselect, message: M, default: [a, b], ${PICKS} }
  - { id: p, type: path, message: M, default: ~/x }
actions:
  - { name: Print, run: "printf '%s|' {{v}} '<{{v}}>' \\"{{v}}\\" {{m}} {{p}} > out; echo noise" }
  - { run: touch skipped, when: { field: v, isEmpty: true } }`);
  const v = "o'clock $(touch x) {{m}}";
  const { stdout } = await given(here, { v });
  assert.equal(here.read("out"), `${v}|<${v}>|${v}|a, b|${here.path}/home/x|`);
  assert.deepEqual([JSON.parse(stdout).p, here.has("x"), here.has("skipped")], ["~/x", false, false]);
});

Deno.test("an action never runs with a skipped step's answer missing", async () => {
  const body = (when: string) =>
    `steps:
  - { id: clean, type: confirm, message: M, default: false }
  - { id: dir, type: path, message: M, when: { field: clean, equals: true } }
actions: [{ run: touch first }, { run: "echo {{dir}}/ > second"${when} }]`;
  using careless = wizardWith(body(""));
  assert.match(await refusal(careless), /w\.yaml:5:\d+: this action uses \{\{dir\}\}, but that step was skipped/);
  assert.ok(!careless.has("first") && !careless.has("second"));
  using careful = wizardWith(body(", when: { field: clean, equals: true }"));
  assert.deepEqual([(await given(careful, {})).status, careful.has("first"), careful.has("second")], [0, true, false]);
});

Deno.test("a failing action stops the rest, with its status", async () => {
  using here = wizardWith(`${NAME}\nactions: [{ name: Fail, run: exit 7 }, { run: touch later }]`);
  assert.deepEqual([(await given(here, { name: "a" })).status, here.has("later")], [7, false]);
});

Deno.test("env output has grimoire's keys and is quoted; a password is in the private file, and never printed", async () => {
  const steps = `steps:
  - { id: app-name, type: text, message: M, default: my app }
  - { id: myPicks, type: multiselect, message: M, default: [a, b], ${PICKS} }
  - { id: key, type: password, message: M }`;
  using printed = wizardWith(`${steps}\noutput: { format: env }`);
  assert.equal((await given(printed, { key: "hunter2" })).stdout, "APP_NAME='my app'\nMYPICKS=a,b\n");
  using written = wizardWith(`${steps}\noutput: { format: env, path: out.json }`);
  assert.equal((await given(written, { key: "hunter2" })).stdout, "");
  assert.equal(written.read("out.json"), "APP_NAME='my app'\nMYPICKS=a,b\nKEY=hunter2\n");
  assert.equal(Deno.statSync(`${written.path}/out.json`).mode! & 0o777, 0o600);
});

Deno.test("a JSON file works, with meta.review, and its paths start from the working folder", async () => {
  const file = {
    meta: { name: "J", review: true },
    steps: [{ id: "a", type: "text", message: "A" }],
    output: { format: "json", path: "out.json" },
  };
  using here = folder({ "far/w.json": JSON.stringify(file) });
  const { prompter } = person(["1", "a", "2", ENTER]);
  await play(() => belt({ prompter }), { cwd: here.path, args: ["-f", "far/w.json"] });
  assert.deepEqual(JSON.parse(here.read("out.json")), { a: "2" });
});

Deno.test("a key that is unknown, or that the step's type lacks, gets a warning and has no effect", async () => {
  using here = wizardWith(`theme: { spinner: dotz }
steps:
  - { id: a, type: text, mesage: M, default: x, min: 5 }
  - { id: b, type: search, message: M, default: a, ${PICKS}, routes: { a: __done__ } }
  - { id: c, type: text, message: M, default: z }`);
  const { stdout, stderr } = await given(here, {});
  assert.deepEqual(JSON.parse(stdout), { a: "x", b: "a", c: "z" });
  assert.deepEqual(stderr.match(/"\w+"(?= is ignored)/g), ['"mesage"', '"min"', '"routes"', '"dotz"']);
});

Deno.test("a mistake is reported with its place", async () => {
  const step = (id: string, more = "") => `{ id: ${id}, type: text, message: M${more} }`;
  const mistakes: [string, RegExp][] = [
    [`steps: [${step("a")}, ${step("b", ", next: a")}]`, /the steps make a cycle: a -> b -> a/],
    [`steps: [${step("a")}, ${step("a")}]`, /the step id "a" is repeated/],
    [`steps: [${step("a", ", next: z")}]`, /names "z"/],
    [`steps: [${step("a", ", when: { field: z, equals: 1 }")}]`, /unknown name "z"/],
    ["steps: [{ id: a, type: txet }]", /unknown step type "txet"/],
    ["steps: [{ type: text }]", /a step needs an id/],
    ["steps: [{ id: a, type: select }]", /either options or optionsFrom/],
    ["steps: [{ id: a, type: select, optionsFrom: gone.json }]", /there is no file gone\.json/],
    ["steps: []", /at least one step/],
    ["steps: { a: 1 }", /expected a list/],
    ["extends: w.yaml", /the files make a cycle/],
    [`output: { format: xml }\n${NAME}`, /expected one of json, yaml, env/],
    [`actions: [{ name: A }]\n${NAME}`, /"run" is missing/],
  ];
  for (const [body, message] of mistakes) {
    using here = wizardWith(body);
    const stderr = await refusal(here);
    assert.match(stderr, message);
    assert.match(stderr, /w\.yaml:2:\d+/);
  }
});

Deno.test("a file of 5,000 steps runs", async () => {
  const steps = Array.from(
    { length: 5000 },
    (_, at) => `  - { id: q${at}, type: text, message: M, default: "{{q${Math.max(0, at - 1)}}}" }`,
  );
  using here = wizardWith(`steps:\n${steps.join("\n")}`);
  assert.equal((await valuesOf(here, { q0: "x" })).q4999, "x");
});

Deno.test("an optional multiselect with a min takes enough picks, or none", async () => {
  using here = wizardWith(`steps: [{ id: m, type: multiselect, message: M, required: false, min: 2, ${PICKS} }]`);
  assert.deepEqual(await valuesOf(here, { m: [] }), { m: [] });
  assert.deepEqual(await valuesOf(here, { m: ["a", "b"] }), { m: ["a", "b"] });
  assert.match(await refusal(here, { m: ["a"] }), /Pick at least 2, or none/);
});

Deno.test("any id can be a placeholder, and a backslash before one is text", async () => {
  using here = wizardWith(`steps:
  - { id: "1", type: text, message: M }
  - { id: my name, type: text, message: M }
  - { id: dir, type: text, message: M, default: 'C:\\apps\\{{1}}\\{{ my name }} {{.Other}}' }`);
  assert.equal((await valuesOf(here, { 1: "a", "my name": "b" })).dir, "C:\\apps\\a\\b {{.Other}}");
});

Deno.test("an unknown key in a condition is a warning, unless it leaves no test", async () => {
  const steps = (test: string) =>
    `steps: [{ id: a, type: text, message: M }, { id: b, type: text, message: M, when: { not: { field: a, ${test} } } }]`;
  using here = wizardWith(steps("equals: x, note: why"));
  const { stdout, stderr } = await given(here, { a: "x" });
  assert.deepEqual(JSON.parse(stdout), { a: "x" });
  assert.match(stderr, /unknown key "note" is ignored/);
  using misspelt = wizardWith(steps("equal: x"));
  assert.match(await refusal(misspelt, { a: "x" }), /Did you mean "equals"/);
});
