import assert from "node:assert/strict";
import { Ajv } from "ajv";
import { CORE_SCHEMA, load, mergeTag } from "js-yaml";
import { folder } from "../support/folder.ts";
import { ROOT } from "../support/process.ts";
import { assertHas, outputOf, project, runFile } from "../toolbelt/support.ts";

Deno.test("self check lists every mistake at once, in order, through includes and templates", async () => {
  using here = project(
    "include: more.yaml\ncommands:\n  a: echo {{x}}\n  b: { rnu: c }\n  c: { steps: [copy: { from: in, to: out }] }",
    { "more.yaml": "options: { n: { type: int } }", "in/file": "{{y}}" },
  );
  const { status, stderr } = await here.belt(["self", "check"]);
  assert.equal(status, 2);
  assert.deepEqual(stderr.match(/^\S+:\d+:\d+/gm), [
    "toolbelt.yaml:3:11",
    "toolbelt.yaml:4:8",
    "more.yaml:1:23",
    "in/file:1:1",
  ]);
});

Deno.test("a repeated key does not hide the other mistakes", async () => {
  const files = {
    "a.yaml": "commands:\n  a: echo {{x}}\n  a: ls\n  b: { rnu: c }",
    "a.json": '{ "commands": {\n  "a": "echo {{x}}",\n  "a": { "run": "ls" },\n  "b": { "rnu": "c" } } }',
  };
  using here = project("", files);
  for (const name of Object.keys(files)) {
    const { status, stderr } = await here.belt(["self", "check", name]);
    assert.equal(status, 2);
    assert.deepEqual(stderr.match(/^\S+?:\d+/gm), [`${name}:2`, `${name}:3`, `${name}:4`]);
    assertHas(stderr, 'the key "a" is repeated');
  }
});

Deno.test("every include that cannot be read is listed, and its names are not called unknown", async () => {
  using here = project(
    "include: [gone.yaml, broken.yaml, folder, fine.yaml]\ncommands:\n  a: echo {{vars.far}}\n  db: { include: db.yaml }",
    { "broken.yaml": "vars:\n\tfar: 1", "folder/file": "", "fine.yaml": "commands: { b: { rnu: c } }" },
  );
  const { status, stderr } = await here.belt(["self", "check"]);
  assert.equal(status, 2);
  assert.deepEqual(stderr.match(/^\S+:\d+:\d+/gm), [
    "toolbelt.yaml:1:11",
    "toolbelt.yaml:1:35",
    "toolbelt.yaml:4:18",
    "broken.yaml:2:1",
    "fine.yaml:1:18",
  ]);
});

Deno.test("self check takes a file, and counts the commands of a good one", async () => {
  using here = project("run: {{", { "good.yaml": "commands: { a: x, b: { commands: { c: y, d: z } } }" });
  for (const args of [["self", "check", "good.yaml"], ["-f", "good.yaml", "self", "check"]]) {
    assertHas((await here.belt(args)).stderr, "good.yaml has no mistakes (3 commands)");
  }
});

Deno.test("self check finds a mistake in the options of a toolbelt.ts", async () => {
  using here = folder({
    "toolbelt.ts": `export default ({ command, option }) =>
      command({ commands: { a: command({ options: { n: option.integer({ min: 2, max: 1 }) } }) } });`,
  });
  assertHas((await here.belt(["self", "check"])).stderr, 'belt a: option "n" has a min above its max');
});

async function schemaValidator() {
  const schema = JSON.parse(await outputOf("broken: {{", ["self", "schema"]));
  return new Ajv({ allowUnionTypes: true, allowMatchingProperties: true }).compile(schema);
}

Deno.test("the schema accepts the examples and the files they include", async () => {
  const isValid = await schemaValidator();
  const parts = [...Deno.readDirSync(`${ROOT}/examples/shop/toolbelt`)].map(({ name }) => `shop/toolbelt/${name}`);
  for (const path of [...["demo", "server", "shop"].map((name) => `${name}/toolbelt.yaml`), ...parts]) {
    const data = load(Deno.readTextFileSync(`${ROOT}/examples/${path}`), { schema: CORE_SCHEMA.withTags(mergeTag) });
    assert.ok(isValid(data), `${path}: ${JSON.stringify(isValid.errors)}`);
  }
});

Deno.test("the schema and the loader refuse the same bad shapes", async () => {
  const isValid = await schemaValidator();
  const bad = [
    { comands: {} },
    { commands: [] },
    { commands: { a: { steps: "make" } } },
    { options: { a: { type: "string" } } },
    { options: { a: { required: "maybe" } } },
    { steps: [{ wait: { htp: "x" } }] },
    { steps: [{ copy: { from: "a" } }] },
    { steps: [{ parallel: [{ run: "a", retry: -1 }] }] },
    { steps: [{ run: "a", timeout: "soon" }] },
    { steps: [{ run: "a", when: { not: { platform: "amiga" } } }] },
    { checks: [{ title: "a" }] },
    { theme: "none such" },
  ];
  for (const file of bad) {
    assert.equal(isValid(file), false, JSON.stringify(file));
    assert.equal((await runFile(file, ["self", "check"])).status, 2, JSON.stringify(file));
  }
});
