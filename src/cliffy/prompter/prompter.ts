import { Spinner } from "@std/cli/unstable-spinner";
import { blue, bold, brightBlue, green, red, yellow } from "@std/fmt/colors";
import { type Accepted, type Host, type Notice, type Prompter, type Turn, UsageError } from "@toolbelt/belt";
import { sanitize, sanitizeLine } from "../text.ts";
import { currentHost, isEnvSet, nonInteractiveReason } from "./host.ts";
import { takeNewWarnings } from "./ignored_settings.ts";
import { Keyboard } from "./keyboard.ts";
import { askOne } from "./questions/ask_one.ts";

/** A key of `host.shared`, where the keyboard stays between questions so that nothing typed ahead is lost. */
const KEYBOARD_KEY = "cliffy keyboard";

/** Quicker work gets no spinner, which would only flicker. */
const SPINNER_DELAY_MS = 150;
/** The columns that a spinner needs beside its message. */
const SPINNER_WIDTH = 3;

/** Opens the keyboard, unless an earlier question has. */
async function acquireKeyboard(host: Host): Promise<Keyboard> {
  const tty = await host.tty();
  if (!host.shared.has(KEYBOARD_KEY)) host.shared.set(KEYBOARD_KEY, Keyboard.open(host, tty!));

  return await (host.shared.get(KEYBOARD_KEY) as Promise<Keyboard>);
}

async function release(): Promise<void> {
  const { shared } = await currentHost();
  const opening = shared.get(KEYBOARD_KEY) as Promise<Keyboard> | undefined;
  shared.delete(KEYBOARD_KEY);

  const keyboard = await opening;
  keyboard?.close();
}

function formatAnswer(message: string, answer: string): string {
  return `${yellow("?")} ${bold(sanitizeLine(message))} ${brightBlue("›")} ${green(sanitizeLine(answer))}\n`;
}

async function ask(turn: Turn): Promise<Accepted[] | "back"> {
  const { questions, signal } = turn;
  const host = await currentHost();

  const reason = await nonInteractiveReason(host);
  if (reason) {
    throw new UsageError(`"${questions[0].message}" needs an answer, and the run is non-interactive because ${reason}`);
  }

  for (const title of takeNewWarnings(host, questions)) await tell({ title, level: "warn" });

  const keyboard = await acquireKeyboard(host);
  signal?.throwIfAborted();

  const onAbort = () => keyboard.interrupt(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  try {
    return await askTurn(turn, keyboard);
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

/** Asks a turn's questions in order. Going back from the first one leaves the turn. */
async function askTurn(turn: Turn, keyboard: Keyboard): Promise<Accepted[] | "back"> {
  const { questions, heading, header, title, transient } = turn;

  // An Enter pressed while a step ran must not pass a confirmation that the user has not seen.
  const { type } = questions[0].spec;
  if (type === "boolean" || type === "pause") await keyboard.discardEarlyKeys();

  for (const line of [heading, header, title]) {
    if (line) keyboard.tty.write(`${bold(sanitize(line))}\n`);
  }

  const answers: (Accepted | undefined)[] = questions.map(() => undefined);
  let index = 0;

  while (index >= 0) {
    const question = questions[index];
    const earlier = answers.at(index);
    const isLast = index === questions.length - 1;
    if (isLast && turn.submitLabel) keyboard.tty.write(`[ ${sanitizeLine(turn.submitLabel)} ]\n`);

    const reply = await askOne(earlier ? { ...question, initial: earlier.input } : question, keyboard);

    if (reply === "back") {
      if (index === 0) return "back";

      index--;
      continue;
    }

    answers[index] = reply;
    if (!transient) keyboard.tty.write(formatAnswer(question.label ?? question.message, reply.shown));

    // After the last question come any that a move of the focus has skipped.
    const next = isLast ? answers.indexOf(undefined) : index + 1;
    const hasChanged = JSON.stringify(reply.input) !== JSON.stringify(earlier?.input);
    const focus = hasChanged ? await question.edit?.(reply.input) : undefined;
    index = focus === undefined || focus === index ? next : focus;
  }

  return answers as Accepted[];
}

function formatNotice({ title, body, level, mark, answer }: Notice): string {
  if (answer !== undefined) return formatAnswer(title, answer);

  const labels = { info: blue("info:"), success: green("done:"), warn: yellow("warning:"), error: red("error:") };
  let heading = level ? `${labels[level]} ${sanitize(title)}` : bold(sanitize(title));
  if (mark === "step") heading = `${green("step:")} ${sanitize(title)}`;
  if (mark === "none") heading = sanitize(title);

  return body ? `${heading}\n${sanitize(body)}\n` : `${heading}\n`;
}

async function tell(notice: Notice): Promise<void> {
  const host = await currentHost();
  const screen = await host.tty() ?? host.stderr;

  screen.write(formatNotice(notice));
}

async function wait<T>(work: Promise<T>, title = "Working"): Promise<T> {
  // The work may fail before it is awaited below.
  work.catch(() => {});

  const host = await currentHost();
  if (await nonInteractiveReason(host)) return await work;

  const keyboard = await acquireKeyboard(host);
  const message = sanitizeLine(title).slice(0, host.size().columns - SPINNER_WIDTH);
  const spinner = new Spinner({ message, color: "yellow", output: Deno.stderr });
  const cancelStart = host.after(SPINNER_DELAY_MS, () => {
    if (host.ownsProcess && host.stderr.isTerminal()) spinner.start();
  });

  try {
    return await keyboard.during(work);
  } finally {
    cancelStart();
    spinner.stop();
  }
}

/**
 * Asks with Cliffy's prompts, on stderr. In a non-interactive run, a question throws `UsageError`.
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
 * {@linkcode cliffyPrompter} if the user can answer with it, and otherwise nothing. Given nothing, the library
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

  const wantsPlain = isEnvSet(host, "ACCESSIBLE") || host.env("TERM") === "dumb";
  if (wantsPlain || await nonInteractiveReason(host)) return undefined;

  return cliffyPrompter;
}
