import assert from "node:assert/strict";
import { sha256 } from "../../../src/core/checksum.ts";
import { folder } from "../../support/folder.ts";
import { ROOT } from "../../support/process.ts";
import { cutResponse } from "../server.ts";
import {
  BARE,
  built,
  DEVELOPER,
  exe,
  NO_PTY,
  ok,
  once,
  onTerminal,
  run,
  server,
  shared,
  shop,
  shopFiles,
  test,
  WINDOWS,
} from "./fixtures.ts";

const { target } = Deno.build;
const FILE = exe(`shop-${target}`);

/** Version 1.10.0, on the server. */
const manifest = once(async () => {
  const flags = ["--release", "--notes", "CHANGELOG.md", "--target", target, "-o", `${shared.path}/release`];
  await built(shopFiles("1.10.0"), ["tools/toolbelt.yaml", ...flags]);
  return JSON.parse(shared.read("release/manifest.json"));
});

/** A copy of version 1.4.0, alone in a folder. */
async function installed() {
  await manifest();
  const place = folder();
  const tool = exe(`${place.path}/shop`);
  Deno.copyFileSync(await shop(), tool);
  Object.assign(server, { intercept: undefined, requests: [] });
  return { ...place, tool, names: () => [...Deno.readDirSync(place.path)].map(({ name }) => name) };
}

Deno.test("a release has the executable, its sum and a manifest", async () => {
  const { format, name, version, files } = await manifest();
  const bytes = Deno.readFileSync(`${shared.path}/release/${FILE}`);
  const sum = await sha256(bytes);
  assert.deepEqual([format, name, version], [1, "shop", "1.10.0"]);
  assert.deepEqual(files, { [target]: { url: FILE, size: bytes.length, sha256: sum } });
  assert.equal(shared.read("release/SHA256SUMS"), `${sum}  ${FILE}\n`);
});

Deno.test("self upgrade swaps the executable, and shows the notes since the old version", async () => {
  using old = await installed();
  const notes = "\n1.10.0\n\n• Faster `up`\n\n1.5.0\n\nA new menu.\n".replace("•", WINDOWS ? "*" : "•");
  assert.equal(await ok([old.tool, "self", "upgrade", "--check"]), notes);
  assert.deepEqual(server.requests, ["/manifest.json"]);
  assert.equal(await ok([old.tool, "self", "upgrade"]), notes);
  assert.equal(await ok([old.tool, "--version"]), "shop 1.10.0\n");
  assert.deepEqual(old.names().filter((name) => !name.endsWith(".old")), [exe("shop")]);
  assert.match((await run([old.tool, "self", "upgrade"])).stderr, /shop 1.10.0 is up to date/);
});

test("self upgrade on a terminal, through a link, shows progress and keeps the link", NO_PTY, async () => {
  using old = await installed();
  Deno.symlinkSync("shop", `${old.path}/link`);
  await using terminal = await onTerminal(["./link", "self", "upgrade"], old.path);
  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /Download shop 1.10.0[^]*shop is now 1.10.0[^]*• Faster up/);
  assert.ok(Deno.lstatSync(`${old.path}/link`).isSymlink);
  assert.equal(await ok([old.tool, "--version"]), "shop 1.10.0\n");
});

Deno.test("a failed upgrade leaves the old executable working, and nothing beside it", async ({ step }) => {
  using old = await installed();
  const good = await manifest();
  const junk = new TextEncoder().encode("#!/bin/sh\nexit 3\n");
  const changed = (more: object) => () => Response.json({ ...good, ...more });
  const withFile = (more: object) => changed({ files: { [target]: { ...good.files[target], ...more } } });
  const cases: [string, RegExp, Record<string, () => Response>][] = [
    ["a bad sum", /but the manifest says 0{64}/, { "/manifest.json": withFile({ sha256: "0".repeat(64) }) }],
    ["a cut download", /cut off after/, { [`/${FILE}`]: () => cutResponse(good.files[target].size) }],
    ["a short file", /cut off after 5 of/, { [`/${FILE}`]: () => new Response("short") }],
    ["a long file", /larger than the expected 9 bytes/, { "/manifest.json": withFile({ size: 9 }) }],
    ["a missing file", /answered 404/, { "/manifest.json": withFile({ url: "gone" }) }],
    ["a file that does not run", /does not run on this machine/, {
      "/manifest.json": withFile({ size: junk.length, sha256: await sha256(junk) }),
      [`/${FILE}`]: () => new Response(junk),
    }],
    ["another tool's manifest", /manifest of "other"/, { "/manifest.json": changed({ name: "other" }) }],
    ["no file for this platform", /no executable for/, { "/manifest.json": changed({ files: {} }) }],
    ["a login page", /not a release manifest/, { "/manifest.json": () => new Response("<html>") }],
    ["a redirect to a file", /is refused/, { "/manifest.json": () => Response.redirect("file:///manifest.json") }],
    ["a redirect loop", /redirects more than/, {
      "/manifest.json": () => Response.redirect(`${server.address}/manifest.json`),
    }],
  ];
  for (const [name, message, answers] of cases) {
    await step(name, async () => {
      server.intercept = (path) => answers[path]?.();
      const { status, stderr } = await run([old.tool, "self", "upgrade"]);
      assert.notEqual(status, 0);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /--verbose/);
      assert.deepEqual(old.names(), [exe("shop")]);
      assert.equal(await ok([old.tool, "--version"]), "shop 1.4.0\n");
    });
  }
});

Deno.test("an older release is installed only with --force", async () => {
  using old = await installed();
  const older = { ...await manifest(), version: "1.3.0" };
  server.intercept = (path) => path === "/manifest.json" ? Response.json(older) : undefined;
  assert.match((await run([old.tool, "self", "upgrade"])).stderr, /newer than the released 1.3.0/);
  assert.match((await run([old.tool, "self", "upgrade", "--force"])).stderr, /shop is now 1.3.0/);
});

test("Ctrl+C in a download keeps the old executable", NO_PTY, async () => {
  using old = await installed();
  server.intercept = (path) =>
    path === `/${FILE}`
      ? new Response(new ReadableStream({ start: (body) => body.enqueue(new Uint8Array(9)) }))
      : undefined;
  await using terminal = await onTerminal([old.tool, "self", "upgrade"], old.path);
  await terminal.answer("Download shop", "\x03");
  assert.equal(await terminal.status(), 130);
  assert.deepEqual(old.names(), ["shop"]);
  assert.equal(await ok([old.tool, "--version"]), "shop 1.4.0\n");
});

test("a read-only folder is reported before the download", WINDOWS && "it has no folder modes", async () => {
  using old = await installed();
  using home = folder();
  Deno.chmodSync(home.path, 0o777);
  Deno.chmodSync(old.path, 0o555);
  // Modes do not bind root.
  const options = {
    cwd: home.path,
    env: { ...BARE, HOME: home.path },
    ...Deno.uid() === 0 && { uid: 65534, gid: 65534 },
  };
  const { status, stderr } = await run([old.tool, "self", "upgrade"], options);
  Deno.chmodSync(old.path, 0o755);
  assert.equal(status, 1);
  assert.match(stderr, /Cannot replace .*shop: Permission denied/);
  assert.deepEqual(server.requests, ["/manifest.json"]);
  assert.equal(await ok([old.tool, "--version"], options), "shop 1.4.0\n");
});

test("install.sh installs a real release", WINDOWS && "it is tested with a POSIX sh only", async () => {
  using old = await installed();
  await ok(["sh", `${ROOT}/install.sh`, server.address, "--to", old.path], DEVELOPER);
  assert.equal(await ok([old.tool, "--version"]), "shop 1.10.0\n");
});
