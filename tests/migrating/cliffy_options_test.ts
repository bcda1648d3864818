// The cliffy_* tests try what "From Cliffy" in docs/migrating.md says to write.
import assert from "node:assert/strict";
import { command, option } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { echo, leaf, program, withOptions } from "./commander_support.ts";

const iced = option.boolean({ short: "i" });
const cup = option.text({ short: "c" });

Deno.test("several names for one option", async () => {
  const brew = withOptions({ iced: option.boolean({ short: "i", aliases: ["cold", "ice"] }) });

  for (const line of ["-i", "--iced", "--cold", "--ice true"]) await brew.gives(line, { iced: true });
  await brew.refuses("--cold=tepid", /tepid/);
});

Deno.test("a default is a value or a function, and goes through a transform", async () => {
  const brew = withOptions({
    cups: option.integer({ default: 0 }),
    tea: option.text({ default: () => "green" }).transform((tea) => tea.toUpperCase()),
  });

  await brew.gives("", { cups: 0, tea: "GREEN" });
  await brew.gives("--cups 2 --tea red", { cups: 2, tea: "RED" });
});

Deno.test("a required option, which help and the version do without", async () => {
  const brew = withOptions({ tea: option.text({ required: true }) }, { version: "3.1.0" });

  await brew.gives("--tea red", { tea: "red" });
  await brew.refuses("", /missing[^]*--tea/);
  assert.match(await brew.prints("-h"), /--tea/);
  assert.equal(await brew.prints("--version"), "brew 3.1.0\n");
});

Deno.test("in place of allowEmpty, an option is required once another is given", async () => {
  const brew = withOptions({ tea: option.text(), cup: option.text({ needs: ["tea"] }) });

  await brew.gives("", {});
  await brew.refuses("--cup mug", /--tea/);
});

Deno.test("a value that may be left out needs the =", async () => {
  const brew = withOptions({ milk: option.text({ implicit: "cow" }) });

  await brew.gives("--milk", { milk: "cow" });
  await brew.gives("--milk=oat", { milk: "oat" });
  await brew.refuses("--milk oat", /oat/);
});

Deno.test("an empty word is a value", async () => {
  const brew = withOptions({ cup, tea: option.text({ positional: true }), cups: option.integer() });

  await brew.gives(["--cup", "", ""], { cup: "", tea: "" });
  await brew.refuses(["--cups", ""], /--cups/);
});

Deno.test("a repeated flag is no error, and the last wins", async () => {
  await withOptions({ iced, cup }).gives("-c mug -i --cup bowl --no-iced", { iced: false, cup: "bowl" });
});

Deno.test("a negated flag", async () => {
  const brew = withOptions({ strain: option.boolean({ default: true }), cup, noCup: option.boolean() });

  await brew.gives("", { strain: true, noCup: false });
  await brew.gives("--no-strain --no-cup", { strain: false, noCup: true });
  await withOptions({ cup }).refuses("--no-cup", /--no-cup/);
});

Deno.test("collected, counted and separated values", async () => {
  const brew = withOptions({
    add: option.list({ short: "a" }),
    sugar: option.count({ short: "s" }),
    steps: option.list({ separator: " " }),
  });

  await brew.gives(["-a", "mint", "-sss", "-a", "lime", "--steps", "boil pour"], {
    add: ["mint", "lime"],
    sugar: 3,
    steps: ["boil", "pour"],
  });
});

Deno.test("a list of numbers is a list with a validator and a transform", async () => {
  const grams = option.list({ separator: ",", pattern: /^\d+$/ }).transform((items) => items.map(Number));

  await withOptions({ grams }).gives("--grams 2,30", { grams: [2, 30] });
  await withOptions({ grams }).refuses("--grams 2,lots", /lots/);
});

Deno.test("a variadic flag stops at the next flag", async () => {
  const brew = withOptions({ add: option.list({ variadic: true, implicit: [] }), iced });

  await brew.gives("--add mint lime -i", { add: ["mint", "lime"], iced: true });
  await brew.gives("--add", { add: [], iced: false });
});

Deno.test("a flag with a fixed number of values takes all the words, and counts them", async () => {
  const pour = option.list({ variadic: true, min: 2, max: 2 }).transform(([into, ml]) => [into, Number(ml)]);
  const brew = withOptions({ pour, tea: option.text({ positional: true }) });

  await brew.gives("green --pour mug 250", { pour: ["mug", 250], tea: "green" });
  await brew.refuses("--pour mug", /at least 2/);
  await brew.refuses("--pour mug 250 green", /at most 2/);
});

Deno.test("options that depend on each other", async () => {
  const brew = withOptions({
    user: option.text({ needs: ["key", "host"] }),
    key: option.text({ needs: ["user"], env: "KEY" }),
    host: option.text(),
  });

  await brew.gives("", {});
  await brew.gives("--user u --key k --host h", { user: "u", key: "k", host: "h" });
  await brew.gives("--user u --host h", { user: "u", key: "k", host: "h" }, { KEY: "k" });
  await brew.refuses("--user u", /--key[^]*--host/);
});

Deno.test("a default needs nothing, and a given value needs its switch", async () => {
  const brew = withOptions({ iced, cubes: option.integer({ default: 3, needs: ["iced"] }) });

  await brew.gives("", { iced: false, cubes: 3 });
  await brew.gives("-i --cubes 5", { iced: true, cubes: 5 });
  await brew.refuses("--cubes 5", /--iced/);
});

Deno.test("of required options that conflict, one side will do", async () => {
  const brew = withOptions({
    blend: option.text({ required: true, conflicts: ["leaf", "grams"] }),
    leaf: option.text({ required: true, conflicts: ["blend"], needs: ["grams"] }),
    grams: option.integer({ required: true, conflicts: ["blend"], needs: ["leaf"] }),
  });

  await brew.gives("--blend chai", { blend: "chai" });
  await brew.gives("--leaf assam --grams 4", { leaf: "assam", grams: 4 });
  await brew.refuses("", /--blend/);
  await brew.refuses("--leaf assam", /--grams/);
  await brew.refuses("--blend chai --leaf assam", /--blend.*--leaf|--leaf.*--blend/);
});

Deno.test("an inherited conflict holds for given values only", async () => {
  const brew = program({
    options: { hot: option.boolean({ default: true }), iced: option.boolean({ conflicts: ["hot"] }) },
    commands: { pot: leaf({ commands: { fill: leaf() } }) },
  });

  await brew.gives("pot fill --iced", { hot: true, iced: true, path: "pot fill" });
  await brew.gives("pot fill --no-hot --iced", { hot: false, iced: true, path: "pot fill" });
  await brew.refuses("pot fill --hot --iced", /--hot/);
});

Deno.test("a standalone option conflicts with the others, and stands in for a required one", async () => {
  const brew = withOptions({
    menu: option.boolean({ conflicts: ["cup"] }),
    tea: option.text({ required: true, conflicts: ["menu"] }),
    cup,
  });

  await brew.gives("--menu", { menu: true });
  await brew.refuses("--menu -c mug", /--menu/);
  await brew.refuses("", /--tea/);
});

Deno.test("an option's action is a before hook", async () => {
  const seen: unknown[] = [];
  const brew = program({
    options: { iced },
    before: ({ iced }) => void (iced && seen.push("ice")),
    commands: { pour: leaf({ run: () => void seen.push("pour") }) },
  });

  await brew.prints("pour -i");
  await brew.prints("pour");
  assert.deepEqual(seen, ["ice", "pour", "pour"]);
});

Deno.test("a hidden option works and is not in help", async () => {
  const brew = withOptions({ spike: option.boolean({ hidden: true }) });

  await brew.gives("--spike", { spike: true });
  assert.doesNotMatch(await brew.prints("--help"), /spike/);
});

Deno.test("a dotted flag gives a flat value, and a map takes the place of a wildcard", async () => {
  const brew = withOptions({
    waterHeat: option.integer({ long: "water.heat", aliases: ["w.h"] }),
    label: option.map(),
  });

  await brew.gives("--water.heat 80 --label lid.top=red", { waterHeat: 80, label: { "lid.top": "red" } });
  await brew.gives("--w.h=70", { waterHeat: 70 });
  await brew.refuses("--water.heat warm", /--water\.heat.*warm/);
  await brew.refuses("--label.lid red", /Unknown flag --label\.lid/);
});

Deno.test("global options work at any depth and in any place", async () => {
  const brew = program({
    options: { add: option.list({ short: "a" }), size: option.text({ default: "M" }) },
    commands: { pot: leaf({ commands: { fill: leaf({ options: { cup } }) } }) },
  });
  const expected = { add: ["mint", "lime"], size: "L", cup: "mug", path: "pot fill" };

  await brew.gives("pot fill -a mint -c mug -a lime --size L", expected);
  await brew.gives("-a mint --size=L pot -a lime fill -c mug", expected);
  await brew.gives("pot", { size: "M", path: "pot" });
});

Deno.test("the parent, and not the subcommand, keeps an option from being inherited", async () => {
  const brew = program({ options: { cup: option.text({ inherit: false }) }, run: echo, commands: { pot: leaf() } });

  await brew.gives("--cup mug", { cup: "mug" });
  await brew.refuses("pot --cup mug", /Unknown flag --cup/);
  assert.match(await brew.prints("pot -h"), /Usage: brew pot/);
});

Deno.test("two options cannot share a flag, but a subcommand may replace an inherited one", async () => {
  await withOptions({ cup, cups: option.integer({ short: "c" }) }).isMisdeclared(/-c/);

  const brew = program({ options: { cup }, commands: { pot: leaf({ options: { cup: option.integer() } }) } });
  await brew.gives("pot --cup 2", { cup: 2, path: "pot" });
});

Deno.test("a variable is typed, beats the default and yields to the flag", async () => {
  const brew = program({
    options: { heat: option.number({ env: "HEAT", default: 90 }), iced, add: option.list() },
    commands: { pot: leaf() },
  });
  const env = { HEAT: "70.5", BREW_ICED: "1", BREW_ADD: "mint,lime" };

  await brew.gives("pot", { heat: 70.5, iced: true, add: ["mint", "lime"], path: "pot" }, env);
  await brew.gives("pot --heat 60", { heat: 60, iced: false, path: "pot" }, { HEAT: "70" });
  await brew.refuses("pot", /HEAT.*warm/, { HEAT: "warm" });
  await brew.refuses("pot", /BREW_ICED.*maybe/, { BREW_ICED: "maybe" });
});

Deno.test("a required variable with no flag", async () => {
  const pin = option.text({ long: false, env: "KETTLE_PIN", required: true }).transform((text) => text.length);
  const brew = withOptions({ pin });

  await brew.gives("", { pin: 4 }, { KETTLE_PIN: "1234" });
  await brew.refuses("", /:\n {2}KETTLE_PIN\n/);
  await brew.refuses("--pin 1", /Unknown flag --pin/);
  assert.match(await brew.prints("--help"), /Environment:\n {2}KETTLE_PIN +\(required\)\n/);
});

Deno.test("the repeat line sets a variable that has no flag", async () => {
  const options = { room: option.text({ long: false, env: "ROOM", required: true }), cup };
  const brew = command({ name: "brew", options, run() {} });

  const { screen } = await play(brew, { args: ["-c", "mug"], keys: "back office<enter>" });
  assert.match(screen, /Next time: ROOM='back office' brew --cup mug$/m);
});

Deno.test("a prefix for variables", async () => {
  await withOptions({ cup }, { envPrefix: "KETTLE" }).gives("", { cup: "mug" }, { KETTLE_CUP: "mug", BREW_CUP: "jar" });
});
