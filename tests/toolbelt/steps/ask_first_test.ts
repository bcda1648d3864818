import assert from "node:assert/strict";
import { belt } from "../../../src/cli/belt.ts";
import { start } from "../../../src/testing/mod.ts";
import { assertHas, outputOf, project, runFile } from "../support.ts";

const required = { required: true };
const count = (text: string, part: string) => text.split(part).length - 1;
const shop = (commands: object, top: object = {}) => ({ name: "shop", ...top, commands });

const RELEASE = shop({
  gen: "echo gen >> log",
  build: { deps: ["gen"], options: { target: required }, run: "echo build {{target}} >> log" },
  sign: { options: { key: { type: "secret", required: true } }, run: "echo sign {{key}} >> log" },
  deploy: {
    options: { stage: required },
    deps: ["build", { parallel: ["build", "gen"] }],
    steps: ["echo deploy {{stage}} >> log", { call: "sign" }],
  },
});

function open(here: { path: string }, args: string[]) {
  return start(() => belt(), { cwd: here.path, args, env: { HOME: `${here.path}/home` } });
}

Deno.test("all questions come before the first step, and Esc goes back across commands", async () => {
  using here = project(RELEASE);
  const session = await open(here, ["deploy"]);

  await session.type("dev");
  await session.press("enter");
  await session.type("web");
  await session.press("enter");
  assertHas(session.screen(), "Stage", "build: Target", "sign: Key");
  assert.ok(!here.has("log"));

  await session.press("escape");
  await session.press("escape");
  assert.doesNotMatch(session.screen(), /build|sign/);

  await session.type("2");
  await session.press("enter", "enter");
  await session.type("hunter22");
  await session.press("enter");
  assert.equal((await session.result()).status, 0);

  assert.equal(here.read("log"), "gen\nbuild web\ndeploy dev2\nsign hunter22\n");
  assertHas(session.screen(), "Next time: SHOP_TARGET=web belt deploy --stage dev2  # secrets left out");
  assert.equal(count(session.screen(), "build: Target"), 1);
  assert.doesNotMatch(session.screen(), /hunter22/);
});

Deno.test("a non-interactive run lists all that is missing or invalid, and runs nothing", async () => {
  const commands = {
    ...RELEASE.commands,
    pick: { options: { id: { required: true, env: false, choices: { run: "touch log" } } }, run: "true" },
    wait: { options: { n: { type: "integer" } }, run: "true" },
    all: { deps: ["deploy", "pick", { call: "wait", with: { n: "x" } }], options: { tag: required } },
  };
  using here = project(shop(commands));
  const { status, stderr } = await here.belt(["all"]);

  assert.deepEqual([status, here.has("log")], [2, false]);
  assertHas(stderr, "5 required values are missing", "--tag or SHOP_TAG", "SHOP_STAGE (for deploy)");
  assertHas(stderr, "SHOP_TARGET (for build)", "SHOP_KEY (for sign)", "with: { id: ... } (for pick)");
  assertHas(stderr, 'wait (n=x): The value for "n"');
});

Deno.test("a bad value for a dep stops the run before the first question", async () => {
  const file = shop({
    wait: { options: { n: { type: "integer" } }, run: "true" },
    all: { options: { tag: required }, deps: ["wait"] },
  });
  const { status, stderr } = await runFile(file, ["all"], { keys: "", env: { SHOP_N: "x" } });
  assert.equal(status, 2);
  assertHas(stderr, "wait: SHOP_N");
});

Deno.test("an option that commands inherit is asked once, and reaches them through any other command", async () => {
  const db = {
    options: { url: required },
    commands: { up: "echo up {{url}}", seed: "echo seed {{url}}", reset: { deps: ["./up", "build"] } },
  };
  const file = shop({ db, build: { deps: ["db up", "db seed"] } });

  assert.equal(await outputOf(file, ["build"], { keys: "x<enter>" }), "up x\nseed x\n");
  assert.equal(await outputOf(file, ["db", "reset", "--url", "y"]), "up y\nseed y\n");
  assert.equal(count((await runFile(file, ["db", "reset"])).stderr, "SHOP_URL"), 1);
});

Deno.test("values under with follow the caller's answers, and tell two calls' questions apart", async () => {
  const file = shop({
    push: { options: { app: required, tag: required }, run: "echo {{app}}:{{tag}}" },
    all: {
      options: { name: required },
      deps: [{ call: "push", with: { app: "{{name}}" } }, { call: "push", with: { app: "db" } }],
    },
  });
  const { stdout, screen } = await runFile(file, ["all"], { keys: "we<enter><escape>b<enter>1<enter>2<enter>" });

  assert.equal(stdout, "web:1\ndb:2\n");
  assertHas(screen, "push (app=web): Tag", "push (app=db): Tag", "belt all --name web  # left out: tag of push");
  assert.doesNotMatch((await runFile(file, ["all"])).stderr, /SHOP_APP/);
});

Deno.test("the Next time line gives the same run with no question", async () => {
  const file = shop({
    a: { options: { tags: { type: "list", required: true }, note: required }, run: "echo {{tags}} {{note}}" },
    all: { deps: ["a"] },
  });
  const first = await runFile(file, ["all"], { keys: "x,y<enter>two words<enter>" });
  assertHas(first.screen, `SHOP_TAGS='["x","y"]' SHOP_NOTE='two words' belt all`);

  assert.equal(
    await outputOf(file, ["all"], { env: { SHOP_TAGS: '["x","y"]', SHOP_NOTE: "two words" } }),
    first.stdout,
  );
});

Deno.test("what a step decides waits for that step, and the rest of the command is asked first", async () => {
  const options = {
    id: required,
    file: { type: "path", mustExist: true, default: "made" },
    text: { default: { file: "made" } },
    copy: { default: "{{text}}!" },
    pick: { required: true, choices: { run: "cat made" } },
    name: required,
  };
  using here = project(shop({
    use: { options, run: "echo {{id}} {{copy}} {{pick}} {{name}}" },
    all: { steps: [{ run: "echo one > made; echo 7", capture: "n" }, { call: "use", with: { id: "{{n}}" } }] },
  }));
  const session = await open(here, ["all"]);
  assertHas(session.screen(), "use: Name");
  assert.ok(!here.has("made"));

  await session.type("Ada");
  await session.press("enter");
  await session.press("enter");
  assert.equal((await session.result()).stdout, "7 one! one Ada\n");
});

Deno.test("a dep's own dotenv file may be written by the dep before it", async () => {
  const file = shop({
    login: "echo SHOP_TOKEN=t > .env.session",
    push: { dotenv: [".env.session"], options: { token: required }, run: "echo {{token}}" },
    all: { deps: ["login", "push"] },
  });
  assert.equal(await outputOf(file, ["all"]), "t\n");
});

Deno.test("a conditional call asks when it is reached, once for all parallel branches", async () => {
  const late = { call: "greet", when: true };
  const file = shop({
    greet: { options: { name: required }, run: "echo {{name}}" },
    sure: { confirm: "Sure?", run: "true" },
    never: { steps: [{ call: "greet", when: false }] },
    all: { steps: [{ parallel: [late, late, late] }] },
    two: { deps: [{ parallel: ["sure", { call: "sure", env: { A: "1" } }] }] },
  });

  assert.equal(await outputOf(file, ["never"]), "");
  assert.equal(await outputOf(file, ["all"], { keys: "Ada<enter>" }), "Ada\nAda\nAda\n");

  // A no goes for the branch that is waiting too, so the one key ends the run.
  const { status, screen } = await runFile(file, ["two"], { keys: "n<enter>" });
  assert.deepEqual([status, count(screen, "Sure?")], [1, 1]);
});

Deno.test("a default's command runs once for a dep, and afresh for each call", async () => {
  const tell = { options: { n: { default: { run: "echo x >> log; grep -c x log" } } }, run: "echo {{n}}" };
  const file = shop({
    tell,
    work: "true",
    first: { deps: ["tell", "tell"] },
    later: { deps: ["work", { parallel: ["tell", "tell"] }] },
    calls: { steps: [{ call: "tell" }, { call: "tell" }] },
  });

  assert.equal(await outputOf(file, ["first"]), "1\n");
  assert.equal(await outputOf(file, ["later"]), "1\n");
  assert.equal(await outputOf(file, ["calls"]), "1\n2\n");
});

Deno.test("a dep's checks wait for their turn, and the command's own come before the first question", async () => {
  const commands = {
    install: "touch tool",
    use: { checks: ["test -e tool"], options: { name: required }, run: "echo {{name}}" },
    all: { deps: ["install", "use"] },
    guarded: { checks: ["false"], deps: ["use"] },
  };
  assert.equal(await outputOf(shop(commands), ["all"], { keys: "Ada<enter>" }), "Ada\n");
  assert.equal((await runFile(shop(commands), ["guarded"], { keys: "" })).status, 1);
});

Deno.test("help and self describe show a command's deps", async () => {
  assertHas(await outputOf(RELEASE, ["deploy", "--help"]), "Depends on: build, gen\n");

  const { commands } = JSON.parse(await outputOf(RELEASE, ["self", "describe"]));
  assert.deepEqual(commands.at(-1).deps, [["build"], ["gen"]]);
});
