import { dirname, resolvePath } from "../../src/files/paths.ts";
import { PROJECT, RUNTIME, RUNTIME_PATH } from "./runtime.ts";

export const ROOT = resolvePath(import.meta.dirname!, "../..");
export const DENO = Deno.execPath();

/** The command line for a script that may import `@toolbelt/belt` from anywhere. */
export function denoRun(script: string, permissions = ["-A"]): string[] {
  return [DENO, "run", ...permissions, "--config", `${ROOT}/deno.json`, resolvePath(ROOT, script)];
}

/** Like `denoRun`, on the runtime under test. The flags are for Deno alone. */
export function scriptRun(script: string, denoFlags = ["-A"]): string[] {
  if (RUNTIME === "deno") return [RUNTIME_PATH, ...denoRun(script, denoFlags).slice(1)];
  if (script === "cli.ts") return [RUNTIME_PATH, `${PROJECT}/node_modules/.bin/belt`];

  return [RUNTIME_PATH, `${PROJECT}/${script.replace(/\.ts$/, ".js")}`];
}

export const BELT = scriptRun("cli.ts");

function denoDir(): string {
  const cache = Deno.build.os === "darwin" ? "Library/Caches" : ".cache";
  return Deno.env.get("DENO_DIR") ?? `${Deno.env.get("XDG_CACHE_HOME") ?? `${Deno.env.get("HOME")}/${cache}`}/deno`;
}

/** An environment with no `CI`, no colour setting and no home, so that the machine cannot change a result. */
export function cleanEnv(more: Record<string, string> = {}): Record<string, string> {
  return {
    PATH: `${ROOT}/tests/support/bin:${dirname(DENO)}:${Deno.env.get("PATH")}`,
    LANG: "C.UTF-8",
    DENO_DIR: denoDir(),
    DENO_NO_UPDATE_CHECK: "1",
    TEST_DENO: DENO,
    TEST_ROOT: ROOT,
    TEST_RUNTIME_PATH: RUNTIME_PATH,
    ...PROJECT && { TEST_PROJECT: PROJECT },
    ...more,
  };
}

export interface ExecOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
}

/** Runs a real process with no terminal. */
export async function exec([program, ...args]: string[], { cwd, env, stdin }: ExecOptions = {}) {
  const child = new Deno.Command(program, {
    args,
    cwd,
    clearEnv: true,
    env: cleanEnv(env),
    detached: true,
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const fed = stdin !== undefined && new Blob([stdin as BlobPart]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await fed;
  return { status: code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}
