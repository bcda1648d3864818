// Asks the user what a step's program asks of its askpass helper.
import { isCancelled } from "../../../core/errors.ts";
import { phrase } from "../../../core/wording/phrase.ts";
import { removeIfThere } from "../../../files/write.ts";
import { option } from "../../../options/option.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { StepState } from "../../steps/action.ts";
import { stepName } from "../output/step_failure.ts";
import { helperVariables, installHelper } from "./askpass_helper.ts";

const POLL_MS = 100;
const QUESTION_FILE = /^(\d+)\.question$/;

/** The protocol does not say which answers are secret, so all are but these of git and ssh. */
const PUBLIC_QUESTION = /^Username |\(yes\/no|^Please type 'yes'/;
/** Only a new passphrase may be left empty. For any other question, a non-interactive run must refuse. */
const OPTIONAL_QUESTION = /empty for no passphrase|same passphrase again/;

/** Opening a pipe only to write would block for good if the helper has just been killed. */
const WRITE_REPLY = `[ -p "$1" ] && printf '%s\\n' "$BELT_REPLY" 1<>"$1"`;
const REFUSAL = "-";

/** Answers the helpers of one run of a program. */
export class AskpassServer {
  /** What the program needs in its environment. */
  readonly variables: Readonly<Record<string, string>>;

  readonly #state: StepState;
  readonly #host: Host;
  readonly #folder: string;
  readonly #onCancel: (error: unknown) => void;
  readonly #closed = new AbortController();
  readonly #replies: Promise<void>[] = [];
  #cancelPoll: () => void;

  /** Gives nothing where the helper cannot be set up. `onCancel` gets the error if the user cancels a question. */
  static open(state: StepState, onCancel: (error: unknown) => void): AskpassServer | undefined {
    const { host } = state.commandContext;
    if (!host.may("read") || !host.may("write") || !host.may("run", "sh")) return undefined;

    try {
      const helper = installHelper(host);
      return helper ? new AskpassServer(state, helper, onCancel) : undefined;
    } catch {
      // Most programs ask nothing, so a read-only home must not stop the step.
      return undefined;
    }
  }

  private constructor(state: StepState, helper: string, onCancel: (error: unknown) => void) {
    this.#state = state;
    this.#host = state.commandContext.host;
    this.#onCancel = onCancel;
    this.#folder = systemOf(this.#host).files.makeTempFolder("belt-");
    this.variables = helperVariables(this.#host, helper, this.#folder);
    this.#cancelPoll = this.#host.after(POLL_MS, () => this.#poll());
  }

  /** Withdraws any question that is still open, and refuses its helper. */
  async close(): Promise<void> {
    this.#cancelPoll();
    this.#closed.abort();
    this.#takeQuestions();

    await Promise.all(this.#replies);
    removeIfThere(this.#host, this.#folder);
  }

  #poll(): void {
    this.#takeQuestions();
    this.#cancelPoll = this.#host.after(POLL_MS, () => this.#poll());
  }

  #takeQuestions(): void {
    const { files } = systemOf(this.#host);

    try {
      for (const { name } of files.listFolder(this.#folder)) {
        const pid = QUESTION_FILE.exec(name)?.[1];
        if (!pid) continue;

        const question = files.readText(`${this.#folder}/${name}`);
        files.remove(`${this.#folder}/${name}`);
        this.#replies.push(this.#reply(`${this.#folder}/${pid}.reply`, question));
      }
    } catch { /* The step has cleared the temporary folder. */ }
  }

  async #reply(pipe: string, question: string): Promise<void> {
    const reply = await this.#ask(question).then((answer) => `+${answer}`, (error) => {
      // Any other error says that the run is non-interactive, and the program then fails in its own way.
      if (isCancelled(error)) this.#onCancel(error);
      return REFUSAL;
    });

    try {
      const options = { args: ["-c", WRITE_REPLY, "sh", pipe], env: { BELT_REPLY: reply }, detached: true };
      await systemOf(this.#host).processes.spawn("sh", { ...options, stdin: "null" }).status;
    } catch (error) {
      this.#onCancel(error);
    }
  }

  /** The first line of a question is its kind, which only ssh gives. */
  async #ask(question: string): Promise<string> {
    const { commandContext, mask } = this.#state;
    const { signal } = this.#closed;
    signal.throwIfAborted();

    // A prompt would stop a background job, with nothing to say why.
    const tty = await this.#host.tty();
    if (tty?.isBackground?.()) throw new Error("A background job cannot ask");

    const [kind, ...lines] = question.split("\n");
    const message = mask(lines.join("\n").trim().replace(/:$/, ""));
    const hint = phrase("askedByStep", { step: stepName(this.#state) });
    const settings = { message, hint, required: !OPTIONAL_QUESTION.test(message) };

    if (kind === "confirm") {
      const confirmation = option.boolean({ ...settings, initial: false });
      return await commandContext.ask(confirmation, { signal }) ? "yes" : "no";
    }

    const line = PUBLIC_QUESTION.test(message) ? option.text(settings) : option.secret(settings);
    return await commandContext.ask(line, { signal }) ?? "";
  }
}
