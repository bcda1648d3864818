import assert from "node:assert/strict";
import { type Command, command, FailedError, type Host, option, printHelp, run } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { leaf, program, withOptions } from "./commander_support.ts";

Deno.test("help has the usage, the arguments, the options and the commands", async () => {
  const pour = leaf({
    description: "Serve it\n\nSlowly, from a height.",
    options: {
      tea: option.text({ positional: true, required: true, description: "Which leaf" }),
      guests: option.list({ positional: true }),
    },
  });
  const brew = program({ description: "Makes tea", commands: { pour } });

  const top = await brew.prints("-h");
  assert.match(top, /Makes tea[^]*Usage: brew[^]*pour +Serve it\n/);
  assert.doesNotMatch(top, /Slowly/);
  assert.match(await brew.prints("pour -h"), /Slowly[^]*Usage: brew pour.*<tea> \[guests\.\.\.\][^]*Which leaf/);
});

Deno.test("an option's line has its value's name, choices, default and variable", async () => {
  const help = await withOptions({
    cup: option.text({ short: "c", valueName: "vessel", default: "mug", env: "CUP" }),
    tea: option.select(["green", "black"]),
    milk: option.boolean({ default: true }),
  }).prints("--help");

  assert.match(help, /-c, --cup vessel.*mug.*CUP/);
  assert.match(help, /--tea.*green.*black/);
  assert.match(help, /no-\]?milk/);
});

Deno.test("a default that is worked out is described in the description", async () => {
  const cups = option.integer({ default: () => 4321, description: "One for each guest by default" });
  const help = await withOptions({ cups }).prints("--help");

  assert.match(help, /One for each guest by default/);
  assert.doesNotMatch(help, /4321/);
});

Deno.test("hidden options and commands work unlisted", async () => {
  const brew = program({
    options: { salt: option.text({ hidden: true }) },
    commands: { pour: leaf(), spill: leaf({ hidden: true }) },
  });

  assert.doesNotMatch(await brew.prints("--help"), /salt|spill/);
  await brew.gives("spill --salt much", { path: "spill", salt: "much" });
});

Deno.test("groups, in the order declared, and none that is empty", async () => {
  const help = await program({
    options: {
      sugar: option.boolean({ group: "Extras" }),
      lime: option.boolean({ group: "Extras" }),
      salt: option.boolean({ group: "Pranks", hidden: true }),
    },
    commands: { wash: leaf({ group: "Chores" }), dry: leaf({ group: "Chores" }) },
  }).prints("--help");

  assert.match(help, /Extras:\n.*--sugar.*\n.*--lime/);
  assert.match(help, /Chores:\n +wash.*\n +dry/);
  assert.doesNotMatch(help, /Pranks/);
});

Deno.test("help under other flags, or none", async () => {
  const renamed = withOptions({}, { builtins: { help: { short: "?", long: "guide", description: "Explain" } } });
  for (const flag of ["-?", "--guide"]) assert.match(await renamed.prints(flag), /-\?, --guide +Explain/);

  const hidden = withOptions({}, { builtins: { help: { hidden: true } } });
  assert.doesNotMatch(await hidden.prints("--help"), /--help/);

  const none = withOptions({}, { builtins: { help: false } });
  await none.refuses("--help", /^error: Unknown flag --help\n$/);
  await none.refuses("-h", /Unknown flag -h/);
});

Deno.test("an own option takes -h, and --help once the built-in is removed", async () => {
  await withOptions({ heat: option.integer({ short: "h" }) }).gives("-h 80", { heat: 80 });
  await withOptions({ help: option.text() }, { builtins: { help: false } }).gives("--help me", { help: "me" });
});

Deno.test("help wraps, and keeps a description's own lines", async () => {
  const description = "Ways:\n  short   one minute\n  long    five minutes";
  const steep = option.text({ description: "leave it be ".repeat(20) });
  const { stdout } = await play(command({ name: "brew", description, options: { steep } }), { args: ["--help"] });

  assert.ok(stdout.includes(description));
  assert.ok(stdout.split("\n").every((line) => line.length <= 100), stdout);
});

Deno.test("text before and after, and a usage line of one's own", async () => {
  const help = { before: "Kettle on.", after: "Enjoy.", usage: "brew LEAF..." };
  const brew = program({ help, commands: { pour: leaf() } });

  assert.match(await brew.prints("--help"), /^Kettle on\.[^]*Usage: brew LEAF\.\.\.\n[^]*Enjoy\.\n$/);
  assert.doesNotMatch(await brew.prints("pour --help"), /Kettle|Enjoy/);
});

Deno.test("text round the help of every command", async () => {
  const brew = program({ help: { render: ({ name }, text) => `[${name}]\n${text}Bye\n` }, commands: { pour: leaf() } });

  assert.match(await brew.prints("pour --help"), /^\[.*pour\]\n[^]*Usage:[^]*Bye\n$/);
});

Deno.test("a layout of one's own, such as a sorted one", async () => {
  const brew = program({
    commands: { wash: leaf({ group: "Chores" }), dry: leaf({ group: "Chores" }) },
    help: {
      render({ sections }) {
        const { rows = [] } = sections.find(({ title }) => title === "Chores")!;

        return rows.map(({ term }) => term).toSorted().join(" ");
      },
    },
  });

  assert.equal((await brew.prints("--help")).trim(), "dry wash");
});

Deno.test("the help command, at each level, which yields to the program's own", async () => {
  const brew = program({ commands: { pot: command({ commands: { fill: leaf() } }) } });

  assert.equal(await brew.prints("help"), await brew.prints("--help"));
  assert.equal(await brew.prints("help pot"), await brew.prints("pot --help"));
  assert.equal(await brew.prints("pot help fill"), await brew.prints("pot fill --help"));
  await brew.refuses("help stir", /Unknown command "stir"/);
  await program({ commands: { help: leaf() } }).gives("help", { path: "help" });
});

Deno.test("a help command of one's own, for another name or beside a positional", async () => {
  const guide = command({
    options: { topic: option.list({ positional: true, default: [] }) },
    run: ({ topic }) => run(root, { args: [...topic, "--help"] }),
  });
  const root: Command = command({
    name: "brew",
    defaultCommand: "pour",
    commands: { guide, pour: leaf({ options: { tea: option.text({ positional: true }) } }) },
  });
  const brew = program(root.definition);

  assert.equal(await brew.prints("guide pour"), await brew.prints("pour --help"));
  await brew.gives("help", { path: "pour", tea: "help" });
});

Deno.test("help from a handler, on stderr and with a failure", async () => {
  const { status, stdout, stderr } = await program({
    commands: { pour: leaf() },
    async run(_, context) {
      await printHelp(context, { stream: "stderr" });
      throw new FailedError("Name a command");
    },
  }).start("");

  assert.deepEqual({ status, stdout }, { status: 1, stdout: "" });
  assert.match(stderr, /^Usage: brew[^]*Name a command/);
});

Deno.test("colour follows FORCE_COLOR and NO_COLOR, and not CLICOLOR_FORCE", async () => {
  const isColored = async (env: Record<string, string>) => {
    let written = "";
    await program({
      run(_, context) {
        const stdout = { ...context.host.stdout, write: (text: string) => void (written += text) };

        return run(leaf({ name: "brew" }), { args: ["--help"], host: { ...context.host, stdout } as Host });
      },
    }).start("", env);
    assert.match(written, /Usage/);

    return written.includes("\x1b[");
  };

  assert.equal(await isColored({ FORCE_COLOR: "1" }), true);
  assert.equal(await isColored({ FORCE_COLOR: "1", NO_COLOR: "1" }), false);
  assert.equal(await isColored({ CLICOLOR_FORCE: "1" }), false);
});
