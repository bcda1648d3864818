// Aliases, implicit values and variadic flags.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type Command, command, option, parse, UsageError } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { exec } from "../../support/process.ts";

const options = {
  color: option.text({ short: "c", implicit: "always", aliases: ["colour"] }),
  jobs: option.integer({ short: "j", implicit: 0 }),
  only: option.list({ short: "o", variadic: true, aliases: ["just"] }),
  tag: option.list({ short: "t", implicit: ["latest"] }),
  cover: option.list({ variadic: true, implicit: ["all"] }),
  all: option.boolean({ short: "a", aliases: ["every"] }),
  files: option.list({ positional: true, long: false }),
};

const valuesOf = async (root: Command, line: string) => (await play(root, { args: line.split(" ") })).value;

Deno.test("each form takes the words that are its own, and leaves the others", () => {
  const forms: [string, object][] = [
    ["--color a.txt", { color: "always", files: ["a.txt"] }],
    ["--colour=never", { color: "never" }],
    ["--color=", { color: "" }],
    ["-c=never", { color: "never" }],
    ["-ca x", { color: "always", all: true, files: ["x"] }],
    ["-ac x", { color: "always", all: true, files: ["x"] }],
    ["-aj4", { jobs: 4, all: true }],
    ["-j 4", { jobs: 0, files: ["4"] }],
    ["-t --tag=b -t", { tag: ["latest", "b", "latest"] }],
    ["-t", { tag: ["latest"] }],
    ["--only a b -a c", { only: ["a", "b"], all: true, files: ["c"] }],
    ["-ao a -4 - --just b", { only: ["a", "-4", "-", "b"], all: true }],
    ["--only=a b", { only: ["a"], files: ["b"] }],
    ["-oa b", { only: ["a"], files: ["b"] }],
    ["--only a -- b", { only: ["a"], files: ["b"] }],
    ["--only a b --no-just", { only: [] }],
    ["--cover -a", { cover: ["all"], all: true }],
    ["--cover a b", { cover: ["a", "b"] }],
    ["--every --no-every", {}],
  ];

  for (const [line, values] of forms) {
    assert.deepEqual(parse(options, line.split(" ")), { all: false, ...values }, line);
  }
});

Deno.test("the forms work for a map and a duration, and beside a count", () => {
  const others = {
    env: option.map({ variadic: true, implicit: { CI: "1" } }),
    wait: option.duration({ short: "w", implicit: "2s" }),
    level: option.count({ short: "v", aliases: ["loud"] }),
  };

  assert.deepEqual(parse(others, ["--env=A=b", "--env", "-vwv", "--loud"]), {
    env: { A: "b", CI: "1" },
    wait: 2000,
    level: 3,
  });
});

Deno.test("a form that is written wrongly is refused", () => {
  assert.throws(() => parse(options, ["-cnever"]), { hint: /To give -c a value, write -c=VALUE/ });
  assert.throws(() => parse(options, ["--only", "-a"]), /--only needs a value/);
  assert.throws(() => parse(options, ["--no-color"]), /Unknown flag --no-color/);
});

Deno.test("an alias that clashes or is no flag is the program's mistake", () => {
  const withAlias = (alias: string) => () => parse({ ...options, x: option.text({ aliases: [alias] }) }, []);

  assert.throws(withAlias("colour"), /"x" shares the flag --colour with "color"/);
  assert.throws(withAlias("jobs"), /"x" shares the flag --jobs with "jobs"/);
  assert.throws(withAlias("help"), /cannot take the flag --help/);
  assert.throws(withAlias("--y"), /no dashes in front/);
});

Deno.test("the forms work in front of a subcommand, and with what it declares itself", async () => {
  const run = (values: object) => values;
  const { color, only } = options;
  const root = command({
    name: "app",
    options: { color, only },
    commands: {
      db: command({ commands: { up: command({ run }) } }),
      paint: command({ options: { colour: option.text() }, run }),
      plain: command({ options: { only: option.list(), color: option.text() }, run }),
    },
  });

  assert.deepEqual(await valuesOf(root, "--only a up db --color up"), { only: ["a", "up"], color: "always" });
  assert.deepEqual(await valuesOf(root, "--only db db up --only up db"), { only: ["db", "up", "db"] });
  assert.deepEqual(await valuesOf(root, "--colour paint --colour red"), { color: "always", colour: "red" });

  const { value, stderr } = await play(root, { args: "--only a b --color plain".split(" ") });
  assert.deepEqual(value, {});
  assert.match(stderr, /--only is not used[^]*--color is not used/);
});

Deno.test("the forms leave what passes through", async () => {
  const { color, only } = options;
  const passing = (passthrough: "rest" | "unknown") =>
    command({ name: "app", passthrough, options: { color, only }, run: (values, { rest }) => ({ ...values, rest }) });

  assert.deepEqual(await valuesOf(passing("rest"), "--color ls --only a"), {
    color: "always",
    rest: ["ls", "--only", "a"],
  });
  assert.deepEqual(await valuesOf(passing("unknown"), "--only a b --far c -cx"), {
    only: ["a", "b"],
    rest: ["--far", "c", "-cx"],
  });
});

Deno.test("an alias takes the place of a built-in flag, and the run follows it", async () => {
  const root = command({
    name: "app",
    options: { simulate: option.boolean({ aliases: ["dry-run"] }) },
    run: ({ simulate }, { dryRun }) => [simulate, dryRun],
  });

  assert.deepEqual(await valuesOf(root, "--dry-run"), [true, true]);
});

Deno.test("help and self describe show the forms", async () => {
  const root = command({ name: "app", options, run() {} });

  const { stdout } = await play(root, { args: ["--help"], columns: 120 });
  assert.match(stdout, /-c, --color\[=COLOR\] +\(also --colour; alone: always;/);
  assert.match(stdout, /-o, --only ONLY\.\.\. /);

  const described = JSON.parse((await play(root, { args: ["self", "describe"] })).stdout).commands[0].options;
  assert.deepEqual([described[0].aliases, described[0].implicit, described[2].variadic], [["colour"], "always", true]);
});

Deno.test("any arguments end with values or a UsageError, and an alias reads as its flag", () => {
  const words = "--color --color=x -c -cj -ca -j2 -jx --only -o -ao --no-only -t -tt --cover -- - -4 x 1 --far".split(
    " ",
  );
  const outcome = (args: string[]) => {
    try {
      return parse(options, args);
    } catch (error) {
      assert.ok(error instanceof UsageError, String(error));
      return "refused";
    }
  };

  const property = fc.property(fc.array(fc.constantFrom(...words), { maxLength: 6 }), (args) => {
    const end = args.includes("--") ? args.indexOf("--") : args.length;
    const aliased = args.map((arg, at) => at < end ? arg.replace("color", "colour").replace("only", "just") : arg);

    assert.deepEqual(outcome(aliased), outcome(args));
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

Deno.test("the repeat line gives the same values again, implied ones too", async () => {
  const root = command({
    name: "tool",
    options: {
      asked: option.boolean({ required: true, implies: { jobs: 1 } }),
      ...options,
      brief: option.text({ short: "b", long: false, implicit: "yes" }),
    },
    commands: { sub: command({ run() {} }) },
    run: (values) => values,
  });
  const text = fc.constantFrom("", "a", "sub", "-a", "--", "-4", "=", "a b", "a,b", "always", "'");
  const list = fc.array(text, { maxLength: 3 });
  const given = fc.record({
    color: text,
    brief: text,
    jobs: fc.integer({ min: -3, max: 3 }),
    only: list,
    tag: list,
    cover: list,
    files: fc.array(text, { minLength: 1, maxLength: 2 }),
  }, { requiredKeys: [] });

  const runs = [];
  for (const [answers, asked] of await fc.sample(fc.tuple(given, fc.boolean()), { seed: 6, numRuns: 80 })) {
    runs.push(await play(root, { args: ["--answers", "-"], stdin: JSON.stringify(answers), answers: { asked } }));
  }

  const lines = runs.map(({ stderr }) => /^Next time: (.*)\n$/s.exec(stderr)![1]);
  const { stdout } = await exec(["bash", "-c", ["tool() { printf '%s\\0' \"$@\" END; }", ...lines].join("\n")]);
  const argvs = stdout.split("END\0").slice(0, -1).map((words) => words.split("\0").slice(0, -1));
  assert.equal(argvs.length, runs.length);

  for (const [index, args] of argvs.entries()) {
    assert.deepEqual((await play(root, { args })).value, runs[index].value, lines[index]);
  }
});

Deno.test("a value after a space, for a flag that needs =, gets a hint", async () => {
  const { color, jobs, all } = options;
  const leaf = command({ name: "app", options: { color, jobs, all }, run() {} });
  const group = command({ name: "app", options: { color, jobs, all }, commands: { up: command({ run() {} }) } });

  for (const root of [leaf, group]) {
    const hintFor = async (line: string) => {
      const { stderr } = await play(root, { args: line.split(" ") });
      assert.match(stderr, /Unexpected argument|Unknown command/);

      return /write (\S+)=VALUE/.exec(stderr)?.[1];
    };

    assert.equal(await hintFor("--colour never"), "--colour");
    assert.equal(await hintFor("-aj 4"), "-j");
    for (const line of ["--color=a b", "-j4 b", "-ca b", "b", "--color -- b"]) {
      assert.equal(await hintFor(line), undefined, line);
    }
  }
});

Deno.test("help tells a bare flag's empty list from empty text", async () => {
  const empty = { items: option.list({ implicit: [] }), text: option.text({ implicit: "" }) };
  const { stdout } = await play(command({ name: "app", options: empty, run() {} }), { args: ["--help"] });

  assert.match(stdout, /--items.*alone: none;/);
  assert.match(stdout, /--text.*alone: "";/);
});
