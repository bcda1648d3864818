// Cross-built executables on Linux arm64, with qemu in the processor's place. The shell and the steps are still x64.
import assert from "node:assert/strict";
import { VERSION } from "../../../src/cli/version.ts";
import { folder } from "../../support/folder.ts";
import { Terminal } from "../../support/pty.ts";
import { test } from "../../support/skip.ts";
import {
  afterMounting,
  ARM64,
  BARE,
  belt,
  buildShop,
  lacksSupport,
  ok,
  server,
  shared,
  shopRelease,
  start,
} from "./fixtures.ts";

/** The kernel hands qemu each file whose ELF header says that it is a program (2 or 3) for arm64 (0xb7). */
const RULE = String.raw`:arm64:M:16:\x02\x00\xb7\x00:\xfe\xff\xff\xff:/usr/bin/qemu-aarch64:`;

/** A user namespace has its own table of such rules, so the machine's stays as it is. */
const ON_ARM64 = afterMounting(`
  mkdir -p '${shared.path}/binfmt'
  mount -t binfmt_misc none '${shared.path}/binfmt'
  printf %s '${RULE}' >'${shared.path}/binfmt/register'
  export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu`);

const SKIP = await lacksSupport(ON_ARM64, "binfmt_misc in a user namespace, as in Linux 6.7");

/** Under qemu, starting Deno takes many seconds of a processor. */
const EMULATED_PATIENCE_MS = 300_000;

const shop = async () => [...ON_ARM64, `${await shopRelease()}/shop-${ARM64}`];

function onTerminal(line: string[]): Terminal {
  const terminal = new Terminal(line, { cwd: `${shared.path}/empty`, env: BARE });
  terminal.patienceMs = EMULATED_PATIENCE_MS;

  return terminal;
}

test("arm64: with no emulator, it names the platform that it is built for", SKIP, async () => {
  using home = folder();
  const { status, stderr } = await start([`${await shopRelease()}/shop-${ARM64}`], { env: { HOME: home.path } });

  assert.equal(status, 1);
  assert.match(stderr, /^error: \S+ is built for Linux on arm64, and this machine is Linux x86_64\n/);
});

test("arm64: belt runs from an empty folder, on an arm64 Deno", SKIP, async () => {
  await belt();
  const armBelt = [...ON_ARM64, `${shared.path}/belt/belt-${ARM64}`];
  using project = folder({
    "toolbelt.ts": `import { command } from "@toolbelt/belt";
      export default command({ run: () => console.log(Deno.build.target) });`,
  });

  assert.equal(await ok([...armBelt, "--version"]), `belt ${VERSION}\n`);
  assert.equal(await ok(armBelt, { cwd: project.path }), `${ARM64}\n`);
});

test("arm64: values reach steps unchanged, and statuses come back", SKIP, async () => {
  assert.equal(await ok([...await shop(), "greet", "--name", "o'clock  $HOME *"]), "[o'clock  $HOME *]\n");
  assert.equal((await start([...await shop(), "fail"])).status, 7);
});

test("arm64: a prompt is answered on a terminal", SKIP, async () => {
  await using terminal = onTerminal([...await shop(), "greet"]);
  await terminal.answer("Who is it for?", "Ada\r");
  await terminal.waitFor("[Ada]");

  assert.equal(await terminal.status(), 0);
});

test("arm64: Ctrl+C stops a step", SKIP, async () => {
  await using terminal = onTerminal([...await shop(), "hold"]);
  await terminal.answer("ready", "\x03");

  assert.equal(await terminal.status(), 130);
});

test("arm64: self upgrade takes the arm64 file of a release", SKIP, async () => {
  using place = folder();
  const tool = `${place.path}/shop`;
  await shopRelease();
  await buildShop(await belt(), "1.0.0", ["--target", ARM64, "-o", tool]);

  await ok([...ON_ARM64, tool, "self", "upgrade"]);
  assert.equal(server.requests.at(-1), `/shop/shop-${ARM64}`);
  assert.equal(await ok([...ON_ARM64, tool, "--version"]), "shop 2.0.0\n");
});
