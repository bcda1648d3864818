// What a single argument looks like, whichever flags a command has.

/** An argument taken apart as `--name=attached`. One that does not have that shape has no dashes and no name. */
export interface FlagToken {
  readonly dashes: string;
  readonly name: string;
  readonly attached?: string;
}

export const END_OF_FLAGS = "--";
const FLAG_PARTS = /^(--?)([^=\s]+)(?:=(.*))?$/s;
export const NEGATIVE_NUMBER = /^-\.?\d/;
export const BOOLEAN_WORD = /^(true|false|yes|no|1|0)$/i;

/** What a flag does not take as its value. A range stands in for \p{L}, which takes milliseconds to compile. */
export const LOOKS_LIKE_FLAG = /^(--$|--?[A-Za-z\xc0-\uffff][\w\xc0-\uffff-]*(=|$))/;

/** Of those, the ones that were surely meant as a flag, and not as a value that starts with a dash. */
export const SURELY_FLAG = /^(--.*|-h)$/;

export function splitFlag(arg: string): FlagToken {
  const [, dashes = "", name = "", attached] = FLAG_PARTS.exec(arg) ?? [];

  return { dashes, name, attached };
}
