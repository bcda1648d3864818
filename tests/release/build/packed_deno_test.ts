// Which Deno an offline executable gets. A registry on loopback serves tiny stand-ins for the official packages.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { FailedError } from "../../../src/core/errors.ts";
import type { Host } from "../../../src/platform/host.ts";
import { defaultHost } from "../../../src/platform/mod.ts";
import type { Builder } from "../../../src/release/build/deno.ts";
import { findPortabilityProblem } from "../../../src/release/build/packed_deno/binary.ts";
import { packDeno } from "../../../src/release/build/packed_deno/mod.ts";
import { OFFLINE_TARGETS, type OfflineTarget } from "../../../src/release/targets.ts";
import { folder } from "../../support/folder.ts";
import { DENO, exec } from "../../support/process.ts";
import { lacks, test } from "../../support/skip.ts";
import { createAuthority, serveFolder } from "../server.ts";
import { elf, machO, portable } from "./binaries.ts";

const [LINUX, LINUX_ARM, , MAC_ARM] = OFFLINE_TARGETS;
const OWN = OFFLINE_TARGETS.find(({ name }) => name === Deno.build.target)!;
const FOREIGN = OFFLINE_TARGETS.find(({ system }) => system !== OWN.system)!;
const VERSION = Deno.version.deno;

const integrityOf = (bytes: Uint8Array) => `sha512-${createHash("sha512").update(bytes).digest("base64")}`;

interface Settings {
  binary?: Uint8Array;
  /** Replaces the package's true hash. */
  dist?: object;
  tls?: Deno.TlsCertifiedKeyPem;
}

/** A user with an empty home, whose project's `.npmrc` names a registry that has one package. */
async function user(target: OfflineTarget, { binary = portable(target), dist, tls }: Settings = {}) {
  const place = folder({ "package/deno": binary, "package/package.json": "{}", "app/package.json": "{}" });
  await exec(["tar", "-czf", "deno.tgz", "package"], { cwd: place.path });

  const registry = serveFolder(place.path, tls);
  const tokens = new Set<string | null>();
  const hash = dist ?? { integrity: integrityOf(Deno.readFileSync(`${place.path}/deno.tgz`)) };
  const versions = { [VERSION]: { version: VERSION, dist: { tarball: `${registry.address}/deno.tgz`, ...hash } } };
  registry.intercept = (path, { headers }) => {
    tokens.add(headers.get("authorization"));
    const isPackage = decodeURIComponent(path) === `/${target.denoPackage}`;
    return isPackage ? Response.json({ name: target.denoPackage, "dist-tags": {}, versions }) : undefined;
  };
  place.write("app/.npmrc", `registry=${registry.address}/\n`);
  place.write("app/tools/.keep", "");

  const env: Record<string, string> = { HOME: `${place.path}/home`, XDG_CACHE_HOME: `${place.path}/cache` };
  const host: Host = { ...defaultHost(), cwd: () => `${place.path}/app/tools`, env: (name) => env[name] };

  /** `path` is the Deno that is said to be building. The one that runs sees only this user's variables. */
  async function pack(path = DENO): Promise<Buffer> {
    const builder: Builder = {
      path,
      async run(args, options) {
        const variables = { NO_COLOR: "1", DENO_DIR: `${place.path}/deno-cache`, ...env, ...options.env };
        const { status, stdout, stderr } = await exec([DENO, ...args], { cwd: options.cwd, env: variables });
        if (status !== 0) throw new FailedError(`${options.failure}: ${stderr}`, { hint: options.hint?.(stderr) });

        return stdout;
      },
    };

    return gunzipSync((await packDeno(host, builder, target)).bytes);
  }

  async function dispose(): Promise<void> {
    await registry[Symbol.asyncDispose]();
    place[Symbol.dispose]();
  }

  return { place, registry, tokens, env, pack, [Symbol.asyncDispose]: dispose };
}

Deno.test("a binary is portable if it fits the target and needs only the system's libraries", () => {
  const brewed = "/opt/homebrew/opt/sqlite/lib/libsqlite3.0.dylib";
  const loader = "/home/linuxbrew/.linuxbrew/lib/ld.so";
  const cases: [Uint8Array, OfflineTarget, string | undefined][] = [
    [elf("x64", ["libm.so.6", "libgcc_s.so.1"]), LINUX, undefined],
    [elf("x64", ["libc.so.6", "liblcms2.so.2"]), LINUX, "needs liblcms2.so.2"],
    [elf("x64", ["libc.so.6"], loader), LINUX, `needs ${loader}`],
    [elf("x64", [], "/lib/ld-musl-x86_64.so.1"), LINUX, "needs /lib/ld-musl-x86_64.so.1"],
    [elf("x64", []), LINUX_ARM, "is not a program for Linux on arm64"],
    [machO("arm64", ["/System/Library/Frameworks/Metal.framework/Metal"]), MAC_ARM, undefined],
    [machO("arm64", ["/usr/lib/libSystem.B.dylib", brewed]), MAC_ARM, `needs ${brewed}`],
    [machO("arm64", []), LINUX_ARM, "is not a program for Linux on arm64"],
    [elf("x64", []).subarray(0, 70), LINUX, "is not a program for Linux on x64"],
    [Buffer.from("#!/bin/sh\n"), LINUX, "is not a program for Linux on x64"],
  ];

  for (const [bytes, target, problem] of cases) assert.equal(findPortabilityProblem(bytes, target), problem);
});

Deno.test("another platform's Deno comes from the project's registry with its token, and only once", async () => {
  await using me = await user(FOREIGN);
  const { address } = me.registry;
  me.place.write("app/.npmrc", `@deno:registry=${address}/\n${address.slice("http:".length)}/:_authToken=\${TOKEN}\n`);
  me.env.TOKEN = "mine";

  assert.deepEqual(await me.pack(), portable(FOREIGN));
  assert.deepEqual([...me.tokens], ["Bearer mine"]);

  me.registry.requests.length = 0;
  assert.deepEqual(await me.pack(), portable(FOREIGN));
  assert.deepEqual(me.registry.requests, []);
  assert.ok(!me.place.has("app/deno.lock") && !me.place.has("app/node_modules"));
});

Deno.test("the registry may be named in the home's .npmrc, or in npm's variable", async () => {
  for (const where of ["home", "variable"]) {
    await using me = await user(FOREIGN);
    Deno.removeSync(`${me.place.path}/app/.npmrc`);
    if (where === "home") me.place.write("home/.npmrc", `registry=${me.registry.address}/`);
    if (where === "variable") me.env.npm_config_registry = me.registry.address;

    assert.deepEqual(await me.pack(), portable(FOREIGN));
  }
});

Deno.test("the user's proxy is used", async () => {
  await using me = await user(FOREIGN);
  await using proxy = serveFolder("");
  proxy.intercept = () => new Response("", { status: 403 });
  me.env.HTTP_PROXY = proxy.address;

  await assert.rejects(me.pack(), { message: /^Cannot get @deno\/\S+ from npm/, hint: /\.npmrc/ });
  assert.ok(proxy.requests.length > 0);
  assert.deepEqual(me.registry.requests, []);
});

test("a registry's certificate may come from the system's store", await lacks("openssl"), async () => {
  using keys = folder();
  const { file, tls } = await createAuthority(keys.path);
  await using me = await user(FOREIGN, { tls });
  me.env.SSL_CERT_FILE = file;

  assert.deepEqual(await me.pack(), portable(FOREIGN));
});

Deno.test("a package is refused if it fails its hash, has none, or holds the wrong program", async () => {
  const cases: [Settings, RegExp][] = [
    [{ dist: { integrity: integrityOf(new Uint8Array()) } }, /checksum did not match/],
    [{ dist: {} }, /gives no integrity hash/],
    [{ binary: portable(OWN) }, /its deno is not a program for/],
  ];

  for (const [settings, message] of cases) {
    await using me = await user(FOREIGN, settings);
    await assert.rejects(me.pack(), message);
  }
});

Deno.test("the building Deno is packed with no network if it is portable, and a damaged cache is not used", async () => {
  await using me = await user(OWN);
  const local = Buffer.concat([portable(OWN), Buffer.from("local")]);
  me.place.write("deno", local);
  const pack = () => me.pack(`${me.place.path}/deno`);

  assert.deepEqual(await pack(), local);
  assert.deepEqual(me.registry.requests, []);

  const cache = `${me.env.XDG_CACHE_HOME}/toolbelt/packed-deno-1`;
  const [entry] = [...Deno.readDirSync(cache)].map(({ name }) => `${cache}/${name}`);
  const { ino } = Deno.statSync(entry);
  assert.deepEqual(await pack(), local);
  assert.equal(Deno.statSync(entry).ino, ino, "it is compressed once");

  Deno.truncateSync(entry, 40);
  assert.deepEqual(await pack(), local);
});

Deno.test("a building Deno that links to other libraries, as Homebrew's does, is never packed", async () => {
  await using me = await user(OWN);
  const link = OWN.system === "Linux" ? elf : machO;
  me.place.write("deno", link(OWN.processor, ["/opt/homebrew/lib/libsqlite3"]));

  const { intercept } = me.registry;
  me.registry.intercept = undefined;
  await assert.rejects(me.pack(`${me.place.path}/deno`), {
    hint: /cannot be packed instead, because it needs .*sqlite3/,
  });

  me.registry.intercept = intercept;
  assert.deepEqual(await me.pack(`${me.place.path}/deno`), portable(OWN));
});
