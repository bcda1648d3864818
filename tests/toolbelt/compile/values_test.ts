import assert from "node:assert/strict";
import { assertHas, outputOf, project, refusalOf, runFile } from "../support.ts";

const valuesOf = async (file: string | object, args?: string[]) => JSON.parse(await outputOf(file, args));

Deno.test("unquoted 2.10, 007, no and a date are kept as written in a default or choice", async () => {
  for (const text of ["2.10", "007", "no", "2025-03-01", "1e3", "0x1F", "true"]) {
    const file = `options:\n  a: { default: ${text} }\n  b: { choices: [x, ${text}] }`;
    assert.deepEqual(await valuesOf(file, ["--b", text]), { a: text, b: text });
  }
});

Deno.test("each type gives its own kind of value", async () => {
  const file = `options:
  plain:
  count: { type: integer, default: 007 }
  ratio: { type: number, default: 2.10 }
  on: { type: boolean, default: Yes }
  day: { type: date, default: 2025-3-1 }
  tags: { type: list, default: [a, 1] }
  picks: { type: multiselect, choices: { a: First, b: { label: Second }, c: }, default: [c] }
  url: { default: "http://x/{{count}}" }`;
  const expected = { count: 7, ratio: 2.1, on: true, day: "2025-03-01", tags: ["a", "1"], picks: ["c"] };
  assert.deepEqual(await valuesOf(file), { ...expected, url: "http://x/7" });
});

Deno.test("validate and transform apply in order", async () => {
  const validate = ["email", { rule: "maxLength", value: 8, message: "Too long" }];
  const file = { options: { mail: { validate, transform: "lowerCase" }, n: { validate: { rule: "min", value: 3 } } } };
  assert.deepEqual(await valuesOf(file, ["--mail", "A@b.de", "--n", "3"]), { mail: "a@b.de", n: "3" });
  assertHas((await runFile(file, ["--mail", "long@name.de"])).stderr, "Too long");
  assert.equal((await runFile(file, ["--n", "2"])).status, 2);
});

Deno.test("a default or choices come from a command or a file, only when needed", async () => {
  using here = project({
    env: { LIST: "x y", LATER: "{{a}}" },
    options: {
      a: { default: { run: "touch ran; echo ' main '" } },
      b: { choices: { run: "printf '%s\\n' $LIST {{a}}" } },
      c: { type: "list", default: { file: "lines.txt" } },
      d: { choices: { file: "choices.json" } },
    },
  }, { "lines.txt": "\ufeffone\r\n\r\n two \r\n", "choices.json": '[{ "value": 2.10, "label": "New" }]' });
  const given = await here.belt(["--a=z", "--b=y", "--d=2.10"]);
  assert.deepEqual(JSON.parse(given.stdout), { a: "z", b: "y", c: ["one", "two"], d: "2.10" });
  assert.ok(!here.has("ran"));
  assertHas((await here.belt(["--b=q"])).stderr, "not one of x, y, main");
});

Deno.test("a failing command for a default is reported with its own words", async () => {
  const { status, stderr } = await runFile({ options: { a: { default: { run: "echo no repo >&2; exit 3" } } } });
  assert.equal(status, 1);
  assertHas(stderr, "ended with status 3\nno repo\n", "its flag");
});

Deno.test("variables nest, refer to each other in any order, and can be replaced in a command", async () => {
  const file = {
    vars: { url: "{{vars.db.host}}:{{port}}", db: { host: "{{vars.name}}.local" }, name: "a" },
    options: { port: { default: 1 } },
    commands: { one: "echo {{vars.url}}", two: { vars: { name: "b" }, run: "echo {{vars.url}}" } },
  };
  assert.deepEqual([await outputOf(file, ["one"]), await outputOf(file, ["two"])], ["a.local:1\n", "b.local:1\n"]);
});

Deno.test("built-in names give the platform, folders, date, name and version", async () => {
  const print =
    "{{belt.dir}} {{belt.cwd}} {{belt.date}} {{belt.name}} {{belt.version}} {{belt.platform}} {{belt.arch}}";
  using here = project(`name: shop\nversion: 1.10\nsteps: [{ print: "${print}" }]`, { "sub/keep": "" });
  const { stdout } = await here.belt([], { cwd: `${here.path}/sub`, now: new Date(2030, 0, 2, 12) });
  assertHas(stdout, `${here.path} ${here.path}/sub 2030-01-02 shop 1.10 `);
  assert.match(stdout, / (linux|macos|windows) (x64|arm64)\n$/);
});

Deno.test("env.X is the environment, then dotenv, and an unset one is an error unless optional", async () => {
  using here = project({ run: "echo {{env.A}} {{env.B}} {{env.C | optional}} end" }, { ".env": "A=file\nB=file" });
  assert.equal((await here.belt([], { env: { A: "real" } })).stdout, "real file end\n");
  const { status, stderr } = await runFile({ run: "echo {{env.NOPE}}/bin" });
  assert.equal(status, 2);
  assertHas(stderr, "NOPE is not set");
});

Deno.test("a cycle of variables or calls is named", async () => {
  assertHas(await refusalOf({ vars: { a: "{{vars.b}}", b: "{{vars.a}}" } }), "vars.a -> vars.b -> vars.a");
  const commands = { a: { steps: [{ call: "b" }] }, b: { steps: [{ steps: [{ call: "a" }] }] } };
  assertHas(await refusalOf({ commands }), "a -> b -> a");
});

Deno.test("variables that explode, and endless chains, are refused with the limit", async () => {
  const chain = (length: number, value: (next: number) => unknown) =>
    Object.fromEntries(Array.from({ length }, (_, n) => [`v${n}`, n === length - 1 ? "x" : value(n + 1)]));
  const run = "echo {{vars.v0}}";
  assertHas(await refusalOf({ run, vars: chain(30, (n) => `{{vars.v${n}}}`.repeat(9)) }), "limit of 100000");
  assertHas(await refusalOf({ run, vars: chain(5000, (n) => `{{vars.v${n}}}`) }), "limit of 64");
});

Deno.test("a check stops the command with its hint, and --yes tries its fix", async () => {
  const file = { checks: [{ title: "Made", run: "test -e a", hint: "Make it", fix: "touch a" }], run: "echo go" };
  const { status, stdout, stderr } = await runFile(file);
  assert.deepEqual([status, stdout], [1, ""]);
  assertHas(stderr, "Check failed: Made", "Make it");
  assert.equal(await outputOf(file, ["--yes"]), "go\n");
});
