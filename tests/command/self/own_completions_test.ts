import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { exec } from "../../support/process.ts";

const tool = command({
  name: "tool",
  options: {
    port: option.integer({ default: 80 }),
    zone: option.text({ aliases: ["area"], complete: [{ value: "eu", hint: "Europe" }] }),
    host: option.text({ complete: (prefix, { zone, port }) => Promise.resolve([`${prefix}.${zone}:${port}`]) }),
    only: option.list({ variadic: true, complete: ["lint", "types"] }),
    color: option.select(["always", "never"], { implicit: "always" }),
    broken: option.path({ complete: () => Promise.reject(new Error("No network")) }),
    page: option.text({ positional: true, complete: () => console.log("Loading") ?? ["intro", "bad\nline"] }),
  },
  run() {},
});

async function completed(line: string, env = {}): Promise<string> {
  const { stdout, stderr, status } = await play(tool, { args: ["self", "complete", "--", ...line.split(" ")], env });
  assert.deepEqual([status, stderr], [0, ""]);

  return stdout;
}

Deno.test("complete gets the prefix and the values so far", async () => {
  assert.equal(await completed("--area eu --host a"), "words\na.eu:80\t\n");
  assert.equal(await completed("--port 1 --host=b", { TOOL_ZONE: "us" }), "words\n--host=b.us:1\t\n");
  assert.equal(await completed("--area="), "words\n--area=eu\tEurope\n");
});

Deno.test("Tab follows the form of the flag before it", async () => {
  assert.equal(await completed("--only lint t"), "words\ntypes\t\n");
  assert.equal(await completed("--color=n"), "words\n--color=never\t\n");
  assert.equal(await completed("--color i"), "words\nintro\t\n");
  assert.equal(await completed("--ar"), "words\n--area\t\n");
});

Deno.test("a function that fails leaves the usual completion", async () => {
  assert.equal(await completed("--broken "), "files\n");
});

Deno.test("a function that never answers does not hold up the shell", async () => {
  using here = folder({
    "slow.ts": `
      import { command, main, option } from "${import.meta.resolve("../../../mod.ts")}";
      const complete = () => new Promise(() => setInterval(() => {}, 1000));
      await main(command({ name: "slow", options: { size: option.select(["big"], { complete }) }, run() {} }));`,
  });
  const config = new URL("../../../deno.json", import.meta.url).pathname;
  const program = [Deno.execPath(), "run", "-A", "--config", config, `${here.path}/slow.ts`];

  const { stdout } = await exec([...program, "self", "complete", "--", "--size", ""]);
  assert.equal(stdout, "words\nbig\t\n");
});
