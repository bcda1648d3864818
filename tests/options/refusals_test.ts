import assert from "node:assert/strict";
import { ask, CancelledError, command, option, parse, questions, validators, wizard } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";
import { foot, submit } from "../prompts/support.ts";
import { folder } from "../support/folder.ts";
import { assertHas, project, refusalOf, runFile } from "../toolbelt/support.ts";

function throwIfTaken(name: unknown, thrown: unknown = new Error("That name is taken")): undefined {
  if (name === "taken") throw thrown;
}

const schemaOf = (validate: (value: unknown) => unknown) => ({ "~standard": { version: 1 as const, validate } });
const name = option.text({ required: true });

const SYNC = {
  "returns an error": name.validate((text) => text === "taken" ? new Error("That name is taken") : undefined),
  "throws": name.validate((text) => throwIfTaken(text)),
  "throws text": name.validate((text) => throwIfTaken(text, "That name is taken")),
  "is a transform that throws": name.transform((text) => throwIfTaken(text) ?? text),
  "is a schema that throws": name.validate(schemaOf((value) => throwIfTaken(value) ?? { value })),
};
const ASYNC = {
  "resolves to an error": name.validate((text) =>
    Promise.resolve(text === "taken" ? new Error("That name is taken") : undefined)
  ),
  "rejects": name.validate((text) => Promise.try(() => throwIfTaken(text))),
  "is a transform that rejects": name.transform((text) => Promise.try(() => throwIfTaken(text) ?? text)),
  "is a schema that rejects": name.validate(schemaOf((value) => Promise.try(() => throwIfTaken(value) ?? { value }))),
};

for (const [how, name] of Object.entries({ ...SYNC, ...ASYNC })) {
  Deno.test(`a rule that ${how} refuses with that message, from every source and at a prompt`, async () => {
    using here = folder({ "answers.json": '{ "name": "taken" }' });
    const tool = command({ name: "tool", options: { name }, run: ({ name }) => name });
    const sources = [
      { args: ["--name", "taken"] },
      { env: { TOOL_NAME: "taken" } },
      { args: ["--answers", "answers.json"] },
    ];
    for (const source of sources) {
      const { status, stderr } = await play(tool, { ...source, cwd: here.path, terminal: false });
      assert.equal(status, 2);
      assert.match(stderr, /^error: .*: That name is taken\n$/);
    }

    const session = await start(name);
    await session.type("taken\r");
    assert.equal(foot(session), "That name is taken");
    assert.equal(await submit(session, "2", "enter"), "taken2");
  });
}

Deno.test("parse() refuses with what a rule throws", () => {
  for (const name of Object.values(SYNC)) {
    assert.throws(() => parse({ name }, ["--name=taken"]), { status: 2, message: "--name: That name is taken" });
  }
});

Deno.test("a cancellation in a rule is no refusal", async () => {
  const cancel = (value: unknown) => throwIfTaken(value, new CancelledError());
  const options = [
    name.validate(cancel),
    name.validate((text) => Promise.try(cancel, text)),
    name.validate(() => new CancelledError()),
    name.transform(cancel),
    name.validate(schemaOf(cancel)),
  ];
  for (const one of options) assert.equal((await play(one, { keys: "taken<enter>" })).status, 130);
});

Deno.test("what a rule throws about a secret is masked, and can be made a warning", async () => {
  const quoting = (text: string) => throwIfTaken("taken", new Error(`${text} is weak`));
  const run = (token: ReturnType<typeof option.secret>) =>
    play(command({ options: { token }, run() {} }), { args: ["--token=hunter22"], terminal: false });

  assert.equal((await run(option.secret().validate(quoting))).stderr, "error: --token: ******** is weak\n");
  const warned = await run(option.secret().validate(validators.warning(quoting)));
  assert.equal(warned.stderr, "warning: --token: ******** is weak\n");
});

Deno.test("a validator that trips over a missing answer does not hide what is missing", async () => {
  const other = option.text().validate((_, { answers }) => (answers.name as string).trim());
  const tool = command({ envPrefix: false, options: { name, other } });

  const { stderr } = await play(tool, { args: ["--other=x", "--no-input"] });

  assert.equal(
    stderr,
    "error: A required value is missing, and the run is non-interactive because of --no-input:\n  --name\n",
  );
});

Deno.test("validators.required asks again after Enter, on any type that can be left empty", async () => {
  const check = validators.required("Do tell");
  const cases = [
    [option.text(), "a\r"],
    [option.text({ required: true }), "a\r"],
    [option.secret(), "a\r"],
    [option.path(), "a\r"],
  ] as const;
  for (const [one, keys] of cases) {
    const session = await start(one.validate(check));
    await session.press("enter");
    assert.equal(foot(session), "Do tell");
    await session.type(keys);
    assert.equal((await session.result()).value, "a");
  }

  const tags = await start(option.list().validate(check));
  await tags.press("enter");
  assert.deepEqual(await submit(tags, "a", "enter"), ["a"]);

  const pick = await start({ pick: option.select(["a", "b"]).validate(check) });
  assert.doesNotMatch(pick.screen(), /none/);
  assert.deepEqual(await submit(pick, "enter"), { pick: "a" });
});

Deno.test("validators.required reaches follow-ups, can be a warning, and leaves an unasked option unset", async () => {
  const note = option.text().validate(validators.required());
  const form = questions().ask("of", option.multiselect(["a"])).each("notes", "of", () => ({ note }));
  const followed = await play(form, { keys: "<space><enter><enter>x<enter>" });
  assert.deepEqual(followed.value, { of: ["a"], notes: { a: { note: "x" } } });

  const doubted = await start(option.text().validate(validators.warning(validators.required("Sure?"))));
  await doubted.press("enter");
  assertHas(doubted.screen(), "Sure?");
  assert.equal(await submit(doubted, "enter"), undefined);

  assert.deepEqual(parse({ note }, []), {});
});

Deno.test("validate: required in a file asks again after Enter", async () => {
  const file = { options: { who: { ask: true, validate: "required" } }, steps: [{ print: "[{{who}}]" }] };

  assertHas((await runFile(file, [], { keys: "<enter>Ada<enter>" })).screen, "[Ada]");
});

Deno.test("required and mustBeYes can have a message, and the value is then certain", async () => {
  const options = {
    who: option.text({ required: "We need a name" }),
    tags: option.multiselect(["a"], { required: "Tag it" }),
    terms: option.boolean({ mustBeYes: "Read the terms first" }),
  };
  const session = await start(async () => {
    const { who, tags, terms } = await wizard(options);
    return [who satisfies string, tags satisfies "a"[], terms satisfies boolean];
  });
  for (const [message, key] of [["We need a name", "A"], ["Tag it", "space"], ["Read the terms first", "y"]]) {
    await session.press("enter");
    assert.equal(foot(session), message);
    await session.press(key, "enter");
  }
  assert.deepEqual((await session.result()).value, ["A", ["a"], true]);

  assert.throws(() => parse(options, ["--tags=a", "--terms"]), { message: /\n {2}--who {2}We need a name$/ });
  assert.throws(() => parse(options, ["--tags=a", "--who=A"]), { message: "--terms: Read the terms first" });
  assertHas((await play(() => ask(options.who), { terminal: false })).stderr, "We need a name");
  assert.throws(() => parse({ who: option.text({ required: "" }) }, []), /required value is missing/);
});

Deno.test("required and mustBeYes can have a message in a file", async () => {
  using here = project(`options:
  who: { required: We need a name }
  terms: { type: boolean, mustBeYes: Read the terms first }
  extra: { required: no }
steps: [{ print: ok }]`);

  assertHas((await here.belt([])).stderr, "We need a name", "Read the terms first");
  assertHas((await here.belt(["--who=A", "--no-terms"])).stderr, "Read the terms first");
  assert.equal((await here.belt(["--who=A", "--terms"])).stdout, "ok\n");
  for (const required of ["flase", "{{other}}"]) {
    assertHas(await refusalOf({ options: { who: { required } } }), required);
  }
});
