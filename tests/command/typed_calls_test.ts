// The compiler tests the types here, and the assertions test that the values agree with them.
import assert from "node:assert/strict";
import { type Command, command, type HandlerContext, option, questions, run } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const exactly = <Expected>() => <Actual>(value: Actual, ..._: Same<Actual, Expected> extends true ? [] : [never]) =>
  value;

const shared = { region: option.select(["eu", "us"], { default: "eu" }) };
const build = command({
  inherits: shared,
  options: { jobs: option.integer({ default: 1, min: 1 }), tags: option.list() },
  run: ({ jobs, region }, { path }) => Promise.resolve({ jobs, region, path: path.join(" ") }),
});
type Built = { jobs: number; region: "eu" | "us"; path: string };

const count = command({ run: () => 1 });
const greet = command({ run: () => "hello" });
const args: string[] = [];

/** A command whose handler does nothing but use its context. */
const caller = (use: (context: HandlerContext) => unknown) => command({ run: (_, context) => use(context) });

Deno.test("run() gives the handler's result type, as far as that is known", async () => {
  const annotated: Command = count;
  const withSubcommand = command({ commands: { greet }, run: () => 1 });

  assert.equal(exactly<number | undefined>()(await run(count, { args })), 1);
  assert.equal(exactly<Built | undefined>()(await run(build, { args }))?.jobs, 1);
  assert.equal(exactly<number | string | undefined>()(await run(args.length ? count : greet, { args })), "hello");
  assert.equal(exactly<unknown>()(await run(annotated, { args })), 1);
  assert.equal(exactly<unknown>()(await run(withSubcommand, { args: ["greet"] })), "hello");
});

Deno.test("whatever takes the handler's place gives undefined", async () => {
  const lines = ["--help", "--version", "--dry-run", "--print json", "self describe", "self doctor", "self forget"];
  const program = command({ name: "count", version: "1", options: shared, run: () => 1 });

  for (const line of [...lines, "self completions bash", "self complete -- --r"]) {
    const { value, status } = await play(program, { args: line.split(" ") });
    assert.deepEqual({ line, value, status }, { line, value: undefined, status: 0 });
  }
});

Deno.test("a command called by reference runs in its place, with what it inherits", async () => {
  const ship = command({
    run: async (_, context) => exactly<Built | undefined>()(await context.call(build, { jobs: 4, tags: ["a"] })),
  });
  const app = command({ options: shared, commands: { ship, web: command({ commands: { build } }) } });

  const { value } = await play(app, { args: ["ship", "--region", "us"] });
  assert.deepEqual(value, { jobs: 4, region: "us", path: "web build" });
});

Deno.test("of a command's several places, the nearest to the caller is taken", async () => {
  const group = () => command({ commands: { build, ship: caller((context) => context.call(build)) } });
  const app = command({ commands: { build, web: group(), api: group() } });

  assert.equal(((await play(app, { args: ["api", "ship"] })).value as Built).path, "api build");
});

Deno.test("lazy commands are loaded only when the called one is not among the others", async () => {
  let loads = 0;
  const lazy = {
    load() {
      loads++;
      return { default: build };
    },
  };
  const eager = caller((context) => context.call(count));
  const app = command({ commands: { lazy, count, eager, ship: caller((context) => context.call(build)) } });

  assert.equal((await play(app, { args: ["eager"] })).value, 1);
  assert.equal(loads, 0);
  assert.equal(((await play(app, { args: ["ship"] })).value as Built).path, "lazy");
});

Deno.test("a command that is not in the tree can be called, and so can the root", async () => {
  const loop = { load: () => app };
  const app: Command = command({
    options: shared,
    commands: { loop, out: caller((context) => context.call(build)), up: caller((context) => context.call(app)) },
    run: () => "root",
  });

  const { value } = await play(app, { args: ["out", "--region", "us"] });
  assert.deepEqual(value, { jobs: 1, region: "us", path: "(unnamed)" });
  assert.equal((await play(app, { args: ["up"] })).value, "root");
});

Deno.test("a call by reference has its values checked when it runs, too", async () => {
  async function errorOf(use: (context: HandlerContext) => unknown) {
    return (await play(command({ commands: { build, go: caller(use) } }), { args: ["go"] })).stderr;
  }

  assert.match(await errorOf((context) => context.call(build, { jobs: 0 })), /at least 1/);
  // @ts-expect-error There is no such option.
  assert.match(await errorOf((context) => context.call(build, { job: 2 })), /"build" has no option "job"/);
  // @ts-expect-error It is no choice.
  assert.match(await errorOf((context) => context.call(build, { region: "asia" })), /asia/);
  // @ts-expect-error The command has no options.
  assert.match(await errorOf((context) => context.call(count, { jobs: 1 })), /has no option "jobs"/);
  // @ts-expect-error It is no command.
  assert.match(await errorOf((context) => context.call({ run() {} })), /needs what command\(\) returns/);
});

Deno.test("a dry run skips a called handler, which is why its result may be undefined", async () => {
  const app = command({ dryRun: true, run: async (_, context) => [await context.call(count)] });

  assert.deepEqual((await play(app, { args: ["--dry-run"] })).value, [undefined]);
});

Deno.test("a series of questions types a call's values, and a path leaves them open", async () => {
  const setup = command({ options: questions().ask("port", option.integer({ default: 1 })), run: ({ port }) => port });
  const app = command({
    commands: { setup },
    run: async (_, context) => [
      exactly<number | undefined>()(await context.call(setup, { port: 2 })),
      exactly<unknown>()(await context.call("setup", { port: "3" })),
      // @ts-expect-error The port is a number.
      await context.call(setup, { port: "4" }),
    ],
  });

  assert.deepEqual((await play(app, { args })).value, [2, 3, 4]);
});

Deno.test("hooks can call by reference too", async () => {
  const results: (number | undefined)[] = [];
  const app = command({
    commands: { count, greet },
    before: async (_, context) => results.push(await context.call(count)),
    after: async (_, context) => results.push(await context.call(count)),
  });

  assert.equal((await play(app, { args: ["greet"] })).value, "hello");
  assert.deepEqual(results, [1, 1]);
});
