// Values that can never apply, and how warnings about options reach the user.
import assert from "node:assert/strict";
import { command, option, type Options, questions, validators, wizard } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";
import { assertHas, project, runFile } from "../toolbelt/support.ts";

const SIZES = ["small", "large"] as string[];
const size = option.select(SIZES);
const flowing = (one: Parameters<ReturnType<typeof questions>["ask"]>[1], flow: object) =>
  questions().ask("x", one, flow);

/** What a wizard warns of before its first question. */
async function warningsOf(options: Options): Promise<string> {
  return (await play(() => wizard(options), { keys: "<ctrl+c>" })).stderr;
}

const NEVER: [Options, string][] = [
  [{ x: option.select(SIZES, { default: "smal" }) }, '"default" cannot be used: "smal" is not one of small, large'],
  [{ x: option.multiselect(SIZES, { initial: ["small", "huge"] }) }, '"initial" cannot be used: "huge" is not one'],
  [{ x: option.select(["a", { value: "b", disabled: true }], { default: "b" }) }, '"b" is not available'],
  [{ x: option.date({ initial: "soon" }) }, '"initial" cannot be used'],
  [{ x: option.integer({ widget: "slider", min: 1, max: 5, initial: 9 }) }, "9 is out of range"],
  [flowing(size, { routes: { lage: "$end" } }), '"routes" names "lage", which is never the answer'],
  [flowing(option.boolean(), { routes: { yes: "$end" } }), "never the answer. Write it as true."],
  [flowing(option.integer({ max: 3 }), { routes: { 4: "$end" } }), '"routes" names "4"'],
  [flowing(size, { otherwise: "small" }), '"otherwise" is never used without a condition'],
  [{ x: size.validate(validators.oneOf(["small", "huge"])) }, 'oneOf with "huge", which is never the value'],
  [{ x: option.integer().validate(validators.oneOf(["1"])) }, 'oneOf with "1", which is never the value'],
  [{ x: option.text().validate(validators.oneOf([])) }, "oneOf has no values"],
  [{ x: option.number().validate(validators.range({ min: 5, max: 1 })) }, "the min of 5 is above the max of 1"],
  [{ x: option.text({ max: 3 }).validate(validators.length({ min: 8 })) }, "the min of 8 is above the max of 3"],
  [{ x: option.multiselect(SIZES, { min: 3 }) }, '"min" asks for 3 picks'],
  [{ x: option.integer({ step: 0.5 }) }, '"step" must be a whole number'],
  [{ x: option.select(SIZES, { pageSize: 0 }) }, '"pageSize" must be at least 1'],
  [{ x: option.select([{ value: "a", key: "a" }]) }, "has keys, which only the key widget reads"],
  [{ x: option.select({ a: { key: "k" }, b: { key: "k" } }, { widget: "key" }) }, 'has the key "k" twice'],
  [{ x: option.select({ a: { key: "ab" } }, { widget: "key" }) }, "which is not one character"],
  [{ x: option.select(SIZES, { lookup: () => SIZES, filter: () => true }) }, '"filter" is not used beside lookup'],
  [{ x: option.select(SIZES, { lookup: () => SIZES, widget: "key" }) }, '"widget" is not used beside lookup'],
  [{ x: option.text({ focus: true }) }, '"focus" applies only on a page'],
  [{ x: option.text({ positional: true, inherit: true }) }, '"inherit" does not apply to a positional'],
  [{ x: option.text({ conflicts: ["x"] }) }, '"conflicts" names the option itself'],
  [{ x: option.text({ needs: ["n"] }), n: option.note({ message: "Hi" }) }, '"needs" names "n", which has no value'],
  [{ x: option.text({ needs: ["size"], conflicts: ["size"] }), size }, "which it also conflicts with"],
];

for (const [options, warning] of NEVER) {
  Deno.test(`a program is warned: ${warning}`, async () => {
    const warnings = await warningsOf(options);

    assert.match(warnings, /^warning: option "x": .*\n$/);
    assertHas(warnings, warning);
  });
}

Deno.test("what does work draws no warning", async () => {
  const people = [{ value: { id: 1 }, label: "Ann" }];
  const fine: Options[] = [
    { x: option.select(people, { default: people[0].value }) },
    { x: option.select(() => SIZES, { default: "small" }) },
    { x: option.select([] as string[], { lookup: () => SIZES, default: "small", placeholder: "Search" }) },
    { x: option.multiselect(SIZES, { min: 1, default: [] }) },
    { x: option.text({ min: 9, initial: "v1." }) },
    { x: size.transform((text) => text?.toUpperCase()).validate(validators.oneOf(["SMALL"])) },
    { x: option.select([1, 2]).validate(validators.oneOf([1])) },
    flowing(option.multiselect(SIZES), { routes: { "small,large": "$end" } }),
    questions().page("Page", { n: option.note({ message: "Hi" }), x: option.text({ focus: true }) }),
    questions().ask("of", option.multiselect(SIZES)).each("x", "of", () => questions().step("s", () => 1).note("Hi")),
  ];
  for (const options of fine) assert.equal(await warningsOf(options), "");
});

Deno.test("a program warns once, though the option is a follow-up or its command is called twice", async () => {
  const port = option.integer({ step: 0.5 });
  const setUp = command({
    options: questions().ask("of", option.multiselect(SIZES)).each("db", "of", () => ({ port })),
    run() {},
  });
  const twice = command({
    commands: { setUp },
    run: async (_, context) => [await context.call("setUp"), await context.call("setUp")],
  });

  const { status, stderr } = await play(twice, { terminal: false });

  assert.equal(status, 0);
  assert.equal(stderr, 'warning: option "db.port": "step" must be a whole number for type integer\n');
});

Deno.test("a bad default is a warning while it is not needed, and only an error when it is", async () => {
  const tool = command({ options: { x: option.select(SIZES, { default: "huge" }) }, run() {} });

  assert.match((await play(tool, { args: ["--x=small"], terminal: false })).stderr, /^warning: .*\n$/);
  assert.match((await play(tool, { terminal: false })).stderr, /^error: .*\n$/);
});

Deno.test("a file's warning has its line, and comes once from a run and from self check", async () => {
  using here = project(`options:
  name:
    mask: "*"
commands:
  a: { steps: [call: b] }
  b: { steps: [print: done] }`);

  for (const args of [["a"], ["a", "--dry-run"], ["self", "check"]]) {
    const { status, stderr } = await here.belt(args);
    assert.equal(status, 0);
    assert.equal(stderr.match(/warning:/g)?.length, 1, stderr);
    assertHas(stderr, 'toolbelt.yaml:3:5: option "name": "mask" does not apply to type text', "It is for secret.");
  }
});

Deno.test("a file is warned of values that can never apply", async () => {
  const of = { type: "multiselect", choices: SIZES };
  const cases: [object, string][] = [
    [{ x: { choices: SIZES, initial: "huge" } }, '"initial" cannot be used'],
    [{ x: { type: "integer", routes: { many: "$end" } } }, '"routes" names "many"'],
    [{ x: { validate: [{ rule: "min", value: 5 }, { rule: "max", value: 1 }] } }, "the min of 5 is above the max of 1"],
    [{ x: { validate: { rule: "email", value: "a" } } }, "the rule email takes no value"],
    [{ a: { choices: SIZES, validate: "required" }, x: { when: { field: "a", equals: "huge" } } }, "a is one of small"],
    [{ of, x: { type: "each", of: "of", options: { y: { mask: "*" } } } }, '"mask" does not apply'],
    [{ of, x: { type: "each", of: "of", options: { y: { when: { field: "item", equals: "huge" } } } } }, "item is one"],
  ];
  for (const [options, warning] of cases) {
    const { status, stderr } = await runFile({ options });
    assert.equal(status, 0, stderr);
    assert.equal(stderr.match(/warning:/g)?.length, 1, stderr);
    assertHas(stderr, warning);
  }
});

Deno.test("self check warns of the options of a toolbelt.ts", async () => {
  using here = folder({
    "toolbelt.ts": `export default ({ command, option }) =>
      command({ commands: { a: command({ options: { n: option.integer({ mask: "*" }) }, run() {} }) } });`,
  });

  const { status, stderr } = await here.belt(["self", "check"]);

  assert.equal(status, 0);
  assertHas(stderr, 'warning: option "n": "mask" does not apply to type integer');
});

Deno.test("belt ask warns of a default that is none of the choices, given or piped", async () => {
  using here = folder();
  const warning = 'warning: --default cannot be used: "c" is not one of a, b\n';
  const ask = ["ask", "select", "Which?", "--default=c"];

  assert.equal((await here.belt([...ask, "a", "b"], { keys: "<enter>" })).stderr, warning);
  assert.equal((await here.belt(ask, { stdin: "a\nb\n", keys: "<enter>" })).stderr, warning);
  assert.match((await here.belt([...ask, "a", "b"])).stderr, /^error: .*\n$/);
});
