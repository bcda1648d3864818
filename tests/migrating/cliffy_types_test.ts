import assert from "node:assert/strict";
import { command, option, run } from "../../mod.ts";
import { echo, leaf, program, withOptions } from "./commander_support.ts";

const tea = option.text({ positional: true });

Deno.test("a boolean with a value", async () => {
  const brew = withOptions({ iced: option.boolean({ short: "i" }) });

  for (const line of ["-i", "-i true", "--iced 1", "--iced=true"]) await brew.gives(line, { iced: true });
  for (const line of ["", "-i false", "--iced 0", "--no-iced"]) await brew.gives(line, { iced: false });
  await brew.refuses("-i slightly", /slightly/);
});

Deno.test("after a boolean, a positional has the first claim to a word", async () => {
  const brew = withOptions({ iced: option.boolean(), tea });

  await brew.gives("--iced green", { iced: true, tea: "green" });
  await brew.gives("--iced false", { iced: true, tea: "false" });
  await brew.gives("--iced=false green", { iced: false, tea: "green" });
});

Deno.test("numbers and integers", async () => {
  const brew = withOptions({ heat: option.number(), cups: option.integer(), tea });

  await brew.gives("--heat -1.5 --cups 2 green", { heat: -1.5, cups: 2, tea: "green" });
  await brew.refuses("--heat warm", /--heat.*warm/);
  await brew.refuses("--cups 1.5", /--cups.*1\.5/);
  await brew.refuses("--cups", /--cups needs a value/);
});

Deno.test("texts, files and secrets", async () => {
  const brew = withOptions({
    note: option.text(),
    from: option.path(),
    pin: option.secret({ default: "open-sesame" }),
  });

  await brew.gives("--note 007 --from menu/a.txt --pin 4711", { note: "007", from: "menu/a.txt", pin: "4711" });
  await brew.refuses("--note a b", /Unexpected argument "b"/);
  assert.doesNotMatch(await brew.prints("--help"), /sesame/);
});

Deno.test("enums of texts, of numbers and from TypeScript", async () => {
  enum Roast {
    Light = "light",
    Dark = "dark",
  }
  const brew = withOptions({ roast: option.select(Object.values(Roast)), size: option.select([8, 12, "pot"]) });

  await brew.gives("--roast dark --size 12", { roast: Roast.Dark, size: 12 });
  await brew.gives("--size pot", { size: "pot" });
  await brew.refuses("--roast burnt", /burnt[^]*light/);
});

Deno.test("a custom type is an option that several commands share", async () => {
  const ratio = option.text().transform((text) => {
    const [leaves, water] = text.split(":").map(Number);
    if (!water) throw new Error("Write it as 1:16");

    return leaves / water;
  });
  const brew = program({ commands: { pot: leaf({ options: { ratio } }), jug: leaf({ options: { mix: ratio } }) } });

  await brew.gives("pot --ratio 1:4", { ratio: 0.25, path: "pot" });
  await brew.refuses("jug --mix strong", /--mix.*Write it as 1:16/);
});

Deno.test("arguments are typed, and may be required, optional or have a default", async () => {
  const brew = withOptions({
    tea: option.text({ positional: true, required: true }),
    cups: option.integer({ positional: true, default: 1 }),
    iced: option.boolean({ positional: true }),
    add: option.list({ positional: true, separator: "," }),
  });

  await brew.gives("green 2 true mint,lime", { tea: "green", cups: 2, iced: true, add: ["mint", "lime"] });
  await brew.gives("green", { tea: "green", cups: 1, iced: false });
  await brew.refuses("", /missing[^]*tea/i);
  await brew.refuses("green many", /many/);
  await brew.refuses("green 2 lukewarm", /lukewarm/);
});

Deno.test("a variadic argument, with a default and an async transform", async () => {
  const add = option.list({ positional: true, default: ["water"] });
  const brew = withOptions({ tea, add: add.transform((items) => Promise.resolve(items.join("+"))) });

  await brew.gives("green mint lime", { tea: "green", add: "mint+lime" });
  await brew.gives("green", { tea: "green", add: "water" });
  await withOptions({ add: option.list({ positional: true, required: true }) }).refuses("", /missing[^]*add/i);
});

Deno.test("a dash and a negative number are arguments, and what looks like a flag needs --", async () => {
  const brew = withOptions({ tea });

  await brew.gives("-", { tea: "-" });
  await brew.gives("-18", { tea: "-18" });
  await brew.gives("-- --odd", { tea: "--odd" });
  await brew.refuses("--odd", /Unknown flag --odd/);
});

Deno.test("literal arguments", async () => {
  await withOptions({ tea }, { passthrough: true }).gives("green -- -x y", { tea: "green", rest: ["-x", "y"] });
});

Deno.test("stopping early, where an unknown flag starts the rest too", async () => {
  const brew = withOptions({ cup: option.text() }, { passthrough: "rest" });

  await brew.gives("--cup mug stir --cup bowl -- z", { cup: "mug", rest: ["stir", "--cup", "bowl", "--", "z"] });
  await brew.gives("--odd stir", { rest: ["--odd", "stir"] });
});

Deno.test("raw arguments, apart from built-in flags that come first", async () => {
  const wrap = command({ passthrough: "rest", builtins: { help: false }, run: echo });
  const brew = program({ commands: { wrap } });

  await brew.gives("wrap --help -x 1 -- y", { path: "wrap", rest: ["--help", "-x", "1", "--", "y"] });
  await brew.gives("wrap --yes -x", { path: "wrap", rest: ["-x"] });
});

Deno.test("the types of values, inherited values and the result are inferred", async () => {
  const shared = { size: option.select(["S", "L"], { default: "S" }) };
  const pot = command({
    name: "pot",
    inherits: shared,
    options: { ...shared, cups: option.integer(), add: option.list({ default: [] }) },
    run(values) {
      // @ts-expect-error: An optional value may be undefined.
      values.cups satisfies number;

      return values satisfies { size: "S" | "L"; cups?: number; add: readonly string[] };
    },
  });

  const result = await run(pot, { args: ["--cups", "2"] });
  assert.equal(result?.cups, 2);
});
