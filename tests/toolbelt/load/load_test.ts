import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import * as library from "../../../src/toolbelt/library.ts";
import { loadToolbelt, runSteps } from "../../../src/toolbelt/mod.ts";
import { folder } from "../../support/folder.ts";
import { assertHas, project } from "../support.ts";

const RUN = "echo {{name}} {{v}}";
const AS_JSON = `{ "commands": { "go": { "options": { "name": {}, "v": { "default": 2.10 } }, "run": "${RUN}" } } }`;
const AS_MODULE = `export default ({ command, option, runSteps }) => command({ commands: { go: command({
  options: { name: option.text(), v: option.text({ default: "2.10" }) },
  run: (_, context) => runSteps(context, ["${RUN}"]),
}) } });`;
const FORMATS = {
  yaml: `commands:\n  go:\n    options: { name: {}, v: { default: 2.10 } }\n    run: ${RUN}`,
  yml: AS_JSON,
  json: AS_JSON,
  jsonc: `// A comment\n${AS_JSON.replace(/ }$/, ", }")}`,
  toml: `[commands.go]\nrun = "${RUN}"\noptions.name = {}\n# default = 1\noptions.v.default = 2.10`,
  ts: AS_MODULE,
  js: AS_MODULE,
};

for (const [ending, text] of Object.entries(FORMATS)) {
  Deno.test(`toolbelt.${ending} is found and run`, async () => {
    using here = folder({ [`toolbelt.${ending}`]: text });
    const { stdout, stderr } = await here.belt(["go", "--name", "o'clock"]);
    assert.deepEqual([stdout, stderr], ["o'clock 2.10\n", ""]);
  });
}

Deno.test("a mistake in JSON or TOML is located too", async () => {
  using here = folder({ "a.json": '{\n  "rnu": "x"\n}', "b.toml": '[commands.a]\nrnu = "x"', "c.toml": "\nrun = x" });
  assertHas((await here.belt(["-f", "a.json"])).stderr, 'a.json:2:3: unknown key "rnu"');
  assertHas((await here.belt(["-f", "b.toml"])).stderr, 'b.toml:2:1: unknown key "rnu"');
  assertHas((await here.belt(["-f", "c.toml"])).stderr, "c.toml:2:7: not valid TOML");
});

Deno.test("include merges files of any format, at the top or into a command", async () => {
  using here = project("include: [parts/a.yaml]\nvars: { x: 1 }\ncommands:\n  db: { include: parts/db.json }", {
    "parts/a.yaml": "include: b.toml\ncommands:\n  a: echo {{vars.x}} {{vars.y}}\n  db: { commands: { up: pwd } }",
    "parts/b.toml": "vars.y = 2",
    "parts/db.json": '{ "commands": { "get": { "options": { "n": { "default": { "file": "n.txt" } } } } } }',
    "parts/n.txt": "beside",
  });
  assert.equal((await here.belt(["a"])).stdout, "1 2\n");
  assert.equal((await here.belt(["db", "up"])).stdout, `${here.path}\n`);
  assert.deepEqual(JSON.parse((await here.belt(["db", "get"])).stdout), { n: "beside" });
});

Deno.test("an empty key is filled by an include", async () => {
  using here = project("include: a.yaml\ncommands:", { "a.yaml": "commands: { a: echo a }" });
  assert.equal((await here.belt(["a"])).stdout, "a\n");
});

Deno.test("a cycle of includes, a missing file, a name given twice and too many files are refused", async () => {
  const refusal = async (files: Record<string, string>) => {
    using here = project("include: a.yaml\ncommands: { x: y }", files);
    const { status, stderr } = await here.belt(["x"]);
    assert.equal(status, 2);
    return stderr;
  };
  assertHas(await refusal({ "a.yaml": "include: toolbelt.yaml" }), "toolbelt.yaml -> a.yaml -> toolbelt.yaml");
  assertHas(await refusal({}), "toolbelt.yaml:1:10: there is no file a.yaml");
  assertHas(await refusal({ "a.yaml": "commands: { x: z }" }), 'a.yaml:1:13: "x" is defined at toolbelt.yaml:2:13');
  const thirty = (name: string) => `include: [${`${name},`.repeat(30)}]`;
  assertHas(await refusal({ "a.yaml": thirty("b.yaml"), "b.yaml": thirty("c.yaml"), "c.yaml": "" }), "limit of 500");
});

Deno.test("a toolbelt.ts may import the library, run steps in its folder and go on to another command", async () => {
  using here = folder({
    "sub/keep": "",
    "toolbelt.ts": `import { command, option } from "@toolbelt/belt";
import { runSteps } from "@toolbelt/belt/runner";
      const say = command({ options: { text: option.text() }, run: ({ text }) => console.log(text) });
      const go = command({ async run(_, context) {
        const { where } = await runSteps(context, [{ run: "pwd", capture: "where" }]);
        await context.call("say", { text: where });
      } });
      export default command({ commands: { say, go } });`,
  });
  assert.equal((await here.belt(["go"], { cwd: `${here.path}/sub` })).stdout, `${here.path}\n`);
});

Deno.test("a toolbelt.ts that is broken, exports no command or takes a reserved name is refused", async () => {
  using here = folder({
    "a.ts": "export default {{",
    "b.ts": "export const b = 1;",
    "c.ts": "export default ({ command }) => command({ commands: { ask: command({}) } });",
  });
  for (const [file, reason] of [["a.ts", "Cannot load a.ts"], ["b.ts", "default export"], ["c.ts", "reserved"]]) {
    const { status, stderr } = await here.belt(["-f", file]);
    assert.equal(status, 2);
    assertHas(stderr, reason);
  }
});

Deno.test("runSteps takes more values and finally, and obeys --dry-run", async () => {
  const tool = command({
    options: { words: option.text({ default: "a b,c" }).transform((text) => text.split(",")) },
    dryRun: true,
    run: (_, context) =>
      runSteps(context, ["printf '[%s]' {{words}} $(({{n}} + 1))", "exit 4"], {
        values: { n: 2 },
        finally: [{ print: "end" }],
      }),
  });
  using here = folder();
  const { status, stdout, stderr } = await play(tool, { terminal: false, cwd: here.path });
  assert.deepEqual([status, stdout], [4, "[a b][c][3]end\n"], stderr);
  assertHas((await play(tool, { args: ["--dry-run"] })).stdout, "$ printf '[%s]' 'a b' c $((2 + 1))\n$ exit 4\n");
});

Deno.test("runSteps reports a mistake before any step runs", async () => {
  const { stdout, stderr } = await play(command({ run: (_, context) => runSteps(context, ["echo a", "echo {{b}}"]) }));
  assert.equal(stdout, "");
  assertHas(stderr, "runSteps: unknown name {{b}}", "mistake in the program");
});

Deno.test("loadToolbelt gives a command that can be mounted in another", async () => {
  using here = project("commands: { where: pwd, again: { steps: [call: where] } }");
  const tool = command({ commands: { ops: await loadToolbelt(`${here.path}/toolbelt.yaml`) } });
  for (const name of ["where", "again"]) {
    assert.equal((await play(tool, { args: ["ops", name] })).stdout, `${here.path}\n`, name);
  }
});

Deno.test("a toolbelt module that exports a function is given every function that an executable holds", async () => {
  using here = folder({
    "toolbelt.ts":
      "export default (belt) => belt.command({ run: () => console.log(Object.keys(belt).sort().join()) });",
  });

  const { stdout } = await here.belt([]);
  assert.equal(stdout, `${Object.keys(library).sort().join()}\n`);
});
