// Upgrading and installing from a release that needs a token, a query or a company's certificate authority.
import assert from "node:assert/strict";
import { sha256 } from "../../src/core/checksum.ts";
import { defaultHost } from "../../src/platform/mod.ts";
import { resolveFileAddress } from "../../src/release/address.ts";
import { readSubject } from "../../src/release/build/subject.ts";
import { folder } from "../support/folder.ts";
import { denoRun, exec, ROOT } from "../support/process.ts";
import { lacks, test } from "../support/skip.ts";
import { selfUpgrade } from "../support/upgrade.ts";
import { createAuthority, serveFolder } from "./server.ts";

const NO_OPENSSL = await lacks("openssl");
const FILE = `shop-${Deno.build.target}`;
const PROGRAM = "#!/bin/sh\necho new\n";
const SUM = await sha256(new TextEncoder().encode(PROGRAM));
const TOKEN = { SHOP_TOKEN: "s3cret-token" };
const BEARER = "Bearer s3cret-token";

function manifestFor(url: string): string {
  const files = { [Deno.build.target]: { url, size: PROGRAM.length, sha256: SUM } };
  return JSON.stringify({ format: 1, name: "shop", version: "2", files });
}

/** Two servers of one release, and a log of what each was asked. `redirects` leads from a log line's start elsewhere. */
function release(tls?: Deno.TlsCertifiedKeyPem) {
  const place = folder({
    "manifest.json": manifestFor(FILE),
    SHA256SUMS: `${SUM}  ${FILE}\n`,
    [FILE]: PROGRAM,
    moved: PROGRAM,
    "bin/shop": "old",
  });
  const servers = { home: serveFolder(place.path, tls), other: serveFolder(place.path, tls) };
  const log: [string, string | null][] = [];
  const redirects: Record<string, string> = {};

  for (const [name, server] of Object.entries(servers)) {
    server.intercept = (path, { url, headers }) => {
      log.push([name + path + new URL(url).search, headers.get("authorization")]);
      return redirects[name + path] ? Response.redirect(redirects[name + path]) : undefined;
    };
  }

  const installed = (query = "") => ({
    name: "shop",
    version: "1",
    release: { url: `${servers.home.address}/manifest.json${query}`, tokenEnv: "SHOP_TOKEN" },
    executable: `${place.path}/bin/shop`,
  });

  return {
    ...servers,
    place,
    log,
    redirects,
    installed,
    async [Symbol.asyncDispose]() {
      for (const server of Object.values(servers)) await server[Symbol.asyncDispose]();
      place[Symbol.dispose]();
    },
  };
}

Deno.test("the token and the query go with the manifest, and with the file beside it", async () => {
  await using shop = release();
  const { status, stderr } = await selfUpgrade(shop.installed("?sig=a%2Bb&v=1"), [], { SHOP_TOKEN: "s3cret-token\n" });

  assert.equal(status, 0, stderr);
  assert.deepEqual(shop.log, [["home/manifest.json?sig=a%2Bb&v=1", BEARER], [`home/${FILE}?sig=a%2Bb&v=1`, BEARER]]);
  assert.equal(shop.place.read("bin/shop"), PROGRAM);
});

Deno.test("the token follows a redirect within its origin, and is dropped for good at another", async () => {
  await using shop = release();
  Object.assign(shop.redirects, {
    [`home/${FILE}`]: `${shop.home.address}/near`,
    "home/near": `${shop.other.address}/far`,
    "other/far": `${shop.home.address}/moved`,
  });

  assert.equal((await selfUpgrade(shop.installed(), [], TOKEN)).status, 0);
  assert.deepEqual(shop.log.slice(2), [["home/near", BEARER], ["other/far", null], ["home/moved", null]]);
});

Deno.test("a file on another origin gets neither the token nor the query", async () => {
  await using shop = release();
  shop.place.write("manifest.json", manifestFor(`${shop.other.address}/${FILE}`));

  assert.equal((await selfUpgrade(shop.installed("?sig=1"), [], TOKEN)).status, 0);
  assert.deepEqual(shop.log[1], [`other/${FILE}`, null]);
});

Deno.test("only a relative address with no query of its own gets the manifest's", () => {
  const resolve = (text: string) => resolveFileAddress(text, new URL("https://a.example/r/m.json?k=1")).href;

  assert.equal(resolve("../tool"), "https://a.example/tool?k=1");
  assert.equal(resolve("tool?own=2"), "https://a.example/r/tool?own=2");
  assert.equal(resolve("//b.example/tool"), "https://b.example/tool");
  assert.throws(() => resolve("http://b.example/tool?sig=hidden"), {
    message: /"http:\/\/b.example\/tool" is refused/,
  });
});

Deno.test("a refusal names the variable, and shows neither the token nor the query", async () => {
  await using shop = release();
  shop.home.intercept = () => new Response("", { status: 401 });
  const cases: [Record<string, string>, RegExp][] = [
    [{}, /answered 401.*\n.*Set SHOP_TOKEN to a token/],
    [TOKEN, /answered 401.*\n.*Check that SHOP_TOKEN is a token/],
    [{ SHOP_TOKEN: "s3cret\nsecond line" }, /SHOP_TOKEN holds a character that no token has/],
  ];

  for (const [env, message] of cases) {
    const { status, stderr } = await selfUpgrade(shop.installed("?sig=s3cret"), [], env);
    assert.notEqual(status, 0);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /s3cret/);
  }
});

Deno.test("a toolbelt names the variable in data or in code, and a mistake there is refused", async () => {
  const url = "https://example.com/m.json?k=1";
  const code = (exported: string) =>
    `export const release = ${exported};\nexport default ({ command }) => command({ name: "a", version: "1" });`;
  using project = folder({
    "a.yaml": `name: a\nversion: 1\nrun: pwd\nrelease: { url: "${url}", tokenEnv: A_TOKEN }`,
    "a.ts": code(`{ url: "${url}", tokenEnv: "A_TOKEN" }`),
    "url.ts": code(`new URL("${url}")`),
    "value.yaml": `name: a\nversion: 1\nrun: pwd\nrelease: { url: "${url}", tokenEnv: $A_TOKEN }`,
    "typo.ts": code(`{ url: "${url}", token: "A_TOKEN" }`),
  });
  const read = async (file: string) => (await readSubject(defaultHost(), `${project.path}/${file}`)).release;

  assert.deepEqual(await read("a.yaml"), { url, tokenEnv: "A_TOKEN" });
  assert.deepEqual(await read("a.ts"), { url, tokenEnv: "A_TOKEN" });
  assert.deepEqual(await read("url.ts"), { url, tokenEnv: undefined });
  await assert.rejects(read("value.yaml"), /the name of a variable/);
  await assert.rejects(read("typo.ts"), /exports a release that cannot be read/);
});

test("self upgrade trusts the system's certificate store, unless told otherwise", NO_OPENSSL, async () => {
  using keys = folder();
  const authority = await createAuthority(keys.path);
  await using shop = release(authority.tls);
  keys.write(
    "upgrade.ts",
    `import { main } from "${ROOT}/mod.ts";
    import { upgradeCommand } from "${ROOT}/src/release/upgrade/upgrade.ts";
    await main(upgradeCommand(${JSON.stringify(shop.installed())}));`,
  );
  const upgrade = (env: Record<string, string>) => exec(denoRun(`${keys.path}/upgrade.ts`), { env });

  // This variable says where the system's store is.
  const store = { SSL_CERT_FILE: authority.file };
  assert.match((await upgrade({})).stderr, /UnknownIssuer/);
  assert.match((await upgrade({ ...store, DENO_TLS_CA_STORE: "mozilla" })).stderr, /UnknownIssuer/);
  assert.match((await upgrade(store)).stderr, /shop is now 2/);
});

test("install.sh keeps the query, and sends the token to the release's origin only", NO_OPENSSL, async () => {
  using keys = folder();
  const authority = await createAuthority(keys.path);
  await using shop = release(authority.tls);
  shop.redirects[`home/${FILE}`] = `${shop.other.address}/moved`;

  const args = [shop.installed("?a=1&b=?/").release.url, "--to", `${shop.place.path}/bin`, "--token-env", "SHOP_TOKEN"];
  const { status, stderr } = await exec(["sh", `${ROOT}/install.sh`, ...args], {
    env: { ...TOKEN, SSL_CERT_FILE: authority.file },
  });

  assert.equal(status, 0, stderr);
  assert.deepEqual(shop.log, [["home/SHA256SUMS?a=1&b=?/", BEARER], [`home/${FILE}?a=1&b=?/`, BEARER], [
    "other/moved",
    null,
  ]]);
  assert.equal(shop.place.read("bin/shop"), PROGRAM);
});
