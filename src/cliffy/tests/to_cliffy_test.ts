import assert from "node:assert/strict";
import { Command } from "@cliffy/command";
import { command, option, UsageError } from "@toolbelt/belt";
import * as exported from "../mod.ts";

const { toCliffy } = exported;

/** Parses a line with a Cliffy program that has global flags, and tells what the handlers on both sides got. */
async function parse(line: string[]) {
  const seen: { globals?: unknown; values?: unknown; rest?: readonly string[]; dryRun?: boolean } = {};
  const shared = { url: option.text({ default: "local" }) };
  const migrate = command({
    aliases: ["m"],
    inherits: shared,
    options: { steps: option.integer({ short: "n" }), zone: option.text(), files: option.list({ positional: true }) },
    passthrough: true,
    dryRun: true,
    run: (values, { rest, dryRun }) =>
      Object.assign(seen, { values: JSON.parse(JSON.stringify(values)), rest, dryRun }),
  });
  const db = command({ envPrefix: false, options: shared, commands: { migrate, later: { load: () => migrate } } });
  await new Command()
    .noExit()
    .globalOption("-r, --region <name:string>", "Where")
    .globalOption("--zone <name:string>", "A name that the mounted command has too")
    .globalOption("--dry-run", "Change nothing")
    .globalAction((options) => void (seen.globals = options))
    .command("db", toCliffy(db))
    .parse(line);
  return seen;
}

Deno.test("the exports", () => {
  assert.deepEqual(Object.keys(exported).sort(), ["availablePrompter", "cliffyPrompter", "toCliffy"]);
});

Deno.test("subcommands, aliases and lazy commands get typed and inherited values", async () => {
  for (const name of ["migrate", "m", "later"]) {
    assert.deepEqual((await parse(["db", name, "-n5", "a", "b"])).values, {
      url: "local",
      steps: 5,
      files: ["a", "b"],
    });
    assert.deepEqual((await parse(["db", "--url", "x", name])).values, { url: "x" });
  }
});

Deno.test("an empty value and a negative number arrive", async () => {
  assert.deepEqual((await parse(["db", "migrate", "--url", "", "-n", "-1"])).values, { url: "", steps: -1 });
});

Deno.test("the program's global flags work in any position, and -- ends them", async () => {
  for (const line of ["-r eu db m -n 1", "db -r eu m -n 1", "db m --region=eu -n 1", "db m -n 1 --region eu"]) {
    assert.deepEqual(await parse([...line.split(" "), "--", "-r", "--help"]), {
      globals: { region: "eu" },
      values: { url: "local", steps: 1 },
      rest: ["-r", "--help"],
      dryRun: false,
    }, line);
  }
});

Deno.test("a command's own flag wins over a global of the same name", async () => {
  const { globals, values } = await parse("db -r eu migrate --zone b".split(" "));
  assert.deepEqual([globals, values], [{ region: "eu" }, { url: "local", zone: "b" }]);
});

Deno.test("the program's --dry-run is a dry run on both sides", async () => {
  for (const line of ["--dry-run db migrate", "db migrate --dry-run"]) {
    const { globals, dryRun } = await parse(line.split(" "));
    assert.deepEqual([globals, dryRun], [{ dryRun: true }, true], line);
  }
});

Deno.test("under throwErrors or noExit, the program gets the error", async () => {
  await assert.rejects(parse(["db", "migrate", "-n", "x"]), UsageError);
  await assert.rejects(parse(["db", "migrat"]), { status: 2, hint: /migrate/ });
  await assert.rejects(parse(["db", "migrate", "--region"]), /Missing value for option "--region"/);
});

Deno.test("options may take -h, -V and --version from Cliffy", async () => {
  const options = { host: option.text({ short: "h" }), version: option.text({ short: "V" }) };
  let seen: unknown;
  const release = command({ version: "1.0.0", envPrefix: false, options, run: (values) => seen = { ...values } });
  await toCliffy(release).noExit().parse(["-h", "example", "--version", "2"]);
  assert.deepEqual(seen, { host: "example", version: "2" });
});

Deno.test("Cliffy can list the options, and that runs none of the author's code", () => {
  const refuse = () => assert.fail("Help must not call this");
  const mounted = toCliffy(command({
    options: {
      dryRunLevel: option.select(["low", "high"], { default: refuse }),
      town: option.select(refuse),
      first: option.text({ positional: true }),
      others: option.list({ positional: true, required: true }),
    },
    commands: { lazy: { description: "Loads late", load: refuse } },
  }));
  const help = mounted.getHelp({ colors: false, width: 120 });
  for (const part of [/\[first\] \[others\.\.\.\]/, /--dry-run-level.*"low", "high"/, /lazy +- Loads late/]) {
    assert.match(help, part);
  }
});

Deno.test("names that a shell would expand are kept out of completion, and still work", async () => {
  let seen: unknown;
  const pick = option.select(["plain", "$(odd)"]);
  const commands = { "$(odd)": command({ run: (values) => seen = { ...values } }) };
  const mounted = toCliffy(command({ envPrefix: false, options: { pick }, commands }));
  assert.deepEqual(await mounted.getCompletion("pick-choice")?.complete(mounted), ["plain"]);
  assert.deepEqual(mounted.getCommands(true), []);
  await mounted.noExit().parse(["$(odd)", "--pick", "$(odd)"]);
  assert.deepEqual(seen, { pick: "$(odd)" });
});

Deno.test("counts, maps and durations are read by the library, and help has their value names", async () => {
  let seen: unknown;
  const options = {
    loud: option.count({ short: "l" }),
    env: option.map({ short: "e", default: { A: "0" }, valueName: "PAIR" }),
    wait: option.duration(),
  };
  const mounted = toCliffy(command({ envPrefix: false, options, run: (values) => seen = values }));
  await new Command().noExit().command("go", mounted).parse(["go", "-ll", "-e", "A=1", "-e", "B=x=y", "--wait=1m30s"]);

  assert.deepEqual(seen, { loud: 2, env: { A: "1", B: "x=y" }, wait: 90_000 });
  assert.match(mounted.getHelp(), /PAIR/);
});
