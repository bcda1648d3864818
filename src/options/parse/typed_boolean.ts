// What may be typed at a prompt for yes and no, by the program's wording. Flags and files are not affected by it.
import { phrase } from "../../core/wording/phrase.ts";

/** The key that picks an answer. */
export function answerKey(answer: boolean): string {
  return phrase(answer ? "yesKey" : "noKey").toLowerCase();
}

/** The usual label of an answer, and the other words for it, in lower case. */
export function answerWords(answer: boolean): string[] {
  const label = phrase(answer ? "yes" : "no");
  const others = phrase(answer ? "yesWords" : "noWords").split(",");

  return [label, ...others].map((word) => word.trim().toLowerCase()).filter((word) => word !== "");
}

/** The answer that a whole word or a key stands for. What stands for both is a no. */
export function findTypedAnswer(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (word === "") return undefined;

  return [false, true].find((answer) => answerKey(answer) === word || answerWords(answer).includes(word));
}
