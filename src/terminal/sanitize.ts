// deno-lint-ignore-file no-control-regex
const SEQUENCES =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|(?:\x1b[\]PX^_]|\x9d)[^\x07\x1b\x9c\n]*(?:\x07|\x1b\\|\x9c)|\x1b[ -/]+[0-~]|\x1b[78=>cDEM]/g;
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
const SUSPECT = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;
const STYLE = /^\x1b\[[\d;]*m$/;

/** Text that cannot move the cursor, set the title or reorder a line. Newlines stay, and on request colours. */
export function sanitize(text: string, keepStyles = false): string {
  if (!SUSPECT.test(text)) return text;
  const clean = (part: string) => part.replace(/\r\n/g, "\n").replace(/\t/g, "  ").replace(CONTROLS, "?");
  let result = "";
  let end = 0;
  let styled = false;
  for (const { 0: sequence, index } of text.matchAll(SEQUENCES)) {
    const keep = keepStyles && STYLE.test(sequence);
    result += clean(text.slice(end, index)) + (keep ? sequence : "");
    end = index + sequence.length;
    styled ||= keep;
  }
  return result + clean(text.slice(end)) + (styled ? "\x1b[0m" : "");
}

/** The visible text of a program's output: no colours, links or other escape sequences. */
export function withoutSequences(text: string): string {
  return text.replace(SEQUENCES, "");
}

export function sanitizeLine(text: string): string {
  return sanitize(text).replaceAll("\n", " ");
}
