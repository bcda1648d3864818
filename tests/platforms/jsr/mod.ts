// The package as JSR delivers it, from a stand-in, in folders outside the checkout and with an empty Deno cache.
import assert from "node:assert/strict";
import { VERSION } from "../../../src/cli/version.ts";
import { folder } from "../../support/folder.ts";
import { DENO, exec, ROOT } from "../../support/process.ts";
import { Terminal } from "../../support/pty.ts";
import { publishToStandIn } from "./registry.ts";

const PACKAGE = "jsr:@toolbelt/belt";
const TOOLBELT = "name: shop\ncommands: { hi: echo hi }";

const PROGRAM = `import { command, main, option } from "${PACKAGE}";
  await main(command({
    options: { size: option.select(["s", "m"], { required: true, message: "Which size?" }) },
    run({ size }) {
      // @ts-expect-error The types come along, so this is known not to be a number.
      size satisfies number;
      console.log("size", size);
    },
  }));`;

const ENTRIES = `import { command, FailedError, option, run } from "${PACKAGE}";
  import { KeyReader } from "${PACKAGE}/keys";
  import { runSteps } from "${PACKAGE}/runner";
  import { play } from "${PACKAGE}/testing";
  const picker = command({ options: { size: option.select(["s", "m"], { required: true }) }, run: (v) => v.size });
  const failing = command({ run: (_, context) => runSteps(context, ["exit 3"]) });
  const error = await run(failing, { args: [] }).catch((error) => error);
  console.log((await play(picker, { keys: "<down><enter>" })).value, error instanceof FailedError, typeof KeyReader);`;

function codedToolbelt(specifier: string): string {
  return `import { command } from "${specifier}";
    import { runSteps } from "${specifier}/runner";
    import "${PACKAGE}/keys"; // It stands for any other import from JSR.
    export default command({ name: "coded", run: (_, context) => runSteps(context, ["echo coded"]) });`;
}

Deno.test("from JSR", async (t) => {
  await using registry = await publishToStandIn(ROOT, ["task", "--quiet", "publish"]);
  using home = folder();
  const env = { ...registry.env, HOME: home.path, DENO_DIR: `${home.path}/deno`, NO_COLOR: "1" };

  async function ok(line: string[], cwd: string): Promise<string> {
    const { status, stdout, stderr } = await exec(line, { cwd, env });
    assert.equal(status, 0, stderr);
    return stdout;
  }

  const belt = (cwd: string, ...args: string[]) => ok([DENO, "run", "-A", PACKAGE, ...args], cwd);

  await t.step("deno run starts belt, by either entry, also beside a package.json", async () => {
    for (
      const others of [{}, { "package.json": '{ "dependencies": { "left-pad": "1" } }' }] as Record<string, string>[]
    ) {
      using here = folder({ "toolbelt.yaml": TOOLBELT, ...others });

      assert.equal(await belt(here.path, "hi"), "hi\n");
      assert.equal(await ok([DENO, "run", "-A", `${PACKAGE}/cli`, "hi"], here.path), "hi\n");
    }
  });

  await t.step("an import has its types, and needs no permission, also to ask", async () => {
    using here = folder({ "program.ts": PROGRAM });
    assert.equal(await ok([DENO, "run", "--check", "program.ts", "--size", "m"], here.path), "size m\n");

    await using terminal = new Terminal([DENO, "run", "--cached-only", "program.ts"], { cwd: here.path, env });
    await terminal.answer("Which size?", "\r");
    await terminal.waitFor("size s");
    assert.equal(await terminal.status(), 0);
  });

  await t.step("the entry points share their classes, and have their doc comments", async () => {
    using here = folder({ "entries.ts": ENTRIES });

    assert.equal(await ok([DENO, "run", "-A", "--check", "entries.ts"], here.path), "m true function\n");
    assert.match(await ok([DENO, "doc", "--filter", "main", PACKAGE], here.path), /Runs a command, or any function/);
  });

  await t.step("deno install gives a belt that works from its cache", async () => {
    using here = folder({ "toolbelt.yaml": TOOLBELT });
    await ok(
      [DENO, "install", "-g", "-A", "--cached-only", "-n", "belt", "--root", "root", `${PACKAGE}/cli`],
      here.path,
    );

    assert.equal(await ok([`${here.path}/root/bin/belt`, "hi"], here.path), "hi\n");
    assert.equal(await ok([`${here.path}/root/bin/belt`, "--version"], home.path), `belt ${VERSION}\n`);
  });

  for (const specifier of [PACKAGE, "@toolbelt/belt"]) {
    await t.step(`a toolbelt.ts imports ${specifier}`, async () => {
      using here = folder({ "toolbelt.ts": codedToolbelt(specifier) });

      assert.equal(await belt(here.path), "coded\n");
      await belt(here.path, "self", "check");
    });
  }

  await t.step("self build makes an executable of a toolbelt.ts", async () => {
    using here = folder({ "toolbelt.ts": codedToolbelt("@toolbelt/belt") });
    await belt(here.path, "self", "build", "--offline", "-o", "coded");

    const { stdout, stderr } = await exec([`${here.path}/coded`], { cwd: home.path, env: { HOME: home.path } });
    assert.equal(stdout, "coded\n", stderr);
  });
});
