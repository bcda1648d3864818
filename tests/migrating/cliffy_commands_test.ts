import assert from "node:assert/strict";
import { command, FailedError, option, printHelp, run, UsageError } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { echo, leaf, program, withOptions } from "./commander_support.ts";

const tea = option.text({ positional: true, required: true, description: "What to steep" });

function fail(): never {
  throw new FailedError("The kettle is dry", { status: 9 });
}

Deno.test("nested commands, with arguments and aliases", async () => {
  const brew = program({ commands: { pot: leaf({ aliases: ["p"], commands: { fill: leaf({ options: { tea } }) } }) } });

  await brew.gives("p fill green", { tea: "green", path: "pot fill" });
  await brew.gives("pot", { path: "pot" });
  await brew.refuses("pot fill", /missing[^]*What to steep/);
  await brew.refuses("pto", /Did you mean "pot"/);
});

Deno.test("an alias that is taken draws a warning", async () => {
  const brew = program({ commands: { pot: leaf({ aliases: ["p"] }), pour: leaf({ aliases: ["p"] }) } });

  assert.match((await brew.start("p")).stderr, /warning.*alias/i);
});

Deno.test("a hidden command runs and is not in help", async () => {
  const brew = program({ commands: { pot: leaf(), descale: leaf({ hidden: true }) } });

  await brew.gives("descale", { path: "descale" });
  assert.doesNotMatch(await brew.prints("--help"), /descale/);
});

Deno.test("a default command runs even after a global option, and must exist", async () => {
  const commands = { pot: leaf(), jug: leaf() };
  const brew = program({ options: { cup: option.text() }, defaultCommand: "pot", commands });

  await brew.gives("", { path: "pot" });
  await brew.gives("jug", { path: "jug" });
  await brew.gives("--cup mug", { cup: "mug", path: "pot" });
  await program({ defaultCommand: "pit", commands }).isMisdeclared(/pit/);
});

Deno.test("in place of a global command, one command stands in several places", async () => {
  const rinse = leaf();
  const brew = program({ commands: { rinse, pot: command({ commands: { rinse } }) } });

  await brew.gives("rinse", { path: "rinse" });
  await brew.gives("pot rinse", { path: "pot rinse" });
});

Deno.test("global actions run from the root inwards, before the handler", async () => {
  const seen: string[] = [];
  const note = (word: string) => () => void seen.push(word);
  const pot = command({ before: note("pot"), commands: { fill: command({ run: note("fill") }) } });

  await program({ before: note("root"), commands: { pot } }).prints("pot fill");
  assert.deepEqual(seen, ["root", "pot", "fill"]);
});

Deno.test("run throws in place of exiting", async () => {
  const brew = command({ name: "brew", run: fail });

  await assert.rejects(run(brew, { args: [] }), FailedError);
  await assert.rejects(run(brew, { args: ["--odd"] }), UsageError);
});

Deno.test("a handler's usage error has status 2, and comes without the help", async () => {
  const brew = program({
    run() {
      throw new UsageError("Too hot to drink");
    },
  });

  const { status, stdout, stderr } = await brew.start("");
  assert.deepEqual({ status, stdout, stderr }, { status: 2, stdout: "", stderr: "error: Too hot to drink\n" });
});

Deno.test("after hooks see a handler's error with its values, nearest first, but no usage error", async () => {
  const seen: unknown[] = [];
  const pot = command({
    options: { tea },
    run: fail,
    after: ({ tea }, _, { ok }) => void seen.push(["pot", tea, ok]),
  });
  const brew = program({ commands: { pot }, after: (_values, _context, { ok }) => void seen.push(["root", ok]) });

  await brew.refuses("pot --odd", /--odd/);
  assert.equal((await brew.start("pot green")).status, 9);
  assert.deepEqual(seen, [["pot", "green", false], ["root", false]]);
});

Deno.test("the version, under flags of one's own", async () => {
  const brew = program({ version: "2.4.0", builtins: { version: { short: "V", long: "release" } }, run: echo });

  for (const line of ["-V", "--release"]) assert.equal(await brew.prints(line), "brew 2.4.0\n");
  await brew.refuses("--version", /Unknown flag --version/);
});

Deno.test("a version that is worked out is an option of one's own", async () => {
  const brew = withOptions({ version: option.boolean() }, {
    run: ({ version }) => void (version && console.log(7 * 6)),
  });

  assert.equal(await brew.prints("--version"), "42\n");
});

Deno.test("a subcommand answers --version", async () => {
  const brew = program({ version: "2.4.0", commands: { pot: leaf() } });

  assert.equal(await brew.prints("pot --version"), "brew 2.4.0\n");
});

Deno.test("help has arguments, groups, defaults, choices, examples, a usage line and sections", async () => {
  const brew = withOptions({ tea, size: option.select(["tall", "short"], { default: "tall", group: "Serving" }) }, {
    description: "Makes tea\n\nOne cup at a time.",
    examples: ["brew green --size short"],
    help: { usage: "brew TEA [more]", sections: [{ title: "Built with", rows: { kettle: "1.7" } }] },
  });

  const help = await brew.prints("--help");
  assert.match(help, /^Makes tea\n\nOne cup at a time\.\n\nUsage: brew TEA \[more\]/);
  assert.match(help, /What to steep[^]*Serving:\n.*--size.*short.*default.*tall/);
  assert.match(help, /Built with:\n +kettle +1\.7/);
  assert.match(help, /brew green --size short/);
  assert.equal(await brew.prints("-h"), help);
});

Deno.test("help from a function is inherited, can be replaced, and has flags of one's own", async () => {
  const brew = program({
    help: { render: () => "outer\n" },
    builtins: { help: { long: "manual", short: "m" } },
    commands: { pot: leaf(), jug: leaf({ help: { render: () => "inner\n" } }) },
  });

  assert.equal(await brew.prints("pot -m"), "outer\n");
  assert.equal(await brew.prints("jug --manual"), "inner\n");
});

Deno.test("the help command, help from a handler, and help for a bare group", async () => {
  const pot = command({ description: "Fills a pot", run: (_, context) => printHelp(context) });
  const brew = program({ commands: { pot } });

  assert.match(await brew.prints("help pot"), /^Fills a pot/);
  assert.equal(await brew.prints("pot"), await brew.prints("help pot"));
  assert.equal(await brew.prints(""), await brew.prints("help"));
});

Deno.test("a mistyped flag gets a suggestion", async () => {
  await withOptions({ sugar: option.count() }).refuses("--suger", /Did you mean "--sugar"/);
});

Deno.test("completion scripts, for the program's own name", async () => {
  const brew = program({ commands: { pot: leaf() } });

  for (const shell of ["bash", "zsh", "fish"]) assert.match(await brew.prints(`self completions ${shell}`), /brew/);
  await brew.refuses("self completions bash --name other", /Unknown flag --name/);
});

Deno.test("Tab offers commands, choices and what an option's function gives", async () => {
  const brew = program({
    options: { size: option.select(["tall", "short"]), cup: option.text({ complete: () => ["mug", "bowl"] }) },
    commands: { pot: leaf() },
  });
  const tab = (...words: string[]) => brew.prints(["self", "complete", "--", ...words]);

  assert.match(await tab("help", "p"), /^pot/m);
  assert.match(await tab("pot", "--size", ""), /^tall[^]*^short/m);
  assert.match(await tab("pot", "--cup", ""), /^mug[^]*^bowl/m);
});

Deno.test("a command is data to read, and a changed one is a copy", async () => {
  const brew = command({ name: "brew", commands: { pot: leaf({ options: { tea } }), jug: leaf() } });
  const smaller = command({ ...brew.definition, commands: { pot: brew.definition.commands!.pot } });

  const { stdout } = await play(smaller, { args: ["self", "describe"], terminal: false });
  const [, pot, ...others] = JSON.parse(stdout).commands;
  assert.deepEqual([pot.path, pot.options[0].name, others], [["pot"], "tea", []]);
});
