/** A word that means nothing special to a shell. A leading `=` would, to zsh. */
const SAFE_WORD = /^[\w@%+:,./-][\w@%+=:,./-]*$/;

/** Control characters, and those that reverse the direction of text. */
// deno-lint-ignore no-control-regex
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** A text as one word of a POSIX shell. */
export function shellQuote(text: string): string {
  if (SAFE_WORD.test(text)) return text;

  return `'${text.replaceAll("'", "'\\''")}'`;
}

function escapeControl(character: string): string {
  if (character === "\n") return "\\n";

  const bytes = new TextEncoder().encode(character);
  return Array.from(bytes, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
}

function quoteForDisplay(word: string): string {
  const hasControls = word.search(CONTROLS) >= 0;
  if (!hasControls) return shellQuote(word);

  const escaped = word.replace(/['\\]/g, "\\$&").replace(CONTROLS, escapeControl);
  return `$'${escaped}'`;
}

/** Words as a line to read and paste. Control characters are spelt out, so the line cannot act on the terminal. */
export function shellLine(words: readonly string[]): string {
  return words.map(quoteForDisplay).join(" ");
}

/** A character that could not be quoted, for a message: `"%"`, or `a line break`. */
export function describeCharacter(character: string): string {
  if (character === "\n" || character === "\r") return "a line break";
  if (character === '"') return "a double quote";

  return character === " " ? "a space" : JSON.stringify(character);
}
