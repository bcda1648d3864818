import assert from "node:assert/strict";
import { ask, command, FailedError, option, output } from "../../mod.ts";
import { defaultHost } from "../../src/platform/mod.ts";
import { play, start } from "../../src/testing/mod.ts";
import { runSteps } from "../../src/toolbelt/mod.ts";
import { folder } from "../support/folder.ts";

const drink = option.select(["tea", "coffee"], { message: "Drink?" });
const person = { name: option.text({ required: true }), age: option.integer({ default: 30, message: "How old?" }) };
const greet = command({
  name: "greet",
  options: { name: option.text({ required: true }) },
  run({ name }) {
    console.log("Hello, %s", name);
    console.error("Greeted");
    if (name === "nobody") throw new FailedError("Nobody is there", { status: 9 });
    return name.length;
  },
});
const realPause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

Deno.test("a prompt is driven key by key, with the screen between keys", async () => {
  const session = await start(drink);
  assert.match(session.screen(), /^◆ {2}Drink\?\n.*● tea\n.*○ coffee\n/);
  await session.press("down");
  assert.match(session.screen(), /○ tea\n.*● coffee\n/);
  await session.press("enter");
  assert.deepEqual(await session.result(), {
    value: "coffee",
    error: undefined,
    status: 0,
    stdout: "",
    stderr: "",
    screen: "◇  Drink? · coffee",
  });
});

Deno.test("a wizard runs from a line of keys, and Esc goes back", async () => {
  const { value } = await play(person, { keys: "Ad<enter><escape>a<enter>36<enter>" });
  assert.deepEqual(value, { name: "Ada", age: 36 });
});

Deno.test("options named like the kit's own targets are still a wizard", async () => {
  const options = { definition: option.text(), spec: option.text(), validate: option.text() };
  const answers = { definition: "a", spec: "b", validate: "c" };
  assert.deepEqual((await play(options, { answers })).value, answers);
});

Deno.test("a command gives its value, streams and status", async () => {
  const passed = await play(greet, { args: ["--name", "Ada"] });
  assert.deepEqual([passed.value, passed.status, passed.stdout, passed.stderr], [3, 0, "Hello, Ada\n", "Greeted\n"]);
  const failed = await play(greet, { env: { GREET_NAME: "nobody" } });
  assert.deepEqual([failed.status, failed.stderr], [9, "Greeted\nerror: Nobody is there\n"]);
  assert.ok(failed.error instanceof FailedError);
});

Deno.test("with no terminal nothing is asked", async () => {
  const { status, stderr } = await play(greet, { terminal: false });
  assert.equal(status, 2);
  assert.match(stderr, /--name or GREET_NAME/);
});

Deno.test("stdin is piped in", async () => {
  assert.equal((await play(greet, { args: ["--answers", "-"], stdin: '{"name":"Grace"}' })).value, 5);
});

Deno.test("answers go by name or message, and defaults fill the rest", async () => {
  assert.deepEqual((await play(person, { answers: { name: "Ada", "How old?": 36 } })).value, { name: "Ada", age: 36 });
  assert.deepEqual((await play(person, { answers: { name: "Ada" } })).value, { name: "Ada", age: 30 });
  assert.equal((await play(() => ask(drink), { answers: { "Drink?": "tea" } })).value, "tea");
});

Deno.test("a missing, invalid or unused answer fails", async () => {
  const missing = await play(person, { answers: {} });
  assert.deepEqual([missing.status, missing.stderr], [2, 'error: The script has no answer for "name" (Name)\n']);
  const invalid = await play(person, { answers: { name: "Ada", age: "old" } });
  assert.deepEqual([invalid.status, invalid.stderr], [2, 'error: age: "old" is not a whole number\n']);
  await assert.rejects(play(person, { answers: { name: "Ada", agee: 1 } }), /Nothing asked for the answers agee/);
});

Deno.test("running out of keys fails with the last screen", async () => {
  for (const env of [{}, { ACCESSIBLE: "1" }] as Record<string, string>[]) {
    await assert.rejects(play(person, { keys: "Ada<enter>", env }), /still waiting for keys[^]*Ada[^]*How old\?/);
  }
});

Deno.test("keys left over, an unknown key and text that never shows all fail", async () => {
  await assert.rejects(play(drink, { keys: "<enter>x" }), /ended with status 0 before "x" was typed[^]*tea/);
  const session = await start(drink);
  await assert.rejects(session.press("entre"), /Unknown key "entre"/);
  await session.press("enter");
  await assert.rejects(session.waitFor("milk"), /ended without showing milk/);
});

Deno.test("Ctrl+C and signals give their statuses, in rich and plain prompts", async () => {
  for (const env of [{}, { ACCESSIBLE: "1" }] as Record<string, string>[]) {
    assert.equal((await play(drink, { keys: "<ctrl+c>", env })).status, 130);
    const session = await start(drink, { env });
    await session.signal("SIGTERM");
    assert.equal((await session.result()).status, 143);
  }
});

Deno.test("input that is no whole key does not hang the test", async () => {
  const session = await start(option.text());
  await session.type("\x1b[200~half");
  await session.type(" a paste\x1b[201~");
  await session.paste("!");
  await session.press("enter");
  assert.equal((await session.result()).value, "half a paste!");
});

Deno.test("a resize redraws at the new width", async () => {
  const session = await start(option.text({ message: "one two three four five" }), { columns: 20 });
  assert.match(session.screen(), /^◆ {2}one two three\n│ {2}four five\n/);
  await session.resize(40, 10);
  assert.match(session.screen(), /^◆ {2}one two three four five\n/);
  await session.press("ctrl+c");
});

Deno.test("a countdown moves only when told, and result skips to its end", async () => {
  const session = await start(option.text({ default: "late", timeout: "1h" }));
  await session.advance(500);
  await session.advance(500);
  assert.match(session.screen(), /in 3599s/);
  await session.advance(3_590_000);
  assert.equal((await session.result()).value, "late");

  const short = await start(option.text({ timeout: 1 }));
  await realPause(20);
  await short.press("x", "enter");
  assert.equal((await short.result()).value, "x");
});

Deno.test("waitFor lets a countdown run", async () => {
  const session = await start(option.text({ message: "Name", default: "late", timeout: 10 }));
  await session.waitFor("Name · late");
  assert.equal((await session.result()).value, "late");
});

Deno.test("work after an aborted prompt is not taken for a waiting prompt", async () => {
  const controller = new AbortController();
  const session = await start(() => ask(drink, { signal: controller.signal }).catch(() => realPause(50)).then(() => 1));
  controller.abort();
  assert.equal((await session.result()).value, 1);
});

Deno.test("slow work does not move the clock, so its screen is the same on any machine", async () => {
  const now = new Date(2030, 0, 1);
  const timed = command({
    async run(_, { host, output }) {
      await (await output()).spin("Slow", () => realPause(250));
      return host.now();
    },
  });
  assert.equal((await play(timed, { now })).value, now.getTime());
});

Deno.test("watchProgress hands control back under a spinner", async () => {
  const session = await start(async () => {
    await ask(drink);
    await (await output()).spin("Brewing", () => new Promise(() => {}));
  }, { watchProgress: true });
  await session.press("enter");
  assert.equal(session.screen(), "◇  Drink? · tea\n◒  Brewing");
  await session.press("ctrl+c");
  assert.equal((await session.result()).status, 130);
});

Deno.test("runs at the same time keep their own streams", async () => {
  const names = ["a", "b", "c"];
  const results = await Promise.all(names.map((name) => play(greet, { keys: `${name}<enter>` })));
  assert.deepEqual(results.map(({ stdout }) => stdout), names.map((name) => `Hello, ${name}\n`));
});

Deno.test("steps get the folder and variables, and their output is caught", async () => {
  using here = folder({ "note.txt": "from the folder\n" });
  const steps = command({ run: (_, context) => runSteps(context, ["cat note.txt; echo $WHO >&2"]) });
  const { stdout, stderr } = await play(steps, { cwd: here.path, env: { WHO: "Ada" } });
  assert.deepEqual([stdout, stderr], ["from the folder\n", "Ada\n"]);
});

Deno.test("a run that imports a module does not leave its host behind", async (test) => {
  using here = folder({ "fresh.ts": "export default 1;" });
  const real = defaultHost();
  await test.step("the run", async () => {
    assert.equal((await play(() => import(`file://${here.path}/fresh.ts`), { cwd: here.path })).status, 0);
  });
  await test.step("a later test", () => assert.equal(defaultHost(), real));
});
