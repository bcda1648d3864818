// An offline executable of the first release must be able to upgrade itself to one that is built today.
import assert from "node:assert/strict";
import { FIRST_RELEASE, lacksFirstRelease, unpackFirstRelease } from "../../support/first_release.ts";
import { folder } from "../../support/folder.ts";
import { DENO } from "../../support/process.ts";
import { test } from "../../support/skip.ts";
import { cachedFolder, run } from "../setup.ts";
import { BARE, buildShop, ok, shopRelease, SKIP } from "./fixtures.ts";

const NO_HISTORY = await lacksFirstRelease();

async function buildFirstBelt(output: string): Promise<void> {
  using source = folder();
  const cwd = source.path;

  await unpackFirstRelease(cwd);
  await run([DENO, "task", "compile", "--offline", "-o", `${output}/belt`], { cwd });
}

test("an executable that version 0.1.0 built upgrades itself to one built today", SKIP || NO_HISTORY, async () => {
  const firstBelt = `${await cachedFolder(`belt-${FIRST_RELEASE}-deno-${Deno.version.deno}`, buildFirstBelt)}/belt`;
  using place = folder();
  const [old, spare] = [`${place.path}/shop`, `${place.path}/spare`];
  const options = { env: { ...BARE, HOME: place.path } };

  await shopRelease();
  await buildShop(firstBelt, "1.0.0", ["-o", old]);
  Deno.copyFileSync(old, spare);

  await ok([old, "self", "upgrade"], options);
  assert.equal(await ok([old, "--version"], options), "shop 2.0.0\n");
  assert.equal(await ok([old, "greet", "--name", "Ada"], options), "[Ada]\n");
  assert.equal(await ok([spare, "--version"], options), "shop 1.0.0\n", "both share one cache");
});
