// What a handler asks, throws and sets.
import assert from "node:assert/strict";
import { ask, command, option, output, parse } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";

Deno.test("ask() in a handler obeys --no-input and --yes", async () => {
  const app = command({ run: () => ask(option.boolean({ message: "Sure?", required: true })) });
  assert.match((await play(app, { args: ["--no-input"] })).stderr, /"Sure\?" needs an answer.*because of --no-input/);
  assert.equal((await play(app, { args: ["--yes"] })).value, true);
});

Deno.test("a command's own --yes passes its confirmations", async () => {
  const app = command({ options: { yes: option.boolean() }, run: (_, { confirm }) => confirm("Sure?") });
  assert.equal((await play(app, { args: ["--yes"], terminal: false })).value, true);
});

Deno.test("with --interactive, Enter leaves optional choices without a value", async () => {
  const options = { one: option.select(["a"]), many: option.multiselect(["a"]) };
  const app = command({ options, run: (values) => values });
  assert.deepEqual((await play(app, { args: ["--interactive"], keys: "<enter><enter>" })).value, {});
});

Deno.test("a required option that names a conflict is not needed beside it", async () => {
  const options = { file: option.text({ required: true, conflicts: ["url"] }), url: option.text() };
  const app = command({ options, run: (values) => values });
  const parsed = parse(options, ["--url", "u"]);
  // @ts-expect-error: it may have no value.
  const file: string = parsed.file;
  assert.deepEqual([parsed, file], [{ url: "u" }, undefined]);
  assert.deepEqual((await play(app, { args: ["--url", "u"] })).value, { url: "u" });
  assert.equal((await play(app, { terminal: false })).status, 2);
});

Deno.test("what is thrown is shown, even with no message of its own", async () => {
  const shown = async (error: unknown) => (await play(() => Promise.reject(error))).stderr;
  assert.match(await shown(new AggregateError([new Error("one"), new Error("two")])), /^error: one\ntwo\n/);
  assert.match(await shown({ code: 4 }), /^error: \{ code: 4 \}\n/);
});

Deno.test("Deno.exitCode is the status of the run, and not of the tests", async () => {
  assert.equal((await play(() => Deno.exitCode = 3)).status, 3);
  assert.equal(Deno.exitCode, 0);
});

Deno.test("each task's result keeps its own type", async () => {
  const { value } = await play(async () => {
    const [count, name] = await (await output()).tasks([{ title: "A", run: () => 1 }, { title: "B", run: () => "b" }]);
    return [count?.toFixed(1), name?.toUpperCase()];
  });
  assert.deepEqual(value, ["1.0", "B"]);
});

Deno.test("call passes arguments on, to a command that takes them", async () => {
  const app = command({
    commands: {
      open: command({ passthrough: true, run: (_, { rest }) => rest }),
      closed: command({ run() {} }),
      via: command({
        options: { to: option.text({ required: true }) },
        run: ({ to }, { call }) => call(to, {}, { rest: ["-x"] }),
      }),
    },
  });
  assert.deepEqual((await play(app, { args: ["via", "--to", "open"] })).value, ["-x"]);
  assert.match((await play(app, { args: ["via", "--to", "closed"] })).stderr, /"closed" takes no further arguments/);
});
