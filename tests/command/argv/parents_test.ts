import assert from "node:assert/strict";
import { type Command, command, option, type Options } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";

const echo = (values: object) => values;
const script = (root: Command, line: string) => play(root, { args: line.split(" "), terminal: false });

function programWith(profile: { inherit?: false }) {
  const rm = command({
    options: { purge: option.boolean({ short: "p" }), names: option.list({ positional: true, default: [] }) },
    run: echo,
  });

  return command({
    name: "p",
    options: { profile: option.text({ short: "p", ...profile }) },
    commands: { rm, db: command({ commands: { rm } }) },
  });
}

Deno.test("a flag before the subcommand is the parent's, and after it the subcommand's", async () => {
  const program = programWith({});
  for (const line of ["-p prod rm web", "-pprod rm web", "-p prod db rm web", "db -p prod rm web"]) {
    assert.deepEqual((await script(program, line)).value, { profile: "prod", purge: false, names: ["web"] }, line);
  }

  assert.deepEqual((await script(program, "-p prod rm -p web")).value, {
    profile: "prod",
    purge: true,
    names: ["web"],
  });
  assert.deepEqual((await script(program, "--purge rm web")).value, { purge: true, names: ["web"] });
});

Deno.test("a flag is the parent's too when the subcommand is picked from the menu", async () => {
  const { value } = await play(programWith({}), { args: ["-p", "prod"], keys: "<enter>" });

  assert.deepEqual(value, { profile: "prod", purge: false, names: [] });
});

Deno.test("a parent's flag that is not inherited stays the parent's, with a warning", async () => {
  const { value, stderr } = await script(programWith({ inherit: false }), "-p prod rm web");

  assert.deepEqual(value, { purge: false, names: ["web"] });
  assert.equal(stderr, 'warning: --profile is not used: it is an option of "p" that "p rm" does not inherit\n');
});

Deno.test("an option that replaces the parent's gets its value, and built-in flags reach the subcommand", async () => {
  const sub = command({
    options: { region: option.text(), year: option.integer({ short: "y" }), version: option.text() },
    dryRun: true,
    run: async (values, context) => ({ ...values, dry: context.dryRun, sure: await context.confirm("Sure?") }),
  });
  const root = command({
    options: { region: option.text({ short: "r" }), dryRun: option.boolean({ inherit: false }) },
    commands: { sub },
  });
  const { value } = await script(root, "-r us -y --dry-run --version=2 sub -y 2020");

  assert.deepEqual(value, { region: "us", year: 2020, version: "2", dry: true, sure: true });
});

Deno.test("an alias that another command has, or is named, draws a warning that names both", async () => {
  const named = (name: string, aliases?: string[]) => command({ aliases, run: () => name });
  const commands = { remove: named("remove", ["r"]), run: named("run", ["r", "list"]), list: named("list") };
  const root = command({ name: "p", commands });
  const { value, stderr } = await script(root, "r");

  assert.equal(value, "remove");
  assert.deepEqual(stderr.trimEnd().split("\n"), [
    'warning: The alias "r" of "p run" has no effect: it runs "p remove"',
    'warning: The alias "list" of "p run" has no effect: it runs "p list"',
  ]);
  assert.equal((await script(root, "self complete -- r")).stderr, "");
});

Deno.test("inherits that names what the parent does not pass down draws a warning", async () => {
  const sub = command({ inherits: { region: option.text() }, run: echo });
  const stderrUnder = async (options: Options) =>
    (await script(command({ name: "p", options, commands: { sub } }), "sub")).stderr;

  const parents: Options[] = [{}, { region: option.text({ inherit: false }) }, {
    region: option.text({ positional: true }),
  }];
  for (const options of parents) {
    assert.match(await stderrUnder(options), /^warning: "p sub" inherits "region", but "p" passes down no such option/);
  }
  assert.match(await stderrUnder({ regions: option.text() }), /Did you mean "regions"/);
  assert.equal(await stderrUnder({ region: option.text() }), "");
  assert.equal((await play(sub)).stderr, "");
});

Deno.test("a setting of the root draws a warning on a subcommand, unless the root has it too", async () => {
  for (const setting of [{ config: true }, { dotenv: true }, { envPrefix: "X" }]) {
    const commands = { sub: command({ ...setting, run: echo }) };
    const [key] = Object.keys(setting);

    const ignored = await script(command({ name: "p", commands }), "sub");
    assert.equal(ignored.stderr, `warning: "${key}" has no effect on "p sub": set it on "p"\n`);
    assert.equal((await script(command({ name: "p", ...setting, commands }), "sub")).stderr, "");
  }
});
