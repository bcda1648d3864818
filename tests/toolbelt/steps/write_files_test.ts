import assert from "node:assert/strict";
import { assertHas, project } from "../support.ts";

const options = { name: { default: "api" }, token: { type: "secret", default: "hunter2" } };
const modeOf = (path: string) => Deno.statSync(path).mode! & 0o777;
const names = (path: string) => [...Deno.readDirSync(path)].map(({ name }) => name).sort();

Deno.test("write fills a file from text or a template, and keeps one with a secret private", async () => {
  const writes = [
    { path: "out/{{name}}.sh", content: "echo {{name}}\n", mode: "755" },
    { path: "out/key", template: "key.in" },
  ];
  using here = project({ options, steps: writes.map((write) => ({ write })) }, { "key.in": "k={{token}}\r\n" });
  assert.equal((await here.belt([])).status, 0);
  assert.deepEqual([here.read("out/api.sh"), here.read("out/key")], ["echo api\n", "k=hunter2\r\n"]);
  assert.deepEqual([modeOf(`${here.path}/out/api.sh`), modeOf(`${here.path}/out/key`)], [0o755, 0o600]);
});

Deno.test("write replaces other content only with a yes or overwrite", async () => {
  const write = { path: "a", content: "{{name}}" };
  using here = project({
    options,
    commands: { ask2: { steps: [{ write }] }, force: { steps: [{ write: { ...write, overwrite: true } }] } },
  }, { a: "old" });
  assertHas((await here.belt(["ask2"])).stderr, "exists already: a", "--yes");
  assert.equal((await here.belt(["ask2"], { keys: "<enter>" })).status, 1);
  assert.equal(here.read("a"), "old");
  assert.equal((await here.belt(["ask2", "--name=old"])).status, 0);
  await here.belt(["ask2", "--yes"]);
  assert.equal(here.read("a"), "api");
  await here.belt(["force", "--name=new"]);
  assert.equal(here.read("a"), "new");
});

Deno.test("a value cannot lead a write out of its folder, unless it is a path or raw", async () => {
  const writing = (path: string) => ({ steps: [{ write: { path, content: "x" } }] });
  using here = project({
    options: { ...options, to: "path" },
    commands: { text: writing("out/{{name}}"), path: writing("{{to}}"), raw: writing("out/{{name | raw}}") },
  });
  assertHas((await here.belt(["text", "--name=../a"])).stderr, "nothing is written");
  assert.deepEqual(names(here.path), ["toolbelt.yaml"]);
  await here.belt(["path", `--to=${here.path}/b`]);
  await here.belt(["raw", "--name=../c"]);
  assert.deepEqual(names(here.path), ["b", "c", "toolbelt.yaml"]);
});

const copying = { options, steps: [{ copy: { from: "in", to: "out", verbatim: "*.hbs" } }] };

Deno.test("copy fills in names and text, and keeps binary, verbatim and executable files", async () => {
  const picture = new Uint8Array([0xff, 0, 123, 123, 97, 125, 125]);
  using here = project(copying, { "in/{{name}}/run": "{{name}}", "in/x/page.hbs": "{{title}}", "in/.png": picture });
  Deno.chmodSync(`${here.path}/in/{{name}}/run`, 0o755);
  Deno.mkdirSync(`${here.path}/in/empty`);
  assert.equal((await here.belt([])).status, 0);
  assert.deepEqual(names(`${here.path}/out`), [".png", "api", "empty", "x"]);
  assert.deepEqual([here.read("out/api/run"), here.read("out/x/page.hbs")], ["api", "{{title}}"]);
  assert.deepEqual(Deno.readFileSync(`${here.path}/out/.png`), picture);
  assert.equal(modeOf(`${here.path}/out/api/run`), 0o755);
});

Deno.test("copy writes nothing if one file has a mistake, exists, or would land outside", async () => {
  using broken = project(copying, { "in/a": "", "in/b": "\n{{nmae}}" });
  assertHas((await broken.belt([])).stderr, "in/b:2:1: unknown name {{nmae}}");
  assert.deepEqual(names(broken.path), ["in", "toolbelt.yaml"]);

  using here = project(copying, { "in/a": "", "in/{{name}}/b": "new", "out/api/b": "old", "other/keep": "" });
  Deno.symlinkSync(`${here.path}/other`, `${here.path}/out/link`);
  assertHas((await here.belt([])).stderr, "exists already: out/api/b");
  for (const name of ["../other", "link"]) assertHas((await here.belt(["--name", name])).stderr, "is outside");
  assert.deepEqual([names(`${here.path}/out`), names(`${here.path}/other`)], [["api", "link"], ["keep"]]);
});

Deno.test("a mode is read as octal in TOML too, and is set on a file whose text is right already", async () => {
  const toml = '[[steps]]\nwrite = { path = "x", content = "hi", mode = 0o640 }';
  using here = project("", { "t.toml": toml, x: "hi" });
  assert.equal((await here.belt(["-f", "t.toml"])).status, 0);
  assert.equal(Deno.statSync(`${here.path}/x`).mode! & 0o777, 0o640);
});
