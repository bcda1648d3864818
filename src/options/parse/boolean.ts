import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { InvalidValue } from "./invalid_value.ts";

const TRUE_WORDS = /^(true|yes|y|on|1)$/i;
const FALSE_WORDS = /^(false|no|n|off|0)$/i;

/** The boolean that a word stands for, or undefined if it stands for neither. */
export function asBoolean(raw: unknown): boolean | undefined {
  const word = String(raw).trim();
  if (TRUE_WORDS.test(word)) return true;
  if (FALSE_WORDS.test(word)) return false;

  return undefined;
}

/** Like `asBoolean`, but any other word is an error. */
export function readBoolean(raw: unknown): boolean {
  const value = asBoolean(raw);
  if (value === undefined) throw new InvalidValue(phrase("notBoolean", { value: quoted(raw) }));

  return value;
}
