import assert from "node:assert/strict";
import { type Command, command } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { loadToolbelt } from "../../../src/toolbelt/mod.ts";
import { toolbeltFile } from "../../../src/toolbelt/schema/file_shape.ts";
import { jsonSchema } from "../../../src/toolbelt/schema/shape.ts";
import { DENO, exec, ROOT } from "../../support/process.ts";
import { assertHas, project, runFile } from "../support.ts";

const FILE = `dotenv: [".env.{{stage}}"]
commands:
  hello: echo hello
  again: { steps: [call: hello, call: hello] }
`;
const WARNING = "toolbelt.yaml:1:16: {{stage}} is not filled in here";

const countIn = (text: string, part: string) => text.split(part).length - 1;

/** The first line of each warning of a file that loads, without its position. */
async function warningsOf(file: string | object, others = {}) {
  using here = project(file, others);
  const { status, stderr } = await here.belt(["--help"]);
  assert.equal(status, 0, stderr);

  return [...stderr.matchAll(/^warning: \S+ (.*)/gm)].map(([, message]) => message);
}

Deno.test("a warning is printed once by a run and by self check, and never for the shell's completion", async () => {
  using here = project(FILE);
  for (const args of [["again"], ["self", "check"]]) {
    const { status, stderr } = await here.belt(args);
    assert.deepEqual([status, countIn(stderr, WARNING)], [0, 1], stderr);
  }

  for (const args of [["complete", "--", "he"], ["completions", "zsh"]]) {
    const { status, stderr } = await here.belt(["self", ...args]);
    assert.deepEqual([status, stderr], [0, ""]);
  }
});

Deno.test("neither a warm check cache nor one of format 1 hides a warning", async () => {
  const tasks = Array.from({ length: 20 }, (_, index) => `  task${index}: "true"\n`).join("");
  using here = project(`${FILE}${tasks}  other: { run: "true", group: "{{belt.name}}" }\n`);
  const run = () => here.belt(["hello"], { env: { XDG_CACHE_HOME: `${here.path}/cache` } });
  const { stderr: cold } = await run();
  assertHas(cold, WARNING, "{{belt.name}} is not filled in");

  const [{ name }] = Deno.readDirSync(`${here.path}/cache/toolbelt`);
  const path = `${here.path}/cache/toolbelt/${name}`;
  const { ino } = Deno.statSync(path);
  assert.equal((await run()).stderr, cold);
  assert.equal(Deno.statSync(path).ino, ino, "the second run missed the cache");

  const { warnings: _, ...stored } = JSON.parse(Deno.readTextFileSync(path));
  Deno.writeTextFileSync(path, JSON.stringify({ ...stored, format: 1 }));
  assert.equal((await run()).stderr, cold);
});

Deno.test("a file from loadToolbelt warns when it is run or called, and not for a command beside it", async () => {
  using here = project(FILE);
  const ops = await loadToolbelt(`${here.path}/toolbelt.yaml`);
  const relay = command({ run: (_, context) => context.call("ops again") });
  const tool = command({ commands: { ops, relay, other: command({ run() {} }) } });
  const count = async (root: Command, ...args: string[]) => countIn((await play(root, { args })).stderr, WARNING);

  assert.equal(await count(ops, "hello"), 1);
  assert.equal(await count(tool, "ops", "again"), 1);
  assert.equal(await count(tool, "relay"), 1);
  assert.equal(await count(tool, "other"), 0);
  assert.equal(await count(ops, "self", "complete", "--", ""), 0);
});

Deno.test("the entry of a built executable warns, except for completion", async () => {
  using here = project(FILE);
  // The entry looks for its toolbelt beside itself.
  const file = "../".repeat(`${ROOT}/src/cli`.split("/").length) + `${here.path}/toolbelt.yaml`;
  const built = JSON.stringify({ name: "shop", file });
  here.write("main.ts", `import { launch } from "${ROOT}/src/cli/launch.ts";\nawait launch(${built});`);
  const run = (...args: string[]) =>
    exec([DENO, "run", "-qA", "--config", `${ROOT}/deno.json`, "main.ts", ...args], { cwd: here.path });

  const { stdout, stderr } = await run("hello");
  assert.deepEqual([stdout, countIn(stderr, WARNING)], ["hello\n", 1], stderr);
  assert.equal((await run("self", "completions", "bash")).stderr, "");
});

interface Schema {
  type?: string | string[];
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  definitions?: Record<string, Schema>;
}

/** A file for each key of a part of the schema that takes free text, with `text` under it. */
function* filesWith(text: string, keys: Schema["properties"] = {}, wrap: (keys: object) => object) {
  const takesText = (schema: Schema): boolean =>
    schema.anyOf?.some(takesText) ?? [schema.type].flat().includes("string");
  for (const [key, schema] of Object.entries(keys)) {
    if (takesText(schema)) yield { key, file: wrap({ [key]: text }) };
  }
}

Deno.test("under every key of the schema that takes text, a placeholder is filled in, refused or warned of", async () => {
  const { properties, definitions }: Schema = jsonSchema(toolbeltFile, "");
  const keysOf = (name: string) => definitions![name].anyOf!.find((one) => one.properties)!.properties;
  const text = "{{vars.nowhere}}";
  const cases = [
    ...filesWith(text, properties, (keys) => ({ run: "true", ...keys })),
    ...filesWith(text, keysOf("command"), (keys) => ({ commands: { a: { run: "true", ...keys } } })),
    ...filesWith(text, keysOf("step"), (keys) => ({ steps: [{ run: "true", ...keys }] })),
    ...filesWith(text, keysOf("option"), (keys) => ({ options: { a: keys }, run: "true" })),
  ];
  assert.ok(cases.length > 60);

  // A template refuses the unknown name, so a file that loads has not filled it in.
  for (const { key, file } of cases) {
    const { status, stderr } = await runFile(file, ["--help"]);
    const isWarnedOf = stderr.includes(`${text} is not filled in here`) || stderr.includes(`${key} does nothing here`);
    assert.ok(status === 2 || isWarnedOf, `${key}: ${status} ${stderr}`);
  }
});

Deno.test("a placeholder in a name, a nested setting or a rule is warned of too", async () => {
  const warnings = await warningsOf(`options:
  a: { validate: { rule: pattern, value: "{{b}}", message: "{{c}}" } }
env: { "{{d}}": x }
checks: [{ run: "true", hint: "{{e}}" }]
description: Deploys {{a}}
run: "true"`);

  assert.deepEqual(warnings, [..."bcdea"].map((name) => `{{${name}}} is not filled in here`));
});

Deno.test("templates, anchors under x- and another tool's braces in help draw no warning", async () => {
  const file = `x-line: &line "echo {{a}}"
x-spare: "{{a}}"
description: Renders {{ title }} and {{.Names}}
vars: { list: ["{{a}}"], deep: { text: "{{a}}" } }
options:
  a: { default: x }
  b: { choices: { "{{a}}": "The {{a}}" }, message: "{{a}}?", required: true }
steps: [*line, { print: "{{vars.deep.text}}", when: { field: a, equals: "{{b}}" } }]`;

  assert.deepEqual(await warningsOf(file), []);
});

Deno.test("a call in an included file runs the top's command, and warns if the file has its own", async () => {
  const top = "commands:\n  build: echo top\n  web: { include: web.yaml }";
  const web = (target: string) => ({
    "web.yaml": `commands:\n  build: echo web\n  ship: { steps: [call: ${target}] }`,
  });
  using here = project(top, web("build"));
  const { stdout, stderr } = await here.belt(["web", "ship"]);
  assert.equal(stdout, "top\n");
  assertHas(stderr, `web.yaml:3:25: this calls the top-level "build", not this file's "web build"`);

  assert.deepEqual(await warningsOf(top, web("web build")), []);
  assert.deepEqual(await warningsOf(top, { "web.yaml": "commands: { build: { steps: [call: build] } }" }), []);
});

Deno.test("a file is refused for an alias that is taken, and both commands are named", async () => {
  const { status, stderr } = await runFile("commands: { a: { aliases: x, run: ls }, b: { aliases: x, run: ls } }");

  assert.equal(status, 2);
  assertHas(stderr, 'the alias "x" is taken: "b" has it, and it runs "a"');
});

Deno.test("a key that can have no effect beside the others draws a warning", async () => {
  const commands = { up: "ls" };
  const onGroup = "has no effect on the commands below, and this one has no steps";
  const cases: [object, string][] = [
    [{ confirm: "Sure?", commands }, `confirm ${onGroup}`],
    [{ commands: { db: { finally: "ls", commands } } }, `finally ${onGroup}`],
    [{ output: { path: "a.json" }, commands }, `output ${onGroup}`],
    [{ review: true, options: { a: "text" }, commands }, `review ${onGroup}`],
    [{ fullscreen: true, run: "ls" }, "fullscreen has no effect on a command with no options"],
    [{ cwd: "app", options: { a: "text" } }, "cwd has no effect on a command that runs nothing"],
    [{ aliases: "x", commands }, "aliases has no effect at the top of the file"],
    [{ release: "https://example.com/latest.json", commands }, "release has no effect without a version"],
    [{ options: { a: { positional: true } }, commands }, 'the option "a" reaches no step'],
  ];

  for (const [file, warning] of cases) assert.deepEqual(await warningsOf(file), [warning]);
});

Deno.test("the same keys draw none where they have an effect, or are turned off", async () => {
  const files = [
    { confirm: "Sure?", finally: "ls", run: "ls", commands: { up: "ls" } },
    { review: false, cwd: "app", commands: { up: "ls" } },
    { options: { a: "text" }, commands: { up: { review: true, run: "ls" } } },
    { cwd: "app", options: { a: { default: { run: "ls" } } } },
  ];
  for (const file of files) assert.deepEqual(await warningsOf(file), []);

  using here = project({ aliases: "o", run: "true" });
  const tool = command({ commands: { ops: await loadToolbelt(`${here.path}/toolbelt.yaml`) } });
  const { status, stderr } = await play(tool, { args: ["o"] });
  assert.deepEqual([status, stderr], [0, ""]);
});
