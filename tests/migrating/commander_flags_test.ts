import assert from "node:assert/strict";
import { option } from "../../mod.ts";
import { withOptions } from "./commander_support.ts";

const hot = option.boolean({ short: "t" });
const leaves = option.list({ positional: true });

Deno.test("a flag's value, in each spelling; the last use wins", async () => {
  const brew = withOptions({ cup: option.text({ short: "c" }) });

  for (const line of ["--cup mug", "--cup=mug", "-c mug", "-cmug", "-c bowl -c mug"]) {
    await brew.gives(line, { cup: "mug" });
  }
  for (const cup of ["", "-", "-7", "a=b", "two words"]) await brew.gives(["--cup", cup], { cup });
  await brew.gives("", {});
  await brew.refuses("--cup", /--cup needs a value/);
});

Deno.test("a short flag alone, and groups of them", async () => {
  const brew = withOptions({ hot, big: option.boolean({ short: "b", long: false }), cup: option.text({ short: "c" }) });

  await brew.gives("-tb", { hot: true, big: true });
  await brew.gives("-tc mug", { hot: true, big: false, cup: "mug" });
  await brew.gives("-btcmug", { hot: true, big: true, cup: "mug" });
  await brew.refuses("--big", /Unknown flag --big/);
});

Deno.test("the = after a short flag is no part of the value", async () => {
  await withOptions({ cup: option.text({ short: "c" }) }).gives("-c=mug", { cup: "mug" });
});

Deno.test("camel-case keys, and flags with capitals", async () => {
  const brew = withOptions({ steepTime: option.text(), teaURL: option.text({ long: "tea-URL" }) });

  await brew.gives("--steep-time 3 --tea-URL x", { steepTime: "3", teaURL: "x" });
});

Deno.test("a boolean with both forms, of which the last wins", async () => {
  const brew = withOptions({ hot });

  await brew.gives("--hot --hot", { hot: true });
  await brew.gives("--hot --no-hot", { hot: false });
  await brew.gives("--no-hot --hot", { hot: true });
});

Deno.test("a flag that only turns off, also by a letter", async () => {
  const milk = option.boolean({ default: true });
  await withOptions({ milk }).gives("", { milk: true });
  await withOptions({ milk }).gives("--no-milk", { milk: false });

  await withOptions({ noMilk: option.boolean({ short: "M" }) }).gives("-M", { noMilk: true });
  await withOptions({ noMilk: option.boolean({ short: "M" }) }).gives("--no-milk", { noMilk: true });
});

Deno.test("a boolean that is not given is false, and has the origin that says so", async () => {
  const brew = withOptions({ hot }, { run: ({ hot }, { origins }) => [hot, origins.hot === "flag"] });

  await brew.gives("", [false, false]);
  await brew.gives("--no-hot", [false, true]);
});

Deno.test("a flag with a value beside its --no- form", async () => {
  const brew = withOptions({ milk: option.text({ default: "oat" }), noMilk: option.boolean() });

  await brew.gives("--milk soy", { milk: "soy", noMilk: false });
  await brew.gives("--no-milk", { milk: "oat", noMilk: true });
  await brew.gives("--no-milk --milk soy", { milk: "soy", noMilk: true });
});

Deno.test("a boolean that stands for another value", async () => {
  const brew = withOptions({ hot: option.boolean({ default: false }).transform((on) => on ? 95 : 20) });

  await brew.gives("--hot", { hot: 95 });
  await brew.gives("", { hot: 20 });
});

Deno.test("defaults, which must be of the option's type", async () => {
  const brew = withOptions({ cups: option.integer({ default: 0 }) });

  await brew.gives("", { cups: 0 });
  await brew.gives("--cups 3", { cups: 3 });

  const { status, stderr } = await withOptions({ cups: option.integer({ default: "some" as never }) }).start("");
  assert.notEqual(status, 0);
  assert.match(stderr, /some/);
});

Deno.test("a required option, met by a flag, a variable or a default", async () => {
  const brew = withOptions({ tea: option.text({ required: true, env: "TEA" }) });

  await brew.gives("--tea green", { tea: "green" });
  await brew.gives("", { tea: "red" }, { TEA: "red" });
  await brew.refuses("", /required value is missing[^]*--tea/);
  assert.match(await brew.prints("--help"), /--tea/);
  await withOptions({ tea: option.text({ required: true, default: "black" }) }).gives("", { tea: "black" });

  const either = withOptions({ hot: option.boolean({ required: true }) });
  await either.gives("--no-hot", { hot: false });
  await either.refuses("", /--hot/);
});

Deno.test("choices", async () => {
  const brew = withOptions({ tea: option.select(["green", "black"]) });

  await brew.gives("--tea black", { tea: "black" });
  await brew.refuses("--tea blue", /blue[^]*green/);
});

Deno.test("a parser of one's own, which may refuse and is not called without a value", async () => {
  const seen: string[] = [];
  const tint = option.text({ env: "TINT" }).transform((text) => {
    seen.push(text);
    if (!/^[\da-f]+$/.test(text)) throw new Error("Not hexadecimal");

    return parseInt(text, 16);
  });
  const brew = withOptions({ tint });

  await brew.gives("", {});
  await brew.gives("--tint ff", { tint: 255 }, { TINT: "10" });
  assert.deepEqual(seen, ["ff"]);

  await brew.gives("", { tint: 16 }, { TINT: "10" });
  await brew.refuses("--tint zz", /--tint.*Not hexadecimal/);
});

Deno.test("a parser that collects, counts, splits or sums", async () => {
  await withOptions({ add: option.list({ short: "a" }) }).gives("-a mint -a lime", { add: ["mint", "lime"] });
  await withOptions({ sugar: option.count({ short: "s" }) }).gives("-ss --sugar", { sugar: 3 });
  await withOptions({ add: option.list({ separator: "," }) }).gives("--add mint,lime", { add: ["mint", "lime"] });

  const grams = option.list().transform((items) => items.reduce((sum, item) => sum + Number(item), 0));
  await withOptions({ grams }).gives("--grams 2 --grams 5", { grams: 7 });
});

Deno.test("a pattern refuses, and does not fall back to the default", async () => {
  const brew = withOptions({ size: option.text({ pattern: /^[SML]$/, default: "M" }) });

  await brew.gives("--size L", { size: "L" });
  await brew.refuses("--size XL", /--size/);
});

Deno.test("a variable ranks between the flag and the default", async () => {
  const brew = withOptions({ tea: option.text({ env: "TEA", default: "black" }) });

  await brew.gives("", { tea: "black" });
  await brew.gives("", { tea: "red" }, { TEA: "red" });
  await brew.gives("--tea green", { tea: "green" }, { TEA: "red" });
});

Deno.test("no variable but those named", async () => {
  await withOptions({ tea: option.text() }).gives("", { tea: "red" }, { BREW_TEA: "red" });
  await withOptions({ tea: option.text() }, { envPrefix: false }).gives("", {}, { BREW_TEA: "red" });
});

Deno.test("a boolean's variable is read by its value", async () => {
  const brew = withOptions({ hot: option.boolean({ env: "HOT" }) });

  await brew.gives("", { hot: true }, { HOT: "1" });
  for (const HOT of ["0", "false"]) await brew.gives("", { hot: false }, { HOT });
  for (const HOT of ["very", ""]) await brew.refuses("", /HOT/, { HOT });
});

Deno.test("conflicts, which a default does not start", async () => {
  const brew = withOptions({
    iced: option.boolean({ env: "ICED", conflicts: ["heat"] }),
    heat: option.integer({ env: "HEAT", default: 90 }),
  });

  assert.equal((await brew.start("--iced")).status, 0);
  await brew.refuses("--iced --heat 70", /--iced.*--heat|--heat.*--iced/);
  await brew.refuses("", /ICED.*HEAT|HEAT.*ICED/, { ICED: "1", HEAT: "70" });
});

Deno.test("a flag beats a variable that it conflicts with, and a --no- form conflicts with nothing", async () => {
  const brew = withOptions({ iced: option.boolean({ env: "ICED", conflicts: ["heat"] }), heat: option.integer() });

  await brew.gives("--heat 70", { iced: false, heat: 70 }, { ICED: "1" });
  await brew.gives("--heat 70 --no-iced", { iced: false, heat: 70 });
});

Deno.test("where a value came from", async () => {
  const tea = option.text({ env: "TEA", default: "black" });
  const brew = withOptions({ tea }, { run: (_, { origins }) => origins.tea });

  await brew.gives("", "default");
  await brew.gives("", "env", { TEA: "red" });
  await brew.gives("--tea green", "flag");
});

Deno.test("negative numbers are values, unless a flag has that digit", async () => {
  const brew = withOptions({ leaves, heat: option.number() });

  for (const word of ["-4", "-.5", "-2.5e-2", "-0"]) await brew.gives([word], { leaves: [word] });
  await brew.gives("--heat -1e1 -3", { heat: -10, leaves: ["-3"] });
  await withOptions({ leaves, one: option.boolean({ short: "1" }) }).gives("-1 -2", { one: true, leaves: ["-2"] });
});

Deno.test("flags that clash or are misshapen are the program's mistake", async () => {
  await withOptions({ hot, tea: option.text({ short: "t" }) }).isMisdeclared(/shares the flag -t/);
  await withOptions({ hot, warm: option.boolean({ long: "hot" }) }).isMisdeclared(/shares the flag --hot/);
  await withOptions({ hot: option.boolean({ short: "ho" }) }).isMisdeclared(/one character/);
  await withOptions({ hot: option.boolean({ long: "-hot" }) }).isMisdeclared(/no dashes/);
});

Deno.test("required, optional and default arguments", async () => {
  const brew = withOptions({
    tea: option.text({ positional: true, long: false, required: true }),
    cup: option.text({ positional: true, long: false, default: "mug" }),
    note: option.text({ positional: true, long: false }),
  });

  await brew.gives("green", { tea: "green", cup: "mug" });
  await brew.gives("green bowl -", { tea: "green", cup: "bowl", note: "-" });
  await brew.refuses("", /<tea>/);
  await brew.refuses("--tea green", /Unknown flag --tea/);
});

Deno.test("a variadic argument, which comes last and replaces its default", async () => {
  const brew = withOptions({ hot, leaves: option.list({ positional: true, default: ["assam"] }) });

  await brew.gives("", { hot: false, leaves: ["assam"] });
  await brew.gives("sencha -t mint", { hot: true, leaves: ["sencha", "mint"] });
  await withOptions({ leaves: option.list({ positional: true, default: [] }) }).gives("", { leaves: [] });
  await withOptions({ leaves: option.list({ positional: true, required: true }) }).refuses("", /leaves/);
  await withOptions({ leaves, cup: option.text({ positional: true }) }).isMisdeclared(/takes all the arguments/);
});

Deno.test("an argument with choices or a parser", async () => {
  const brew = withOptions({
    cups: option.text({ positional: true }).transform(Number),
    teas: option.multiselect(["green", "black"], { positional: true }),
  });

  await brew.gives("2e1 green black", { cups: 20, teas: ["green", "black"] });
  await brew.refuses("1 blue", /blue/);
});

Deno.test("-- ends the flags, once", async () => {
  await withOptions({ hot, leaves }).gives("a -- -t -- b", { hot: false, leaves: ["a", "-t", "--", "b"] });
});

Deno.test("excess arguments are refused, or taken by a hidden list", async () => {
  const tea = option.text({ positional: true });
  const excess = option.list({ positional: true, hidden: true });

  await withOptions({ tea }).refuses("green more", /Unexpected argument "more"/);
  await withOptions({ tea, excess }).gives("green more", { tea: "green", excess: ["more"] });
});

Deno.test("unknown flags are refused, or handed on in order", async () => {
  await withOptions({ hot }).refuses("--lid", /Unknown flag --lid/);

  const brew = withOptions({ hot }, { passthrough: "unknown" });
  await brew.gives("a --lid=on -t -xz b", { hot: true, rest: ["a", "--lid=on", "-xz", "b"] });
  await brew.gives("--lid -- -t", { hot: false, rest: ["--lid", "--", "-t"] });
});

Deno.test("all from the first argument on is handed on", async () => {
  const brew = withOptions({ hot }, { passthrough: "rest", version: "1.0.0" });

  await brew.gives("-t pour -t --help --version", { hot: true, rest: ["pour", "-t", "--help", "--version"] });
  await brew.gives("--lid -t", { hot: false, rest: ["--lid", "-t"] });
  assert.match(await brew.prints("--help"), /Usage:/);
});
