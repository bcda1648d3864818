import assert from "node:assert/strict";
import { type Command, command, type Context, FailedError, option } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";

const echo = (values: object, { rest }: Context) => rest.length > 0 ? { ...values, rest } : values;
const script = (root: Command, ...args: string[]) => play(root, { args, terminal: false });

const shop = command({
  name: "shop",
  options: { region: option.text({ short: "r", default: "eu" }), force: option.boolean() },
  commands: {
    up: command({ description: "Start it", aliases: ["start"], run: echo }),
    exec: command({ passthrough: true, options: { in: option.text({ positional: true, required: true }) }, run: echo }),
    db: command({
      commands: {
        dump: command({ description: "Save a copy", options: { rows: option.integer({ short: "r" }) }, run: echo }),
      },
    }),
    debug: command({ hidden: true, run: () => "hidden" }),
  },
});

Deno.test("a parent's options work before and after the command, whose own short flag wins", async () => {
  assert.deepEqual((await script(shop, "-r", "up", "start", "--force")).value, { region: "up", force: true });
  assert.deepEqual((await script(shop, "--force", "db", "--region=us", "dump", "-r", "3")).value, {
    region: "us",
    force: true,
    rows: 3,
  });
  assert.equal((await script(shop, "debug")).value, "hidden");
});

Deno.test("a flag takes no value from beyond a command's name", async () => {
  assert.match((await script(shop, "--force", "up", "no")).stderr, /Unexpected argument "no"/);
  assert.match((await script(shop, "db", "--rows", "dump", "3")).stderr, /--rows needs a value/);
});

Deno.test("a misspelt command gets a suggestion, whatever flags follow", async () => {
  const { status, stderr } = await script(shop, "db", "dupm", "--rows", "3");
  assert.deepEqual([status, stderr], [2, 'error: Unknown command "db dupm"\nDid you mean "dump"?\n']);
  assert.match((await script(shop, "debg")).stderr, /Run "shop --help" to list the commands/);
});

Deno.test("arguments after -- pass through, once required positionals have theirs", async () => {
  const values = { region: "eu", force: false, in: "web", rest: ["--help", "--"] };
  assert.deepEqual((await script(shop, "exec", "web", "--", "--help", "--")).value, values);
  assert.deepEqual((await script(shop, "exec", "--", "web", "--help", "--")).value, values);
  assert.match((await script(shop, "exec", "web", "ls")).stderr, /Put -- before arguments/);
});

Deno.test("a subcommand runs when an inherited option is tied to one that stays behind", async () => {
  const root = command({
    options: {
      file: option.text({ positional: true }),
      local: option.boolean({ inherit: false }),
      all: option.boolean({ conflicts: ["file"], needs: ["local"] }),
      quiet: option.boolean({ short: "q", long: false }),
    },
    commands: { sub: command({ options: { query: option.text({ short: "q" }) }, run: echo }) },
  });
  assert.deepEqual((await script(root, "sub", "--all", "--quiet", "-qx")).value, {
    all: true,
    quiet: true,
    query: "x",
  });
  assert.match((await script(root, "sub", "--local")).stderr, /Unknown flag --local/);
});

Deno.test("a lazy command loads only when it is used", async () => {
  let loads = 0;
  const load = () => {
    loads++;
    return Promise.resolve({ default: command({ run: () => "ran" }) });
  };
  const root = command({ commands: { heavy: { description: "Slow", aliases: ["h"], load } } });
  assert.match((await script(root, "--help")).stdout, /heavy, h +Slow/);
  assert.match((await script(root, "self", "complete", "--", "he")).stdout, /heavy\tSlow/);
  assert.equal(loads, 0);
  assert.deepEqual([(await script(root, "h")).value, loads], ["ran", 1]);
});

Deno.test("a program that takes text can take the text self", async () => {
  const say = command({ options: { words: option.list({ positional: true }) }, run: ({ words }) => words });
  assert.deepEqual((await script(say, "self", "help")).value, ["self", "help"]);
  assert.match((await script(say, "self", "describe")).stdout, /"format": 1/);
  const without = command({ ...say.definition, self: false });
  assert.deepEqual((await script(without, "self", "describe")).value, ["self", "describe"]);
});

Deno.test("a handler calls another command, which shares what both inherit", async () => {
  const root = command({
    ...shop.definition,
    commands: {
      ...shop.definition.commands,
      backup: command({ run: (_, { call }) => call("db dump", { rows: 5 }) }),
      wrong: command({ run: (_, { call }) => call("db dump", { row: 5 }) }),
    },
  });
  assert.deepEqual((await script(root, "backup", "-r", "us")).value, { region: "us", force: false, rows: 5 });
  assert.match((await script(root, "wrong")).stderr, /has no option "row"/);
});

Deno.test("a failure has its status and no stack trace, unless --verbose asks for one", async () => {
  const failing = (error: unknown) => command({ run: () => Promise.reject(error) });
  const own = await script(failing(new FailedError("Full", { hint: "Empty it.", status: 7 })));
  assert.deepEqual([own.status, own.stdout, own.stderr], [7, "", "error: Full\nEmpty it.\n"]);
  const bug = await script(failing(new TypeError("Oops")));
  assert.deepEqual([bug.status, bug.stderr], [1, "error: Oops\nRun with --verbose to see where this happened.\n"]);
  assert.match((await script(failing(new TypeError("Oops")), "--verbose")).stderr, /at .*nesting_test/);
});

Deno.test("with no command, a person searches a menu and is told the command's name", async () => {
  const session = await start(shop, { args: ["--force"] });
  assert.match(session.screen(), /shop: which command\?[^]*up .*Start it[^]*exec[^]*db dump/);
  assert.doesNotMatch(session.screen(), /debug|self/);
  await session.type("dump");
  await session.press("enter");
  const { value, stderr } = await session.result();
  assert.deepEqual(value, { region: "eu", force: true });
  assert.equal(stderr, "Next time: shop db dump --force\n");
  assert.equal((await play(shop, { keys: "<escape>" })).status, 130);
});

Deno.test("with no command and nobody there, the commands are listed", async () => {
  for (const { status, stdout } of [await script(shop, "db"), await play(shop, { args: ["db", "--no-input"] })]) {
    assert.equal(status, 0);
    assert.match(stdout, /Commands:\n {2}dump {2}Save a copy\n/);
  }
});

Deno.test("values with no command are an error, not a list of commands", async () => {
  const { status, stdout, stderr } = await script(shop, "-r", "up");
  assert.deepEqual([status, stdout], [2, ""]);
  assert.equal(stderr, 'error: The command is missing\n--region needs a value, and took "up" as that value.\n');
  assert.equal((await script(shop)).status, 0);
});

Deno.test("--print sh says which command was named", async () => {
  assert.match((await script(shop, "--print", "sh", "start")).stdout, /^belt_command=up\nregion=eu\n/);
});
