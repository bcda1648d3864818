import assert from "node:assert/strict";
import { ask, command, option, output, type ThemeOptions } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";
import { project } from "../toolbelt/support.ts";

async function warningsOf(theme: object): Promise<string> {
  const program = command({ name: "shop", theme: theme as ThemeOptions, run() {} });
  const { status, stderr } = await play(program, { terminal: false });
  assert.equal(status, 0);

  return stderr.replaceAll("warning: theme.", "").trim();
}

Deno.test("a binding that cannot take effect is reported", async () => {
  const cases: [Record<string, unknown>, string][] = [
    [{ "ctrl+c": "escape" }, "keys: ctrl+c cannot be rebound: it always cancels"],
    [{ "ctrl+z": "up" }, "keys: ctrl+z cannot be rebound: it always suspends"],
    [{ "ctrl+m": "up" }, 'keys: "ctrl+m" never arrives: it is read as enter. Bind another key.'],
    [{ "Ctrl+O": "enter" }, 'keys: "Ctrl+O" is no key that prompts read. Did you mean "ctrl+o"?'],
    [{ "ctrl+o": "submit" }, 'keys: ctrl+o is bound to "submit", which is no key. Write "enter".'],
    [{ j: "up" }, 'keys: "j" keeps its own meaning in a list. Bind another key.'],
    [{ enter: "down" }, 'keys: enter is rebound, and no other key submits. Bind another key to "enter".'],
  ];
  for (const [keys, expected] of cases) assert.equal(await warningsOf({ keys }), expected);

  assert.match(await warningsOf({ keys: { f1: "enter" } }), /"f1" is no key that prompts read/);
});

Deno.test("so is any other part of a theme", async () => {
  assert.match(await warningsOf({ colours: {} }), /"colours" is not known.* Did you mean "colors"\?/);
  assert.match(await warningsOf({ colors: { primery: "red" } }), /^colors: "primery" is not known/);
  assert.match(await warningsOf({ symbols: { arrow: ">" } }), /^symbols: "arrow" is not known/);
  assert.match(await warningsOf({ spinner: { frames: [], interval: 1 } }), /no frames.*\n.*shortest interval is 10/);
  assert.match(await warningsOf({ rail: false, symbols: { rail: "!" } }), /rail is not drawn/);
});

Deno.test("bindings that draw no warning work", async () => {
  for (const key of ["ctrl+o", "alt+enter", "alt+space", "alt+x", "alt+]", "alt+left", "ctrl+right", "pageup", "é"]) {
    const theme = { keys: { [key]: "down", j: "down" } };
    const session = await start(() => ask(option.select(["tea", "coffee"]), { theme }));
    await session.press(key, "enter");
    const { value, stderr } = await session.result();
    assert.deepEqual({ key, value, stderr }, { key, value: "coffee", stderr: "" });
  }
});

Deno.test("ask and output report too, and Ctrl+C still cancels", async () => {
  const theme = { keys: { "ctrl+c": "enter" } };
  const asked = await play(() => ask(option.text(), { theme }), { keys: "<ctrl+c>" });
  assert.equal(asked.status, 130);
  assert.match(asked.stderr, /ctrl\+c cannot be rebound/);

  assert.match((await play(() => output({ theme }))).stderr, /ctrl\+c cannot be rebound/);
});

Deno.test("a toolbelt file is told once, with the line, by self check and by a run", async () => {
  using here = project("commands:\n  a:\n    theme:\n      keys:\n        ctrl+c: escape\n    steps: [print: hi]");
  for (const args of [["self", "check"], ["a"]]) {
    const { status, stderr } = await here.belt(args);
    assert.equal(status, 0, stderr);
    assert.equal(stderr.match(/warning:/g)?.length, 1, stderr);
    assert.match(stderr, /toolbelt\.yaml:5:9: ctrl\+c cannot be rebound/);
  }
});
