/** The first character of the text, and the first after a space or hyphen. */
const WORD_INITIAL = /(?<=^|[\s-])\S/gu;

/**
 * Ready transforms for `.transform()`. `squish` trims and collapses white space; `digits` keeps only 0 to 9.
 *
 * @example
 * ```ts
 * import { option, parse, transforms } from "@toolbelt/belt";
 *
 * const city = option.text().transform(transforms.titleCase);
 * console.log(parse({ city }, ["--city", "new york"]).city); // New York
 * ```
 */
export const transforms: Readonly<
  Record<"trim" | "lowerCase" | "upperCase" | "titleCase" | "squish" | "digits", (text: string) => string>
> = Object.freeze({
  trim: (text: string) => text.trim(),
  lowerCase: (text: string) => text.toLowerCase(),
  upperCase: (text: string) => text.toUpperCase(),
  titleCase: (text: string) => text.toLowerCase().replace(WORD_INITIAL, (initial) => initial.toUpperCase()),
  squish: (text: string) => text.trim().replace(/\s+/g, " "),
  digits: (text: string) => text.replace(/\D/g, ""),
});
