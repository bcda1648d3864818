// Rules of docs/toolbelt.md on finding the file, its cache, and where a relative path starts.
import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";

const WHERE = "name: shop\noptions: { file: { type: path, required: true } }\nrun: echo {{file}}\n";

Deno.test("a relative path from a variable, --answers or a prompt starts from the working folder", async () => {
  using here = folder({ "toolbelt.yaml": WHERE, "sub/keep": "", "elsewhere/answers.yaml": "file: a.txt" });
  const cwd = `${here.path}/sub`;

  const runs = {
    variable: await here.belt([], { cwd, env: { SHOP_FILE: "a.txt" } }),
    answers: await here.belt(["--answers", "../elsewhere/answers.yaml"], { cwd }),
    prompt: await here.belt([], { cwd, keys: "a.txt<enter>" }),
  };

  for (const [source, { stdout }] of Object.entries(runs)) assert.equal(stdout, `${cwd}/a.txt\n`, source);
});

Deno.test("a relative path from a dotenv or config file is passed as written", async () => {
  for (const [name, content] of [[".env", "SHOP_FILE=a.txt"], [".shop.yaml", "file: a.txt"]]) {
    using here = folder({ "toolbelt.yaml": WHERE, "sub/keep": "", [name]: content });
    assert.equal((await here.belt([], { cwd: `${here.path}/sub` })).stdout, "a.txt\n", name);
  }
});

Deno.test("of several toolbelt files in one folder, the first in the documented order is taken", async () => {
  const module = (ending: string) => `export default (belt) => belt.command({ run: () => console.log("${ending}") });`;
  const FILES = {
    yaml: "run: echo yaml",
    yml: "run: echo yml",
    json: '{ "run": "echo json" }',
    jsonc: '{ "run": "echo jsonc" }',
    toml: 'run = "echo toml"',
    ts: module("ts"),
    js: module("js"),
  };
  using here = folder();
  for (const [ending, content] of Object.entries(FILES)) here.write(`toolbelt.${ending}`, content);

  for (const ending of Object.keys(FILES)) {
    assert.equal((await here.belt([])).stdout, `${ending}\n`);
    Deno.removeSync(`${here.path}/toolbelt.${ending}`);
  }
});

Deno.test("a check cache that another version wrote is not trusted, and is replaced", async () => {
  const tasks = Array.from({ length: 20 }, (_, index) => `  task${index}: echo file\n`);
  using here = folder({ "toolbelt.yaml": `commands:\n${tasks.join("")}` });
  const runTask = async () => (await here.belt(["task0"], { env: { XDG_CACHE_HOME: `${here.path}/cache` } })).stdout;

  await runTask();
  const [{ name }] = Deno.readDirSync(`${here.path}/cache/toolbelt`);
  const path = `cache/toolbelt/${name}`;
  const original = here.read(path);

  // With the parsed command changed, the output tells whether the cache or the file was read.
  const cache = JSON.parse(original);
  cache.commands[0].node = cache.commands[0].node.replace("echo file", "echo cache");
  here.write(path, JSON.stringify(cache));
  assert.equal(await runTask(), "cache\n");

  here.write(path, JSON.stringify({ ...cache, checker: "0.0.1" }));
  assert.equal(await runTask(), "file\n");
  assert.equal(here.read(path), original);
});
