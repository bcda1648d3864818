import assert from "node:assert/strict";
import { command, FailedError, option } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const deploy = command({
  name: "deploy",
  version: "1.2.3",
  options: {
    target: option.select(["staging", "prod"], { required: true, message: "Where?" }),
    note: option.text({ required: true }),
    replicas: option.integer({ default: 2, min: 0, ask: true }),
    force: option.boolean({ env: "FORCE" }),
  },
  run: (values) => values,
});
const ALL = ["--target", "prod", "--note", "a b", "--replicas", "3"];

Deno.test("what the flags leave out is asked for, and the run says how to repeat it", async () => {
  const { value, stdout, stderr } = await play(deploy, { args: ["--note", "it's"], keys: "<down><enter><enter>" });
  assert.deepEqual(value, { target: "prod", note: "it's", replicas: 2, force: false });
  assert.deepEqual([stdout, stderr], ["", "Next time: deploy --target prod --note 'it'\\''s' --replicas 2\n"]);
});

Deno.test("empty text, 0 and false are values, and are not asked for", async () => {
  const { value, screen } = await play(deploy, {
    args: ["--target=prod", "--note", ""],
    env: { DEPLOY_REPLICAS: "0" },
  });
  assert.deepEqual([value, screen], [{ target: "prod", note: "", replicas: 0, force: false }, ""]);
});

Deno.test("in a non-interactive run, all that is missing is listed at once", async () => {
  for (const world of [{ terminal: false }, { env: { CI: "true" } }, { args: ["--no-input"] }]) {
    const { status, stdout, stderr } = await play(deploy, world);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.deepEqual(stderr.replace(/because .*/, "because").split("\n"), [
      "error: 2 required values are missing, and the run is non-interactive because",
      "  --target or DEPLOY_TARGET  Where? (staging, prod)",
      "  --note or DEPLOY_NOTE",
      "",
    ]);
  }
});

Deno.test("a bad flag stops the run before the first question", async () => {
  const { status, screen } = await play(deploy, { args: ["--replicas", "x"] });
  assert.deepEqual([status, screen], [2, 'error: --replicas: "x" is not a whole number']);
});

Deno.test("a boolean variable is false for false, 0 and No, and names itself for anything unclear", async () => {
  for (const FORCE of ["false", "0", "No"]) {
    assert.equal(((await play(deploy, { args: ALL, env: { FORCE } })).value as { force: boolean }).force, false);
  }
  const { status, stderr } = await play(deploy, { args: ALL, env: { FORCE: "maybe" } });
  assert.deepEqual([status, stderr], [2, 'error: FORCE: "maybe" is not true or false (or yes, no, 1, 0)\n']);
});

Deno.test("a default function runs only when needed, and its value is checked", async () => {
  let calls = 0;
  const lazy = command({ options: { n: option.integer({ min: 2, default: () => Promise.resolve(++calls) }) } });
  for (const args of [["--n", "5"], ["--help"], ["self", "describe"]]) await play(lazy, { args });
  assert.equal(calls, 0);
  assert.match((await play(lazy, { terminal: false })).stderr, /The default of --n.*: 1 is out of range/);
  assert.equal((await play(lazy, { terminal: false })).stdout, '{\n  "n": 2\n}\n');
});

Deno.test("--answers reads JSON, YAML, TOML and stdin, and refuses an unknown key", async () => {
  using here = folder({
    "a.json": '{"target": "prod", "note": "2.10"}',
    "a.yaml": "target: prod\nnote: 2.10",
    "a.toml": 'target = "prod"\nnote = "2.10"',
    "typo.yaml": "target: prod\nnotes: x",
  });
  const using = (file: string) =>
    play(deploy, { args: ["--answers", file], cwd: here.path, stdin: here.read("a.json"), terminal: false });
  for (const file of ["a.json", "a.yaml", "a.toml", "-"]) {
    assert.deepEqual((await using(file)).value, { target: "prod", note: "2.10", replicas: 2, force: false });
  }
  assert.match((await using("typo.yaml")).stderr, /typo.yaml:2:1: unknown key "notes"[^]*Did you mean "note"/);
  assert.equal((await using("gone.yaml")).status, 2);
  assert.match((await play(deploy, { args: [...ALL, "--answers", "-"], stdin: "\n" })).stderr, /stdin is empty/);
});

Deno.test("--interactive asks for all that no flag gives, prefilled", async () => {
  const args = ["--interactive", "--target", "prod"];
  const session = await start(deploy, { args, env: { DEPLOY_NOTE: "old" } });
  assert.match(session.screen(), /Note[^]*old/);
  await session.press("enter", "enter", "enter");
  assert.deepEqual((await session.result()).value, { target: "prod", note: "old", replicas: 2, force: false });
  assert.equal((await play(deploy, { args: [...args, "--no-input"] })).status, 2);
});

Deno.test("--yes takes defaults and passes confirmations, and switches nothing else on", async () => {
  const drop = command({
    options: { rows: option.integer({ default: 1, ask: true }), force: option.boolean() },
    run: async (values, { confirm }) => ({ ...values, sure: await confirm("Sure?") }),
  });
  assert.deepEqual((await play(drop, { args: ["-y"] })).value, { rows: 1, force: false, sure: true });
  const unattended = await play(drop, { terminal: false });
  assert.equal(unattended.status, 2);
  assert.match(unattended.stderr, /"Sure\?" needs an answer.*\nPass --yes\./);
});

Deno.test("--print writes the values and runs no check or handler", async () => {
  const guarded = command({ ...deploy.definition, checks: [{ title: "Never", run: () => false }] });
  const printed = {
    json: '{\n  "target": "prod",\n  "note": "a b",\n  "replicas": 3,\n  "force": false\n}\n',
    yaml: "target: prod\nnote: a b\nreplicas: 3\nforce: false\n",
    env: "TARGET=prod\nNOTE='a b'\nREPLICAS=3\nFORCE=false\n",
    sh: "target=prod\nnote='a b'\nreplicas=3\nforce=false\n",
  };
  for (const [format, text] of Object.entries(printed)) {
    const { stdout, value, status } = await play(guarded, { args: [...ALL, "--print", format] });
    assert.deepEqual([stdout, value, status], [text, undefined, 0]);
  }
});

Deno.test("under --print sh, any other ending tells the script to exit", async () => {
  const help = await play(deploy, { args: ["--print", "sh", "--help"] });
  assert.equal(help.stdout, "exit 0\n");
  assert.match(help.stderr, /Usage: deploy/);
  for (const more of [["--wrong"], [...ALL, "--print", "json"], ["self", "describe"]]) {
    assert.equal((await play(deploy, { args: ["--print=sh", ...more] })).stdout, "exit 2\n");
  }
  assert.equal((await play(deploy, { args: ["--print=sh", "-h", "--print=json"] })).stdout, "exit 0\n");
  assert.equal((await play(deploy, { args: ["--print", "sh"], keys: "<ctrl+c>" })).stdout, "exit 130\n");
});

Deno.test("--dry-run says where each value came from and leaves the handler out", async () => {
  const { stdout, value } = await play(deploy, {
    args: ["--dry-run", "--target", "prod"],
    env: { DEPLOY_NOTE: "n" },
    terminal: false,
  });
  assert.equal(value, undefined);
  assert.deepEqual(stdout.trimEnd().split("\n"), [
    "Dry run; nothing is executed.",
    "  target = prod  (from --target)",
    "  note = n  (from DEPLOY_NOTE)",
    "  replicas = 2  (from the default)",
    "  force = No  (from the default)",
  ]);
});

Deno.test("help and version win over anything wrong, and other built-in flags yield", async () => {
  assert.equal((await play(deploy, { args: ["--replicas", "x", "--odd", "--version"] })).stdout, "deploy 1.2.3\n");
  assert.match((await play(deploy, { args: ["stray", "--note", "-h"] })).stdout, /^Usage: deploy/);
  const own = command({
    options: {
      host: option.text({ short: "h" }),
      version: option.text(),
      dryRun: option.boolean(),
      print: option.text(),
    },
    run: (values) => Promise.reject(new FailedError(JSON.stringify(values))),
  });
  const { stderr, stdout } = await play(own, { args: ["-h", "db", "--version", "2", "--dry-run", "--print", "sh"] });
  assert.deepEqual([stderr, stdout], ['error: {"host":"db","version":"2","dryRun":true,"print":"sh"}\n', ""]);
});

Deno.test("a deprecated option works and warns", async () => {
  const old = command({ options: { old: option.integer({ deprecated: "use --new", default: 1 }) }, run: (v) => v.old });
  const { value, stderr } = await play(old, { args: ["--old", "2"] });
  assert.deepEqual([value, stderr], [2, "warning: --old is deprecated: use --new\n"]);
  assert.equal((await play(old)).stderr, "");
});
