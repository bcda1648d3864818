import { Spinner } from "@std/cli/unstable-spinner";
import { blue, bold, brightBlue, green, red, yellow } from "@std/fmt/colors";
import { type Accepted, type Host, type Notice, type Prompter, type Turn, UsageError } from "@toolbelt/belt";
import { askOne } from "./ask_one.ts";
import { currentHost, isSet, whyNobody } from "./host.ts";
import { Keyboard } from "./keyboard.ts";
import { harmless, harmlessLine } from "./text.ts";

/** A key of `host.shared`, where the keyboard stays between questions so that nothing typed ahead is lost. */
const HELD = "cliffy keyboard";
/** Quicker work gets no spinner, which would only flicker. */
const SPIN_AFTER_MS = 150;

async function hold(host: Host): Promise<Keyboard> {
  const tty = (await host.tty())!;
  if (!host.shared.has(HELD)) host.shared.set(HELD, Keyboard.open(host, tty));
  return await (host.shared.get(HELD) as Promise<Keyboard>);
}

function answered(message: string, answer: string): string {
  return `${yellow("?")} ${bold(harmlessLine(message))} ${brightBlue("›")} ${green(harmlessLine(answer))}\n`;
}

async function ask(turn: Turn): Promise<Accepted[] | "back"> {
  const { questions, signal } = turn;
  const host = await currentHost();
  const reason = await whyNobody(host);
  if (reason) {
    throw new UsageError(`"${questions[0].message}" needs an answer, and nobody can be asked because ${reason}`);
  }
  const keyboard = await hold(host);
  signal?.throwIfAborted();
  const onAbort = () => keyboard.interrupt(signal!.reason);
  signal?.addEventListener("abort", onAbort);
  return await askTurn(turn, keyboard).finally(() => signal?.removeEventListener("abort", onAbort));
}

async function askTurn(
  { questions, heading, header, title, transient }: Turn,
  keyboard: Keyboard,
): Promise<Accepted[] | "back"> {
  // An Enter pressed while a step ran must not pass a confirmation that nobody has seen.
  if (["boolean", "pause"].includes(questions[0].spec.type)) await keyboard.discardEarlyKeys();
  for (const line of [heading, header, title]) if (line) keyboard.tty.write(`${bold(harmless(line))}\n`);
  const answers: Accepted[] = [];
  for (let at = 0; at < questions.length;) {
    const question = questions[at];
    const reply = await askOne(answers[at] ? { ...question, initial: answers[at].input } : question, keyboard);
    if (reply === "back" && at === 0) return "back";
    if (reply === "back") at--;
    else {
      answers[at++] = reply;
      if (!transient) keyboard.tty.write(answered(question.message, reply.shown));
    }
  }
  return answers;
}

async function tell({ title, body, level, answer }: Notice): Promise<void> {
  const host = await currentHost();
  const screen = await host.tty() ?? host.stderr;
  if (answer !== undefined) return screen.write(answered(title, answer));
  const marks = { info: blue("info:"), success: green("done:"), warn: yellow("warning:"), error: red("error:") };
  const head = level ? `${marks[level]} ${harmless(title)}` : bold(harmless(title));
  screen.write(`${head}\n${body ? `${harmless(body)}\n` : ""}`);
}

async function wait<T>(work: Promise<T>, title = "Working"): Promise<T> {
  work.catch(() => {}); // It may fail before it is awaited below.
  const host = await currentHost();
  if (await whyNobody(host)) return await work;
  const keyboard = await hold(host);
  const message = harmlessLine(title).slice(0, host.size().columns - 3);
  const spinner = new Spinner({ message, color: "yellow", output: Deno.stderr });
  const cancel = host.after(SPIN_AFTER_MS, () => host.ownsProcess && host.stderr.isTerminal() && spinner.start());
  try {
    return await keyboard.during(work);
  } finally {
    cancel();
    spinner.stop();
  }
}

async function release(): Promise<void> {
  const { shared } = await currentHost();
  const held = shared.get(HELD) as Promise<Keyboard> | undefined;
  shared.delete(HELD);
  (await held)?.close();
}

/**
 * Asks with Cliffy's prompts, on stderr. With nobody there, a question throws `UsageError`.
 *
 * @example
 * ```ts no-eval
 * import { ask, option } from "@toolbelt/belt";
 * import { cliffyPrompter } from "@toolbelt/cliffy";
 *
 * const size = await ask(option.select(["small", "large"], { required: true }), { prompter: cliffyPrompter });
 * ```
 */
export const cliffyPrompter: Prompter = Object.freeze({ ask, tell, wait, release });

/**
 * {@linkcode cliffyPrompter} if a person is there who can use it, and otherwise nothing. Given nothing, the library
 * takes defaults and lists what is missing, or asks line by line under `ACCESSIBLE` and `TERM=dumb`.
 *
 * @example
 * ```ts no-eval
 * import { option, wizard } from "@toolbelt/belt";
 * import { availablePrompter } from "@toolbelt/cliffy";
 *
 * const { port } = await wizard({ port: option.integer({ default: 80 }) }, { prompter: await availablePrompter() });
 * ```
 */
export async function availablePrompter(): Promise<Prompter | undefined> {
  const host = await currentHost();
  const wantsPlain = isSet(host, "ACCESSIBLE") || host.env("TERM") === "dumb";
  return wantsPlain || await whyNobody(host) ? undefined : cliffyPrompter;
}
