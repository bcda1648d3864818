// `self build` from the npm package, on a machine that has Node or Bun but no Deno.
import assert from "node:assert/strict";
import { dirname } from "../../../src/files/paths.ts";
import { folder } from "../../support/folder.ts";
import { DENO, ROOT } from "../../support/process.ts";
import { test } from "../../support/skip.ts";
import { npmPackage, run } from "../setup.ts";
import { BUILDING, ok, once, shared, SKIP, start } from "./fixtures.ts";

const BUN_VERSION = "1.5.0";
const PROJECT = `${shared.path}/project`;
const BELT = `${PROJECT}/node_modules/.bin/belt`;

const TOOLBELT = `import { command } from "@toolbelt/belt";
export default command({ name: "tool", run: () => console.log("built" as string) });`;

const installed = once(async () => {
  shared.write("project/package.json", '{ "type": "module" }');
  shared.write("project/toolbelt.ts", TOOLBELT);

  await run([DENO, "task", "pack", "--output", `${PROJECT}/belt.tgz`], { cwd: ROOT });
  await run(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "./belt.tgz"], { cwd: PROJECT });
});

/** A folder for the PATH, with only these programs. */
async function pathWith(programs: string[]) {
  const bin = folder();
  for (const name of ["sh", "env", ...programs]) {
    const path = name.includes("/") ? name : (await run(["sh", "-c", 'command -v "$0"', name])).trim();
    Deno.symlinkSync(path, `${bin.path}/${name.split("/").at(-1)}`);
  }

  return bin;
}

async function selfBuild(runtime: string, path: string, args: string[]) {
  await installed();
  const env = { ...BUILDING.env, PATH: path };

  return await start([runtime, BELT, "self", "build", "--offline", ...args], { cwd: PROJECT, clearEnv: false, env });
}

test("under Node, self build fetches Deno with npm", SKIP, async () => {
  using bin = await pathWith(["node", "npm"]);
  const { status, stderr } = await selfBuild(`${bin.path}/node`, bin.path, ["-o", "by node"]);

  assert.equal(status, 0, stderr);
  assert.match(stderr, /Get Deno \S+ from npm/);
  assert.equal(await ok([`${PROJECT}/by node`]), "built\n");
});

test("under Bun, self build fetches Deno with Bun", SKIP, async () => {
  using bin = await pathWith([`${await npmPackage("@oven/bun-linux-x64", BUN_VERSION)}/bin/bun`]);
  const { status, stderr } = await selfBuild(`${bin.path}/bun`, bin.path, ["-o", "by bun"]);

  assert.equal(status, 0, stderr);
  assert.equal(await ok([`${PROJECT}/by bun`]), "built\n");
});

test("under Node, a Deno on the PATH is used, and its error and status come back once", SKIP, async () => {
  using bin = await pathWith(["node"]);
  const { status, stderr } = await selfBuild(`${bin.path}/node`, `${bin.path}:${dirname(DENO)}`, ["gone.yaml"]);

  assert.equal(status, 2);
  assert.equal(stderr.match(/There is no file gone.yaml/g)?.length, 1, stderr);
});

test("under Node with no npm, self build says what it needs", SKIP, async () => {
  using bin = await pathWith(["node"]);
  const { status, stderr } = await selfBuild(`${bin.path}/node`, bin.path, []);

  assert.equal(status, 1);
  assert.match(stderr, /needs Deno, which could not be fetched from npm: Cannot run npm.*\n.*on the PATH/);
});
