import assert from "node:assert/strict";
import { scriptRun } from "../support/process.ts";
import { inBash, type Terminal, type TerminalOptions } from "../support/pty.ts";

/** The shell words that run one scene of the fixture. */
export function sceneCommand(name: string, permissions = ["-A"]): string {
  return [...scriptRun("tests/e2e/fixtures/terminal_scenes.ts", permissions), name].map((word) => `'${word}'`).join(
    " ",
  );
}

export interface SceneOptions extends TerminalOptions {
  permissions?: string[];
  /** Shell code to run first. */
  before?: string;
  /** Shell code in front of the command, and behind it. */
  prefix?: string;
  suffix?: string;
}

/** Runs a scene, and then prints its status and whether the terminal's modes are as before. */
export function scene(name: string, options: SceneOptions = {}): Terminal {
  const { permissions, before = ":", prefix = "", suffix = "" } = options;
  return inBash(
    `trap : INT; ${before}; modes=$(stty -g); ${prefix} ${sceneCommand(name, permissions)} ${suffix}
     status=$?; [ "$modes" = "$(stty -g)" ] && modes=kept || modes=changed; echo "status $status $modes"`,
    options,
  );
}

export async function signal(terminal: Terminal, name: Deno.Signal): Promise<void> {
  await terminal.until(() => /pid \d+\r/.test(terminal.raw), "the process id");
  Deno.kill(Number(/pid (\d+)/.exec(terminal.raw)![1]), name);
}

/** Waits for the end, checks that the terminal is as it was found, and gives what the scene left on the screen. */
export async function ended(terminal: Terminal, status = 0): Promise<string[]> {
  await terminal.waitFor(/status \d+ (kept|changed)/);
  const { buffer, modes } = terminal.emulator.terminal;
  const lines = terminal.screen().split("\n");
  assert.deepEqual(
    { end: lines.pop(), cursor: terminal.cursorVisible, screen: buffer.active.type, paste: modes.bracketedPasteMode },
    { end: `status ${status} kept`, cursor: true, screen: "normal", paste: false },
    terminal.screen(),
  );
  return lines.filter((line) => !/^pid \d+$/.test(line));
}

/** Waits until the screen, without the scene's first line, is exactly this. */
export function showing(terminal: Terminal, ...lines: string[]): Promise<void> {
  const wanted = lines.join("\n");
  return terminal.until(() => terminal.screen().replace(/^pid \d+\n/m, "") === wanted, `\n${wanted}\n`);
}
