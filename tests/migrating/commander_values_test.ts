import { option } from "../../mod.ts";
import { leaf, program, withOptions } from "./commander_support.ts";

const hot = option.boolean({ short: "t" });
const leaves = option.list({ positional: true });

Deno.test("two long flags", async () => {
  const brew = withOptions({ temperature: option.integer({ aliases: ["temp"] }) });

  for (const line of ["--temp 80", "--temperature 80"]) await brew.gives(line, { temperature: 80 });
});

Deno.test("a value that starts with a dash", async () => {
  const brew = withOptions({ hot, note: option.text({ short: "n", greedy: true }) });

  for (const note of ["-t", "--hot", "--help", "--"]) await brew.gives(["--note", note], { hot: false, note });
  await brew.gives("-tn -x", { hot: true, note: "-x" });
  await brew.refuses("--note", /--note needs a value/);
});

Deno.test("an optional value, and its preset", async () => {
  const milk = option.text({ short: "m", implicit: "cow", default: "none", greedy: true });
  const brew = withOptions({ hot, milk });

  await brew.gives("", { hot: false, milk: "none" });
  await brew.gives("--milk --hot", { hot: true, milk: "cow" });
  await brew.gives("--milk oat --milk", { hot: false, milk: "cow" });
  for (const line of ["--milk oat", "--milk=oat", "-m oat", "-moat"]) {
    await brew.gives(line, { hot: false, milk: "oat" });
  }
  await brew.gives("-m -5", { hot: false, milk: "-5" });
  await brew.gives(["-m", ""], { hot: false, milk: "" });
});

Deno.test("a preset passes the parser, which can make it true", async () => {
  const milk = option.text({ implicit: "", greedy: true }).transform((kind) => kind || true);

  await withOptions({ milk }).gives("--milk", { milk: true });
  await withOptions({ milk }).gives("--milk oat", { milk: "oat" });
});

Deno.test("letters after a flag with an optional value are more flags", async () => {
  const brew = withOptions({ hot, milk: option.text({ short: "m", implicit: "cow" }), leaves });

  await brew.gives("-mt", { hot: true, milk: "cow" });
  await brew.gives("-m oat", { hot: false, milk: "cow", leaves: ["oat"] });
});

Deno.test("a variadic flag, up to the next flag or --", async () => {
  const brew = withOptions({ hot, leaves, add: option.list({ short: "a", variadic: true, default: ["ice"] }) });

  await brew.gives("--add mint -2 -t --add lime", { hot: true, add: ["mint", "-2", "lime"] });
  await brew.gives("-a mint -- assam", { hot: false, add: ["mint"], leaves: ["assam"] });
  for (const line of ["-amint assam", "--add=mint assam"]) {
    await brew.gives(line, { hot: false, add: ["mint"], leaves: ["assam"] });
  }
  await brew.refuses("--add", /--add needs a value/);

  const teas = option.multiselect(["green", "black"], { variadic: true });
  await withOptions({ teas }).gives("--teas green black", { teas: ["green", "black"] });
});

Deno.test("a variadic flag whose words are optional", async () => {
  const brew = withOptions({ add: option.list({ short: "a", variadic: true, implicit: [], greedy: true }) });

  await brew.gives("--add", { add: [] });
  await brew.gives("--add mint lime", { add: ["mint", "lime"] });
  await brew.gives("-amint", { add: ["mint"] });
});

Deno.test("an implied value beats only a default, and meets required", async () => {
  const heat = option.integer({ env: "HEAT", default: 90 });
  const iced = option.boolean({ env: "ICED", implies: { heat: 4 } });
  const brew = withOptions({ heat, iced });

  await brew.gives("", { heat: 90, iced: false });
  await brew.gives("--iced", { heat: 4, iced: true });
  await brew.gives("", { heat: 4, iced: true }, { ICED: "1" });
  await brew.gives("--iced", { heat: 60, iced: true }, { HEAT: "60" });
  await withOptions({ heat: option.integer({ required: true }), iced }).gives("--iced", { heat: 4, iced: true });
  await program({ options: { heat, iced }, commands: { pour: leaf() } })
    .gives("--iced pour", { path: "pour", heat: 4, iced: true });
});

Deno.test("implied values chain, are checked, yield in a conflict, and name only options", async () => {
  const iced = option.boolean({ implies: { tall: true } });
  const tall = option.boolean({ implies: { iced: true, cup: "glass" } });
  const cup = option.text({ conflicts: ["flask"] }).transform((name) => name.toUpperCase());
  const brew = withOptions({ iced, tall, cup, flask: option.boolean() });

  await brew.gives("--iced", { iced: true, tall: true, cup: "GLASS", flask: false });
  await brew.gives("--iced --flask", { iced: true, tall: true, flask: true });
  await withOptions({ iced }).isMisdeclared(/"tall", which is not an option/);
});
