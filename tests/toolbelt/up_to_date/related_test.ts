// A command is not up to date when something changes for one of its deps, or for a command that it calls.
import assert from "node:assert/strict";
import { assertHas, project, until } from "../support.ts";

type Project = ReturnType<typeof project>;

const FILES = { code: "1", schema: "a 1" };
const gen = { sources: "schema", outputs: "gen", run: "cut -c1 schema > gen" };
const build = (more: object) => ({ sources: "code", run: "echo built", ...more });
const calling = (call: string) => build({ run: undefined, steps: [{ call }, "echo built"] });

/** Runs `belt build` twice, and says each time whether its step ran. */
async function buildTwice(here: Project): Promise<boolean[]> {
  const runs = [await here.belt(["build"]), await here.belt(["build"])];
  for (const { status, stderr } of runs) assert.equal(status, 0, stderr);

  return runs.map(({ stdout }) => stdout.includes("built"));
}

const ROUTES_TO_GEN = {
  "a dep": { build: build({ deps: ["gen"] }) },
  "a dep of a dep": { middle: { deps: ["gen"] }, build: build({ deps: ["middle"] }) },
  "a called command": { build: calling("gen") },
  "a dep of a called command": { middle: { deps: ["gen"], run: "true" }, build: calling("middle") },
  "a call of a called command": { middle: { sources: "code", steps: [{ call: "gen" }] }, build: calling("middle") },
};

for (const [route, commands] of Object.entries(ROUTES_TO_GEN)) {
  Deno.test(`a command runs once more when ${route} has new work, or has done it alone`, async () => {
    using here = project({ commands: { gen, ...commands } }, FILES);
    assert.deepEqual(await buildTwice(here), [true, false]);

    here.write("schema", "b 1");
    assert.deepEqual(await buildTwice(here), [true, false]);
    assert.equal(here.read("gen"), "b\n");

    here.write("schema", "c 1");
    await here.belt(["gen"]);
    assert.deepEqual(await buildTwice(here), [true, false]);
  });
}

Deno.test("a dep that makes the same outputs again is no change, which a dry run cannot know", async () => {
  using here = project({ commands: { gen, ...ROUTES_TO_GEN["a dep"] } }, FILES);
  await buildTwice(here);
  assertHas((await here.belt(["build", "--dry-run"])).stdout, "# build is up to date");

  here.write("schema", "a 2");
  assertHas((await here.belt(["build", "--dry-run"])).stdout, "# build runs if gen changes its outputs\n$ echo built");
  assert.deepEqual(await buildTwice(here), [false, false]);
});

Deno.test("a dotenv file of a called command or project counts", async () => {
  const commands = {
    inner: { options: { stage: { default: "dev" } }, dotenv: [".env.{{stage}}"], run: "true" },
    web: { project: "web" },
    build: build({ run: undefined, steps: [{ call: "inner" }, { call: "web pack" }, "echo built"] }),
  };
  using here = project({ commands }, { ...FILES, "web/toolbelt.yaml": "commands: { pack: echo }" });
  assert.deepEqual(await buildTwice(here), [true, false]);

  for (const [file, text] of [[".env.dev", "A=1"], [".env.dev", "A=2"], ["web/.env", "B=1"], ["web/.env", "B=2"]]) {
    here.write(file, text);
    assert.deepEqual(await buildTwice(here), [true, false], `${file}: ${text}`);
  }
});

Deno.test("the values that a called command finds for itself count", async () => {
  const commands = { inner: { options: { mode: "text" }, run: "echo mode {{mode}}" }, build: calling("inner") };
  using here = project({ name: "shop", commands }, FILES);
  assert.deepEqual(await buildTwice(here), [true, false]);

  here.write(".shop.yaml", "inner: { mode: small }");
  assert.deepEqual(await buildTwice(here), [true, false]);

  const env = { SHOP_MODE: "fast" };
  assert.equal((await here.belt(["build"], { env })).stdout, "mode fast\nbuilt\n");
  assert.equal((await here.belt(["build"], { env })).stdout, "");
});

Deno.test("watch: true sees the sources of what a skipped dep calls", async () => {
  const edits = [until("seen-a"), "echo b > schema", until("seen-b"), "exit 7"];
  const commands = {
    gen,
    build: calling("gen"),
    dev: { deps: ["build"], watch: true, run: "touch seen-$(cat gen); sleep 600" },
    // The failure of the second branch ends the watching.
    try: { steps: [{ parallel: [{ call: "dev" }, { steps: edits }], timeout: "20s" }] },
  };
  using here = project({ commands }, FILES);
  await buildTwice(here);

  const { status, stderr } = await here.belt(["try"]);
  assertHas(stderr, "build is up to date");
  assert.equal(status, 7, stderr);
});

Deno.test("an output that another command has replaced is made again", async () => {
  const commands = { build: build({ outputs: "app", run: "echo debug > app; echo built" }), release: "echo x > app" };
  using here = project({ commands }, FILES);
  await buildTwice(here);

  await here.belt(["release"]);
  assert.deepEqual(await buildTwice(here), [true, false]);
});

Deno.test("the output of a command with no sources may be edited", async () => {
  using here = project({ commands: { build: { outputs: "settings", run: "echo first > settings; echo built" } } });
  await buildTwice(here);

  here.write("settings", "mine");
  assert.deepEqual(await buildTwice(here), [false, false]);
});
