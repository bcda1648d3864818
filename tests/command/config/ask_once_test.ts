import assert from "node:assert/strict";
import { type Command, command, type CommandDefinition, option, run, wizard } from "../../../mod.ts";
import { defaultHost } from "../../../src/platform/mod.ts";
import { play, type StartOptions } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";

const CONFIG = "home/.config/shop/config.yaml";
const region = option.text({ askOnce: true, default: "eu" });

function shop(definition: CommandDefinition): Command {
  return { definition: { name: "shop", config: true, run: (values) => values, ...definition } };
}

function runIn(here: { path: string }, program: Command, options: StartOptions & { keys?: string } = {}) {
  const env = { HOME: `${here.path}/home`, XDG_CONFIG_HOME: `${here.path}/home/.config`, ...options.env };

  return play(program, { cwd: here.path, ...options, env });
}

Deno.test("an answer is added to the user's file, which keeps its comments, and is not asked for again", async () => {
  using here = folder({ [CONFIG]: "# Mine\nport: 1 # low\n", ".shop.yaml": "port: 2\n" });
  const program = shop({ options: { port: option.integer(), region } });

  const first = await runIn(here, program, { keys: "us<enter>" });
  assert.match(first.stderr, /Saved region in \S*shop\/config\.yaml\n/);
  assert.equal(here.read(CONFIG), "# Mine\nport: 1 # low\nregion: us\n");
  assert.equal(here.read(".shop.yaml"), "port: 2\n");

  const second = await runIn(here, program);
  assert.deepEqual([second.value, second.screen, second.stderr], [{ port: 2, region: "us" }, "", ""]);
});

Deno.test("every type reads back as it was answered, and a path from any folder", async () => {
  using here = folder({ "sub/x": "" });
  const askOnce = true;
  const options = {
    text: option.text({ askOnce }).transform((text) => `<${text}>`),
    lines: option.multiline({ askOnce }),
    no: option.boolean({ askOnce, default: true }),
    count: option.number({ askOnce }),
    pick: option.select([{ value: { id: 1 }, label: "One" }], { askOnce }),
    picks: option.multiselect(["a,b", "c"], { askOnce }),
    list: option.list({ askOnce }),
    map: option.map({ askOnce }),
    time: option.duration({ askOnce }),
    day: option.date({ askOnce }),
    path: option.path({ askOnce }),
  };
  const answers = {
    ...{ text: "007: #no", lines: "a\n b", no: false, count: 1.5, pick: "One", picks: ["a,b"], list: ["1", "null"] },
    ...{ map: ["A=x=y"], time: "1m30s", day: "2026-03-04", path: "out/a.txt" },
  };

  const first = await runIn(here, shop({ options }), { answers });
  const second = await runIn(here, shop({ options }), { cwd: `${here.path}/sub`, terminal: false });
  assert.deepEqual(second.value, { ...first.value as object, path: `${here.path}/out/a.txt` });
});

Deno.test("the key stands in the section of the command that declares the option", async () => {
  using here = folder();
  const up = command({ options: { size: option.text({ askOnce: true }) }, run() {} });
  const program = shop({ options: { region }, commands: { db: command({ commands: { up } }) } });

  await runIn(here, program, { args: ["db", "up"], keys: "<enter>big<enter>" });
  assert.equal(here.read(CONFIG), "region: eu\ndb:\n  up:\n    size: big\n");
});

Deno.test("--interactive changes the answer where it stands, and copies no other source's value", async () => {
  using here = folder({ [CONFIG]: "up:\n  region: us # far\n" });
  const program = shop({ options: { region }, commands: { up: command({ run() {} }) } });
  const args = ["up", "--interactive"];

  await runIn(here, program, { args, keys: "uk<enter>" });
  assert.equal(here.read(CONFIG), "up:\n  region: uk # far\n");

  const { stderr } = await runIn(here, program, { args, keys: "<enter>", env: { SHOP_REGION: "fr" } });
  assert.match(stderr, /warning: region was not saved: SHOP_REGION would win over it/);
  assert.equal(here.read(CONFIG), "up:\n  region: uk # far\n");
});

Deno.test("a secret makes the file private, and an answer that holds one is not saved", async () => {
  using here = folder({ [CONFIG]: "" });
  const options = { token: option.secret({ askOnce: true }), url: option.text({ askOnce: true }) };
  const { stderr, screen } = await runIn(here, shop({ options }), { keys: "hunter2<enter>db://hunter2<enter>" });

  assert.equal(here.read(CONFIG), "token: hunter2\n");
  assert.equal(Deno.statSync(`${here.path}/${CONFIG}`).mode! & 0o777, 0o600);
  assert.match(stderr, /Saved token in .*, as plain text[^]*warning: url was not saved: it holds a secret/);
  assert.doesNotMatch(stderr + screen.replace("db://hunter2", ""), /hunter2/);
});

Deno.test("only the answer of a run that passes its checks is saved", async () => {
  using here = folder();
  const options = { region, name: option.text({ askOnce: true }) };
  const checks = [{ title: "Known", needsValues: true, run: ({ region }: { region?: unknown }) => region !== "mars" }];
  const program = shop({ options, checks });

  const runs: [StartOptions & { keys?: string }, number][] = [
    [{ keys: "us<enter><ctrl+c>" }, 130],
    [{ keys: "mars<enter>x<enter>" }, 1],
    [{ args: ["--region", "us"], keys: "<enter>" }, 0],
    [{ args: ["--yes"] }, 0],
    [{ terminal: false }, 0],
  ];
  for (const [settings, status] of runs) assert.equal((await runIn(here, program, settings)).status, status);

  const dry = await runIn(here, program, { args: ["--dry-run"], keys: "us<enter><enter>" });
  assert.match(dry.stderr, /Would save region in /);
  assert.ok(!here.has(CONFIG));
});

Deno.test("a program's own file is used, under its key", async () => {
  using here = folder({ "home/.tools.json": '{\n  // Mine\n  "shop": {}\n}\n' });
  const program = shop({ options: { region }, config: { user: { file: "~/.tools.json", key: "shop" } } });

  await runIn(here, program, { keys: "us<enter>" });
  assert.match(here.read("home/.tools.json"), /\/\/ Mine\n {2}"shop": \{\s*"region": "us"/);
  assert.deepEqual((await runIn(here, program)).value, { region: "us" });
});

Deno.test("where the answer cannot be saved, the run goes on with a warning", async () => {
  using here = folder({ "file": "", "home/shop.toml": "# Mine\n" });
  const cases: [CommandDefinition, StartOptions["env"], RegExp][] = [
    [{}, { XDG_CONFIG_HOME: `${here.path}/file` }, /region was not saved: Cannot write /],
    [{}, { XDG_CONFIG_HOME: "", HOME: "" }, /region was not saved: there is no config folder/],
    [{ config: { user: "~/shop.toml" } }, {}, /region was not saved: Cannot change .*TOML/],
    [{ config: { user: false } }, {}, /"askOnce" has no config file/],
    [{ config: false }, {}, /"askOnce" has no config file/],
  ];

  for (const [definition, env, warning] of cases) {
    const { value, stderr } = await runIn(here, shop({ options: { region }, ...definition }), {
      keys: "us<enter>",
      env,
    });
    assert.deepEqual(value, { region: "us" });
    assert.match(stderr, warning);
    assert.equal(stderr.split("warning:").length, 2);
  }

  assert.match((await play(() => wizard({ region }), { keys: "<enter>" })).stderr, /"askOnce" has no config file/);
});

Deno.test("a file that may not be read is not overwritten", async () => {
  using here = folder({ [CONFIG]: "# Mine\n" });
  const program = shop({ options: { region } });
  const runWithoutReading = () => {
    const host = defaultHost();
    return run(program, { host: Object.assign(Object.create(host), { may: (kind: string) => kind !== "read" }) });
  };
  const env = { XDG_CONFIG_HOME: `${here.path}/home/.config` };
  const { stderr } = await play(runWithoutReading, { keys: "us<enter>", env });

  assert.match(stderr, /region was not saved: Cannot read .*--allow-read/);
  assert.equal(here.read(CONFIG), "# Mine\n");
});

Deno.test("in a file, the answers of parallel deps are all saved, and a shared one once", async () => {
  const dep = (name: string) => ({
    options: { [name]: { askOnce: true, message: "Which?" } },
    steps: [{ print: `{{${name}}} {{user}}` }],
  });
  const commands = { a: dep("x"), b: dep("y"), all: { deps: [{ parallel: ["a", "b"] }] } };
  const file = { name: "shop", options: { user: { askOnce: true } }, commands };
  using here = folder({ "toolbelt.json": JSON.stringify(file) });
  const env = { XDG_CONFIG_HOME: `${here.path}/home/.config` };

  assert.doesNotMatch((await here.belt(["self", "check"])).stderr, /never asked/);

  const first = await here.belt(["all"], { keys: "ada<enter>1<enter>2<enter>", env });
  assert.deepEqual(first.stderr.match(/(?<=Saved )\S+/g)?.sort(), ["a.x", "b.y", "user"]);

  const second = await here.belt(["all"], { keys: "", env });
  assert.deepEqual(second.stdout.trim().split("\n").sort(), ["1 ada", "2 ada"]);
});

Deno.test("self check tells of an answer that is never saved, or never asked for", async () => {
  async function check(file: object): Promise<string> {
    using here = folder({ "toolbelt.json": JSON.stringify({ name: "shop", ...file, run: "true" }) });
    const { status, stderr } = await here.belt(["self", "check"]);
    assert.equal(status, 0);
    return stderr;
  }
  const options = { region: { askOnce: true } };

  assert.doesNotMatch(await check({ options }), /warning/);
  assert.match(await check({ options, config: false }), /"askOnce" has no config file/);
  assert.match(await check({ options, config: { user: false } }), /"askOnce" has no config file/);
  assert.match(await check({ options: { region: { askOnce: true, ask: false } } }), /"askOnce" is overruled/);
});
