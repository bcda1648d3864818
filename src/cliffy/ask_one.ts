import { bold, dim } from "@std/fmt/colors";
import { type Accepted, type Question, TimeoutError } from "@toolbelt/belt";
import { askBoolean } from "./ask_boolean.ts";
import { askChoice } from "./ask_choice.ts";
import { askLines } from "./ask_lines.ts";
import { askSecret, askText } from "./ask_text.ts";
import { Dialogue, Interruption } from "./dialogue.ts";
import type { Keyboard } from "./keyboard.ts";
import { harmless } from "./text.ts";

async function askPause(dialogue: Dialogue): Promise<void> {
  const { question: { message, hint }, keyboard: { tty } } = dialogue;
  tty.write(`${bold(harmless(message))} ${dim("(press any key)")}\n${hint ? `${harmless(hint)}\n` : ""}`);
  await dialogue.key();
  await dialogue.validate(undefined);
}

function askerFor({ spec: { type, widget } }: Question): (dialogue: Dialogue) => Promise<void> {
  if (type === "select" || type === "multiselect") return askChoice;
  if (type === "boolean") return askBoolean;
  if (type === "secret") return askSecret;
  if (type === "pause") return askPause;
  return type === "multiline" || widget === "editor" ? askLines : askText;
}

/** Asks one question with the prompt for its type. Esc gives `"back"`, and a timeout the default. */
export async function askOne(question: Question, keyboard: Keyboard): Promise<Accepted | "back"> {
  const dialogue = new Dialogue(question, keyboard);
  try {
    await askerFor(question)(dialogue);
    return dialogue.accepted;
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    if (error.reason === "back") return "back";
  }
  const { spec, fallback, message } = question;
  const verdict = (fallback !== undefined || spec.type === "pause") && await keyboard.during(question.check(undefined));
  if (verdict && !("error" in verdict)) return verdict;
  throw new TimeoutError(
    `No answer to "${message}" within ${spec.timeout}${typeof spec.timeout === "number" ? "ms" : ""}`,
  );
}
