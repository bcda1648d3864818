/**
 * Runs a prompt, a wizard or a whole command in a test, with no terminal.
 *
 * @example
 * ```ts
 * import { option } from "@toolbelt/belt";
 * import { start } from "@toolbelt/belt/testing";
 *
 * const session = await start(option.select(["tea", "coffee"], { message: "Drink?" }));
 * await session.press("down");
 * console.log(session.screen());
 * await session.press("enter");
 * console.log((await session.result()).value); // coffee
 * ```
 *
 * @module
 */
import type { Command } from "../command/command.ts";
import { run, statusOf } from "../command/run.ts";
import type { Option, Options } from "../options/option.ts";
import type { Answers } from "../options/settings.ts";
import type { StopSignal } from "../platform/host.ts";
import { STAND_IN } from "../prompts/choose_prompter.ts";
import { ESCAPE_WAIT_MS, SEQUENCE_WAIT_MS } from "../terminal/input/key_reader.ts";
import { ask, wizard } from "../wizard/wizard.ts";
import { bytesOf, startsSequence } from "./key_names.ts";
import { withHost } from "./redirect.ts";
import { scriptedPrompter } from "./scripted_prompter.ts";
import { TestHost } from "./test_host.ts";

/** A command, one option to ask for, several for a wizard, or any code that asks and prints. */
export type Target = Command | Option<unknown, unknown> | Options | (() => unknown);

/** The world that a test gives its target. */
export interface StartOptions {
  /** The command line. */
  readonly args?: readonly string[];
  /** The whole environment. With no `HOME` in it, no config is read and nothing is saved. */
  readonly env?: Readonly<Record<string, string>>;
  /** The working folder, for the library and for steps. `Deno.cwd()` does not change. */
  readonly cwd?: string;
  /** Piped input. */
  readonly stdin?: string | Uint8Array;
  /** `false` runs it as in a script, with nobody there. */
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
  /** Waits for the end, skipping over any countdown. If a prompt still wants keys, it throws with the last screen. */
  result(): Promise<Result>;
}

/** Longer than this without a prompt or an end is taken for a hang. */
const PATIENCE_MS = 30_000;

function launch(target: Target): unknown {
  if (typeof target === "function") return target();
  if ("definition" in target && !("spec" in target.definition)) return run(target as Command);
  return "spec" in target && "validate" in target && typeof target.validate === "function"
    ? ask(target as Option)
    : wizard(target as Options);
}

/** Starts a target, and resolves once it waits for keys or has ended. */
export async function start(target: Target, options: StartOptions = {}): Promise<Session> {
  const world = new TestHost(options);
  const { host, emulator, clock } = world;
  const unused = new Set(Object.keys(options.answers ?? {}));
  if (options.answers) host.shared.set(STAND_IN, scriptedPrompter(options.answers, unused));
  const outcome: { value?: unknown; error?: unknown; status?: number } = {};
  const work = () =>
    Promise.try(launch, target).then(
      (value) => outcome.value = value,
      (error) => Promise.reject(outcome.error = error),
    );
  const exitCode = Deno.exitCode;
  const ended = withHost(host, () => statusOf(work, { host })).then((status) => {
    // What a handler sets is the program's status, and must not become that of the tests.
    outcome.status = status || (Deno.exitCode === exitCode ? 0 : Deno.exitCode);
    if (Deno.exitCode !== exitCode) Deno.exitCode = exitCode;
  });

  async function giveUp(reason: string): Promise<never> {
    await emulator.drawn();
    const screen = emulator.text();
    world.signals.call("SIGTERM");
    await Promise.race([ended, emulator.drawn()]);
    throw new Error(`${reason}. The last screen:\n\n${screen}\n`);
  }

  async function until(isDone: () => boolean, reason: string): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    await emulator.drawn();
    for (let round = 0; !isDone(); round++) {
      if (performance.now() > deadline) await giveUp(reason);
      // A long wait is for a child process or a timer, which needs the processor more.
      if (round > 20) await new Promise((resolve) => setTimeout(resolve, 5));
      await emulator.drawn();
    }
    await emulator.drawn();
  }

  const hasEnded = () => outcome.status !== undefined;
  const settle = (atProgress = options.watchProgress) =>
    until(
      () => hasEnded() || world.waiting !== undefined || Boolean(atProgress && clock.isAnimating),
      "It neither asked nor ended",
    );

  async function send(text: string, isWholeKey = false): Promise<void> {
    if (hasEnded()) await giveUp(`It ended with status ${outcome.status} before ${JSON.stringify(text)} was typed`);
    if (text === "") return;
    world.waiting = undefined;
    world.send(text);
    if (text === "\x1b") clock.advance(ESCAPE_WAIT_MS);
    else if (isWholeKey && startsSequence(text)) clock.advance(SEQUENCE_WAIT_MS);
    await settle();
  }

  async function advance(ms: number): Promise<void> {
    if ((world.waiting?.due ?? Infinity) <= clock.now() + ms) world.waiting = undefined;
    clock.advance(ms);
    await settle();
  }

  await settle();
  return {
    type: (text) => send(text),
    paste: (text) => send(`\x1b[200~${text}\x1b[201~`),
    async press(...keys) {
      for (const key of keys) await send(bytesOf(key), true);
    },
    async resize(columns, rows) {
      emulator.terminal.resize(columns, rows);
      world.resizes.call();
      await emulator.drawn();
    },
    async signal(name) {
      world.waiting = undefined;
      world.signals.call(name);
      await settle();
    },
    advance,
    async waitFor(wanted) {
      const shows = () =>
        typeof wanted === "string" ? emulator.text().includes(wanted) : emulator.text().search(wanted) >= 0;
      clock.countsDown = true;
      await until(() => shows() || hasEnded(), `${wanted} never showed`).finally(() => clock.countsDown = false);
      if (!shows()) await giveUp(`It ended without showing ${wanted}`);
    },
    screen: () => emulator.text(),
    async result() {
      while (!hasEnded()) {
        await settle(false);
        const { waiting } = world;
        if (hasEnded() || !waiting) continue;
        if (waiting.due === undefined) await giveUp("A prompt is still waiting for keys");
        else await advance(Math.max(0, waiting.due - clock.now()));
      }
      await emulator.drawn();
      if (unused.size > 0 && outcome.status === 0) {
        await giveUp(`Nothing asked for the answers ${[...unused].join(", ")}`);
      }
      return {
        value: outcome.value,
        error: outcome.error,
        status: outcome.status!,
        ...world.written,
        screen: emulator.text(),
      };
    },
  };
}

/**
 * Runs a target to its end. In `keys`, `<enter>` presses a key and all else is typed.
 *
 * @example
 * ```ts
 * import { option } from "@toolbelt/belt";
 * import { play } from "@toolbelt/belt/testing";
 *
 * const { value } = await play({ name: option.text(), age: option.integer() }, { keys: "Ada<enter>36<enter>" });
 * ```
 */
export async function play(target: Target, options: StartOptions & { readonly keys?: string } = {}): Promise<Result> {
  const session = await start(target, options);
  for (const [index, part] of (options.keys ?? "").split(/<([a-z+]{2,})>/i).entries()) {
    if (part !== "") await (index % 2 === 1 ? session.press(part.toLowerCase()) : session.type(part));
  }
  return await session.result();
}
