import { bold, dim } from "@std/fmt/colors";
import { type Accepted, type Question, type Spec, TimeoutError } from "@toolbelt/belt";
import { sanitize } from "../../text.ts";
import type { Keyboard } from "../keyboard.ts";
import { Interruption, PromptSession } from "../session.ts";
import { askBoolean } from "./ask_boolean.ts";
import { askChoice } from "./ask_choice.ts";
import { askLines } from "./ask_lines.ts";
import { askSecret, askText } from "./ask_text.ts";

/** Shows prompts until the session has accepted an answer. */
type Asker = (session: PromptSession) => Promise<void>;

/** Any other type is asked as one line of text, which the library reads as it would a flag. */
const ASKERS: Partial<Record<Spec["type"], Asker>> = {
  select: askChoice,
  multiselect: askChoice,
  boolean: askBoolean,
  secret: askSecret,
  pause: askPause,
  multiline: askLines,
};

function chooseAsker({ type, widget }: Spec): Asker {
  const fallback = widget === "editor" ? askLines : askText;

  return ASKERS[type] ?? fallback;
}

async function askPause(session: PromptSession): Promise<void> {
  const { message, hint } = session.question;

  const lines = [`${bold(sanitize(message))} ${dim("(press any key)")}`];
  if (hint) lines.push(sanitize(hint));
  session.keyboard.tty.write(`${lines.join("\n")}\n`);

  await session.readKey();
  await session.validate(undefined);
}

/** A question whose time is up takes its default, if it has one that is valid. */
async function answerAfterTimeout(question: Question, keyboard: Keyboard): Promise<Accepted> {
  const { spec, fallback, message } = question;

  if (fallback !== undefined || spec.type === "pause") {
    const verdict = await keyboard.during(question.check(undefined));
    if (!("error" in verdict)) return verdict;
  }

  const duration = typeof spec.timeout === "number" ? `${spec.timeout}ms` : spec.timeout;
  throw new TimeoutError(`No answer to "${message}" within ${duration}`);
}

/** Asks one question with the prompt for its type. Esc gives `"back"`, and a timeout the default. */
export async function askOne(question: Question, keyboard: Keyboard): Promise<Accepted | "back"> {
  const session = new PromptSession(question, keyboard);
  const ask = chooseAsker(question.spec);

  try {
    await ask(session);
    return session.accepted;
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    if (error.reason === "back") return "back";

    return await answerAfterTimeout(question, keyboard);
  }
}
