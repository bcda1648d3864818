import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { assertHas, project } from "../../toolbelt/support.ts";

const FILES = ["shop.toml", { file: ".shoprc", format: "json" }, { file: "package.json", key: "shop" }] as const;
const PACKAGE = '{\n\t"name": "x",\n\t// ours\n\t"shop": {\n\t\t"port": 1\n\t}\n}\n';

function shop(files: Record<string, string>, config = {}) {
  const here = folder(files);
  const root = command({
    name: "shop",
    dotenv: true,
    config: { files: FILES, user: "shop.json", option: "config", ...config },
    options: { config: option.path({ short: "c" }), port: option.integer(), token: option.secret() },
    commands: { up: command({ inherits: { port: option.integer() }, run: ({ port }) => port }) },
  });

  function run(line: string, { cwd = ".", env = {} } = {}) {
    const variables = { XDG_CONFIG_HOME: `${here.path}/config`, ...env };
    return play(root, { args: line.split(" "), cwd: `${here.path}/${cwd}`, env: variables, terminal: false });
  }

  return { ...here, run, text: (name: string) => Deno.readTextFileSync(`${here.path}/${name}`) };
}

Deno.test("the nearest file that holds config is read, then the user's", async () => {
  using here = shop({ "package.json": PACKAGE, "a/package.json": "{}", "b/shop.toml": "port = 2", "b/.shoprc": "{" });
  assert.equal((await here.run("up", { cwd: "a" })).value, 1);
  assert.equal((await here.run("up", { cwd: "b" })).value, 2);

  using user = shop({ "config/shop.json": '{ "port": 3 }', ".shop.yaml": "port: 9" });
  assert.equal((await user.run("up")).value, 3);
});

Deno.test("an option names the file, from a flag, a variable or a dotenv file", async () => {
  using here = shop({
    "shop.toml": "port = 2",
    "x.yaml": "port: 4",
    "a/package.json": PACKAGE,
    "b/package.json": "{}",
  });

  assert.equal((await here.run("-c x.yaml up")).value, 4);
  assert.equal((await here.run("up", { env: { SHOP_CONFIG: "x.yaml" } })).value, 4);
  assert.equal((await here.run("up --config a/package.json")).value, 1);
  assertHas((await here.run("up --config b/package.json")).stderr, 'has no key "shop"');

  const missing = await here.run("up --config none.yaml");
  assert.equal(missing.status, 2);
  assertHas(missing.stderr, "none.yaml");

  here.write(".env", "SHOP_CONFIG=x.yaml");
  assert.equal((await here.run("up")).value, 4);
  await here.run("self config set port 5");
  assert.equal(here.text("x.yaml"), "port: 5\n");
});

Deno.test("self config changes a key of package.json, and keeps the rest", async () => {
  using here = shop({ "package.json": PACKAGE });

  await here.run("self config set port 8");
  assert.equal(here.text("package.json"), PACKAGE.replace("1", "8"));

  await here.run("self config set up.port 9");
  assert.equal((await here.run("up")).value, 9);
  await here.run("self config unset up.port");
  assert.equal((await here.run("self config get up.port")).stdout, "8\n");

  await here.run("self config set token hunter22");
  assert.deepEqual(JSON.parse(here.text("config/shop.json")), { token: "hunter22" });

  await here.run("self config set port 7 --config new.json");
  assert.equal((await here.run("self config get port -c new.json")).stdout, "7\n");
});

Deno.test("self config refuses what it cannot write safely", async () => {
  using toml = shop({ "shop.toml": "port = 2" });
  assertHas((await toml.run("self config set port 3")).stderr, "Cannot change shop.toml");
  assert.equal(toml.text("shop.toml"), "port = 2");

  using bare = shop({}, { files: FILES.slice(2), user: false });
  assertHas((await bare.run("self config set port 3")).stderr, "There is no package.json");
  assertHas((await bare.run("self config set token abc")).stderr, "no config file of the user's");
});

Deno.test("mistakes in the setting are reported", async () => {
  using key = shop({}, { file: "a" });
  assertHas((await key.run("up")).stderr, 'no setting "file"');

  using name = shop({}, { option: "conf" });
  assertHas((await name.run("up")).stderr, 'names the option "conf"');
});

Deno.test("a toolbelt file has config", async () => {
  const file = {
    config: { files: { file: "deno.json", key: "tool.shop" } },
    options: { a: "text" },
    run: "echo {{a}}",
  };
  using here = project(file, { "deno.json": '{ "tool": { "shop": { "a": "x" } } }' });
  assert.equal((await here.belt([])).stdout, "x\n");

  using wrong = project({ ...file, config: { option: "b" } });
  assertHas((await wrong.belt([])).stderr, 'there is no option "b"');
});

Deno.test("a file that is named too late to be read draws a warning", async () => {
  using here = folder({ "x.yaml": "port: 4" });
  const where = { cwd: here.path, env: { HOME: here.path } };
  const tool = (settings: object) =>
    command({
      name: "shop",
      config: { option: "config" },
      options: { config: option.path(settings), port: option.integer() },
      run: ({ port }) => port,
    });

  const asked = await play(tool({ required: true }), { ...where, keys: "x.yaml<enter>" });
  assertHas(asked.screen, '"x.yaml" was not read', "--config");
  assertHas((await play(tool({ default: () => "x.yaml" }), { ...where, terminal: false })).stderr, "was not read");

  for (const args of [[], ["--config", "x.yaml"]]) {
    const { value, stderr } = await play(tool({ default: "x.yaml" }), { ...where, args, terminal: false });
    assert.deepEqual({ value, stderr }, { value: 4, stderr: "" });
  }
});
