import type { Command } from "../command/command.ts";
import type { Options } from "../options/option.ts";
import type { Answers } from "../options/settings.ts";
import type { Option } from "../options/spec.ts";
import type { StopSignal } from "../platform/host.ts";

/** A command, one option to ask for, several for a wizard, or any code that asks and prints. */
export type Target = Command | Option<unknown, unknown> | Options | (() => unknown);

/** The command line, environment and terminal that a test gives its target. */
export interface StartOptions {
  /** The command line. */
  readonly args?: readonly string[];
  /** The whole environment. With no `HOME` in it, no config is read and nothing is saved. */
  readonly env?: Readonly<Record<string, string>>;
  /** The working folder, for the library and for steps. `Deno.cwd()` does not change. */
  readonly cwd?: string;
  /** Piped input. */
  readonly stdin?: string | Uint8Array;
  /** `false` runs it non-interactively, as in a script. */
  readonly terminal?: boolean;
  /** The window's width; 80 by default. */
  readonly columns?: number;
  /** The window's height; 24 by default. */
  readonly rows?: number;
  /** The time at the start. */
  readonly now?: Date;
  /** Answers by option name or by message, in place of keys. A question with none takes its default. */
  readonly answers?: Answers;
  /** Actions also resolve while a spinner, bar or task is on screen, so that it can be looked at or interrupted. */
  readonly watchProgress?: boolean;
}

/** How a run ended. */
export interface Result {
  /** The answer, the answers, or what the handler returned. */
  readonly value: unknown;
  /** What was thrown. */
  readonly error: unknown;
  /** The status that `main` would exit with. */
  readonly status: number;
  /** All of stdout, `console.log` included. */
  readonly stdout: string;
  /** Errors, warnings and `console.error`. With `terminal: false`, progress too. */
  readonly stderr: string;
  /** The last screen. */
  readonly screen: string;
}

/** A run in progress. Each action resolves once the target waits for more keys, or has ended. */
export interface Session {
  /** Types text, in one write. */
  type(text: string): Promise<void>;
  /** Presses keys in turn: a character, or a name such as `enter`, `escape`, `down`, `space`, `shift+tab`, `ctrl+c`. */
  press(...keys: string[]): Promise<void>;
  /** Pastes text. */
  paste(text: string): Promise<void>;
  /** Changes the window's size. */
  resize(columns: number, rows: number): Promise<void>;
  /** Sends a stop signal. */
  signal(name: StopSignal): Promise<void>;
  /** Moves the clock on, and redraws any spinner. */
  advance(ms: number): Promise<void>;
  /** Waits until the screen shows something, for what no key causes. */
  waitFor(text: string | RegExp): Promise<void>;
  /** The screen as text, with what has scrolled off it. */
  screen(): string;
  /** The cursor's line of `screen()` and its cell in that, both from 0. Undefined while it is hidden. */
  cursor(): { readonly row: number; readonly column: number } | undefined;
  /** Waits for the end, skipping over any countdown. If a prompt still wants keys, it throws with the last screen. */
  result(): Promise<Result>;
}
