import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";
import { assertHas } from "../../toolbelt/support.ts";
import { initialized } from "./support.ts";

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

Deno.test("self init --yes asks nothing on a terminal either", async () => {
  using here = folder({ justfile: "build:\n" });
  assert.equal((await here.belt([...INIT, "--yes"], { keys: "" })).status, 0);
  assertHas(here.read("toolbelt.yaml"), "run: [just, build]");
});

Deno.test("the package manager is the declared one, or that of the lock file, also at a workspace root", async () => {
  const app = { "app/package.json": '{ "scripts": { "a": "b" } }' };
  const declaring = (manager: string) => JSON.stringify({ packageManager: manager, scripts: { a: "b" } });
  const workspace = { "package.json": '{ "workspaces": ["app"] }' };

  const cases: [Record<string, string>, string][] = [
    [{ "app/package.json": declaring("yarn@4.1.0"), "app/package-lock.json": "" }, "yarn run a"],
    [{ "app/package.json": declaring("other@1"), "app/bun.lock": "" }, "bun run a"],
    [{ "pnpm-workspace.yaml": "" }, "pnpm run a"],
    [{ ...workspace, "yarn.lock": "" }, "yarn run a"],
    [{ "package.json": '{ "workspaces": [], "packageManager": "bun@1" }' }, "bun run a"],
    [{ ...workspace, "yarn.lock": "", "app/package-lock.json": "" }, "npm run a --"],
    [{ ...workspace, "yarn.lock": "", "app/.git": "" }, "npm run a --"],
    [{ "yarn.lock": "" }, "npm run a --"],
  ];
  for (const [files, expected] of cases) {
    using here = await initialized({ ...app, ...files }, "app");
    assert.equal(await here.commandLine("a"), expected, Object.keys(files).join());
  }
});

Deno.test("names that clash are changed and reported, and a free name is never taken away", async () => {
  using here = await initialized({
    justfile: "alias lint := test\ntest:\nshow:\n",
    "Taskfile.yml": "tasks: { test: a, two words: b }",
    Makefile: "test: x\nlint: x\n",
    "package.json": '{ "scripts": { "test": "a", "test-script": "b" } }',
  });
  assert.equal(await here.commandLine("test"), "just test");
  assert.equal(await here.commandLine("show-recipe"), "just show");
  assert.equal(await here.commandLine("test-task"), "task test");
  assert.equal(await here.commandLine("two-words"), "task 'two words'");
  assert.equal(await here.commandLine("test-target"), "make test");
  assert.equal(await here.commandLine("test-script"), "npm run test-script --");
  assert.equal(await here.commandLine("test-script-2"), "npm run test --");
  assertHas(
    here.report,
    `justfile: "show" is a command of belt's own, so it is "show-recipe"`,
    'Makefile: "test" is taken, so it is "test-target"',
    'left out the alias "lint" of "test"',
  );
});

Deno.test("a file with nothing to import is reported, and the toolbelt gets a first command", async () => {
  using here = await initialized({ Makefile: "%.o: %.c\n" });
  assert.deepEqual(here.names, ["hello"]);
  assertHas(here.report, "Makefile: there is no target to import");
});
