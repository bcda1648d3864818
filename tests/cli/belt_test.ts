import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { BELT, exec } from "../support/process.ts";
import { assertHas, outputOf, project, runFile } from "../toolbelt/support.ts";

Deno.test("with no file, belt says how to start, and help still works", async () => {
  using here = folder();
  for (const args of [[], ["up"]]) {
    const { status, stderr } = await here.belt(args);
    assert.equal(status, 2);
    assertHas(stderr, "There is no toolbelt.yaml", "belt self init");
  }
  assertHas((await here.belt(["--help"])).stdout, "belt self init", "ask");
});

Deno.test("the nearest file is found upward, and -f names another", async () => {
  using here = project("run: echo top", { "a/toolbelt.yml": "run: echo near", "a/b/other.yaml": "run: echo named" });
  const cwd = `${here.path}/a/b`;
  assert.equal((await here.belt([], { cwd })).stdout, "near\n");
  for (const args of [["-f", "other.yaml"], ["-f=other.yaml"]]) {
    assert.equal((await here.belt(args, { cwd })).stdout, "named\n");
  }
  assertHas((await here.belt(["-f", "none.yaml"])).stderr, "There is no file none.yaml");
  assertHas((await here.belt(["-f"])).stderr, "-f needs a file");
});

Deno.test("-f after the command is the command's own, and build, init and test are free", async () => {
  const build = { options: { force: { type: "boolean", short: "f" } }, run: "echo {{force}}" };
  const file = { commands: { build, init: "echo i", test: "echo t" } };
  assert.equal(await outputOf(file, ["build", "-f"]), "true\n");
  assert.equal(await outputOf(file, ["init"]) + await outputOf(file, ["test"]), "i\nt\n");
});

Deno.test("ask and show work beside a broken file", async () => {
  assert.equal(await outputOf("run: {{", ["ask", "text", "Name", "--default", "a"]), "a\n");
  assert.equal((await runFile("run: {{", ["show", "--help"])).status, 0);
});

Deno.test("a missing value is asked for, or listed when nobody is there", async () => {
  const file = { name: "shop", options: { a: { required: true }, b: { required: true } }, run: "echo {{a}} {{b}}" };
  assert.equal(await outputOf(file, ["--a", "1"], { keys: "2<enter>" }), "1 2\n");
  const { status, stderr } = await runFile(file);
  assert.equal(status, 2);
  assertHas(stderr, "--a", "SHOP_A", "--b", "SHOP_B");
});

Deno.test({
  name:
    "a parent folder's file that belongs to another user is refused, unless it is named (runs only as root, who can give a file away)",
  ignore: Deno.uid() !== 0,
  async fn() {
    using here = project("run: echo ran", { "sub/keep": "" });
    Deno.chownSync(`${here.path}/toolbelt.yaml`, 12345, null);
    const cwd = `${here.path}/sub`;
    const { status, stdout, stderr } = await here.belt([], { cwd });
    assert.deepEqual([status, stdout], [2, ""]);
    assertHas(stderr, "belongs to another user", "-f");
    assert.equal((await here.belt(["-f", "../toolbelt.yaml"], { cwd })).stdout, "ran\n");
    assert.equal((await here.belt([])).stdout, "ran\n");
    assert.equal((await here.belt([], { cwd, env: { SUDO_UID: "12345" } })).stdout, "ran\n");
  },
});

Deno.test("as a real process, a plain step gets stdin and its status passes through", async () => {
  using here = project("commands:\n  go: { run: 'cat; exit 7', interactive: true }");
  const { status, stdout } = await exec([...BELT, "go"], { cwd: here.path, stdin: "piped" });
  assert.deepEqual([status, stdout], [7, "piped"]);
});
