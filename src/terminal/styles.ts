// deno-lint-ignore-file no-control-regex
// The escape codes for colours, bold and the like (SGR), as they occur inside text.

export const RESET_STYLES = "\x1b[0m";

/** It captures, so that `split` keeps the codes. */
const STYLE_CODES = /(\x1b\[[\d;]*m)/g;
const ONE_STYLE_CODE = /^\x1b\[[\d;]*m$/;
const RESET_CODE = /^\x1b\[0?m$/;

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

/** The style codes since the last reset, which together give the style at the end of the text. */
export function findOpenStyles(text: string): string {
  let open = "";
  for (const code of text.match(STYLE_CODES) ?? []) {
    open = RESET_CODE.test(code) ? "" : open + code;
  }

  return open;
}
