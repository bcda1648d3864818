import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { VERSION } from "../../../src/cli/version.ts";
import { folder } from "../../support/folder.ts";
import { cleanEnv, DENO, ROOT } from "../../support/process.ts";
import { serveFolder } from "../server.ts";
import { BARE, BELT, DEVELOPER, OFFLINE, ok, run, test } from "./fixtures.ts";

const SKIP = !OFFLINE && "this belt is a compiled one";
const BANNER = `belt ${VERSION}\n`;
const namesIn = (path: string) => [...Deno.readDirSync(path)].map(({ name }) => name).sort();

test("offline: first runs that race all work, and leave one private copy with no test package", SKIP, async () => {
  using home = folder();
  const env = { ...BARE, HOME: home.path };
  assert.deepEqual(await Promise.all([1, 2, 3].map(() => ok([BELT, "--version"], { env }))), [BANNER, BANNER, BANNER]);
  const root = `${home.path}/.cache/toolbelt-1`;
  assert.equal(Deno.statSync(root).mode! & 0o777, 0o700);
  const [program, ...others] = namesIn(root).filter((name) => !name.startsWith("deno-"));
  assert.deepEqual(others, []);
  const runtimeFiles = ["runtime.mjs", "runtime.txt"];
  assert.deepEqual(namesIn(`${root}/${program}`), [
    ".ready",
    "THIRD_PARTY_NOTICES.txt",
    "imports.json",
    "library.mjs",
    "main.mjs",
    ...runtimeFiles,
  ]);
  const runtime = runtimeFiles.map((name) => Deno.readTextFileSync(`${root}/${program}/${name}`)).join("");
  assert.ok(!/xterm\.js|registerCsiHandler|node-pty|fast-check|ZodError|ValiError|\bajv\b/.test(runtime));

  const { ino } = Deno.statSync(`${root}/${program}/.ready`);
  await ok([BELT, "--version"], { env });
  assert.equal(Deno.statSync(`${root}/${program}/.ready`).ino, ino, "a warm run unpacks nothing");
});

test("offline: a first run that is killed does not harm the next, which tidies up", SKIP, async () => {
  using home = folder({ "toolbelt-1/.keep": "" });
  const [root, env] = [`${home.path}/toolbelt-1`, { ...BARE, XDG_CACHE_HOME: home.path }];
  using changes = Deno.watchFs(root);
  const child = new Deno.Command(BELT, { args: ["--version"], clearEnv: true, env, detached: true, stdout: "piped" })
    .spawn();
  const draft = () => namesIn(root).find((name) => name.startsWith("draft."));
  for await (const _ of changes) if (draft()) break;
  Deno.kill(-child.pid, "SIGKILL");
  assert.equal((await child.output()).signal, "SIGKILL");
  Deno.utimeSync(`${root}/${draft()}`, 0, 0);
  assert.equal(await ok([BELT, "--version"], { env }), BANNER);
  assert.equal(draft(), undefined);
});

test("offline: with no home or path it uses the temporary folder, but never a link planted there", SKIP, async () => {
  using temporary = folder({ "elsewhere/.keep": "" });
  const env = { TMPDIR: temporary.path, DENO_DIR: `${temporary.path}/deno` };
  const root = `${temporary.path}/toolbelt-1-${Deno.uid()}`;
  Deno.symlinkSync("elsewhere", root);
  const refused = await run([BELT, "--version"], { env });
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /Cannot unpack to .*\nSet XDG_CACHE_HOME/);
  Deno.removeSync(root);
  assert.equal(await ok([BELT, "--version"], { env }), BANNER);
  assert.equal(await ok([BELT, "--version"], { env: { ...env, XDG_CACHE_HOME: "/dev/null" } }), BANNER);
});

test("offline: a file that is cut short says so, and caches nothing", SKIP, async () => {
  using home = folder({ "cut belt": Deno.readFileSync(BELT).subarray(0, 2_000_000) });
  const { status, stderr } = await run(["/bin/sh", `${home.path}/cut belt`], { env: { ...BARE, HOME: home.path } });
  assert.equal(status, 1);
  assert.match(stderr, /Cannot unpack .*cut belt\nCheck that the file is whole/);
  assert.deepEqual(namesIn(`${home.path}/.cache/toolbelt-1`), []);
});

test("offline: a toolbelt.ts on disk may import from npm", SKIP, async () => {
  const toml = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`)).imports["smol-toml"];
  using project = folder({
    "package.json": "{}",
    "toolbelt.ts": `import { parse } from "${toml}";
      export default ({ command }) => command({ run: () => console.log(parse("a = 'loaded'").a) });`,
  });

  // The package comes from the developer's cache or registry.
  const env = { XDG_CACHE_HOME: `${BARE.HOME}/.cache`, DENO_DIR: cleanEnv().DENO_DIR };
  assert.equal(await ok([BELT], { clearEnv: false, env, cwd: project.path }), "loaded\n");
});

test("a failed runtime download names --offline, and nothing is built instead", SKIP, async () => {
  using project = folder({ "toolbelt.yaml": "name: tool\nrun: echo hi" });
  // A proxy that refuses everything stands in for a machine with no network.
  await using proxy = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(null, { status: 403 }),
  );
  const env = { ...BARE, HTTPS_PROXY: `http://127.0.0.1:${proxy.addr.port}` };
  const { status, stderr } = await run([BELT, "self", "build"], { cwd: project.path, env });
  assert.equal(status, 1);
  assert.match(stderr, /could not download its runtime.*--offline/);
  assert.ok(!project.has("dist"));
});

test("deno compile accepts and embeds the program, given a stand-in for its runtime", SKIP, async () => {
  using project = folder({
    "toolbelt.yaml": "name: tool\nsteps: [{ copy: { from: template, to: made } }]",
    "template/broken.ts": "this is not {{belt.name}} TypeScript",
  });
  await ok([BELT, "self", "build"], { cwd: project.path, env: { ...BARE, DENORT_BIN: DENO } });
  const bytes = Buffer.from(Deno.readFileSync(`${project.path}/dist/tool`).buffer);
  assert.ok(bytes.includes("files/template/broken.ts"));
  assert.ok(bytes.includes("Make an executable of a toolbelt"));
  assert.ok(!bytes.includes("registerCsiHandler") && !bytes.includes("ZodError"), "no test package is embedded");
});

test("deno task release gives a belt that installs and upgrades from its address", SKIP, async () => {
  using place = folder();
  await using server = serveFolder(`${place.path}/release`);
  const flags = ["--offline", "--address", server.address, "-o", `${place.path}/release`];
  await ok([DENO, "task", "release", ...flags], { ...DEVELOPER, cwd: ROOT });
  await ok(["sh", `${place.path}/release/install.sh`, "--to", place.path], DEVELOPER);
  assert.match((await run([`${place.path}/belt`, "self", "upgrade"])).stderr, /belt \S+ is up to date/);
});
