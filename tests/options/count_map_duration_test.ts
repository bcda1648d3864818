import assert from "node:assert/strict";
import { Ajv } from "ajv";
import { command, option, parse, run } from "../../mod.ts";
import { belt } from "../../src/cli/belt.ts";
import { parseDuration, spellDuration } from "../../src/options/parse/duration.ts";
import { play, start, type StartOptions } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";
import { outputOf, refusalOf } from "../toolbelt/support.ts";

const options = {
  verbose: option.count({ short: "v", max: 5 }),
  env: option.map({ short: "e" }),
  wait: option.duration({ default: "1m", min: 500, max: "60d" }),
};
const tool = command({
  name: "tool",
  config: true,
  options,
  run: (values, { verbose }) => ({ ...values, isVerbose: verbose }),
});

const script = (args: string[], more: StartOptions = {}) => play(() => run(tool), { terminal: false, args, ...more });
const parsed = (line: string) => parse(options, line.split(" ").filter(Boolean));

Deno.test("a count grows with each use, and can be set and reset", () => {
  const counts = { "": 0, "-vvv": 3, "--verbose --verbose": 2, "-v=2": 2, "-v=2 -v": 3, "-vv --no-verbose -v": 1 };
  for (const [line, count] of Object.entries(counts)) assert.equal(parsed(line).verbose, count, line);

  assert.deepEqual(parsed("-vve A=1"), { verbose: 2, env: { A: "1" }, wait: 60_000 });
});

Deno.test("an own count stands in for the built-in --verbose", async () => {
  for (const [args, isVerbose] of [[[], false], [["-v"], true], [["-vv"], true], [["-v=0"], false]] as const) {
    assert.equal(((await script([...args])).value as { isVerbose: boolean }).isVerbose, isVerbose, String(args));
  }
});

Deno.test("a map splits at the first equals sign, and takes any key", () => {
  assert.deepEqual(parsed("-e A=0 -e B=x=y,z -e C= -e A=007").env, { A: "007", B: "x=y,z", C: "" });
  assert.deepEqual(parsed("-e A=1 --no-env").env, {});

  const { env } = parsed("-e __proto__=x -e constructor=y");
  assert.deepEqual(Object.entries(env!), [["__proto__", "x"], ["constructor", "y"]]);
  assert.equal(Object.getPrototypeOf(env), Object.prototype);
});

Deno.test("a duration adds up its parts, and is not cut to the length of a timer", () => {
  const times = { "1m30s": 90_000, "1.1s": 1100, "90": 90_000, "1h2m3s4ms": 3_723_004, "30d": 2_592_000_000 };
  for (const [text, ms] of Object.entries(times)) assert.equal(parsed(`--wait ${text}`).wait, ms, text);

  for (let ms = 0; ms < 1e12; ms = ms * 3 + 0.25) assert.equal(parseDuration(spellDuration(ms)), ms);
});

Deno.test("bad values are refused with the reason", async () => {
  const reasons = {
    "-vvvvvv": "--verbose: 6 is out of range: it must be at most 5",
    "-v=-1": "-1 is out of range: it must be at least 0",
    "-v=x -v": '"x" is not a whole number',
    "-v true": 'Unexpected argument "true"',
    "-e A": '--env: "A" is not KEY=VALUE',
    "-e =1": '"=1" is not KEY=VALUE',
    "--wait 1m30": '"1m30" is not a duration',
    "--wait=-1s": '"-1s" is not a duration',
    "--wait 1ms": "1ms is out of range: it must be at least 500ms",
    "--wait 61d": "it must be at most 60d",
  };
  for (const [line, reason] of Object.entries(reasons)) {
    const { status, stderr } = await script(line.split(" "));
    assert.equal(status, 2, line);
    assert.ok(stderr.includes(reason), stderr);
  }
});

Deno.test("the limits of a duration are compared as times", () => {
  assert.equal(parse({ wait: option.duration({ min: "30s", max: "1m" }) }, ["--wait=45s"]).wait, 45_000);
  assert.throws(() => parse({ wait: option.duration({ min: "1m", max: "30s" }) }, []), /min above its max/);
  assert.throws(() => parse({ wait: option.duration({ min: "soon" as never }) }, []), /limit that cannot be read/);
});

const EXPECTED = { verbose: 2, env: { A: "1.10", B: "x=y" }, wait: 90_000, isVerbose: true };
const FLAGS = ["-vv", "-e", "A=1.10", "-e", "B=x=y", "--wait", "1m30s"];

Deno.test("variables, config and what --print wrote give the same values", async () => {
  for (const TOOL_ENV of ["A=1.10,B=x=y", '{"A":1.10,"B":"x=y"}']) {
    assert.deepEqual((await script([], { env: { TOOL_VERBOSE: "2", TOOL_ENV, TOOL_WAIT: "90" } })).value, EXPECTED);
  }

  const printed = await script([...FLAGS, "--print=json"]);
  using here = folder({ "answers.json": printed.stdout });
  assert.deepEqual((await script(["--answers=answers.json"], { cwd: here.path })).value, EXPECTED);
  assert.match((await script([...FLAGS, "--print=env"])).stdout, /^WAIT=1m30s$/m);

  using home = folder({ "tool/config.yaml": "verbose: 2\nenv:\n  A: 1.10\n  B: x=y\nwait: 1m 30s\n" });
  const env = { XDG_CONFIG_HOME: home.path, HOME: home.path };
  assert.deepEqual((await script([], { env })).value, EXPECTED);

  await script(["self", "config", "set", "env", "C=3", "--user"], { env });
  assert.deepEqual((await script([], { env })).value, { ...EXPECTED, env: { C: "3" } });
});

Deno.test("a preset keeps the values", async () => {
  using home = folder();
  const env = { HOME: home.path };
  await script([...FLAGS, "--save-preset=p"], { env });

  assert.deepEqual((await script(["--preset=p"], { env })).value, EXPECTED);
});

Deno.test("prompts show defaults as they are typed, and the repeat line gives the answers again", async () => {
  const asking = command({
    name: "tool",
    options: {
      verbose: option.count({ required: true }),
      env: option.map({ ask: true, default: { A: "1" } }),
      wait: option.duration({ ask: true, default: 90_000 }),
    },
    run: (values) => values,
  });
  const session = await start(() => run(asking), { args: [] });

  await session.press("3", "enter");
  assert.match(session.screen(), /A=1/);
  await session.press(..."B=2", "enter");
  assert.match(session.screen(), /1m30s/);
  await session.press(..."2h", "enter");

  const { value, screen, stderr } = await session.result();
  assert.deepEqual(value, { verbose: 3, env: { B: "2" }, wait: 7_200_000 });
  assert.match(screen + stderr, /tool --verbose=3 --env B=2 --wait 2h/);
});

Deno.test("help names each value", async () => {
  const file = option.path({ positional: true, valueName: "SRC" });
  const named = command({
    name: "tool",
    options: { ...options, file, out: option.path({ valueName: "DIR" }) },
    run() {},
  });
  const { stdout } = await play(() => run(named), { terminal: false, args: ["--help"], columns: 200 });

  for (
    const text of ["[SRC]", "--out DIR", "--env KEY=VALUE", "--wait DURATION", "500ms to 60d", "repeatable; max 5"]
  ) {
    assert.ok(stdout.includes(text), `${text} in ${stdout}`);
  }
});

const TOOLBELT = `
options:
  verbose: { type: count, short: v }
  label: { type: map, short: l, default: { A: 1.10, B: "x y" } }
  wait: { type: duration, default: 1m30s, min: 30s, max: 2m }
commands:
  words:
    steps:
      - { run: "printf '<%s>' {{verbose | flag}} {{label | flag}} {{wait}} > words", timeout: 1m30s }
  parts:
    steps:
      - print: '{{label | json}} {{label.A}} {{label.Z | default "none"}} {{label | assign}}'
      - { when: verbose, print: loud }
  tested:
    steps:
      - { when: label, print: some }
      - { when: { field: label, includes: A=1.10 }, print: that }
  unused:
    steps: [{ print: fine }]
  missing:
    steps: [{ print: "{{label.Z}}" }]
  calls:
    steps: [{ call: words, with: { label: "{{label}}", wait: "{{wait}}" } }]
`;

async function runBelt(file: string, ...args: string[]) {
  using here = folder({ "toolbelt.yaml": file, words: "" });

  const result = await play(() => belt(), {
    terminal: false,
    cwd: here.path,
    args,
    env: { PATH: Deno.env.get("PATH")! },
  });
  return { ...result, words: Deno.readTextFileSync(`${here.path}/words`) };
}

Deno.test("a toolbelt passes the values on as text", async () => {
  const printed = async (...args: string[]) => {
    const { stdout, stderr, status, words } = await runBelt(TOOLBELT, ...args);
    assert.equal(status, 0, stderr);

    return stdout + words;
  };

  assert.equal(await printed("words"), "<--label><A=1.10><--label><B=x y><90000>");
  assert.equal(await printed("calls"), "<--label><A=1.10><--label><B=x y><90000>");
  assert.equal(await printed("words", "-vvl", "A=$(id)"), "<--verbose><--verbose><--label><A=$(id)><90000>");
  assert.equal(await printed("parts"), '{"A":"1.10","B":"x y"} 1.10 none A=1.10 B=x y\n');
  assert.match(await printed("parts", "-vv"), /loud/);
  assert.equal(await printed("tested"), "some\nthat\n");
  assert.equal(await printed("tested", "--no-label"), "");
  assert.equal(await printed("unused"), "fine\n");
  assert.match(await printed("-v", "words", "-v"), /^<--verbose><--verbose><--label>/);
  assert.match((await runBelt(TOOLBELT, "missing")).stderr, /"label" has no key "Z"/);
});

Deno.test("a toolbelt's mistakes in these types have their place", async () => {
  const mistakes = {
    "{ type: map, default: { A: [1] } }": /:2:\d+.*expected text, not a list/,
    "{ type: map, default: [A] }": /:2:\d+.*"A" is not KEY=VALUE/,
    "{ type: duration, min: soon }": /:2:\d+.*"soon" is not a duration/,
    "{ type: text, default: { A: 1 } }": /:2:\d+.*unknown key "A"/,
  };
  for (const [declaration, message] of Object.entries(mistakes)) {
    assert.match((await runBelt(`options:\n  x: ${declaration}\nrun: "true"\n`, "self", "check")).stderr, message);
  }
});

Deno.test("belt ask prints a map as lines and a duration as milliseconds", async () => {
  assert.equal((await runBelt("", "ask", "map", "--default", "A=1,B=2")).stdout, "A=1\nB=2\n");
  assert.equal((await runBelt("", "ask", "duration", "--default", "1m30s", "--max", "2m")).stdout, "90000\n");
});

Deno.test("an otherwise that is made from other values has its type, and a duration's flag has its unit", async () => {
  const file = `
options:
  slow: boolean
  wait: { type: duration, when: slow, otherwise: 2m }
  label: { type: map, when: slow, otherwise: { MS: "{{wait}}" } }
steps: [{ print: "{{wait | flag}} {{label | json}}" }]
`;

  assert.equal((await runBelt(file)).stdout, '--wait 2m {"MS":"120000"}\n');
  assert.deepEqual(JSON.parse((await runBelt(file, "--print=json")).stdout).label, { MS: "120000" });
});

Deno.test("the JSON Schema takes a map as a default only for a map, and durations of several units", async () => {
  const schema = JSON.parse((await runBelt("", "self", "schema")).stdout);
  const isValid = new Ajv({ allowUnionTypes: true, allowMatchingProperties: true }).compile(schema);
  const accepts = (x: object) => isValid({ options: { x }, run: "true" });

  assert.ok(accepts({ type: "map", default: { A: 1 }, valueName: "PAIR", timeout: "1m30s" }));
  assert.ok(!accepts({ type: "map", default: { A: [1] } }));
  assert.ok(!accepts({ default: { A: 1 } }));
  assert.ok(!accepts({ timeout: "1m30" }));
});

Deno.test("a command's config section is not the value of a map with its name", async () => {
  const root = command({
    name: "tool",
    config: true,
    commands: {
      env: command({ options: { shell: option.text() }, run: ({ shell }) => shell }),
      up: command({ options: { env: option.map() }, run: ({ env }) => env }),
    },
  });

  async function run(config: string, name: string) {
    using here = folder({ ".tool.yaml": config });
    return await play(root, { args: [name], cwd: here.path, env: { HOME: here.path }, terminal: false });
  }

  assert.equal((await run("env: { shell: zsh }", "env")).value, "zsh");
  assert.equal((await run("env: { shell: zsh }", "up")).value, undefined);
  assert.deepEqual((await run("env: [A=1]", "up")).value, { A: "1" });
  assert.deepEqual((await run("up: { env: { A: 1 } }", "up")).value, { A: "1" });
  assert.match((await run("env: { A: 1 }", "up")).stderr, /unknown key "A"[^]*env: \[KEY=VALUE\]/);
});

Deno.test("a call gives a map under with, to a map option only", async () => {
  const up = { options: { labels: "map", note: "text" }, run: "echo {{labels | json}}" };
  const calling = (values: object) => ({
    options: { who: { default: "a,b" } },
    commands: { up, go: { steps: [{ call: "up", with: values }] } },
  });

  assert.equal(await outputOf(calling({ labels: { A: "{{who}}", B: 1 } }), ["go"]), '{"A":"a,b","B":"1"}\n');
  assert.match(await refusalOf(calling({ note: { A: 1 } })), /"note" takes text or a list, not a map/);
});
