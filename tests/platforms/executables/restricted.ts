// The x64 executable where the home is mounted noexec, where there is no network, and where the C library is musl.
import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";
import { ROOT } from "../../support/process.ts";
import { test } from "../../support/skip.ts";
import { afterMounting, BARE, belt, lacksSupport, ok, shopRelease, start, X64 } from "./fixtures.ts";

const SKIP = await lacksSupport(afterMounting("mount --bind . ."), "mounts in a user namespace");

const shop = async () => `${await shopRelease()}/shop-${X64}`;

function withNoexec(...paths: string[]): string[] {
  const mounts = paths.map((path) => `mount --bind '${path}' '${path}'; mount -o remount,bind,noexec '${path}'`);
  return afterMounting(mounts.join("\n"));
}

test("a noexec home is left for the temporary folder, and that for the session's", SKIP, async () => {
  using place = folder({ "home/.keep": "", "tmp/.keep": "", "session/.keep": "" });
  const [HOME, TMPDIR, XDG_RUNTIME_DIR] = ["home", "tmp", "session"].map((name) => `${place.path}/${name}`);
  const env = { ...BARE, HOME, TMPDIR };
  const line = [await shop(), "--version"];
  const chosen = () => place.read("home/.cache/toolbelt-1/moved");

  for (const run of ["first", "warm"]) {
    const result = await start([...withNoexec(HOME), ...line], { env });
    assert.deepEqual(result, { status: 0, stdout: "shop 2.0.0\n", stderr: "" }, run);
  }
  assert.equal(chosen(), `${TMPDIR}/toolbelt-1-0\n`);

  const refused = await start([...withNoexec(HOME, TMPDIR), ...line], { env });
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /Cannot unpack to .*\nSet XDG_CACHE_HOME .* from which programs may run/);

  assert.equal(await ok([...withNoexec(HOME, TMPDIR), ...line], { env: { ...env, XDG_RUNTIME_DIR } }), "shop 2.0.0\n");
  assert.equal(chosen(), `${XDG_RUNTIME_DIR}/toolbelt-1\n`);
});

test("with no network and an empty home, belt builds an executable for this machine", SKIP, async () => {
  using place = folder({ "toolbelt.yaml": "name: tool\nrun: echo built" });
  const options = { cwd: place.path, env: { ...BARE, HOME: place.path } };

  await ok(["unshare", "--user", "--map-root-user", "--net", await belt(), "self", "build", "--offline"], options);
  assert.equal(await ok([`${place.path}/dist/tool`], options), "built\n");
});

/** A root folder as Alpine's is laid out: BusyBox's shell and tools, musl's loader, and no glibc. */
function onMusl(root: string): string[] {
  return afterMounting(`
    cd '${root}'
    mkdir -p bin lib dev tmp
    cp -L /lib/ld-musl-x86_64.so.1 lib/
    cp -L /bin/busybox bin/
    for tool in $(busybox --list); do [ -e "bin/$tool" ] || ln -s busybox "bin/$tool"; done
    mount --rbind /dev dev
    export HOME=/tmp
    set -- /usr/sbin/chroot . "$@"`);
}

test("on musl, the executable and install.sh say that glibc is needed", SKIP, async () => {
  using root = folder({ "install.sh": Deno.readFileSync(`${ROOT}/install.sh`), "usr/bin/curl": "" });
  Deno.chmodSync(`${root.path}/usr/bin/curl`, 0o755);
  Deno.copyFileSync(await shop(), `${root.path}/shop`);

  const started = await start([...onMusl(root.path), "/shop"]);
  assert.equal(started.status, 1);
  assert.match(started.stderr, /^error: \/shop needs glibc, and this system has musl\nRun it on a system with glibc/);

  const installed = await start([...onMusl(root.path), "sh", "/install.sh", "http://127.0.0.1:9"]);
  assert.equal(installed.status, 1);
  assert.match(installed.stderr, /need glibc, and this system has musl/);
});
