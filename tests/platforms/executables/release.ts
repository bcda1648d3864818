// A release for four targets. Nothing here can run the macOS ones, so they are taken apart.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { sha256 } from "../../../src/core/checksum.ts";
import { OFFLINE_TARGETS } from "../../../src/release/targets.ts";
import { folder } from "../../support/folder.ts";
import { ROOT } from "../../support/process.ts";
import { test } from "../../support/skip.ts";
import { npmPackage } from "../setup.ts";
import { BARE, belt, buildShop, ok, server, shared, shopRelease, SKIP, start, X64 } from "./fixtures.ts";

const HEADER_BYTES = 8192;
const MACH_O = { magic: 0xfeedfacf, x64: 0x01000007, arm64: 0x0100000c, executable: 2 };
const UNAME = { Linux: "Linux", macOS: "Darwin", x64: "x86_64", arm64: "arm64" };

async function partsOf(target: string) {
  const file = Buffer.from(Deno.readFileSync(`${await shopRelease()}/shop-${target}`).buffer);
  const denoStart = Number(/starts at (\d+)/.exec(file.toString("latin1", 0, HEADER_BYTES))![1]);

  return { program: file.subarray(HEADER_BYTES, denoStart), deno: file.subarray(denoStart) };
}

test("the sums and the manifest of a release list all four targets", SKIP, async () => {
  const cwd = await shopRelease();
  const { files } = JSON.parse(shared.read("shop/manifest.json"));

  assert.deepEqual(Object.keys(files), OFFLINE_TARGETS.map(({ name }) => name));
  assert.equal(
    await ok(["sha256sum", "--check", "SHA256SUMS"], { cwd }),
    OFFLINE_TARGETS.map(({ name }) => `shop-${name}: OK\n`).join(""),
  );
});

for (const { name, processor, denoPackage } of OFFLINE_TARGETS.filter(({ system }) => system === "macOS")) {
  test(`${name} holds the Mach-O that npm itself fetches, and the program that Linux runs`, SKIP, async () => {
    const parts = await partsOf(name);
    const deno = gunzipSync(parts.deno);
    const official = Deno.readFileSync(`${await npmPackage(denoPackage, Deno.version.deno)}/deno`);

    const fields = [0, 4, 12].map((offset) => deno.readUInt32LE(offset));
    assert.deepEqual(fields, [MACH_O.magic, MACH_O[processor], MACH_O.executable]);
    assert.equal(await sha256(deno), await sha256(official));
    assert.ok(parts.program.equals((await partsOf(X64)).program));
  });
}

test("an executable for another platform says so", SKIP, async () => {
  for (const { name, system, processor } of OFFLINE_TARGETS.filter(({ system }) => system === "macOS")) {
    const { status, stderr } = await start([`${await shopRelease()}/shop-${name}`]);

    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`built for ${system} on ${processor}, and this machine is Linux x86_64\n`));
  }
});

test("install.sh picks the file for each platform that uname names", SKIP, async () => {
  await shopRelease();
  const { files } = JSON.parse(shared.read("shop/manifest.json"));

  for (const { name, system, processor } of OFFLINE_TARGETS) {
    using place = folder({ uname: `#!/bin/sh\n[ "$1" = -s ] && echo ${UNAME[system]} || echo ${UNAME[processor]}` });
    Deno.chmodSync(`${place.path}/uname`, 0o755);

    const env = { ...BARE, PATH: `${place.path}:${BARE.PATH}` };
    await ok(["sh", `${ROOT}/install.sh`, `${server.address}/shop`, "--to", place.path], { env });
    assert.equal(await sha256(Deno.readFileSync(`${place.path}/shop`)), files[name].sha256);
  }
});

test("belt's own release keeps the query of its address", SKIP, async () => {
  await belt();
  using place = folder();
  server.intercept = (_, { url }) => url.endsWith("?key=1") ? undefined : new Response("", { status: 403 });

  try {
    await ok(["sh", `${shared.path}/belt/install.sh`, "--to", place.path]);
    assert.match((await start([`${place.path}/belt`, "self", "upgrade", "--force"])).stderr, /belt is now/);
  } finally {
    server.intercept = undefined;
  }
});

test("building a pre-release warns against uploading it as the latest", SKIP, async () => {
  using place = folder();
  const stderr = await buildShop(await belt(), "3.0.0-rc.1", ["--release", "-o", place.path]);

  assert.match(stderr, /3.0.0-rc.1 is a pre-release/);
});
