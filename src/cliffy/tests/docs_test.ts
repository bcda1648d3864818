import assert from "node:assert/strict";
import { DENO, exec, folder, PACKAGE, RESOLUTION } from "./support.ts";

Deno.test("the manual's code type-checks, and its program runs", async () => {
  const manual = Deno.readTextFileSync(`${PACKAGE}/../../docs/cliffy.md`);
  const blocks = [...manual.matchAll(/^```ts\n([^]*?)^```$/gm)].map(([, code], at) => [`block_${at}.ts`, code]);
  using files = folder(Object.fromEntries(blocks));
  const checked = await exec([DENO, "check", ...RESOLUTION, ...blocks.map(([name]) => name)], { cwd: files.path });
  assert.equal(checked.status, 0, checked.stderr);
  const line = [DENO, "run", ...RESOLUTION, "block_0.ts", "deploy", "-t", "prod", "--debug"];
  assert.equal((await exec(line, { cwd: files.path })).stdout, "2 replicas to prod\n");
});
