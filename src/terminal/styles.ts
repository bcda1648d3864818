// deno-lint-ignore-file no-control-regex
// The escape codes for colours, bold and the like (SGR) and for links (OSC 8), as they occur inside text.

export const RESET_STYLES = "\x1b[0m";
const END_LINK = "\x1b]8;;\x1b\\";

/** Marks the place in a view where the terminal's cursor goes. The screen takes it out, and so does `sanitize`. */
export const CARET = "\x1b_caret\x1b\\";

/** The caret counts as one, since it has no width. It captures, so that `split` keeps the codes. */
const STYLE_CODES = /(\x1b\[[\d;]*m|\x1b\]8;;[!-~]*\x1b\\|\x1b_caret\x1b\\)/g;
const ONE_STYLE_CODE = /^\x1b\[[\d;]*m$/;
const RESET_CODE = /^\x1b\[0?m$/;

/** Makes text a link. The address must be printable ASCII. */
export function makeLink(text: string, address: string): string {
  return `\x1b]8;;${address}\x1b\\${text}${END_LINK}`;
}

/** A link does not count: one in text from outside could hide where it leads. */
export function isStyleCode(sequence: string): boolean {
  return ONE_STYLE_CODE.test(sequence);
}

export function stripStyles(text: string): string {
  return text.includes("\x1b") ? text.replace(STYLE_CODES, "") : text;
}

/** Splits text into its style codes and the text between them. */
export function splitAtStyles(text: string): string[] {
  return text.split(STYLE_CODES);
}

/** The style codes since the last reset and any open link, which together give the look at the end of the text. */
export function findOpenStyles(text: string): string {
  let styles = "";
  let link = "";

  for (const code of text.match(STYLE_CODES) ?? []) {
    if (code === CARET) continue;

    if (code === END_LINK) link = "";
    else if (!isStyleCode(code)) link = code;
    else if (RESET_CODE.test(code)) styles = "";
    else styles += code;
  }

  return styles + link;
}

/** The codes that end all styles, and a link if the text leaves one open. */
export function closeStyles(text: string): string {
  const hasOpenLink = findOpenStyles(text).includes("\x1b]");

  return hasOpenLink ? END_LINK + RESET_STYLES : RESET_STYLES;
}
