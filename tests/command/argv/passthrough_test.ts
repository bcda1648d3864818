import assert from "node:assert/strict";
import { type Command, command, option, run } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { assertHas, outputOf, refusalOf, runFile } from "../../toolbelt/support.ts";

type Mode = "rest" | "unknown";

function program(passthrough: Mode, more = {}): Command {
  const test = command({
    passthrough,
    dryRun: true,
    options: { quiet: option.boolean({ short: "q" }), jobs: option.text({ short: "j" }), ...more },
    run: (values, { rest, dryRun }) => console.error(JSON.stringify({ ...values, rest, dryRun })),
    commands: { sub: command({ run: () => console.error('"sub"') }) },
  });

  return command({ name: "p", options: { profile: option.text() }, commands: { test } });
}

function start(root: Command, args: string[], options = {}) {
  return play(() => run(root), { args, terminal: false, ...options });
}

async function read(root: Command, line: string | string[]) {
  const { status, stderr } = await start(root, typeof line === "string" ? line.split(" ") : line);
  assert.equal(status, 0, stderr);

  return JSON.parse(stderr);
}

Deno.test("each mode passes on what the command does not declare", async () => {
  const cases = [
    // The arguments, then what "rest" and "unknown" pass on.
    ["--filter x", "--filter x", "--filter x"],
    ["-q a -j 2 b", "a -j 2 b", "a b"],
    ["a --dry-run", "a --dry-run", "a"],
    ["--profile p a --profile q", "a --profile q", "a"],
    ["-- --help", "--help", "--help"],
    ["-- -- a", "-- a", "-- a"],
    ["a -- -q", "a -- -q", "a -- -q"],
    ["-qx -qj2", "-qx -qj2", "-qx"],
    ["--quiet true", "true", "true"],
    ["--x sub", "--x sub", "--x sub"],
    ["-5 - --no-x", "-5 - --no-x", "-5 - --no-x"],
  ];

  for (const [line, rest, unknown] of cases) {
    assert.equal((await read(program("rest"), `test ${line}`)).rest.join(" "), rest, line);
    assert.equal((await read(program("unknown"), `test ${line}`)).rest.join(" "), unknown, line);
  }
});

Deno.test("built-in flags count until the rest begins", async () => {
  const root = program("rest");
  assert.equal((await read(root, "test --dry-run a")).dryRun, true);
  assert.equal((await read(root, "test a --dry-run")).dryRun, false);
  assert.deepEqual((await read(root, "test a --help --print sh")).rest, ["a", "--help", "--print", "sh"]);
  assertHas((await start(root, ["test", "--help"])).stdout, "p test [options] [args...]");
  assert.equal(await read(root, "test -q sub"), "sub");
  assertHas((await start(root, ["--bogus", "test"])).stderr, "Unknown flag --bogus");
});

Deno.test("positionals take their words first, but not the value of an unknown flag", async () => {
  const suite = { suite: option.text({ positional: true }) };
  const pick = ({ suite, rest }: Record<string, unknown>) => [suite, rest];

  assert.deepEqual(pick(await read(program("rest", suite), "test a b")), ["a", ["b"]]);
  assert.deepEqual(pick(await read(program("rest", suite), "test --x=1 a")), [undefined, ["--x=1", "a"]]);
  assert.deepEqual(pick(await read(program("unknown", suite), "test --x 1 a")), ["a", ["--x", "1"]]);
});

Deno.test("no argument is lost, changed or moved", async () => {
  let seed = 12;
  const pick = <T>(items: T[]): T => items[(seed = seed * 48271 % 0x7fffffff) % items.length];
  const own = [["-q"], ["--quiet"], ["--jobs", "2"], ["-j2"], ["--profile=p"]];
  const foreign = ["a", "", "two words", "--x", "--x=-q", "-z", "-qz", "-1", "true", "é", "--no-x", "---", "-"];

  for (let round = 0; round < 150; round++) {
    const pieces = Array.from({ length: pick([1, 3, 6]) }, () => pick<string | string[]>([pick(own), pick(foreign)]));
    const tail = pick([[], ["--"], ["--", "-q", "--", "a"]]);
    const first = pieces.findIndex((piece) => typeof piece === "string");

    const expected = {
      rest: first < 0 ? tail.slice(1) : [...pieces.slice(first).flat(), ...tail],
      unknown: first < 0 ? tail.slice(1) : [...pieces.filter((piece) => typeof piece === "string"), ...tail],
    };
    for (const mode of ["rest", "unknown"] as const) {
      const args = ["test", ...pieces.flat(), ...tail];
      assert.deepEqual((await read(program(mode), args)).rest, expected[mode], JSON.stringify([mode, args]));
    }
  }
});

Deno.test("the Next time line gives the same arguments again", async () => {
  const root = program("rest", { who: option.text({ required: true }) });
  const { stderr } = await start(root, ["test", "--x", "--", "y"], { terminal: true, keys: "ada<enter>" });

  assertHas(stderr, "p test --who ada -- --x -- y");
  assert.deepEqual((await read(root, "test --who ada -- --x -- y")).rest, ["--x", "--", "y"]);
});

Deno.test("completion and self describe know the mode", async () => {
  const complete = async (mode: Mode, ...words: string[]) =>
    (await start(program(mode), ["self", "complete", "--", "test", ...words])).stdout;

  assert.equal(await complete("rest", "--qu"), "words\n--quiet\t\n");
  assert.equal(await complete("rest", "a", "--qu"), "files\n");
  assert.equal(await complete("unknown", "a", "--qu"), "words\n--quiet\t\n");
  assert.equal(await complete("unknown", "a", ""), "files\n");
  assertHas((await start(program("rest"), ["self", "describe"])).stdout, '"passthrough": "rest"');
});

Deno.test("a group that has no handler warns, and still refuses a misspelt command", async () => {
  const root = command({ name: "p", passthrough: "rest", commands: { build: command({}) } });

  assertHas((await start(root, ["biuld"])).stderr, "has no effect", 'Unknown command "biuld"');
});

Deno.test("a file's command passes arguments to its last program, also through a call", async () => {
  const commands = {
    list: ["printf", "[%s]"],
    test: { passthrough: "rest", steps: [{ call: "list" }] },
    fail: { passthrough: "rest", run: "false" },
  };

  assert.equal(await outputOf({ commands }, ["test", "--filter", "a b", "$(x)"]), "[--filter][a b][$(x)]");

  const { status, stdout } = await runFile({ commands }, ["fail", "a", "--print", "sh"]);
  assert.deepEqual({ status, stdout }, { status: 1, stdout: "" });
});

Deno.test("a file whose steps cannot take the arguments is refused", async () => {
  const say = { steps: [{ print: "hi" }] };

  for (const test of [say, { steps: [{ call: "say" }] }, { commands: { a: "true" } }]) {
    assertHas(await refusalOf({ commands: { say, test: { ...test, passthrough: "rest" } } }), "no step can take");
  }
});
