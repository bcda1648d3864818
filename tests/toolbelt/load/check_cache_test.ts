import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";

const many = Array.from({ length: 20 }, (_, index) => `  task${index}: { description: Task ${index}, run: "true" }\n`)
  .join("");
const FILES = {
  "toolbelt.yaml": `name: big
include: more.yaml
vars: { greeting: "Hello {{who}}" }
options:
  who: { default: "2.10" }
commands:
${many}  secret: { hidden: true, run: "true" }
  hello:
    aliases: [hi]
    group: Talking
    options: { nothing: ~ }
    steps: ["echo {{vars.greeting}}", { call: db fail }]
`,
  "more.yaml": "commands:\n  db:\n    commands:\n      fail: exit 7\n",
};

const cacheFiles = (home: string) =>
  [...Deno.readDirSync(`${home}/.cache/toolbelt`)].map(({ name }) => `${home}/.cache/toolbelt/${name}`);
const OPTIONS = (path: string) => ({ env: { XDG_CACHE_HOME: `${path}/home/.cache` } });

Deno.test("a large toolbelt behaves the same when its checks are remembered", async () => {
  for (
    const args of [
      ["hi"],
      ["--help"],
      ["db", "--help"],
      ["self", "describe"],
      ["self", "complete", "--", ""],
      ["tsk1"],
      ["hello", "--dry-run"],
    ]
  ) {
    using here = folder(FILES);
    const seen = async () => {
      const { status, stdout, stderr } = await here.belt(args, OPTIONS(here.path));
      return { status, stdout, stderr };
    };
    const first = await seen();
    const [file] = cacheFiles(`${here.path}/home`);
    const written = Deno.statSync(file);
    assert.equal(written.mode! & 0o777, 0o600);
    assert.deepEqual(await seen(), first);
    assert.equal(Deno.statSync(file).ino, written.ino, "the second run missed the cache");
    if (args[0] !== "hi") continue;
    assert.deepEqual(first, {
      status: 7,
      stdout: "Hello 2.10\n",
      stderr: "error: The step at more.yaml:4:13 ended with status 7\n$ exit 7\n",
    });
  }
});

Deno.test("a change to any of its files is seen, and checked in every command", async () => {
  using here = folder(FILES);
  assert.equal((await here.belt(["task1"], OPTIONS(here.path))).status, 0);
  here.write("more.yaml", FILES["more.yaml"].replace("exit 7", "exit 8"));
  assert.equal((await here.belt(["db", "fail"], OPTIONS(here.path))).status, 8);
  here.write("more.yaml", FILES["more.yaml"].replace("exit 7", "echo {{nope}}"));
  for (let time = 0; time < 2; time++) {
    assert.match(
      (await here.belt(["task1"], OPTIONS(here.path))).stderr,
      /more\.yaml:4:\d+: unknown name \{\{nope\}\}/,
    );
  }
});

Deno.test("a damaged cache, one of another format and a cache folder that cannot be made are only misses", async () => {
  using here = folder(FILES);
  await here.belt(["task1"], OPTIONS(here.path));
  const [file] = cacheFiles(`${here.path}/home`);
  const good = Deno.readTextFileSync(file);
  for (
    const text of [good.slice(0, 500), "null", good.replace('"format":3', '"format":2').replaceAll("exit 7", "exit 9")]
  ) {
    Deno.writeTextFileSync(file, text);
    assert.equal((await here.belt(["db", "fail"], OPTIONS(here.path))).status, 7);
    assert.equal(Deno.readTextFileSync(file), good);
  }
  const blocked = { env: { XDG_CACHE_HOME: `${here.path}/more.yaml` } };
  assert.equal((await here.belt(["db", "fail"], blocked)).status, 7);
});

Deno.test("a top-level command leaves an unused default unfetched also when its checks are remembered", async () => {
  const top = "options: { commit: { default: { run: touch fetched } } }\nrun: echo top\n";
  using here = folder({ "toolbelt.yaml": `${top}commands:\n${many}` });

  for (const run of ["first", "second"]) {
    const { stdout } = await here.belt([], OPTIONS(here.path));
    assert.deepEqual([stdout, here.has("fetched")], ["top\n", false], `the ${run} run`);
    assert.equal(cacheFiles(`${here.path}/home`).length, 1);
  }
});
