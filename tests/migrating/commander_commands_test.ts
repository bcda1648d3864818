import assert from "node:assert/strict";
import { command, FailedError, option, parse, run, UsageError } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { echo, leaf, program, withOptions } from "./commander_support.ts";

const cup = option.text({ short: "c" });
const tea = option.text({ positional: true });

Deno.test("subcommands, nested, with handlers that are waited for", async () => {
  const fill = command({ run: () => Promise.resolve("full") });
  const brew = program({ commands: { pour: leaf(), pot: command({ commands: { fill } }) } });

  await brew.gives("pour", { path: "pour" });
  await brew.gives("pot fill", "full");
});

Deno.test("aliases of a command", async () => {
  const brew = program({ commands: { pour: leaf({ aliases: ["p", "serve"] }) } });

  for (const name of ["p", "serve"]) await brew.gives(name, { path: "pour" });
  assert.match(await brew.prints("--help"), /pour, p, serve/);
});

Deno.test("an alias that is taken draws a warning", async () => {
  const brew = program({ commands: { pour: leaf(), fill: leaf({ aliases: ["pour"] }) } });
  const { value, stderr } = await brew.start("pour");

  assert.deepEqual(value, { path: "pour" });
  assert.match(stderr, /warning.*pour/);
});

Deno.test("a default command gets the arguments and flags", async () => {
  const brew = program({ defaultCommand: "pour", commands: { pour: leaf({ options: { cup, tea } }), fill: leaf() } });

  await brew.gives("", { path: "pour" });
  await brew.gives("green -c mug", { path: "pour", tea: "green", cup: "mug" });
  await brew.gives("-5", { path: "pour", tea: "-5" });
  await brew.gives("fill", { path: "fill" });
  assert.match(await brew.prints("--help"), /fill/);
});

Deno.test("a root handler gets the words that name no command", async () => {
  const brew = program({ options: { tea }, run: echo, commands: { pour: leaf() } });

  await brew.gives("", {});
  await brew.gives("green", { tea: "green" });
  await brew.gives("pour", { path: "pour" });

  const open = program({ passthrough: "rest", run: echo, commands: { pour: leaf() } });
  await open.gives("stir --fast", { rest: ["stir", "--fast"] });
});

Deno.test("a parent's options are read on both sides of the name, and bind the subcommand", async () => {
  const brew = program({ options: { cup: option.text({ short: "c", required: true }) }, commands: { pour: leaf() } });

  for (const line of ["-c mug pour", "pour -c mug"]) await brew.gives(line, { path: "pour", cup: "mug" });
  await brew.gives("-c pour pour", { path: "pour", cup: "pour" });
  await brew.refuses("pour", /--cup/);
  assert.match(await brew.prints("pour --help"), /--cup/);
});

Deno.test("a sibling's options are not needed or read", async () => {
  const fill = leaf({ options: { water: option.integer({ required: true, env: "WATER" }) } });

  await program({ commands: { pour: leaf(), fill } }).gives("pour", { path: "pour" }, { WATER: "lots" });
});

Deno.test("one letter means one option before the name and another after it", async () => {
  const pour = leaf({ options: { cold: option.boolean({ short: "c" }) } });

  await program({ options: { cup }, commands: { pour } })
    .gives("-c mug pour -c", { path: "pour", cup: "mug", cold: true });
});

Deno.test("a flag that parent and subcommand both declare has one value, the last", async () => {
  const pour = leaf({ options: { size: option.text() } });
  const brew = program({ options: { size: option.text() }, commands: { pour } });

  await brew.gives("--size big pour --size small", { path: "pour", size: "small" });
  await brew.gives("--size big pour", { path: "pour", size: "big" });
});

Deno.test("a subcommand is loaded only when it is used, and no executable is looked for", async () => {
  let loads = 0;
  const load = () => (loads++, leaf());
  const brew = program({ commands: { pour: { description: "Serve it", load }, fill: leaf() } });

  assert.match(await brew.prints("--help"), /Serve it/);
  await brew.gives("fill", { path: "fill" });
  assert.equal(loads, 0);
  await brew.gives("pour", { path: "pour" });
  await brew.refuses("stir", /Unknown command "stir"/);
});

Deno.test("with no command and nobody to ask, help is the result", async () => {
  assert.match(await program({ commands: { pour: leaf() } }).prints(""), /Usage:[^]*pour/);
});

Deno.test("an unknown command is named before the flags after it", async () => {
  const brew = program({ commands: { pour: leaf() } });

  await brew.refuses("stir --fast", /Unknown command "stir"/);
  await brew.refuses("--fast pour", /Unknown flag --fast/);
});

Deno.test("suggestions, which leave out what is hidden", async () => {
  const brew = program({
    options: { strong: option.boolean(), salted: option.boolean({ hidden: true }) },
    commands: { pour: leaf({ aliases: ["serve"] }), spill: leaf({ hidden: true }) },
  });

  await brew.refuses("puor", /Did you mean "pour"/);
  await brew.refuses("serv", /Did you mean "(serve|pour)"/);
  await brew.refuses("pour --strnog", /Did you mean "?--strong/);
  await brew.refuses("--hepl", /Did you mean "?--help/);
  for (const line of ["spil", "--saltd"]) assert.doesNotMatch((await brew.start(line)).stderr, /spill|salted/);
});

Deno.test("bad usage has status 2 and points to help", async () => {
  await withOptions({}).refuses("--lid", /^error: Unknown flag --lid\nRun with --help/);
});

Deno.test("a failure with a message and a status", async () => {
  const { status, stderr } = await program({
    run() {
      throw new FailedError("Out of water", { status: 7 });
    },
  }).start("");

  assert.deepEqual({ status, stderr }, { status: 7, stderr: "error: Out of water\n" });
});

Deno.test("run throws and prints no error, so the program words it", async () => {
  const { value, stderr } = await play(async () => {
    const error = await run(leaf({ name: "brew" }), { args: ["--lid"] }).catch((error) => error);

    return error instanceof UsageError && error.message;
  }, { terminal: false });

  assert.deepEqual({ value, stderr }, { value: "Unknown flag --lid", stderr: "" });
});

Deno.test("parsing twice shares nothing and leaves the arguments alone", async () => {
  const options = { add: option.list({ default: ["mint"] }) };

  assert.deepEqual(parse(options, Object.freeze(["--add", "lime"])), { add: ["lime"] });
  assert.deepEqual(parse(options, []), { add: ["mint"] });

  const brew = withOptions(options);
  await brew.gives("--add lime", { add: ["lime"] });
  await brew.gives("--add salt", { add: ["salt"] });
});

Deno.test("a value set by code", async () => {
  const order = command({ run: (_, context) => context.call("pour", { cup: "bowl" }) });

  await program({ commands: { order, pour: leaf({ options: { cup } }) } })
    .gives("order", { path: "pour", cup: "bowl" });
});

Deno.test("the version, under flags of one's choice", async () => {
  const version = "3.1.4";
  await withOptions({}, { builtins: { version: false } }).refuses("--version", /Unknown flag --version/);
  assert.equal(await withOptions({}, { version }).prints("--version"), "brew 3.1.4\n");

  const brew = program({
    version,
    builtins: { version: { short: "V", long: "release", description: "Which batch" } },
    commands: { version: leaf() },
  });
  for (const line of ["-V", "--release", "version -V"]) assert.equal(await brew.prints(line), "brew 3.1.4\n");
  assert.match(await brew.prints("--help"), /-V, --release +Which batch/);
  await brew.gives("version", { path: "version" });
});

Deno.test("no flags or commands but the program's own", async () => {
  const names = ["yes", "noInput", "interactive", "answers", "preset", "savePreset", "print", "dryRun", "verbose"];
  const builtins = Object.fromEntries(names.map((name) => [name, false]));
  const brew = program({ builtins, self: false, commands: { pour: leaf() } });

  assert.deepEqual((await brew.prints("pour --help")).match(/--[\w-]+/g), ["--help"]);
  await brew.refuses("pour -y", /Unknown flag -y/);
  await brew.refuses("self describe", /Unknown command/);
  await withOptions({ print: option.boolean() }).gives("--print", { print: true });
});
