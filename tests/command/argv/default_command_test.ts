import assert from "node:assert/strict";
import { type Command, command, type Context, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { assertHas, runFile } from "../../toolbelt/support.ts";

const report = (values: object, { path, rest }: Context) => ({
  path: path.join(" "),
  ...values,
  ...rest.length > 0 && { rest },
});
const build = command({ run: report });

function site(dev = {}): Command {
  return command({
    name: "site",
    version: "1.0.0",
    defaultCommand: "dev",
    commands: {
      dev: command({ options: { mode: option.text({ short: "m" }) }, run: report, ...dev }),
      build,
      db: command({ defaultCommand: "list", commands: { list: build, drop: build } }),
    },
  });
}

const start = (root: Command, line: string) => play(root, { args: line.split(" ").filter(Boolean), terminal: false });
const read = async (root: Command, line: string) => JSON.parse(JSON.stringify((await start(root, line)).value));

Deno.test("the default command runs when none is named, with its flags and positionals", async () => {
  assert.deepEqual(await read(site(), ""), { path: "dev" });
  assert.deepEqual(await read(site(), "build"), { path: "build" });
  assert.deepEqual(await read(site(), "db"), { path: "db list" });
  assert.deepEqual(await read(site(), "--mode build"), { path: "dev", mode: "build" });
  assert.deepEqual(await read(site(), "-m x dev"), { path: "dev", mode: "x" });

  const withRoot = site({ options: { root: option.text({ positional: true }) } });
  assert.deepEqual(await read(withRoot, "src"), { path: "dev", root: "src" });
  assert.deepEqual(await read(withRoot, "-- build"), { path: "dev", root: "build" });
  assert.deepEqual(await read(site({ passthrough: "rest" }), "a --help"), { path: "dev", rest: ["a", "--help"] });
});

Deno.test("defaults chain, and a call follows them", async () => {
  const caller = command({ run: (_, context) => context.call("site") });
  const root = command({ defaultCommand: "site", commands: { site: site(), caller } });

  assert.deepEqual(await read(root, "--mode caller"), { path: "site dev", mode: "caller" });
  assert.deepEqual(await read(root, "build"), { path: "site build" });
  assert.deepEqual(await read(root, "caller"), { path: "site dev" });
});

Deno.test("help, the version and a misspelt command stay the parent's", async () => {
  assertHas((await start(site(), "--mode x --help")).stdout, "site [command]", "(default)", "build");
  assert.equal((await start(site(), "--version")).stdout, "site 1.0.0\n");
  assertHas((await start(site(), "biuld")).stderr, 'Unknown command "biuld"', '"build"');
});

Deno.test("completion offers the default's flags and the other commands", async () => {
  assertHas((await start(site(), "self complete -- --mo")).stdout, "--mode");
  assertHas((await start(site(), "self complete -- bu")).stdout, "build");
});

Deno.test("a lazy default loads only when it is needed, and an unknown one is the author's mistake", async () => {
  const load = () => assert.fail("loaded");
  const lazy = command({ defaultCommand: "dev", commands: { dev: { load }, build } });
  assert.deepEqual(await read(lazy, "build"), { path: "build" });

  const wrong = command({ name: "p", defaultCommand: "biuld", commands: { build } });
  assertHas((await start(wrong, "")).stderr, 'The defaultCommand "biuld" of "p" is none of its commands');
});

Deno.test("a toolbelt file has defaultCommand", async () => {
  const commands = { dev: { options: { port: "text" }, run: "echo dev {{port}}" } };

  assert.equal((await runFile({ defaultCommand: "dev", commands }, ["--port", "1"])).stdout, "dev 1\n");
  assertHas((await runFile({ defaultCommand: "dve", commands })).stderr, 'there is no subcommand "dve"');
  assertHas((await runFile({ defaultCommand: "dev", run: "true", commands })).stderr, "cannot have run");
});

Deno.test("a call or a dep in a file follows defaultCommand", async () => {
  const up = { aliases: ["u"], options: { to: { default: "last" } }, run: "echo up {{to}}" };
  const db = { defaultCommand: "u", commands: { up } };
  const commands = {
    db,
    a: { steps: [{ call: "db", with: { to: "7" } }] },
    b: { deps: ["db", "db up"], run: "echo b" },
  };

  assert.equal((await runFile({ commands }, ["a", "--", "x"])).stdout, "up 7 x\n");
  assert.equal((await runFile({ commands }, ["b"])).stdout, "up last\nb\n");

  const circular = { db: { ...db, commands: { up: { ...up, deps: ["db"] } } } };
  assertHas((await runFile({ commands: circular })).stderr, "make a cycle: db up -> db up");
});

Deno.test("the repeat line keeps a positional from being read as a subcommand's alias", async () => {
  const root = command({
    name: "site",
    options: { page: option.text({ positional: true, long: false, required: true }) },
    commands: { build: command({ aliases: ["b"], run: report }) },
    run: report,
  });

  assertHas((await play(root, { keys: "b<enter>" })).screen, "Next time: site -- b");
  assert.deepEqual(await read(root, "-- b"), { path: "", page: "b" });
});
