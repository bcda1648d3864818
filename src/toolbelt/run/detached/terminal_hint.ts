// What to tell the user when a program has failed for want of the terminal.
import type { StepState } from "../../steps/action.ts";

/** Only the end of stderr is looked at: this much of each of its last chunks. */
const MAX_TAIL_BYTES = 2000;
const EARLIER_CHUNKS_KEPT = 15;

/** No status says that the terminal was missed, so this goes by what such programs print, and only adds a hint. */
const SIGNS_OF_A_MISSED_TERMINAL = [
  /\/dev\/tty/,
  /terminal is required|no tty present|must be run from a terminal/,
  /could not read (Username|Password) for/,
  /Permission denied \([^)]*(password|keyboard-interactive)|Host key verification failed/,
  /Inappropriate ioctl for device|control echo on the terminal|(device|stdin) is not a (tty|TTY|terminal)/,
];

/** `read` with a prompt or with no echo fails in silence on an empty stdin. */
const ASKS_ON_STDIN = /\bread +(-\w+ +)*-\w*[ps]/;
const MAY_ASK_ON_TERMINAL = /\b(sudo|ssh|scp)\b|\/dev\/tty/;

/** Watches a program's stderr. */
export class TerminalHint {
  readonly #state: StepState;
  readonly #hasAskpass: boolean;
  #lastChunks: Uint8Array[] = [];

  constructor(state: StepState, hasAskpass: boolean) {
    this.#state = state;
    this.#hasAskpass = hasAskpass;
  }

  readonly receive = (chunk: Uint8Array): void => {
    this.#lastChunks = [...this.#lastChunks.slice(-EARLIER_CHUNKS_KEPT), chunk.slice(-MAX_TAIL_BYTES)];
  };

  /** The hint for a failed run, if it seems to have asked. Where stderr was not seen, the script must tell. */
  find(script: string, hasSeenStderr: boolean): string | undefined {
    const errors = this.#lastChunks.map((chunk) => new TextDecoder().decode(chunk)).join("");
    const hasMissedTerminal = SIGNS_OF_A_MISSED_TERMINAL.some((sign) => sign.test(errors));
    const mayHaveAsked = ASKS_ON_STDIN.test(script) || (!hasSeenStderr && MAY_ASK_ON_TERMINAL.test(script));
    if (!hasMissedTerminal && !mayHaveAsked) return undefined;

    const advice = this.#advise();
    const sudoCouldAsk = this.#hasAskpass && /\bsudo\b/.test(errors + script);

    return sudoCouldAsk ? `${advice}\nOr write sudo -A, which asks through a prompt.` : advice;
  }

  #advise(): string {
    const { step, isConcurrent } = this.#state;
    if (isConcurrent) {
      return "A step that runs beside others has no terminal. If it has to ask, run it before or after them.";
    }

    // A step that is written in code, as that of `belt show spin`, may not be the user's to change.
    const remedy = step.at.source.text ? "add interactive: true to the step" : "run it without the spinner";
    return `A program under a spinner has no terminal. If it has to ask, ${remedy}.`;
  }
}
