import assert from "node:assert/strict";
import { readToolbelt } from "../../src/toolbelt/load/load.ts";
import { folder } from "../support/folder.ts";
import { cleanEnv, ROOT } from "../support/process.ts";
import { assertHas } from "./support.ts";

const example = (name: string) => ["-f", `${ROOT}/examples/${name}/toolbelt.yaml`];

Deno.test("the demo greets, lists and backs up", async () => {
  using here = folder({ "my files/a b": "x".repeat(100_000), "my files/.git/c": "", "out/keep": "" });
  const demo = (...args: string[]) => here.belt([...example("demo"), ...args]);
  assert.equal((await demo("greet", "-n", "O'Neil", "--language", "fr")).stdout, "Bonjour, O'Neil\n");
  assert.match((await demo("largest", "my files", "-c", "1")).stdout, /^\d+\ta b\n$/);
  const backup = ["backup", "--folder", "my files", "--into", "out"];
  assert.ok(Deno.statSync((await demo(...backup)).stdout.trim()).size > 0);
  assertHas((await demo(...backup)).stderr, "--yes");
});

/** The flags that some of the shop's commands cannot do without. */
const NEEDED: Record<string, string> = {
  restart: "app",
  setup: "--token=secret",
  "new-service": "mail",
  "db query": "select",
  "db migration": "add_tax",
  "search find": "shoes",
  "user add": "--email=a@shop.example --password=twelve-letters",
  "user show": "--email=a@shop.example",
  "user remove": "--email=a@shop.example",
  "deploy logs": "--pod=app",
  "deploy scale": "3",
  "deploy maintenance": "on",
};

Deno.test("every command of the shop passes the check and a dry run", async () => {
  using here = folder();
  const shop = (line: string) => here.belt([...example("shop"), ...line.split(" ").filter(Boolean)]);
  assertHas((await shop("self check")).stderr, "no mistakes (61 commands)");
  const { root } = await readToolbelt(example("shop")[1]);
  const paths = Object.entries(root.definition.commands!).flatMap(([name, entry]) => {
    const below = "definition" in entry && entry.definition.commands;
    return below ? Object.keys(below).map((inner) => `${name} ${inner}`) : [name];
  });
  assert.equal(paths.length, 61);
  for (const path of paths) {
    const { status, stdout, stderr } = await shop(`${path} ${NEEDED[path] ?? ""} --dry-run`);
    assert.equal(status, 0, `${path}: ${stderr}`);
    assert.match(stdout, /^(\$|write|copy|wait) /m, path);
  }
  const { stdout } = await shop("up -c fr --dry-run");
  assert.deepEqual(stdout.match(/^(Would check:|#) .*/gm), [
    "Would check: Docker is running",
    "Would check: The VPN is connected",
    "# Fetch the database",
    "# Start containers",
    "# Wait for the database",
    "# Wait for the app",
    "# Migrate",
  ]);
  assertHas(stdout, "$ docker compose --project-name shop-fr exec -T app bin/migrate up");
});

function serverCopy() {
  const read = (name: string) => Deno.readTextFileSync(`${ROOT}/examples/server/${name}`);
  const here = folder({ "toolbelt.yaml": read("toolbelt.yaml"), "server.ts": read("server.ts") });
  return { ...here, run: (...args: string[]) => here.belt(args, { env: cleanEnv() }) };
}

Deno.test("the server example starts a server, waits for it and stops it", async () => {
  using here = serverCopy();
  try {
    const { stdout, stderr } = await here.run("up");
    assert.match(stdout, /^http:\/\/127\.0\.0\.1:\d+\n$/, stderr);
    assert.equal(await (await fetch(`${stdout.trim()}/health`)).text(), "ok\n");
    assert.equal((await here.run("get", "a&b")).stdout, "Hello, a&b\n");
    assertHas((await here.run("up")).stderr, 'Run "belt down" first');
  } finally {
    assert.equal((await here.run("down")).status, 0);
  }
  assert.ok(!here.has(".server"));
});

Deno.test("the server example stops its background server by itself", async () => {
  using here = serverCopy();
  const { status, stdout, stderr } = await here.run("try");
  assert.equal(status, 0, stderr);
  assertHas(stdout, "Hello, toolbelt\n");
  assert.ok(!here.has(".server"));
});
