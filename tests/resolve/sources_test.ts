// Rules of docs/config.md on where a value comes from.
import assert from "node:assert/strict";
import { command, option, run } from "@toolbelt/belt";
import { play } from "@toolbelt/belt/testing";
import { folder } from "../support/folder.ts";
import { hostWith } from "../support/host.ts";

type Folder = ReturnType<typeof folder>;

interface Invocation {
  args: string[];
  env: Record<string, string>;
}

/** Every source, strongest first, with a way to give an option a value through it. */
const SOURCES: Record<string, (here: Folder, invocation: Invocation, name: string, value: string) => void> = {
  "a flag": (_, { args }, name, value) => args.push(`--${name}`, value),
  "--answers"(here, { args }, name, value) {
    here.write("answers.json", JSON.stringify({ [name]: value }));
    args.push("--answers", "answers.json");
  },
  "a preset"(here, { args }, name, value) {
    here.write("state/toolbelt/shop/preset.usual.json", JSON.stringify({ version: 1, answers: { [name]: value } }));
    args.push("--preset", "usual");
  },
  "a variable": (_, { env }, name, value) => env[`SHOP_${name.toUpperCase()}`] = value,
  "a dotenv file": (here, _, name, value) => here.write(".env", `SHOP_${name.toUpperCase()}=${value}`),
  "project config": (here, _, name, value) => here.write(".shop.yaml", `${name}: ${value}`),
  "user config": (here, _, name, value) => here.write("config/shop/config.yaml", `${name}: ${value}`),
};

const shop = command({
  name: "shop",
  config: true,
  dotenv: true,
  options: { tag: option.text({ conflicts: ["branch"] }), branch: option.text() },
  run: ({ tag, branch }) => ({ tag, branch }),
});

async function valuesFrom(...given: [source: string, name: string, value: string][]): Promise<unknown> {
  using here = folder();
  const env = { XDG_STATE_HOME: `${here.path}/state`, XDG_CONFIG_HOME: `${here.path}/config` };
  const invocation: Invocation = { args: [], env };
  for (const [source, name, value] of given) SOURCES[source](here, invocation, name, value);

  const { value, stderr } = await play(shop, { ...invocation, cwd: here.path, terminal: false });
  return value ?? stderr;
}

const names = Object.keys(SOURCES);
const PAIRS = names.flatMap((stronger, rank) => names.slice(rank + 1).map((weaker) => [stronger, weaker]));

Deno.test("of any two sources of one option, the stronger gives the value", async () => {
  for (const [stronger, weaker] of PAIRS) {
    const values = await valuesFrom([stronger, "tag", "strong"], [weaker, "tag", "weak"]);
    assert.deepEqual(values, { tag: "strong", branch: undefined }, `${stronger} over ${weaker}`);
  }
});

Deno.test("of two options in conflict the one from the stronger source wins, whichever declares it", async () => {
  for (const [stronger, weaker] of PAIRS) {
    const pair = `${stronger} over ${weaker}`;
    const tagWins = await valuesFrom([stronger, "tag", "v1"], [weaker, "branch", "main"]);
    assert.deepEqual(tagWins, { tag: "v1", branch: undefined }, pair);

    const branchWins = await valuesFrom([stronger, "branch", "main"], [weaker, "tag", "v1"]);
    assert.deepEqual(branchWins, { tag: undefined, branch: "main" }, pair);
  }
});

Deno.test("user config is in each system's usual folder", async () => {
  const FOLDERS = { linux: ".config", darwin: "Library/Application Support", windows: "Roaming" };
  using here = folder();
  for (const [os, name] of Object.entries(FOLDERS)) here.write(`${name}/shop/config.yaml`, `tag: ${os}`);
  const env = { HOME: here.path, APPDATA: `${here.path}/Roaming`, LOCALAPPDATA: `${here.path}/Local` };

  for (const os of Object.keys(FOLDERS)) {
    const host = await hostWith({ os }, { env, cwd: here.path });
    assert.deepEqual(await run(shop, { host }), { tag: os, branch: undefined });
  }
});

Deno.test("a person is asked while CI is empty, 0 or false", async () => {
  const greet = command({ options: { name: option.text({ required: true }) }, run: ({ name }) => name });

  for (const CI of ["", "0", "false"]) {
    assert.equal((await play(greet, { env: { CI }, keys: "Ada<enter>" })).value, "Ada");
  }
  assert.equal((await play(greet, { env: { CI: "1" } })).status, 2);
});
