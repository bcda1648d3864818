import type { defaultWording } from "./default_wording.ts";

/** The names in braces in a text, such as `flag` in `Unknown flag {flag}`. */
export type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | Placeholders<Rest>
  : never;

/** The name of an entry in the table of fixed words. */
export type WordingKey = keyof typeof defaultWording;

/** What an entry's placeholders stand for. */
export type WordingValues<Key extends WordingKey> = Readonly<
  Record<Placeholders<typeof defaultWording[Key]>, string | number>
>;

/** Replacements for any of the fixed words: a text with the same placeholders, or a function of their values. */
export type Wording = {
  readonly [Key in WordingKey]?: string | ((values: WordingValues<Key>) => string);
};
