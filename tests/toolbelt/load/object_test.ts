import assert from "node:assert/strict";
import { play } from "../../../src/testing/mod.ts";
import { loadToolbelt } from "../../../src/toolbelt/mod.ts";
import { folder } from "../../support/folder.ts";

async function run(definition: object, args: string[], path?: string) {
  return await play(await loadToolbelt(definition, { folder: path }), { terminal: false, args });
}

Deno.test("an object runs as the same file would, with its paths from the folder", async () => {
  using here = folder({ "more.yaml": "commands: { other: { steps: [{ print: included }] } }", "a.txt": "Hi {{name}}" });
  const definition = {
    include: "more.yaml",
    description: undefined,
    commands: {
      greet: {
        options: { name: { default: "o'clock" }, times: { type: "integer", default: 2 } },
        steps: [{ write: { path: "out.txt", template: "a.txt" } }, "echo {{times}} >> out.txt"],
      },
    },
  };

  assert.equal((await run(definition, ["greet"], here.path)).status, 0);
  assert.equal(here.read("out.txt"), "Hi o'clock2\n");
  assert.equal((await run(definition, ["other"], here.path)).stdout, "included\n");
});

Deno.test("a grimoire object runs, and its onComplete module gets it back with its types", async () => {
  using here = folder({ "done.js": "export default ({ config }) => console.log(JSON.stringify(config.steps));" });
  const steps = [{ id: "port", type: "number", message: "5", default: 8080 }];
  const definition = { meta: { name: "New" }, steps, onComplete: "done.js", actions: [{ run: "echo {{port}} > p" }] };

  const { stdout } = await run(definition, ["--port", "81"], here.path);
  assert.ok(stdout.includes(JSON.stringify(steps)), stdout);
  assert.equal(here.read("p"), "81\n");
});

Deno.test("a mistake in an object is named by its key path", async () => {
  const looped: Record<string, unknown> = {};
  looped.commands = { a: looped };

  const cases: [definition: object, error: RegExp][] = [
    [{ commands: { a: { rn: "x" } } }, /^commands\.a\.rn: unknown key "rn"/],
    [{ commands: { "db:up": { steps: ["true", "a\n{{nme}}"] } } }, /^commands\["db:up"\]\.steps\[1\]: .*nme/],
    [{ meta: {}, steps: [{ id: "a", type: "txt", message: "A" }] }, /^steps\[0\]\.type: /],
    [{ options: { a: { default: () => 1 } } }, /^options\.a\.default: expected plain data, not a function/],
    [{ options: { a: { pattern: /a/ } } }, /^options\.a\.pattern: expected plain data, not a RegExp/],
    [looped, /^commands\.a: this value contains itself/],
    [[], /^definition: expected an object/],
  ];

  for (const [definition, message] of cases) await assert.rejects(loadToolbelt(definition), { message });
  await assert.rejects(loadToolbelt({ run: "true" }, { folder: "no/such" }), /There is no folder no\/such/);
});

Deno.test("a warning and a failed step name their key path too", async () => {
  const { status, stderr } = await run({ steps: [{ print: "a", retry: 1 }, "exit 3"] }, []);

  assert.equal(status, 3);
  assert.match(stderr, /warning: steps\[0\]\.retry: retry does nothing here/);
  assert.match(stderr, /at steps\[1\]/);
});
