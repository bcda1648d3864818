import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play, type StartOptions } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";

const echo = (values: object) => values;
const shop = command({
  name: "shop",
  config: true,
  dotenv: [".env", ".env.local"],
  options: { country: option.text({ default: "default" }), forceAll: option.boolean() },
  commands: {
    up: command({
      options: {
        port: option.integer({ min: 1024 }).validate((port) => port === 6666 ? "Unlucky" : undefined),
        token: option.secret(),
        tags: option.list(),
        db: option.text(),
      },
      run: echo,
    }),
    db: command({ commands: { dump: command({ run: echo }) } }),
  },
});
const USER = "config/shop/config.yaml";

function project(files: Record<string, string> = {}) {
  const here = folder(files);
  const run = (line: string, world: StartOptions & { keys?: string } = {}) =>
    play(shop, {
      args: line.split(" "),
      cwd: here.path,
      terminal: world.keys !== undefined,
      ...world,
      env: { XDG_CONFIG_HOME: `${here.path}/config`, ...world.env },
    });
  const values = async (line: string, world?: StartOptions) =>
    (await run(line, world)).value as Record<string, unknown>;
  return { ...here, run, values };
}

Deno.test("the first source that has a value wins", async () => {
  using here = project({
    "a.yaml": "country: answers",
    ".env.local": "SHOP_COUNTRY=later",
    ".env": "export SHOP_COUNTRY=dotenv",
    ".shop.yaml": "country: project",
    [USER]: "country: user\nup:\n  country: section",
  });
  const env = { SHOP_COUNTRY: "env" };
  assert.equal((await here.values("up --answers a.yaml --country flag", { env })).country, "flag");
  assert.equal((await here.values("up --answers a.yaml", { env })).country, "answers");
  assert.equal((await here.values("up", { env })).country, "env");
  assert.equal((await here.values("up", { env: { SHOP_COUNTRY: "" } })).country, "");
  const order = { ".env.local": "later", ".env": "dotenv", ".shop.yaml": "project", [USER]: "section" };
  for (const [file, country] of Object.entries(order)) {
    assert.equal((await here.values("up")).country, country);
    Deno.removeSync(`${here.path}/${file}`);
  }
  assert.equal((await here.values("up")).country, "default");
});

Deno.test("config is found upward, keeps text as written, and the nearest section wins", async () => {
  using here = project({ ".shop.yml": "country: no\ndb:\n  country: 007\n  dump: { country: 2.10 }", "a/b/file": "" });
  assert.deepEqual(await here.values("up", { cwd: `${here.path}/a/b` }), { country: "no", forceAll: false });
  assert.equal((await here.values("db dump")).country, "2.10");
});

Deno.test("--no-x switches off what config switches on", async () => {
  using here = project({ ".shop.yaml": "force-all: true" });
  assert.equal((await here.values("up")).forceAll, true);
  assert.equal((await here.values("up --no-force-all")).forceAll, false);
});

Deno.test("a library command reads no file unless it opts in", async () => {
  using here = folder({ ".shop.yaml": "country: project", ".env": "SHOP_COUNTRY=dotenv" });
  const plain = command({ ...shop.definition, config: undefined, dotenv: undefined });
  assert.deepEqual((await play(plain, { args: ["up"], cwd: here.path })).value, {
    country: "default",
    forceAll: false,
  });
});

Deno.test("self config says so when a program has none", async () => {
  const { status, stderr } = await play(command({ name: "tool" }), { args: ["self", "config", "show"] });
  assert.deepEqual([status, stderr], [2, "error: tool reads no config files\nGive values as flags or variables.\n"]);
});

Deno.test("a dotenv value reaches its option intact", async () => {
  using here = project();
  const written = {
    "1 # note": "1",
    "'k$y#1\nb'": "k$y#1\nb",
    '"one\\ntwo \\$B"': "one\ntwo $B",
    "$B:x": "b:x",
    '"${C:-fallback} $C"': "fallback $C",
  };
  for (const [text, value] of Object.entries(written)) {
    here.write(".env", `B=b\nSHOP_COUNTRY=${text}\n`);
    assert.equal((await here.values("up")).country, value);
  }
});

Deno.test("a bad value names its file and line; an unknown key only warns; help still works", async () => {
  using here = project({ ".shop.yaml": "contry: de\nport: 80" });
  const { status, stderr } = await here.run("up");
  assert.equal(status, 2);
  assert.match(stderr, /^warning: .shop.yaml:1:1: unknown key "contry"[^]*Did you mean "country"/);
  assert.match(stderr, /error: .shop.yaml:2:7: port: 80 is out of range/);
  here.write(".env", "\nSHOP_PORT=x");
  assert.match((await here.run("up")).stderr, /error: .env:2:1: SHOP_PORT: "x" is not a whole number/);
  here.write(".shop.yaml", "$format: 2");
  assert.match((await here.run("up")).stderr, /reads config format 1 only/);
  assert.equal((await here.run("up --help")).status, 0);
});

Deno.test("self config show says where each value comes from, and masks a secret", async () => {
  using here = project({ ".shop.yaml": "up:\n  country: 東京\ntags: [a, b]", ".env": "SHOP_TOKEN=hunter2" });
  assert.deepEqual((await here.run("self config show", { env: { SHOP_PORT: "2000" } })).stdout.trimEnd().split("\n"), [
    "country          default   (default)",
    "up.country       東京      (.shop.yaml:2:12)",
    "db.country       default   (default)",
    "db.dump.country  default   (default)",
    "forceAll         false     (default)",
    "port             2000      (SHOP_PORT)",
    "token            ********  (.env:1:1: SHOP_TOKEN)",
    "tags             a, b      (.shop.yaml:3:7)",
    "db                         (not set)",
  ]);
  assert.equal((await here.run("self config get country")).stdout, "default\n");
  assert.equal((await here.run("self config get up.country")).stdout, "東京\n");
  assert.equal((await here.run("self config get tags")).stdout, "a\nb\n");
  assert.equal((await here.run("self config get port")).status, 1);
});

Deno.test("self config set and unset keep comments and the key's spelling", async () => {
  using here = project({ ".shop.yaml": "# Team\ncountry: de  # home\n\n# Careful\nforce-all: true\nport: 2000\n" });
  for (const line of ["set country no", "set forceAll off", "unset port", "set db.dump.country fr", "set tags a,b"]) {
    assert.equal((await here.run(`self config ${line}`)).status, 0, line);
  }
  assert.equal(
    here.read(".shop.yaml"),
    "# Team\ncountry: 'no'  # home\n\n# Careful\nforce-all: false\ndb:\n  dump:\n    country: fr\ntags: [a, b]\n",
  );
  await here.run("self config unset forceAll");
  assert.doesNotMatch(here.read(".shop.yaml"), /force/);
  assert.deepEqual(await here.values("up"), { country: "no", forceAll: false, tags: ["a", "b"] });
});

Deno.test("self config refuses a bad key or value, and never replaces a section", async () => {
  const text = "db:\n  country: fr\n";
  using here = project({ ".shop.yaml": text });
  const refusals = {
    "set prot 1": /No command has an option "prot"\nDid you mean "port"/,
    "set db.port 2000": /No command has an option/,
    "set port 80": /port: 80 is out of range/,
    "set port 6666": /port: Unlucky/,
    "set port": /<value>/,
    "set db main": /db is a command's section/,
    "unset db": /db is a command's section/,
    "set token x --project": /does not belong in the project's config/,
    "set port 2000 --user --project": /cannot be used with/,
  };
  for (const [line, message] of Object.entries(refusals)) {
    const { status, stderr } = await here.run(`self config ${line}`);
    assert.match(stderr, message);
    assert.equal(status, 2, line);
  }
  assert.deepEqual([here.read(".shop.yaml"), here.has(USER)], [text, false]);
});

Deno.test("self config set asks for a secret behind a mask, and saves it for the user alone", async () => {
  using here = project({ ".shop.yaml": "" });
  assert.doesNotMatch((await here.run("self config set token hunter2 --dry-run")).stdout, /hunter2/);
  assert.equal(here.has(USER), false);
  const { screen } = await here.run("self config set token", { keys: "hunter2<enter>" });
  assert.doesNotMatch(screen, /hunter2/);
  assert.deepEqual([here.read(USER), here.read(".shop.yaml")], ["token: hunter2\n", ""]);
  assert.equal(Deno.statSync(`${here.path}/${USER}`).mode! & 0o777, 0o600);
});

Deno.test("self config set writes where the key is, and says when something else still wins", async () => {
  using here = project({ ".shop.yaml": "country: de\ngone: 1\n", [USER]: "port: 2000\n" });
  await here.run("self config set port 3000");
  assert.equal(here.read(USER), "port: 3000\n");
  const shadowed = await here.run("self config set country fr --user");
  assert.match(shadowed.stderr, /warning: country is also set by .shop.yaml:1:10, which wins/);
  assert.match((await here.run("self config set port 4000", { env: { SHOP_PORT: "1" } })).stderr, /by SHOP_PORT/);
  assert.equal((await here.run("self config unset gone")).stderr, "Removed gone from .shop.yaml\n");
});
