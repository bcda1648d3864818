import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { test } from "../support/skip.ts";
import { selfUpgrade } from "../support/upgrade.ts";
import { fingerprint, perform, readSession, RELEASE, replay, scratchCopy } from "./session.ts";

const STATE = "home/.local/state/toolbelt";

/** Each stored file, with the session that reads it. */
const READERS = {
  ".Shop.yaml": "stored_project.yaml",
  "home/.config/Shop/config.yaml": "stored_project.yaml",
  [`${STATE}/%53+hop/up/preset.%4d+y%20+usual.json`]: "stored_project.yaml",
  [`${STATE}/%53+hop/db/load/remembered.json`]: "stored_remembered.yaml",
  [`${STATE}/%53+hop/db/load/interrupted.json`]: "stored_interrupted.yaml",
  [`${STATE}/belt-FINGERPRINT/preset.ada.json`]: "stored_nameless.yaml",
};

// sessions_test.ts shows that these sessions pass. That says something of a file only if they fail without it.
for (const [path, name] of Object.entries(READERS)) {
  Deno.test(`${name} fails without ${path}`, async () => {
    const session = readSession(name);
    using scratch = scratchCopy(session.folder, path);
    await assert.rejects(replay(session, scratch), /Changed since the release|still waiting|It ended/);
  });
}

Deno.test("the release's check cache is used while its format and checker are current, and never after", async () => {
  const CACHE = "home/.cache/toolbelt/FINGERPRINT.json";
  const cacheIn = ({ path }: { path: string }) => CACHE.replace("FINGERPRINT", fingerprint(`${path}/toolbelt.yaml`));
  const markOf = (text: string) => {
    const { format, checker } = JSON.parse(text);
    return `${format} ${checker}`;
  };

  using fresh = scratchCopy("stored/cached", CACHE);
  await perform(fresh, { args: ["hello"] });
  const currentMark = markOf(fresh.read(cacheIn(fresh)));

  // Only the parsed command is changed, so the greeting tells whether it came from the cache or the file.
  using old = scratchCopy("stored/cached");
  const released = old.read(cacheIn(old));
  const cache = JSON.parse(released);
  for (const command of cache.commands) command.node = command.node.replace("echo", "echo cached");
  old.write(cacheIn(old), JSON.stringify(cache));

  const { stdout } = await perform(old, { args: ["hello"] });
  assert.equal(stdout, markOf(released) === currentMark ? "cached Hello 2.10\n" : "Hello 2.10\n");
});

const MANIFEST = Deno.readTextFileSync(`${RELEASE}/stored/manifest.json`);
const listed = JSON.parse(MANIFEST).files[Deno.build.target];
const otherPlatform = !listed && `the recorded manifest has no file for ${Deno.build.target}`;

test("self upgrade reads all of the release's manifest", otherPlatform, async () => {
  // The executable is too large to keep, so zeros of its size stand in, and the sum must refuse them.
  const served: Record<string, BodyInit> = {
    "/manifest.json": MANIFEST,
    [`/${listed.url}`]: new Uint8Array(listed.size),
  };
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const body = served[new URL(request.url).pathname];
    return new Response(body, { status: body ? 200 : 404 });
  });
  using here = folder({ shop: "the old executable" });
  const release = { url: `http://127.0.0.1:${server.addr.port}/manifest.json` };
  const installed = { name: "shop", version: "1.4.0", release, executable: `${here.path}/shop` };

  const check = await selfUpgrade(installed, ["--check"]);
  assert.equal(check.status, 0, check.stderr);
  assert.match(check.stderr, /shop 1\.10\.0/);
  assert.equal(check.stdout, "\n1.10.0\n\n• Faster `up`\n\n1.5.0\n\nA new menu.\n");

  const upgrade = await selfUpgrade(installed);
  assert.equal(upgrade.status, 1);
  assert.ok(upgrade.stderr.includes(listed.sha256), upgrade.stderr);
  assert.equal(here.read("shop"), "the old executable");
});
