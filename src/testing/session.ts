import type { StopSignal } from "../platform/host.ts";
import { PROMPTER_OVERRIDE_KEY } from "../prompts/choose_prompter.ts";
import { ESCAPE_WAIT_MS, SEQUENCE_WAIT_MS } from "../terminal/input/key_reader.ts";
import { ESC } from "../terminal/input/sequences.ts";
import { encodeKey, startsSequence } from "./key_names.ts";
import { type Outcome, runTarget } from "./run_target.ts";
import { ScriptedPrompter } from "./scripted_prompter.ts";
import { TestHost } from "./test_host.ts";
import type { Result, Session, StartOptions, Target } from "./types.ts";

/** Longer than this without a prompt or an end is taken for a hang. */
const HANG_TIMEOUT_MS = 30_000;
/** A wait of more polls than this is for a child process or a timer, which needs the processor more. */
const MAX_FAST_POLLS = 20;
const SLOW_POLL_MS = 5;

/** A running target, and the actions of a test on it. The `Session` interface says what each does. */
export class TestSession implements Session {
  readonly #testHost: TestHost;
  readonly #watchesProgress: boolean;
  readonly #prompter: ScriptedPrompter | undefined;
  readonly #ended: Promise<void>;
  /** Set once the target has ended. */
  #outcome: Outcome | undefined;

  /** Starts the target. */
  constructor(target: Target, options: StartOptions) {
    this.#testHost = new TestHost(options);
    this.#watchesProgress = Boolean(options.watchProgress);

    const { host } = this.#testHost;
    if (options.answers) {
      this.#prompter = new ScriptedPrompter(options.answers);
      host.shared.set(PROMPTER_OVERRIDE_KEY, this.#prompter);
    }

    this.#ended = runTarget(target, host).then((outcome) => {
      this.#outcome = outcome;
    });
  }

  /** Waits until the target wants keys or has ended; with `stopsAtProgress`, also until it shows a spinner. */
  settle(stopsAtProgress = this.#watchesProgress): Promise<void> {
    const { tty, clock } = this.#testHost;

    return this.#waitUntil(() => {
      if (this.#hasEnded() || tty.waitingPrompt) return true;

      return stopsAtProgress && clock.isAnimating;
    }, "It neither asked nor ended");
  }

  type(text: string): Promise<void> {
    return this.#send(text, "text");
  }

  paste(text: string): Promise<void> {
    return this.#send(`\x1b[200~${text}\x1b[201~`, "text");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.#send(encodeKey(key), "key");
  }

  async resize(columns: number, rows: number): Promise<void> {
    this.#testHost.tty.resize(columns, rows);
    await this.#testHost.emulator.drawn();
  }

  async signal(name: StopSignal): Promise<void> {
    this.#testHost.tty.waitingPrompt = undefined;
    this.#testHost.signals.emit(name);
    await this.settle();
  }

  async advance(ms: number): Promise<void> {
    const { tty, clock } = this.#testHost;
    const wakesAt = tty.waitingPrompt?.wakesAt ?? Infinity;
    if (wakesAt <= clock.now() + ms) tty.waitingPrompt = undefined;

    clock.advance(ms);
    await this.settle();
  }

  async waitFor(wanted: string | RegExp): Promise<void> {
    const { clock } = this.#testHost;

    clock.runsCountdowns = true;
    try {
      await this.#waitUntil(() => this.#shows(wanted) || this.#hasEnded(), `${wanted} never showed`);
    } finally {
      clock.runsCountdowns = false;
    }

    if (!this.#shows(wanted)) await this.#fail(`It ended without showing ${wanted}`);
  }

  screen(): string {
    return this.#testHost.emulator.text();
  }

  cursor(): { row: number; column: number } | undefined {
    return this.#testHost.emulator.cursor();
  }

  async result(): Promise<Result> {
    while (!this.#outcome) {
      await this.settle(false);
      if (!this.#hasEnded()) await this.#skipCountdown();
    }
    await this.#testHost.emulator.drawn();

    const unusedKeys = this.#prompter?.unusedKeys ?? [];
    if (unusedKeys.length > 0 && this.#outcome.status === 0) {
      await this.#fail(`Nothing asked for the answers ${unusedKeys.join(", ")}`);
    }

    return { ...this.#outcome, ...this.#testHost.written, screen: this.screen() };
  }

  #hasEnded(): boolean {
    return this.#outcome !== undefined;
  }

  #shows(wanted: string | RegExp): boolean {
    if (typeof wanted === "string") return this.screen().includes(wanted);

    // Unlike `test`, `search` keeps no state in a global pattern.
    return this.screen().search(wanted) >= 0;
  }

  async #send(input: string, kind: "text" | "key"): Promise<void> {
    if (this.#outcome) {
      await this.#fail(`It ended with status ${this.#outcome.status} before ${JSON.stringify(input)} was typed`);
    }
    if (input === "") return;

    const { tty, clock } = this.#testHost;
    tty.waitingPrompt = undefined;
    tty.send(input);

    // Some keys are told from the start of a longer sequence only by the pause after them.
    if (input === ESC) clock.advance(ESCAPE_WAIT_MS);
    else if (kind === "key" && startsSequence(input)) clock.advance(SEQUENCE_WAIT_MS);

    await this.settle();
  }

  /** Moves the clock to when the waiting prompt acts by itself. It fails if the prompt never will. */
  async #skipCountdown(): Promise<void> {
    const { tty, clock } = this.#testHost;
    if (!tty.waitingPrompt) return;

    const { wakesAt } = tty.waitingPrompt;
    if (wakesAt === undefined) return await this.#fail("A prompt is still waiting for keys");

    await this.advance(Math.max(0, wakesAt - clock.now()));
  }

  async #waitUntil(isDone: () => boolean, timeoutMessage: string): Promise<void> {
    const { emulator } = this.#testHost;
    const deadline = performance.now() + HANG_TIMEOUT_MS;

    await emulator.drawn();
    for (let polls = 0; !isDone(); polls++) {
      if (performance.now() > deadline) await this.#fail(timeoutMessage);
      if (polls > MAX_FAST_POLLS) await new Promise((resolve) => setTimeout(resolve, SLOW_POLL_MS));
      await emulator.drawn();
    }
    await emulator.drawn();
  }

  /** Stops the target, and throws an error that shows the last screen. */
  async #fail(message: string): Promise<never> {
    const { emulator, signals } = this.#testHost;
    await emulator.drawn();
    const screen = emulator.text();

    signals.emit("SIGTERM");
    await Promise.race([this.#ended, emulator.drawn()]);

    throw new Error(`${message}. The last screen:\n\n${screen}\n`);
  }
}
