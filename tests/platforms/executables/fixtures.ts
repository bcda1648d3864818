import assert from "node:assert/strict";
import { OFFLINE_TARGETS } from "../../../src/release/targets.ts";
import { serveFolder } from "../../release/server.ts";
import { folder } from "../../support/folder.ts";
import { DENO, ROOT } from "../../support/process.ts";
import { CACHE, installPackages, run } from "../setup.ts";

export const [X64, ARM64] = OFFLINE_TARGETS.map(({ name }) => name);

export const SKIP = await installPackages([
  "qemu-user",
  "libc6-arm64-cross",
  "libgcc-s1-arm64-cross",
  "busybox-static",
  "musl",
]);

export const shared = folder({ "home/.keep": "", "empty/.keep": "" });
export const server = serveFolder(shared.path);
Deno.test.afterAll(async () => {
  await server[Symbol.asyncDispose]();
  shared[Symbol.dispose]();
});

/** A user who has no Deno and no Node. */
export const BARE = { HOME: `${shared.path}/home`, PATH: "/usr/bin:/bin", NO_COLOR: "1" };

/** Builds keep the developer's registry settings, and keep each compressed Deno between runs. */
export const BUILDING = { env: { NO_COLOR: "1", XDG_CACHE_HOME: `${CACHE}/builds` } };

/** Runs a program in an empty folder, as that user. */
export async function start([program, ...args]: string[], options: Deno.CommandOptions = {}) {
  const settings = { args, cwd: `${shared.path}/empty`, clearEnv: true, env: BARE, stdin: "null", ...options } as const;
  const { code, stdout, stderr } = await new Deno.Command(program, settings).output();

  return { status: code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** The stdout of a run that must succeed. */
export async function ok(line: string[], options?: Deno.CommandOptions): Promise<string> {
  const { status, stdout, stderr } = await start(line, options);
  assert.equal(status, 0, stderr);

  return stdout;
}

export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => made ??= make();
}

/** The start of a command line that runs a script, and then the rest, in mounts that nothing else sees. */
export function afterMounting(script: string): string[] {
  return ["unshare", "--user", "--map-root-user", "--mount", "sh", "-ec", `${script}\nexec "$@"`, "sh"];
}

/** The reason to skip, if such a start of a command line does not work here. */
export async function lacksSupport(prefix: string[], need: string): Promise<string | false> {
  return SKIP || ((await start([...prefix, "true"])).status !== 0 && `it needs ${need}`);
}

export const targetFlags = (names: string[]) => names.flatMap((name) => ["--target", name]);

/** A release of belt for Linux on both processors. Gives the x64 one. */
export const belt = once(async () => {
  const flags = ["--offline", "--target", X64, "--target", ARM64, "-o", `${shared.path}/belt`];
  await run([DENO, "task", "release", ...flags, "--address", `${server.address}/belt?key=1`], {
    env: BUILDING.env,
    cwd: ROOT,
  });

  return `${shared.path}/belt/belt-${X64}`;
});

/** Builds a version of a team's toolbelt with some belt, and gives what that printed on stderr. */
export async function buildShop(builder: string, version: string, flags: string[]): Promise<string> {
  using project = folder({
    "toolbelt.yaml": `name: shop
version: ${version}
release: ${server.address}/shop/manifest.json
commands:
  greet:
    options: { name: { required: true, message: Who is it for? } }
    steps: [{ title: Warm up, run: "true" }, "printf '[%s]\\\\n' {{name}}"]
  fail: exit 7
  hold: echo ready; cat
`,
  });

  const line = [builder, "self", "build", "--offline", ...flags];
  const { status, stderr } = await start(line, { ...BUILDING, clearEnv: false, cwd: project.path });
  assert.equal(status, 0, stderr);

  return stderr;
}

/** Version 2.0.0 of it for all four targets, on the server. Linux and macOS are built in turn. */
export const shopRelease = once(async () => {
  const output = `${shared.path}/shop`;
  const namesFor = (wanted: string) =>
    OFFLINE_TARGETS.filter(({ system }) => system === wanted).map(({ name }) => name);

  await buildShop(await belt(), "2.0.0", ["--release", "-o", output, ...targetFlags(namesFor("Linux"))]);
  await buildShop(await belt(), "2.0.0", ["--release", "--append", "-o", output, ...targetFlags(namesFor("macOS"))]);

  return output;
});
