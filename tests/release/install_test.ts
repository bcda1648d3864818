import assert from "node:assert/strict";
import { sha256 } from "../../src/core/checksum.ts";
import { folder } from "../support/folder.ts";
import { exec, ROOT } from "../support/process.ts";
import { cutResponse, serveFolder } from "./server.ts";

const FILE = `my-tool-${Deno.build.target}`;
const PROGRAM = "#!/bin/sh\necho new\n";
const SUMS = `${"1".repeat(64)}  my-tool-other\n${await sha256(new TextEncoder().encode(PROGRAM))}  ${FILE}\n`;
const install = (args: string[], HOME: string) => exec(["sh", `${ROOT}/install.sh`, ...args], { env: { HOME } });

Deno.test("install.sh installs under the release's own name, to ~/.local/bin", async () => {
  using place = folder({ SHA256SUMS: SUMS, [FILE]: PROGRAM });
  await using server = serveFolder(place.path);
  const { status, stderr } = await install([`${server.address}/manifest.json`], `${place.path}/my home`);
  assert.equal(status, 0, stderr);
  assert.match(stderr, /Add .*my home\/.local\/bin to your PATH/);
  assert.equal((await exec([`${place.path}/my home/.local/bin/my-tool`])).stdout, "new\n");
});

Deno.test("install.sh keeps what is installed when the download is bad", async () => {
  using place = folder({ SHA256SUMS: SUMS, [FILE]: PROGRAM, "bin/my-tool": "old" });
  await using server = serveFolder(place.path);
  const cases: [string, Response, RegExp][] = [
    [FILE, new Response("tampered"), /but SHA256SUMS says/],
    [FILE, cutResponse(99_999), /Cannot download/],
    ["SHA256SUMS", new Response("", { status: 404 }), /Cannot download .*SHA256SUMS/],
    ["SHA256SUMS", new Response(SUMS.replace(FILE, `../${FILE}`)), /no executable for/],
  ];
  for (const [file, response, message] of cases) {
    server.intercept = (path) => path === `/${file}` ? response : undefined;
    const { status, stderr } = await install([server.address, "--to", `${place.path}/bin`], place.path);
    assert.equal(status, 1);
    assert.match(stderr, message);
    assert.deepEqual([...Deno.readDirSync(`${place.path}/bin`)].map(({ name }) => name), ["my-tool"]);
    assert.equal(place.read("bin/my-tool"), "old");
  }
});

Deno.test("install.sh refuses bad usage", async () => {
  using place = folder();
  const cases: [string[], RegExp][] = [
    [[], /address of the release is missing/],
    [["--to"], /--to needs a folder/],
    [["http://127.0.0.1:9", "--token-env", "ghp-123"], /needs the name of a variable/],
    [["http://127.0.0.1:9", "--token-env=SHOP_TOKEN"], /SHOP_TOKEN is not set/],
    [["--fast"], /Unknown flag --fast/],
    [[`file://${place.path}`], /is refused/],
    [["http://user@127.0.0.1:9"], /is refused/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr } = await install(args, place.path);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
