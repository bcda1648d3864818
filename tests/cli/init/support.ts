import assert from "node:assert/strict";
import { load } from "js-yaml";
import { folder } from "../../support/folder.ts";

/** A folder in which `self init --yes` has run, and whose toolbelt passes `self check` with no warning. */
export async function initialized(files: Record<string, string | Uint8Array>, subfolder = ".") {
  const here = folder(files);
  const cwd = `${here.path}/${subfolder}`;

  const init = await here.belt(["self", "init", "--yes"], { cwd });
  assert.equal(init.status, 0, init.stderr);
  const text = here.read(`${subfolder}/toolbelt.yaml`);

  const check = await here.belt(["self", "check"], { cwd });
  assert.match(check.stderr + check.stdout, /^[^\n]*has no mistakes[^\n]*\n$/, `${check.stderr}\n${text}`);

  // deno-lint-ignore no-explicit-any
  const { commands } = load(text) as any;

  return {
    ...here,
    text,
    commands,
    names: Object.keys(commands),
    report: init.stderr,
    /** The command line that some arguments would run. */
    async commandLine(...args: string[]) {
      const { stdout, stderr } = await here.belt(["--dry-run", ...args], { cwd });
      return /^\$ (.*)/m.exec(stdout)?.[1] ?? stderr;
    },
  };
}

export function isInstalled(program: string): boolean {
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}
