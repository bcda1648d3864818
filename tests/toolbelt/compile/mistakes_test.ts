import assert from "node:assert/strict";
import { assertHas, refusalOf } from "../support.ts";

Deno.test("a mistake is shown with its file, line, column, text and a hint", async () => {
  assert.equal(
    await refusalOf("commands:\n  up:\n    descripton: Start\n    run: x\n"),
    `error: toolbelt.yaml:3:5: unknown key "descripton"
  3 |     descripton: Start
    |     ^
  Did you mean "description"?
`,
  );
});

const MISTAKES: [string, string, ...string[]][] = [
  ['steps:\n  - echo "state: ok"', "2:5", "Put quotes around all of it"],
  ["run: echo state: ok", "1:16", "needs quotes"],
  ["run: {{tool}} build", "1:15", "Put the whole value in quotes"],
  ["run: {{tool}}", "1:6", "Put the whole value in quotes"],
  ["steps: [{ run: echo {{x}} }]", "1:21", "quotes around each text"],
  ["{ description: Build, test and ship }", "1:23", "a comma needs quotes"],
  ['run: echo "issue #1"', "1:18", "for a comment"],
  ["run: [ -f a ] && b", "1:15", "Put the whole value in quotes"],
  ["run: [npm ci, npm test]", "1:7", "under steps"],
  ["run: ! grep a b", "1:6", "Put the whole value in quotes"],
  ['run: "grep \\d"', "1:13", "Use single quotes"],
  ["commands:\n  a:\n    run:make", "3:5", "space after the colon"],
  ["run: a\nrun: b", "2:1", 'the key "run" is repeated'],
  ["commands:\n\ta: b", "2:1", "tab"],
  ["commands:\n  a:\n    run: b\n   title: c", "4:4", "indentation"],
  ["run: a\n---\nrun: b", "3:1", "second YAML document"],
  ["# nothing yet\n", "1:1", "the file is empty"],
  ["build:\n  run: make", "1:1", 'under "commands:"'],
  ["commands:\n  a:\n  b: c", "2:3", "Give it a value"],
  ["commands:\n  show: a", "2:3", "reserved"],
  ["commands:\n  db up: a", "2:3", "Nest commands"],
  ["commands:\n  a: { run: b, needs: [c] }", "2:16", "deps: [NAME]"],
  ["steps: make", "1:8", 'Start each item with "- "'],
  ["steps:\n  - cmd: make", "2:5", 'Did you mean "run"?'],
  ["steps:\n  - { name: Build, run: make }", "2:7", 'Did you mean "title"?'],
  ["steps:\n  - run: make\n  - title: Build", "3:5", "remove their dash"],
  ["options: { a: { message: Where, friend? } }\nrun: make", "1:33", "text with a comma needs quotes"],
  ['options: { a: {} }\nsteps: [{ call: "{{a}} test" }]', "2:18", "takes no placeholder"],
  ["steps:\n  - title: Build", "2:5", "needs one of run"],
  ["steps:\n  - { title: Build, x-note: a }", "2:5", "needs one of run"],
  ["steps:\n  - wait:", "2:5", "nothing under it"],
  ["steps:\n  - run: a\n    print: b", "3:5", "both run and print"],
  ["steps:\n  - { print: a, capture: b }", "2:17", "only with run"],
  ["steps:\n  - { run: a, background: true, interactive: true }", "2:33", "no keyboard"],
  ["steps:\n  - { run: a, each: x y }", "2:21", "[a, b]"],
  ["steps:\n  - wait: { tcp: 1, status: 200 }", "2:21", "only with http"],
  ["run: a\nsteps: [b]", "1:1", "both run and steps"],
  ["run: a\ntimeout: 5 minutes", "2:10", "like 500ms"],
  ["options: { name: }\nrun: echo {{nmae}}", "2:11", 'Did you mean "name"?'],
  ["vars: { url: a }\nrun: echo {{url}}", "2:11", 'Did you mean "vars.url"?'],
  ["run: echo {{HOME}}", "1:11", "env.HOME"],
  ["run: echo '{{end}}'", "1:12", "\\{{end}}"],
  ["options: { a: }\nrun: echo {{a}} `{{a}}`", "2:18", "backticks"],
  ["options: { a: }\nrun: echo {{a | qoute}}", "2:11", 'Did you mean "quote"?'],
  ["options:\n  - name: a", "2:3", "no dash"],
  ["options:\n  a: { type: string }", "2:14", 'Did you mean "text"?'],
  ["options:\n  a: { type: select }", "2:6", "needs choices"],
  ["options:\n  a: { type: integer, default: x }", "2:32", "bad default"],
  ["options:\n  a: { short: x }\n  b: { short: x }", "3:3", "shares the flag -x"],
  ["options: { a: }\nsteps: [{ run: b, when: a == 1 }]", "2:25", "field: name, equals"],
  ["options: { a: { choices: [prod] } }\nsteps: [{ run: b, when: { field: a, equals: prd } }]", "2:45", "are prod"],
  ["commands:\n  a: { steps: [call: bild] }\n  build: x", "2:22", 'Did you mean "build"?'],
  ["commands:\n  a: { steps: [call: db] }\n  db: { commands: { b: c } }", "2:22", "one of its commands"],
  ["commands:\n  a: { steps: [{ call: b, with: { c: 1 } }] }\n  b: x", "2:35", 'no option "c"'],
  ["vars:\n  __proto__: { polluted: 1 }", "2:3", "__proto__"],
  ["name:\u00a0shop\nrun: a", "2:4", "Line 1 holds a non-breaking space"],
  ["```yaml\nrun: a\n```", "1:1", "Remove the ``` lines"],
  ["format: 2", "1:9", "format 1"],
];

for (const [file, place, ...parts] of MISTAKES) {
  Deno.test(`the mistake in ${JSON.stringify(file)} is located and explained`, async () => {
    assertHas(await refusalOf(file), `error: toolbelt.yaml:${place}: `, ...parts);
  });
}
