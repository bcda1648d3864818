import assert from "node:assert/strict";
import { command, option, questions, run, wizard } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";

const flow = questions().note("Welcome").note("Careful", { level: "warn" }).ask(
  "name",
  option.text({ required: true }),
);

const tool = command({
  name: "tool",
  options: flow,
  async run(_values, context) {
    const ui = await context.output();
    ui.intro("Banner");
    ui.note("Aside");
    ui.box("Boxed");
    ui.success("Made");
    ui.outro("Bye");
    await wizard(questions().note("Inner").ask("more", option.text()));

    return context.quiet;
  },
});

const shown = (screen: string) => screen.match(/Welcome|Careful|Banner|Aside|Boxed|Made|Bye|Inner/g);
const keys = "x<enter><enter>";

Deno.test("a quiet run shows warnings and messages, and no notes or banners", async () => {
  assert.equal(shown((await play(tool, { keys })).screen)?.length, 8);

  const runs = [
    await play(tool, { keys, args: ["--quiet"] }),
    await play(() => run(tool, { args: [], quiet: true }), { keys }),
  ];
  for (const { screen, value } of runs) assert.deepEqual([shown(screen), value], [["Careful", "Made"], true]);

  const script = await play(tool, { args: ["--quiet", "--name=x"], terminal: false });
  assert.deepEqual(shown(script.stderr), ["Made"]);
});

Deno.test("a wizard is silenced by its own setting, in plain mode too", async () => {
  for (const env of [{}, { ACCESSIBLE: "1" }] as Record<string, string>[]) {
    const { screen } = await play(() => wizard(flow, { quiet: true }), { keys: "x<enter>", env });
    assert.deepEqual(shown(screen), ["Careful"]);
  }
});

Deno.test("--quiet yields to an own option, and to a command that passes unknown flags on", async () => {
  const own = command({ options: flow.ask("quiet", option.boolean()), run: ({ quiet }) => quiet });
  const { screen, value } = await play(own, { args: ["--quiet"], keys: "x<enter>" });
  assert.deepEqual([shown(screen), value], [["Welcome", "Careful"], true]);

  const wrapper = command({ passthrough: "rest", run: (_, { rest }) => rest });
  assert.deepEqual((await play(wrapper, { args: ["--quiet"] })).value, ["--quiet"]);

  const asksForIt = command({ passthrough: "rest", builtins: { quiet: true }, run: (_, { quiet }) => quiet });
  assert.equal((await play(asksForIt, { args: ["--quiet"] })).value, true);
});

Deno.test("help lists --quiet for a command with notes", async () => {
  assert.match((await play(tool, { args: ["--help"] })).stdout, /--quiet +Show no notes or banners/);
  assert.doesNotMatch((await play(command({ run() {} }), { args: ["--help"] })).stdout, /--quiet/);
});

Deno.test("--quiet silences a file's notes and boxes, also in a called command, and a grimoire banner", async () => {
  const inner = { steps: [{ print: "Boxed", box: true }, { print: "Aside", note: true }, { print: "Made" }] };
  using here = folder({
    "toolbelt.json": JSON.stringify({ commands: { inner, outer: { deps: ["inner"] } } }),
    "wizard.yaml": "meta: { name: Banner }\nsteps: [{ id: a, type: text, message: A }]\n",
  });
  const { stdout, stderr } = await here.belt(["outer", "--quiet"]);
  assert.deepEqual([stdout, shown(stderr)], ["Made\n", null]);

  const banner = async (...args: string[]) =>
    shown((await here.belt(["-f", "wizard.yaml", ...args], { keys: "x<enter>" })).screen);
  assert.deepEqual([await banner(), await banner("--quiet")], [["Banner"], null]);
});
