import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";
import { assertHas } from "../../toolbelt/support.ts";

const INIT = ["self", "init"];

Deno.test("self init asks, and writes a file that runs", async () => {
  using here = folder();
  const { status } = await here.belt(INIT, { answers: { name: "shop", description: "Ours: all of it" } });
  assert.equal(status, 0);
  assertHas(here.read("toolbelt.yaml"), "name: shop\n");
  assert.equal((await here.belt(["hello", "--name", "O'Neil"])).stdout, "Hello, O'Neil\n");
  assertHas((await here.belt(["--help"])).stdout, "Ours: all of it");
});

Deno.test("self init names the toolbelt after its folder when nobody is there", async () => {
  using here = folder({ "My Shop!/keep": "" });
  await here.belt(INIT, { cwd: `${here.path}/My Shop!` });
  assertHas(here.read("My Shop!/toolbelt.yaml"), "name: my-shop\n");
});

Deno.test("self init imports the scripts of package.json and the tasks of deno.json", async () => {
  using here = folder({
    "package.json": JSON.stringify({ scripts: { "test:unit": "vitest", show: "echo {{x}}", dev: "vite" } }),
    "deno.jsonc": '// Tasks\n{ "tasks": { "dev": { "command": "deno run a.ts", "description": "Serve it" } } }',
  });
  assert.equal((await here.belt(INIT)).status, 0);
  const shown = async (...args: string[]) => (await here.belt(["--dry-run", ...args])).stdout;
  assertHas(await shown("test:unit", "--", "-u"), "$ npm run test:unit -- -u\n");
  assertHas(await shown("show-script"), "$ npm run show --\n");
  assertHas(await shown("dev-script"), "$ deno task dev\n");
  assertHas((await here.belt(["--help"])).stdout, "Serve it", "echo {{x}}");
});

Deno.test("self init follows the lock file, and can leave the scripts out", async () => {
  const files = { "package.json": '{ "scripts": { "a": "b" } }', "pnpm-lock.yaml": "" };
  using imported = folder(files);
  await imported.belt(INIT);
  assertHas(imported.read("toolbelt.yaml"), "[pnpm, run, a]");
  using plain = folder(files);
  await plain.belt([...INIT, "--no-import"]);
  assertHas(plain.read("toolbelt.yaml"), "hello:");
});

Deno.test("a broken package.json costs only the import", async () => {
  using here = folder({ "package.json": "{ nope" });
  const { status, stderr } = await here.belt(INIT);
  assert.equal(status, 0);
  assertHas(stderr, "Nothing can be imported from package.json:1:3");
});

Deno.test("self init never replaces a toolbelt, and writes nothing when cancelled or in a dry run", async () => {
  using here = folder({ "toolbelt.toml": "broken" });
  for (const flags of [[], ["--name=a", "--yes"]]) {
    assertHas((await here.belt([...INIT, ...flags])).stderr, "toolbelt.toml exists already");
  }
  using empty = folder();
  assert.equal((await empty.belt(INIT, { keys: "<ctrl+c>" })).status, 130);
  await empty.belt([...INIT, "--dry-run"]);
  assert.ok(!here.has("toolbelt.yaml") && !empty.has("toolbelt.yaml"));
});
