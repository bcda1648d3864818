import assert from "node:assert/strict";
import { ask, command, type Context, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { runSteps } from "../../../src/toolbelt/mod.ts";
import { folder } from "../../support/folder.ts";

Deno.test("the context follows an own --dry-run and --verbose, from any source and under any name", async () => {
  const app = command({
    name: "app",
    options: { pretend: option.boolean({ long: "dry-run", short: "n" }), verbose: option.boolean() },
    dryRun: true,
    run: (_, { dryRun, verbose }) => [dryRun, verbose],
  });

  assert.deepEqual((await play(app)).value, [false, false]);
  assert.deepEqual((await play(app, { args: ["-n"] })).value, [true, false]);
  assert.deepEqual((await play(app, { env: { APP_PRETEND: "1", APP_VERBOSE: "1" } })).value, [true, true]);
});

Deno.test("an own --dry-run leaves out checks and the output file of a command with dryRun", async () => {
  using here = folder();
  const app = command({
    options: { dryRun: option.boolean() },
    dryRun: true,
    checks: [{ title: "Ready", run: () => false }],
    output: { path: "out.json" },
    run: () => "called",
  });
  const { value, stdout } = await play(app, { args: ["--dry-run"], cwd: here.path });

  assert.deepEqual([value, stdout, here.has("out.json")], ["called", "Would check: Ready\n", false]);
});

Deno.test("a dry run reaches called commands, whichever side has its own option", async () => {
  const options = () => ({ dryRun: option.boolean() });
  const callBoth = async (_: unknown, context: Context) => [await context.call("plain"), await context.call("aware")];
  const app = command({
    commands: {
      plain: command({ run: () => "ran for real" }),
      aware: command({ options: options(), dryRun: true, run: ({ dryRun }) => dryRun }),
      own: command({ options: options(), run: callBoth }),
      builtIn: command({ dryRun: true, run: callBoth }),
    },
  });

  for (const name of ["own", "builtIn"]) {
    assert.deepEqual((await play(app, { args: [name, "--dry-run"] })).value, [undefined, true]);
    assert.deepEqual((await play(app, { args: [name] })).value, ["ran for real", false]);
  }
});

Deno.test("runSteps obeys an own --dry-run, unless the steps pass it on", async () => {
  const outputOf = async (step: string) => {
    const app = command({ options: { dryRun: option.boolean() }, run: (_, context) => runSteps(context, [step]) });
    return (await play(app, { args: ["--dry-run"] })).stdout;
  };

  assert.equal(await outputOf("echo wipe"), "$ echo wipe\n");
  assert.equal(await outputOf("echo sync {{dryRun | flag}}"), "sync --dry-run\n");
});

Deno.test("an own --yes passes the questions of the handler and of called commands", async () => {
  const sure = option.boolean({ message: "Sure?", required: true });
  const inner = command({ run: (_, context) => context.confirm("Sure?") });
  const outer = command({
    options: { agree: option.boolean({ long: "yes" }) },
    run: async (_, context) => [await context.ask(sure), await ask(sure), await context.call("inner")],
  });
  const app = command({ commands: { inner, outer } });

  assert.deepEqual((await play(app, { args: ["outer", "--yes"], terminal: false })).value, [true, true, true]);
  assert.equal((await play(app, { args: ["outer"], terminal: false })).status, 2);
});

Deno.test("an own --no-input stops every question, in either spelling", async () => {
  for (const name of ["noInput", "input"]) {
    const app = command({
      options: { [name]: option.boolean(), name: option.text({ required: true }) },
      run: (_, context) => context.confirm("Sure?"),
    });

    for (const args of [["--no-input"], ["--no-input", "--name", "a"]]) {
      assert.match((await play(app, { args })).stderr, /because of --no-input/);
    }
    assert.equal((await play(app, { args: ["--name", "a"], keys: "y<enter>" })).value, true);
  }
});
