import assert from "node:assert/strict";
import type { Host } from "../../src/platform/host.ts";
import { defaultHost } from "../../src/platform/mod.ts";
import { parseReleaseAddress } from "../../src/release/address.ts";
import { libraryNames } from "../../src/release/build/library_names.ts";
import { parseManifest } from "../../src/release/manifest.ts";
import { splitNotes } from "../../src/release/notes.ts";
import { download } from "../../src/release/upgrade/download.ts";
import { compareVersions } from "../../src/release/upgrade/versions.ts";
import { serveFolder } from "./server.ts";

Deno.test("versions are ordered as semver orders them", () => {
  const order = ["0.9", "1.0.0-alpha", "1.0.0-alpha.2", "1.0.0-alpha.10", "1.0.0-rc.1", "1.0.0", "v1.9.1", "1.10"];
  assert.deepEqual(order.toReversed().sort(compareVersions), order);
  assert.equal(compareVersions("1.2", "v1.2.0+build5"), 0);
});

Deno.test("an address is HTTPS or loopback, and HTTPS never leads to HTTP", () => {
  for (const text of ["https://example.com/m.json", "http://localhost:80/m", "http://127.0.0.2/", "http://[::1]:8/"]) {
    assert.equal(parseReleaseAddress(text).href, new URL(text).href);
  }
  for (const text of ["http://example.com", "http://127.0.0.1.example.com", "http://localhost@example.com", "m.json"]) {
    assert.throws(() => parseReleaseAddress(text), /is refused/);
  }
  const manifest = new URL("https://example.com/r/manifest.json");
  assert.equal(parseReleaseAddress("tool", manifest).href, "https://example.com/r/tool");
  assert.throws(() => parseReleaseAddress("http://localhost/tool", manifest), /is refused/);
});

Deno.test("a manifest may gain keys, but a mistake or a newer format is named", () => {
  const good = { format: 1, name: "a", version: "1", files: {}, later: true };
  const parse = (more: object) => parseManifest(JSON.stringify({ ...good, ...more }), "there");
  assert.deepEqual(parse({}).notes, []);
  assert.throws(() => parse({ format: 2 }), /format 2, which this version is too old/);
  assert.throws(() => parse({ format: undefined }), /"format" must be 1/);
  assert.throws(() => parse({ version: 2 }), /must be text/);
  assert.throws(() => parse({ files: { mac: { url: "a", size: 1, sha256: "abc" } } }), /the file for "mac"/);
  assert.throws(() => parse({ notes: "New" }), /"notes" must be a list/);
});

Deno.test("a changelog is cut at its version headings", () => {
  const second = "## [1.1.0] - 2025-03-01\n\n### Needs Deno 2.5\n\n```\n## 9.9\n```";
  assert.deepEqual(
    splitNotes(`# Changes\n\n## Unreleased\n\nSoon\n\n${second}\n\n## v1.0\nFirst\n\n## Thanks`, "1.1.0"),
    [
      { version: "1.1.0", text: second },
      { version: "1.0", text: "## v1.0\nFirst" },
    ],
  );
  assert.deepEqual(splitNotes("Just this.\n", "2"), [{ version: "2", text: "Just this." }]);
});

Deno.test("only the ranges that this version satisfies stand for the library", () => {
  const stands = (version: string, range: string) => libraryNames(version).includes(`jsr:@toolbelt/belt@${range}`);
  assert.deepEqual(["0", "0.2", "^0.2.0", "~0.2.1", "0.2.3"].filter((range) => !stands("0.2.3", range)), []);
  assert.deepEqual(["^0.1.0", "^0.2.4", "0.2.2", "1"].filter((range) => stands("0.2.3", range)), []);
  assert.ok(stands("1.4.0", "^1.2.0"));
});

Deno.test("a server that falls silent is given up on", async () => {
  await using server = serveFolder("");
  server.intercept = () => new Response(new ReadableStream({ start: (body) => body.enqueue(new Uint8Array(1)) }));
  let expire = () => {};
  const host: Host = { ...defaultHost(), after: (_, callback) => (expire = callback, () => {}) };
  const options = { signal: new AbortController().signal, limit: 9, advance: () => expire() };
  await assert.rejects(download(host, new URL(server.address), options), {
    status: 124,
    message: /nothing came for 30 s/,
  });
});
