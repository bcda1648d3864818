import assert from "node:assert/strict";
import { type Check, command, FailedError, option } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";

const up = (...checks: Check[]) =>
  command({ name: "up", options: { port: option.integer({ required: true }) }, checks, run: () => "ran" });
const SCRIPT = { args: ["--port", "1"], terminal: false };

function fixable(): Check {
  let isUp = false;
  return { title: "Docker runs", hint: "Start it.", run: () => isUp, fix: { title: "start", run: () => isUp = true } };
}

Deno.test("a check that needs no value runs once before the first question, and the others after the last", async () => {
  const log: unknown[] = [];
  const late = { title: "Late", needsValues: true, run: ({ port }: { port?: unknown }) => void log.push(port) };
  const session = await start(up(late, { title: "Early", run: () => void log.push("early") }));
  assert.deepEqual(log, ["early"]);
  await session.type("80\r");
  assert.deepEqual([(await session.result()).value, log], ["ran", ["early", 80]]);
});

Deno.test("a failed check asks nothing, and shows its reason and hint", async () => {
  const check = { title: "VPN is up", hint: "Connect first.", run: () => Promise.reject(new Error("no route")) };
  const { status, screen } = await play(up(check));
  assert.equal(status, 1);
  assert.match(screen, /no route[^]*error: Check failed: VPN is up\nConnect first.$/);
});

Deno.test("a fix is offered to a person, taken under --yes, and only named to a script", async () => {
  assert.equal((await play(up(fixable()), { ...SCRIPT, terminal: true, keys: "y<enter>" })).value, "ran");
  assert.equal((await play(up(fixable()), { ...SCRIPT, terminal: true, keys: "<enter>" })).status, 1);
  assert.equal((await play(up(fixable()), { ...SCRIPT, args: ["--port", "1", "--yes"] })).value, "ran");
  assert.match((await play(up(fixable()), SCRIPT)).stderr, /Start it.\nRun with --yes to try the fix: start\n$/);
});

Deno.test("a dry run names the checks and runs none", async () => {
  const { stdout, status } = await play(up(fixable()), { args: ["--port", "1", "--dry-run"] });
  assert.equal(status, 0);
  assert.match(stdout, /Would check: Docker runs\n$/);
});

Deno.test("a parent's check covers its subcommands, once a run", async () => {
  let runs = 0;
  const root = command({
    checks: [{ title: "Shared", run: () => void runs++ }],
    commands: { a: command({ run: (_, { call }) => call("b") }), b: command({ run: () => "b" }) },
  });
  assert.deepEqual([(await play(root, { args: ["a"] })).value, runs], ["b", 1]);
});

Deno.test("self doctor runs every check, goes on after a failure, and says what it could not run", async () => {
  const needsPort: Check = { title: ({ port }) => `Port ${(port as number).toFixed()}`, needsValues: true, run() {} };
  const root = command({
    name: "shop",
    commands: { a: up(fixable(), needsPort), lazy: { load: () => up({ title: "Disk has room", run() {} }) } },
  });
  const sick = await play(root, { args: ["self", "doctor"], terminal: false });
  assert.equal(sick.status, 1);
  assert.match(
    sick.stderr,
    /Start it.[^]*not run, because it needs the options of "a"[^]*Disk[^]*1 of 2 checks failed/,
  );
  const cured = await play(root, { args: ["self", "doctor", "--yes"], env: { SHOP_PORT: "80" }, terminal: false });
  assert.equal(cured.status, 0);
  assert.match(cured.stderr, /Port 80[^]*3 of 3 checks passed/);
});

Deno.test("self doctor reports a fix that fails, and goes on", async () => {
  const broken = (error: Error): Check => ({ ...fixable(), fix: { title: "start", run: () => Promise.reject(error) } });
  const root = up(broken(new FailedError("No socket")), broken(new Error("No service")));
  const { stderr } = await play(root, { args: ["self", "doctor", "-y"], terminal: false });
  assert.match(stderr, /No socket[^]*No service[^]*2 of 2 checks failed/);
});
