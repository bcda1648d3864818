/** A text as one word of a POSIX shell. */
export function shellQuote(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Words as a line to read and paste. Control characters are spelt out, so the line cannot act on the terminal. */
export function shellLine(words: readonly string[]): string {
  const hex = (byte: number) => `\\x${byte.toString(16).padStart(2, "0")}`;
  const spell = (char: string) => char === "\n" ? "\\n" : Array.from(new TextEncoder().encode(char), hex).join("");
  // deno-lint-ignore no-control-regex
  const controls = /[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
  return words.map((word) =>
    word.search(controls) < 0 ? shellQuote(word) : `$'${word.replace(/['\\]/g, "\\$&").replace(controls, spell)}'`
  ).join(" ");
}
