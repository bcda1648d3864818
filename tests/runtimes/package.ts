// The installed package under Node and Bun: its entry points and its command.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { VERSION } from "../../src/cli/version.ts";
import { cleanEnv } from "../support/process.ts";
import { RUNTIME, RUNTIME_PATH } from "../support/runtime.ts";
import { test } from "../support/skip.ts";
import { project } from "./support.ts";

const GREET = `import { command, main, option } from "@toolbelt/belt";
  await main(command({
    options: { name: option.text({ required: true }) },
    run: ({ name }, { host }) => host.stdout.write("Hello, " + name + "\\n"),
  }));`;

Deno.test("a program reads its flags and variables, and is named after its file", async () => {
  using here = project({ "greet.js": GREET });

  assert.deepEqual(await here.script("greet.js", "--name", "Ada"), { status: 0, stdout: "Hello, Ada\n", stderr: "" });
  assert.match((await here.script("greet.js", "--help")).stdout, /^Usage: greet /);

  const missing = await here.script("greet.js");
  assert.equal(missing.status, 2);
  assert.match(missing.stderr, /--name/);
});

test("a run with all its flags loads none of Node's slow modules", RUNTIME !== "node" && "Bun lists none", async () => {
  using here = project({
    "before.cjs": "globalThis.before = new Set(process.moduleLoadList);",
    "greet.js": `${GREET}
      process.getBuiltinModule("node:constants");
      console.error(process.moduleLoadList.filter((name) => !before.has(name)).join("\\n"));`,
  });
  const { stdout, stderr } = await here.script("--require", "./before.cjs", "greet.js", "--name", "Ada");

  assert.equal(stdout, "Hello, Ada\n");
  assert.match(stderr, /NativeModule constants$/m, "The list shows a module that is loaded on purpose");
  assert.doesNotMatch(stderr, /NativeModule (child_process|tty|net|internal\/webstreams\/readablestream)$/m);
});

Deno.test("what console prints to a slow pipe stays in order, and is not lost at a failure", async () => {
  using here = project({
    "loud.js": `import { FailedError, command, main } from "@toolbelt/belt";
      await main(command({
        run(_values, { host }) {
          console.log("x".repeat(300000));
          host.stdout.write("second\\n");
          console.log("y".repeat(300000));
          throw new FailedError("Broke");
        },
      }));`,
  });
  const { stdout } = await here.run(["sh", "-c", '"$0" loud.js | dd bs=64 2>/dev/null', RUNTIME_PATH]);

  assert.ok(stdout === `${"x".repeat(300000)}\nsecond\n${"y".repeat(300000)}\n`, `Got ${stdout.length} characters`);
});

Deno.test("a runtime without getBuiltinModule is told the version needed", async () => {
  using here = project({
    "greet.js": GREET,
    "old.js": 'process.getBuiltinModule = undefined; await import("./greet.js");',
  });
  const { status, stderr } = await here.script("old.js");

  assert.equal(status, 1);
  assert.match(stderr, /needs Node 20\.16.*\n$/);
});

Deno.test("the runner loads a toolbelt and runs steps, with the library's own classes", async () => {
  using here = project({
    "toolbelt.yaml": "options: { name: {} }\nsteps: ['echo Hello, {{name}}']",
    "steps.js": `import { command, FailedError, run } from "@toolbelt/belt";
      import { loadToolbelt, runSteps } from "@toolbelt/belt/runner";
      await run(await loadToolbelt("toolbelt.yaml"), { args: ["--name", "$(Ada)"] });
      const failing = command({ run: (_values, context) => runSteps(context, ["exit 3"]) });
      await run(failing, { args: [] }).catch((error) => console.log(String([error instanceof FailedError, error.status])));`,
  });

  assert.deepEqual(await here.script("steps.js"), { status: 0, stdout: "Hello, $(Ada)\ntrue,3\n", stderr: "" });
});

Deno.test("the test kit runs under the runtime's own test runner", async () => {
  using here = project({
    "toolbelt.yaml": "options: { name: { required: true } }\nsteps: ['echo Hello, {{name}}']",
    "kit.test.js": `import assert from "node:assert/strict";
      import { test } from "${RUNTIME}:test";
      import { command, option } from "@toolbelt/belt";
      import { loadToolbelt } from "@toolbelt/belt/runner";
      import { play, start } from "@toolbelt/belt/testing";

      const deploy = command({
        options: { target: option.select(["staging", "prod"], { required: true }) },
        run: ({ target }) => console.log("To", target),
      });

      test("frames", async () => {
        const session = await start(deploy);
        await session.press("down");
        assert.match(session.screen(), /● prod/);
        await session.press("enter");
        assert.equal((await session.result()).stdout, "To prod\\n");
      });

      test("runs at once", async () => {
        const settings = [{ keys: "<ctrl+c>" }, { answers: { target: "prod" } }, { terminal: false }];
        const results = await Promise.all(settings.map((one) => play(deploy, one)));
        assert.deepEqual(results.map(({ status }) => status), [130, 0, 2]);
        assert.deepEqual(results.map(({ stdout }) => stdout), ["", "To prod\\n", ""]);
      });

      test("an exit code", async () => {
        assert.equal((await play(() => process.exitCode = 4)).status, 4);
        assert.equal((await play(() => {})).status, 0);
      });

      test("steps", async () => {
        const { stdout } = await play(await loadToolbelt("toolbelt.yaml"), { keys: "Ada<enter>" });
        assert.equal(stdout, "Hello, Ada\\n");
      });`,
  });
  const { status, stdout, stderr } = await here.script(RUNTIME === "bun" ? "test" : "--test", "./kit.test.js");

  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout + stderr, /pass 4|4 pass/);
});

Deno.test("npx belt, or bunx belt, makes a toolbelt in an empty folder and runs it", async () => {
  using here = project({});
  const launcher = RUNTIME === "bun" ? [RUNTIME_PATH, "x", "--bun", "--no-install"] : ["npx", "--no", "--"];
  const env = { PATH: `${dirname(RUNTIME_PATH)}:${cleanEnv().PATH}`, npm_config_update_notifier: "false" };
  const belt = (...args: string[]) => here.run([...launcher, "belt", ...args], { env });

  assert.equal((await belt("--version")).stdout, `belt ${VERSION}\n`);
  assert.equal((await belt("self", "init")).status, 0);
  assert.match((await belt("hello", "--name", "Ada")).stdout, /Ada/);
});

Deno.test("a toolbelt.js loads, and a toolbelt.ts loads or says what to do", async () => {
  const code = 'import { command } from "@toolbelt/belt"; export default command({ run: () => console.log(text) });';
  using here = project({
    "toolbelt.js": `const text = "js"; ${code}`,
    "typed.ts": `const text: string = "ts"; ${code}`,
    "jsr.js": 'import "jsr:@toolbelt/belt";',
  });
  const readsTypeScript = (await here.script("typed.ts")).status === 0;
  const typed = await here.belt("-f", "typed.ts");

  assert.equal((await here.belt()).stdout, "js\n");
  if (readsTypeScript) assert.equal(typed.stdout, "ts\n");
  else assert.match(typed.stderr, /Cannot load typed.ts.*\n.*version 22\.18.*toolbelt\.js/);
  if (RUNTIME === "node") assert.match((await here.belt("-f", "jsr.js")).stderr, /are Deno's.*install/);
});
