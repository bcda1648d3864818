import assert from "node:assert/strict";
import { load } from "js-yaml";
import { option, questions } from "../../../mod.ts";
import { folder } from "../../support/folder.ts";
import { exec } from "../../support/process.ts";
import { CANCEL, ENTER, unattended, walked } from "../person.ts";

const text = option.text({ required: true });
const AWKWARD = [
  "o'clock",
  'say "hi"',
  "$(touch x) `id` $HOME",
  "a\nb",
  " padded ",
  "no",
  "007",
  "a: #b",
  "\\n",
  "東京",
];
const awkward = Object.fromEntries(AWKWARD.map((value, index) => [`v${index}`, value]));
const awkwardOptions = Object.fromEntries(Object.keys(awkward).map((name) => [name, text]));

Deno.test("JSON, YAML and env files give every value back unchanged", async () => {
  using here = folder();
  for (const path of ["out.json", "out.yml", "deep/.env.local"]) {
    await unattended(awkwardOptions, { answers: awkward, output: { path } }, { cwd: here.path });
  }
  assert.deepEqual(JSON.parse(here.read("out.json")), awkward);
  assert.deepEqual(load(here.read("out.yml")), awkward);
  const script = `. deep/.env.local; printf '%s\\0' ${AWKWARD.map((_, index) => `"$V${index}"`).join(" ")}`;
  assert.deepEqual((await exec(["sh", "-c", script], { cwd: here.path })).stdout.split("\0").slice(0, -1), AWKWARD);
});

Deno.test("the path may use answers and ~, and format and envKey are obeyed", async () => {
  using here = folder();
  await walked({ appName: text }, ["shop"], {
    output: { path: ({ appName }) => `~/${appName}.json`, format: "env", envKey: (name) => `X_${name}` },
  }, { cwd: here.path, env: { HOME: `${here.path}/home` } });
  assert.equal(here.read("home/shop.json"), "X_appName=shop\n");
});

Deno.test("a cancelled or failed run leaves the file as it was", async () => {
  using here = folder({ "out.json": "old" });
  const [options, settings, world] = [{ a: text, b: text }, { output: { path: "out.json" } }, { cwd: here.path }];
  assert.equal((await walked(options, ["1", CANCEL], settings, world)).status, 130);
  assert.equal((await walked(options, ["1", "2", CANCEL], { ...settings, review: true }, world)).status, 130);
  assert.equal((await unattended(options, settings, world)).status, 2);
  assert.deepEqual([here.read("out.json"), [...Deno.readDirSync(here.path)].length], ["old", 1]);
});

Deno.test("a file that holds a secret, given or derived, is private, and any other keeps its mode", async () => {
  const derived = questions().ask("a", option.secret(), { when: () => false, otherwise: "made up" });
  for (const [options, mode] of [[{ a: option.secret() }, 0o600], [derived, 0o600], [{ a: text }, 0o644]] as const) {
    using here = folder({ "out.json": "" });
    Deno.chmodSync(`${here.path}/out.json`, 0o644);
    await unattended(options, { answers: { a: "x" }, output: { path: "out.json" } }, { cwd: here.path });
    assert.equal(Deno.statSync(`${here.path}/out.json`).mode! & 0o777, mode);
  }
});

Deno.test("a first-run wizard asks once, and then reads its file, in every format", async () => {
  const flow = questions()
    .ask("userName", text.transform((name) => `${name}!`))
    .ask("nick", option.text())
    .ask("tags", option.multiselect(["a,b", "c"], { required: true }))
    .each("of", "tags", () => ({ size: option.integer({ default: 1 }) }))
    .ask("token", option.secret());
  const expected = { userName: "ada!", tags: ["a,b"], of: { "a,b": { size: 2 } }, token: "k$y #1" };
  for (const path of ["config.json", "config.yaml", ".env"]) {
    using here = folder();
    const settings = { output: { path, firstRun: true } };
    const first = await walked(flow, ["ada", ENTER, ["a,b"], 2, "k$y #1"], settings, { cwd: here.path });
    assert.deepEqual(first.value, expected);
    assert.deepEqual((await walked(flow, [], settings, { cwd: here.path })).value, expected, path);
  }
});

Deno.test("after the first run, a value overrides for one run, and a new required question is asked alone", async () => {
  using here = folder({ "c.json": '{ "a": "1" }' });
  const [settings, world] = [{ output: { path: "c.json", firstRun: true } }, { cwd: here.path }];
  assert.deepEqual((await walked({ a: text }, [], { ...settings, answers: { a: "9" } }, world)).value, { a: "9" });
  assert.equal(here.read("c.json"), '{ "a": "1" }');
  await walked({ a: text, b: text }, ["2"], { ...settings, answers: { a: "9" } }, world);
  assert.deepEqual(JSON.parse(here.read("c.json")), { a: "1", b: "2" });
});

Deno.test("a damaged first-run file is named and left alone", async () => {
  for (const content of ['{ "port": ', '{ "port": "many" }']) {
    using here = folder({ "c.json": content });
    const settings = { output: { path: "c.json", firstRun: true } };
    const { status, stderr } = await walked({ port: option.integer() }, [], settings, { cwd: here.path });
    assert.deepEqual([status, here.read("c.json")], [2, content]);
    assert.match(stderr, /c\.json:1:/);
  }
});
