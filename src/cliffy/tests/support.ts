import { DENO } from "../../../tests/support/process.ts";
import { Terminal, type TerminalOptions } from "../../../tests/support/pty.ts";

export { folder } from "../../../tests/support/folder.ts";
export { exec } from "../../../tests/support/process.ts";
export { DENO, Terminal };

export const PACKAGE = `${import.meta.dirname}/..`;
const map = Deno.env.get("CLIFFY_IMPORT_MAP");
export const RESOLUTION = ["--config", `${PACKAGE}/deno.json`, ...map ? ["--import-map", map] : []];

export const [DOWN, ESC, CTRL_C, BACKSPACE] = ["\x1b[B", "\x1b", "\x03", "\x7f"];

/** The command line for a script of this package. */
export function script(path: string, args: string[] = [], permissions = ["-A"]): string[] {
  return [DENO, "run", "--quiet", ...permissions, ...RESOLUTION, `${PACKAGE}/${path}`, ...args];
}

export function shop(args: string[], permissions?: string[]): string[] {
  return script("tests/programs/shop.ts", args, permissions);
}

/** Runs a command line inside a bash script, as `"$@"`, on a pty. */
export function inShell(code: string, line: string[], options?: TerminalOptions): Terminal {
  return new Terminal(["bash", "--norc", "-c", code, "bash", ...line], options);
}
