import assert from "node:assert/strict";
import { type BuiltinSettings, command, type Context, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { assertHas, runFile } from "../../toolbelt/support.ts";

function start(builtins: BuiltinSettings | undefined, line: string, up = {}) {
  const child = command({ options: { a: option.text() }, dryRun: true, run: (_, { dryRun }) => dryRun, ...up });
  const root = command({ name: "p", version: "1.0.0", builtins, commands: { up: child } });

  return play(root, { args: line.split(" "), terminal: false });
}

Deno.test("a built-in flag can be removed, hidden or renamed, for subcommands too", async () => {
  const builtins = { print: false, version: { short: "V" }, yes: { hidden: true }, dryRun: { long: "check" } };

  assert.equal((await start(builtins, "-V")).stdout, "p 1.0.0\n");
  assert.equal((await start(builtins, "up --check --yes")).value, true);
  assertHas((await start(builtins, "up --dry-run")).stderr, "Unknown flag --dry-run");

  const removed = await start(builtins, "up --print sh");
  assert.deepEqual([removed.status, removed.stdout], [2, ""]);

  for (const line of ["up --help", "self complete -- up --"]) {
    const { stdout } = await start(builtins, line);
    assertHas(stdout, "--check");
    assert.doesNotMatch(stdout, /--print|--yes|--dry-run/);
  }
});

Deno.test("a subcommand's setting wins, and the parent's spelling holds before its name", async () => {
  const builtins = { dryRun: { long: "check", short: "n" } };
  const up = { builtins: { dryRun: true } };

  for (const line of ["up --dry-run", "--check up", "-n up"]) {
    assert.equal((await start(builtins, line, up)).value, true);
  }
  assert.equal((await start(builtins, "up --check", up)).status, 2);
});

Deno.test("messages follow a renamed flag, and leave out a removed one", async () => {
  const cases: [string, string, object?][] = [
    ["help", "nothing"],
    ["help", "up --zzzzzz"],
    ["help", "up extra"],
    ["help", "self config2"],
    ["verbose", "up", { run: () => JSON.parse("{") }],
    ["yes", "up", { run: (_: unknown, context: Context) => context.confirm("Sure?") }],
    ["yes", "up", { checks: [{ title: "t", run: () => false, fix: { title: "f", run() {} } }] }],
  ];

  for (const [name, line, up] of cases) {
    assertHas((await start({ [name]: { long: "other" } }, line, up)).stderr, "--other");
    assert.doesNotMatch((await start({ [name]: false }, line, up)).stderr, /--(help|verbose|yes)|undefined/);
  }
});

Deno.test("a renamed --print still serves a script, and a freed --help can be an option", async () => {
  assert.equal((await start({ print: { long: "emit" } }, "up --emit sh --zzz")).stdout, "exit 2\n");

  const up = { options: { help: option.boolean() }, run: ({ help }: { help: boolean }) => help };
  assert.equal((await start({ help: false }, "up --help", up)).value, true);
});

Deno.test("mistakes in builtins are reported", async () => {
  assertHas((await start({ prnit: false } as BuiltinSettings, "up")).stderr, 'no built-in flag "prnit"');
  assertHas((await start({ yes: { long: "help" } }, "up")).stderr, "both have the flag --help");
  assertHas((await start({ yes: { short: "-y" } }, "up")).stderr, 'In builtins, "yes"');
  assertHas((await start({}, "up", { builtins: { yes: { long: "a" } } })).stderr, 'has no effect: "a" has it');
});

Deno.test("a toolbelt file has builtins", async () => {
  const file = { builtins: { dryRun: { short: "n" }, yes: { short: false }, print: false }, run: "echo hi" };

  assertHas((await runFile(file, ["-n"])).stdout, "Dry run");
  assertHas((await runFile(file, ["-y"])).stderr, "Unknown flag -y");

  const commands = { up: { options: { help: "text" }, run: "echo {{help}}" } };
  assert.equal((await runFile({ builtins: { help: false }, commands }, ["up", "--help", "x"])).stdout, "x\n");
  assertHas((await runFile({ ...file, builtins: { prnit: false } })).stderr, 'unknown key "prnit"');
});

Deno.test("a built-in's new short flag draws a warning where an option has that letter as its name", async () => {
  const root = command({ name: "x", builtins: { dryRun: { short: "n" } }, options: { n: option.integer() }, run() {} });

  assert.match((await play(root, { terminal: false })).stderr, /builtins\.dryRun of "x" has no effect: "n" has it/);
});
