import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";

Deno.test("a checked path starts from the toolbelt's folder, as a default and under with, but - stays", async () => {
  const use = (path?: string) => ({
    options: { file: { type: "path", only: "files", default: path } },
    steps: [{ print: "{{file}}" }],
  });
  const commands = {
    use: use(),
    dash: use("-"),
    named: use("a.txt"),
    callsDash: { steps: [{ call: "use", with: { file: "-" } }] },
    callsNamed: { steps: [{ call: "use", with: { file: "a.txt" } }] },
  };
  using here = folder({ "toolbelt.json": JSON.stringify({ commands }), "a.txt": "", "sub/a.txt/x": "" });
  const printed = async (name: string) => (await here.belt([name], { cwd: `${here.path}/sub` })).stdout.trim();

  for (const name of ["dash", "callsDash"]) assert.equal(await printed(name), "-");
  for (const name of ["named", "callsNamed"]) assert.match(await printed(name), /^(.*(?<!sub)\/)?a\.txt$/);
});

Deno.test("self check knows which options a group passes down", async () => {
  const options = { shared: null, own: { inherit: false }, word: { positional: true } };
  using here = folder({ "toolbelt.json": JSON.stringify({ options, commands: { a: "echo {{shared}}" } }) });
  const { stderr } = await here.belt(["self", "check"]);

  assert.deepEqual(stderr.match(/(?<=the option ")\w+(?=" reaches no step)/g), ["own", "word"]);
});
