// A declaration means the same to parse(), ask(), wizard() and a command, or the author is told.
import assert from "node:assert/strict";
import { ask, command, option, type Options, parse, questions, wizard } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const unattended = (work: () => unknown, env = {}) => play(work, { terminal: false, env });
const parsing = (options: Options, ...args: string[]) => unattended(() => parse(options, args));

Deno.test("parse() lets onLeave refuse a value", async () => {
  const options = questions().ask("port", option.integer(), {
    onLeave: (port) => port === 22 ? { refuse: "That is for ssh" } : undefined,
  });

  assert.equal((await parsing(options, "--port=22")).stderr, "error: --port: That is for ssh\n");
  const { value, stderr } = await parsing(options, "--port=80");
  assert.deepEqual({ value, stderr }, { value: { port: 80 }, stderr: "" });
});

Deno.test("parse() warns of what only a command can do", async () => {
  const flowing = (flow: object) => questions().ask("a", option.text(), flow);
  const cases: [Options, string][] = [
    [questions().step("login", () => assert.fail("It ran")), 'parse() does not run the step "login"'],
    [flowing({ onEnter: () => assert.fail("It ran") }), 'option "a": "onEnter" is not used by parse()'],
    [flowing({ onLeave: () => ({ goto: "$end" }) }), 'option "a": "onLeave" cannot go to "$end" in parse()'],
    [flowing({ onLeave: () => Promise.resolve() }), 'option "a": "onLeave" is async, and parse() cannot wait for it'],
    [{ a: option.text({ env: "A" }) }, 'option "a": "env" is not used by parse()'],
    [{ a: option.path({ mustExist: true }) }, 'option "a": "mustExist" is not used by parse()'],
    [{ a: option.path({ only: "files" }) }, 'option "a": "only" is not used by parse()'],
  ];
  for (const [options, warning] of cases) {
    const { status, stderr } = await parsing(options);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: `warning: ${warning}. Use command().\n` });
  }
});

Deno.test("parse() prints the warnings that a command prints", async () => {
  const options = {
    old: option.text({ deprecated: "use --new" }),
    count: option.integer().validate(() => ({ warning: "That is a lot" })),
    skipped: option.text({ when: () => false }),
    odd: option.text({ focus: true }),
  };
  const args = ["--old=x", "--count=9", "--skipped=x"];
  const lines = (text: string) => text.trim().split("\n").sort();

  const parsed = await parsing(options, ...args);
  const run = await play(command({ options, run() {} }), { args, terminal: false });

  assert.equal(lines(parsed.stderr).length, 4);
  assert.deepEqual(lines(parsed.stderr), lines(run.stderr));
});

Deno.test("parse() gathers follow-ups under their name", () => {
  const options = questions().ask("db", option.multiselect(["pg", "redis"]))
    .each("setup", "db", () => ({ port: option.integer({ default: 1 }) }));

  assert.deepEqual(parse(options, ["--db=pg", "--setup-pg-port=5432"]).setup, { pg: { port: 5432 } });
});

Deno.test("wizard() and ask() warn when a deprecated option gets a value, and only then", async () => {
  const old = option.text({ deprecated: "use new", env: "OLD", message: "Old?", default: "d" });
  const context = command({ run: (_, context) => context.ask(old) });
  const warnings = [
    await unattended(() => wizard({ old }, { answers: { old: "x" } })),
    await unattended(() => wizard({ old }), { OLD: "x" }),
    await unattended(() => ask(old), { OLD: "x" }),
    await play(() => ask(old), { answers: { "Old?": "x" } }),
    await play(context, { answers: { "Old?": "x" } }),
    await unattended(() => wizard({ old })),
    await play(() => ask(old), { keys: "<enter>" }),
  ].map(({ stderr }) => stderr);

  assert.deepEqual(warnings, [
    'warning: The value for "old" is deprecated: use new\n',
    "warning: OLD is deprecated: use new\n",
    "warning: OLD is deprecated: use new\n",
    'warning: "Old?" is deprecated: use new\n',
    'warning: "Old?" is deprecated: use new\n',
    "",
    "",
  ]);
});

Deno.test("remember without a name, and an initial value for no option, are reported", async () => {
  const city = option.text({ remember: true });

  assert.match((await unattended(() => ask(city))).stderr, /"remember" has nowhere to save the answer/);
  assert.equal(
    (await unattended(() => wizard({ city }, { name: "trip", initial: { citty: "Oslo" } }))).stderr,
    'warning: "initial" names "citty", which is not an option. Did you mean "city"?\n',
  );
});

Deno.test("a preset that names an option which is gone is reported", async () => {
  using here = folder();
  const run = (options: Options, ...args: string[]) =>
    play(command({ name: "trip", options, run() {} }), { args, terminal: false, env: { HOME: here.path } });
  await run({ town: option.text() }, "--town=Oslo", "--save-preset=usual");

  const { status, stderr } = await run({ city: option.text() }, "--preset=usual");

  assert.equal(status, 0);
  assert.equal(stderr, 'warning: The preset "usual" names "town", which is not an option.\n');
});
