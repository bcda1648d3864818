import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, resolvePath } from "../../../src/files/paths.ts";
import { executableName } from "../../../src/release/targets.ts";
import { folder } from "../../support/folder.ts";
import { DENO, ROOT } from "../../support/process.ts";
import { serveFolder } from "../server.ts";

export const WINDOWS = Deno.build.os === "windows";
export const exe = (path: string) => executableName(path, Deno.build.target);

/** Holds what the suites share, so that each executable is built once. */
export const shared = folder({ "home/.keep": "", "bin/.keep": "" });
export const server = serveFolder(`${shared.path}/release`);
Deno.test.afterAll(async () => {
  await server[Symbol.asyncDispose]();
  shared[Symbol.dispose]();
});

for (const tool of WINDOWS ? [] : ["sh", "bash", "cat", "env"]) {
  const found = ["/bin", "/usr/bin"].map((bin) => `${bin}/${tool}`).find((path) => existsSync(path));
  Deno.symlinkSync(found!, `${shared.path}/bin/${tool}`);
}

/** What `env -i` leaves, with a home, and a path that has no Deno, Node or Ruby. */
export const BARE: Record<string, string> = WINDOWS
  ? {
    ...Object.fromEntries(["SystemRoot", "ProgramFiles", "TEMP"].map((name) => [name, Deno.env.get(name)!])),
    USERPROFILE: `${shared.path}/home`,
    LOCALAPPDATA: `${shared.path}/home`,
    PATH: `${Deno.env.get("SystemRoot")}\\System32`,
  }
  : { HOME: `${shared.path}/home`, PATH: `${shared.path}/bin` };

export async function run([program, ...args]: string[], options: Deno.CommandOptions = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd: shared.path,
    clearEnv: true,
    env: BARE,
    stdin: "null",
    ...options,
  }).output();
  return { status: code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** The stdout of a run that must succeed. */
export async function ok(line: string[], options?: Deno.CommandOptions): Promise<string> {
  const { status, stdout, stderr } = await run(line, options);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** The developer's own environment, which knows the npm registry and has its packages cached. */
export const DEVELOPER = { clearEnv: false, env: { NO_COLOR: "1" } };

/** The executable under test. */
export const BELT = Deno.args[0] ? resolvePath(Deno.cwd(), Deno.args[0]) : `${shared.path}/belt`;
if (!Deno.args[0]) await ok([DENO, "task", "compile", "--offline", "-o", BELT], { ...DEVELOPER, cwd: ROOT });
export const OFFLINE = Deno.readFileSync(BELT)[0] === "#".charCodeAt(0);

/** Runs `belt self build`, for an executable of the kind that `belt` is. Only a compiled one is given Deno. */
export function selfBuild(cwd: string, args: string[]) {
  const line = [BELT, "self", "build", ...args];
  return OFFLINE
    ? run([...line, "--offline"], { cwd })
    : run(line, { cwd, clearEnv: false, env: { PATH: dirname(DENO) } });
}

/** Builds from some files, which are then deleted so that nothing can be read from them. */
export async function built(files: Record<string, string>, args: string[], prepare?: (path: string) => void) {
  using project = folder(files);
  prepare?.(project.path);
  const { status, stderr } = await selfBuild(project.path, args);
  assert.equal(status, 0, stderr);
}

export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => made ??= make();
}

export { test } from "../../support/skip.ts";

export const NO_PTY = WINDOWS && "the pty helper is for Linux and macOS";

/** A program on a real pty, under `env -i`. */
export async function onTerminal(line: string[], cwd: string) {
  const { Terminal } = await import("../../support/pty.ts");
  const variables = Object.entries({ ...BARE, TERM: "xterm-256color" }).map((pair) => pair.join("="));
  return new Terminal(["/usr/bin/env", "-i", ...variables, ...line], { cwd });
}

export const shopFiles = (version: string) => ({
  "tools/toolbelt.yaml": `name: shop
version: ${version}
description: Everyday commands for the shop
release: ${server.address}/manifest.json
include: [../common/db.yaml]
commands:
  up:
    options:
      country: { type: select, choices: { file: countries.txt }, required: true, message: Which country? }
    run: echo up {{country}}
  new:
    options:
      kind: { type: select, choices: [api, web], default: api }
    steps:
      - copy: { from: "templates/{{kind}}", to: made }
  here: { run: cat marker }
  env: { run: env }
  fail: { run: exit 7 }
`,
  "tools/countries.txt": "de\nfr\n",
  "tools/.env": "SECRET=never-shipped\n",
  "tools/templates/api/{{kind}}.ts": "import nothing from {{kind}}\n",
  "tools/templates/api/start.sh": "#!/bin/sh\n",
  "tools/templates/web/index.html": "<h1>{{kind}}</h1>\n",
  "common/db.yaml": "commands:\n  db:\n    steps:\n      - write: { path: db.conf, template: db.conf.tpl }\n",
  "common/db.conf.tpl": "made by {{belt.name}} {{belt.version}}\n",
  "CHANGELOG.md": "# Changes\n\n## 1.10.0\n\n- **Faster** `up`\n\n## 1.5.0\n\nA new menu.\n\n## 1.4.0\n\nOld news.\n",
});

/** A team's executable, at version 1.4.0. */
export const shop = once(async () => {
  await built(shopFiles("1.4.0"), ["tools/toolbelt.yaml", "-o", `${shared.path}/shop`], (path) => {
    Deno.mkdirSync(`${path}/tools/templates/api/empty`);
    if (!WINDOWS) Deno.chmodSync(`${path}/tools/templates/api/start.sh`, 0o755);
  });
  return exe(`${shared.path}/shop`);
});
