/**
 * Reads the keyboard as the library's prompts do, for a `Prompter` of your own.
 *
 * @example
 * ```ts
 * import type { Host, Tty } from "@toolbelt/belt";
 * import { KeyReader } from "@toolbelt/belt/keys";
 *
 * function logKeys(host: Host, tty: Tty): Promise<() => void> {
 *   const reader = new KeyReader(host, (keys) => keys.forEach(({ name }) => console.log(name)));
 *   return tty.listen((bytes) => bytes && reader.push(bytes));
 * }
 * ```
 *
 * @module
 */
export { readDuration } from "../options/parse/duration.ts";
export { KeyReader } from "../terminal/input/key_reader.ts";
export { TypeAhead, type TypeAheadTarget } from "./type_ahead.ts";
export { BooleanNames, ChoiceNames, type NameMatch } from "./typed_names.ts";
