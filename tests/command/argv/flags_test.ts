import assert from "node:assert/strict";
import * as fc from "fast-check";
import { command, option, parse, UsageError } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";

const options = {
  name: option.text({ short: "n" }),
  offset: option.number({ short: "o" }),
  all: option.boolean({ short: "a" }),
  debug: option.boolean({ short: "d" }),
  tag: option.list({ short: "t" }),
  quiet: option.boolean({ short: "q", long: false }),
  outDir: option.text(),
  secretMode: option.boolean({ hidden: true }),
};
const OFF = { all: false, debug: false, quiet: false, secretMode: false };

Deno.test("every flag form is read, and a value is taken as written", () => {
  const forms: [string[], object][] = [
    [["--name", "v"], { name: "v" }],
    [["--name=v"], { name: "v" }],
    [["-n", "v"], { name: "v" }],
    [["-nv"], { name: "v" }],
    [["-n=v"], { name: "v" }],
    [["-ntwo words"], { name: "two words" }],
    [["-name", "v"], { name: "v" }],
    [["-name=v"], { name: "v" }],
    [["-nam"], { name: "am" }],
    [["-adq"], { all: true, debug: true, quiet: true }],
    [["-adnv"], { all: true, debug: true, name: "v" }],
    [["-an", "v"], { all: true, name: "v" }],
    [["--out-dir", "x"], { outDir: "x" }],
    [["--all", "--no-all"], {}],
    [["--all=false", "-d=1"], { debug: true }],
    [["-debug", "no", "--all", "YES"], { all: true }],
    [["--name", "a", "--name", "b"], { name: "b" }],
    [["-t", "a", "--tag", "b", "-tc"], { tag: ["a", "b", "c"] }],
    [["-t", "a", "--no-tag"], { tag: [] }],
    [["--tag", ""], { tag: [""] }],
    [["--name", ""], { name: "" }],
    [["--offset", "-4"], { offset: -4 }],
    [["--offset=-0.5"], { offset: -0.5 }],
    [["-o-.5"], { offset: -0.5 }],
    [["--name=-x=y"], { name: "-x=y" }],
    [["--name", "-"], { name: "-" }],
    [["--name", "- a list"], { name: "- a list" }],
    [["--name=a\nb"], { name: "a\nb" }],
    [["--secret-mode", "--"], { secretMode: true }],
  ];
  for (const [argv, values] of forms) assert.deepEqual(parse(options, argv), { ...OFF, ...values }, argv.join(" "));
});

Deno.test("a wrong flag gets a message and a way out", () => {
  const list = "Run with --help to list the flags.";
  const errors: [string[], string, string?][] = [
    [["--nmae", "x"], "Unknown flag --nmae", 'Did you mean "--name"?'],
    [["--outDir=x"], "Unknown flag --outDir", 'Did you mean "--out-dir"?'],
    [["-debgu"], "Unknown flag -debgu", 'Did you mean "--debug"?'],
    [["-az"], "Unknown flag -z", list],
    [["--secret-mod"], "Unknown flag --secret-mod", list],
    [["--quiet"], "Unknown flag --quiet", list],
    [["--no-name"], "Unknown flag --no-name", list],
    [["--constructor"], "Unknown flag --constructor", list],
    [["--no-all=1"], "--no-all takes no value"],
    [["--name"], "--name needs a value", "Write --name VALUE, or --name=VALUE for one that starts with a dash."],
    [["-n", "--all"], "-n needs a value", "Write -n VALUE, or -n=VALUE for one that starts with a dash."],
    [["--all", "maybe"], 'Unexpected argument "maybe"', "Quote a value that has spaces, or see --help."],
  ];
  for (const [argv, message, hint] of errors) assert.throws(() => parse(options, argv), { message, hint, status: 2 });
});

Deno.test("positionals fill in order, take negative numbers, and everything after --", () => {
  const copy = {
    force: option.boolean(),
    count: option.integer({ positional: true, required: true }),
    files: option.list({ positional: true }),
  };
  assert.deepEqual(parse(copy, ["-4"]), { force: false, count: -4 });
  assert.deepEqual(parse(copy, ["--force", "0", "no"]), { force: true, count: 0, files: ["no"] });
  assert.deepEqual(parse(copy, ["1", "-", "--", "--force", "--"]).files, ["-", "--force", "--"]);
  assert.deepEqual(parse(copy, ["a", "--count", "2"]).files, ["a"]);
  assert.throws(() => parse(copy, ["x"]), { message: '<count>: "x" is not a whole number' });
  const bare = { inputFile: option.text({ positional: true, required: true, long: false }) };
  assert.throws(() => parse(bare, []), { message: "A required value is missing:\n  <input-file>" });
});

Deno.test("very many arguments are read", () => {
  const words = Array.from({ length: 200_000 }, String);
  assert.equal(parse({ files: option.list({ positional: true }) }, ["--", ...words]).files?.length, words.length);
});

Deno.test("options conflict with and need one another", () => {
  const related = {
    json: option.boolean({ conflicts: ["yaml"] }),
    yaml: option.boolean(),
    user: option.text(),
    password: option.text({ needs: ["user"] }),
  };
  assert.throws(() => parse(related, ["--yaml", "--json"]), { message: "--json cannot be used with --yaml" });
  assert.equal(parse(related, ["--yaml", "--no-json"]).yaml, true);
  assert.throws(() => parse(related, ["--password", "x"]), /missing:\n {2}--user$/);
});

Deno.test("parse lists all that is wrong, without running code that depends on it", () => {
  const dependent = {
    name: option.text({ required: true }),
    size: option.integer(),
    slug: option.text({ default: ({ name }) => (name as string).toLowerCase() }),
  };
  assert.deepEqual(parse(dependent, ["--name", "A"]), { name: "A", slug: "a" });
  assert.throws(() => parse(dependent, ["--size", "x"]), {
    message: '--size: "x" is not a whole number\nA required value is missing:\n  --name',
  });
});

Deno.test("parse refuses what it would have to wait for", () => {
  const late = option.text({ default: () => Promise.reject(new Error("Unheard")) });
  assert.throws(() => parse({ late }, []), { name: "DefinitionError", message: /cannot wait for the option "late"/ });
  assert.equal(parse({ late }, ["--late", "x"]).late, "x");
});

const piece = fc.constantFrom(
  ..."- -- = no- n o a d t q h name offset all tag print sh yes version help self sub 1 0 -4 .5 e , [ ] é 😀".split(
    " ",
  ),
  ...["", " ", "\n", "\ud800", "__proto__", "toString"],
);
const anyArgv = fc.array(
  fc.oneof(
    fc.tuple(fc.constantFrom("", "-", "--"), fc.array(piece, { maxLength: 3 })).map(([a, b]) => a + b.join("")),
    fc.string({ unit: "binary", maxLength: 4 }),
  ),
  { maxLength: 5 },
);

Deno.test("any arguments end with values or a UsageError", () => {
  const all = { ...options, e: option.multiselect(["a", 1]), rest: option.list({ positional: true, separator: "," }) };
  const seen = new Set<string>();
  const property = fc.property(anyArgv, (argv) => {
    try {
      seen.add(typeof parse(all, argv).all);
    } catch (error) {
      assert.ok(error instanceof UsageError, String(error));
      assert.doesNotMatch(error.message, /undefined/);
      seen.add("refused");
    }
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
  assert.deepEqual([...seen].sort(), ["boolean", "refused"]);
});

Deno.test("any arguments end a nested command with status 0 or 2", async () => {
  const root = command({ name: "x", options, commands: { sub: command({ passthrough: true, run() {} }) } });
  const property = fc.asyncProperty(anyArgv, async (args) => {
    const { error } = await play(root, { args, terminal: false });
    assert.ok(error === undefined || error instanceof UsageError, String(error));
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});
