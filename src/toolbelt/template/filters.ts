// The filters, as in `{{name | join " "}}`. `filter_chain.ts` applies them.
import { UsageError } from "../../core/errors.ts";
import { shellQuote } from "../../core/shell_quote.ts";
import { valueText } from "../../files/formats/format_values.ts";
import { linesOf } from "../../files/read.ts";
import { fromPairs } from "../../options/parse/pairs.ts";
import type { Spec } from "../../options/spec.ts";
import { isCounted, isMap, spellValue } from "../../options/types/mod.ts";
import type { TemplateContext } from "./context.ts";
import type { Placeholder } from "./scan.ts";
import { toArguments } from "./template.ts";

/** What a filter is given beside the value. */
export interface FilterInput {
  /** The last part of the name, as it is written. */
  readonly name: string;
  /** The long flag of the option, or one made from the name. */
  readonly flag: string;
  /** The option whose value it is, unless an earlier filter has had it. */
  readonly spec?: Spec;
  readonly context: TemplateContext;
  /** The value of an argument, if it is written. It is worked out only when it is asked for. */
  argument(index: number): unknown;
}

export interface Filter {
  /** What it gives: one text, the words of a command line, or as many values as it was given. */
  readonly gives: "text" | "words" | "same";
  /** Its arguments, as an error shows them. */
  readonly parameters?: readonly string[];
  /** How many of those may be left out. */
  readonly optionalParameters?: number;
  /** Whether the name may have no value. */
  readonly allowsNoValue?: boolean;
  /** It gives its argument in place of a missing value. */
  readonly fallsBack?: boolean;
  /** It changes the characters of a text, so a secret needs masking anew and a dry run's stand-in would be garbled. */
  readonly rewrites?: boolean;
  /** It can turn a word that means nothing to a shell into one that does, whatever its arguments are. */
  readonly addsQuotes?: boolean;
  /** What a text in quotes must look like, as its last argument, to keep a value shell-safe. */
  readonly safeArgument?: RegExp;
  /** Left out by a filter that changes only how the value is put into a script. */
  apply?(value: unknown, input: FilterInput): unknown;
}

const PLAIN_WORD = /^[\w.,:/@-]*$/;
/** With no dot or slash, since a shell-safe value is also trusted as a path. */
const PLAIN_NAME = /^[\w-]*$/;

const MAX_FLAG_REPEATS = 1000;

/** To add one: write its entry here, and describe it in the manual. */
const FILTERS: Readonly<Record<string, Filter>> = {
  raw: { gives: "same" },
  quote: { gives: "text", apply: (value) => toArguments(value).map(shellQuote).join(" ") },
  flag: { gives: "words", allowsNoValue: true, apply: toFlags },
  assign: { gives: "words", allowsNoValue: true, apply: toAssignments },
  optional: { gives: "same", allowsNoValue: true, apply: dropIfEmpty },
  join: { gives: "text", parameters: ['" "'], optionalParameters: 1, safeArgument: PLAIN_WORD, apply: join },
  lines: { gives: "words", rewrites: true, apply: (value) => toArguments(value).flatMap(linesOf) },
  default: {
    gives: "same",
    parameters: ['"text"'],
    allowsNoValue: true,
    fallsBack: true,
    safeArgument: PLAIN_WORD,
    apply: (value, { argument }) => isEmpty(value) ? argument(0) : value,
  },
  replace: { ...forEachText(replaceAll), parameters: ['"old"', '"new"'], safeArgument: PLAIN_NAME },
  lower: forEachText((text) => text.toLowerCase()),
  upper: forEachText((text) => text.toUpperCase()),
  trim: forEachText((text) => text.trim()),
  basename: forEachText((text, { context }) => splitPath(text, context).name),
  dirname: forEachText((text, { context }) => splitPath(text, context).folder),
  json: { gives: "text", rewrites: true, addsQuotes: true, apply: toJson },
};

export const FILTER_NAMES: readonly string[] = Object.keys(FILTERS);

/** Whether there is no value, an empty text or an empty list. */
export function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;

  return value === undefined || value === "";
}

/** A filter that changes a text, or each item of a list. No value stays no value, for a later `default` to see. */
function forEachText(change: (text: string, input: FilterInput) => string): Filter {
  function apply(value: unknown, input: FilterInput): unknown {
    if (Array.isArray(value)) return value.map((item) => apply(item, input));

    return isEmpty(value) ? value : change(valueText(value, ", "), input);
  }

  return { gives: "same", rewrites: true, apply };
}

function replaceAll(text: string, { argument }: FilterInput): string {
  const old = valueText(argument(0), ", ");
  if (old === "") return text;

  // A function keeps `$&` in the new text from being read as a pattern.
  return text.replaceAll(old, () => valueText(argument(1), ", "));
}

function join(value: unknown, { argument }: FilterInput): string {
  return valueText(value, valueText(argument(0) ?? ",", ", "));
}

/** Splits as the programs `dirname` and `basename` do: by the text alone, so `..` is a name like any other. */
function splitPath(path: string, { host }: TemplateContext): { folder: string; name: string } {
  const separators = host.os === "windows" ? "/\\" : "/";

  function skipBack(from: number, overSeparators: boolean): number {
    let index = from;
    while (index > 0 && separators.includes(path[index - 1]) === overSeparators) index--;

    return index;
  }

  const nameEnd = skipBack(path.length, true);
  if (nameEnd === 0) return { folder: path[0], name: path[0] };

  const nameStart = skipBack(nameEnd, false);
  const name = path.slice(nameStart, nameEnd);
  if (nameStart === 0) return { folder: ".", name };

  const folderEnd = Math.max(1, skipBack(nameStart, true));
  return { folder: path.slice(0, folderEnd), name };
}

function toFlags(value: unknown, { flag, spec }: FilterInput): string[] {
  if (spec && isCounted(spec) && typeof value === "number") return repeatFlag(flag, value);
  if (value === true) return [flag];
  if (value === false || value === undefined) return [];

  // A duration goes on with its unit, since a flag's bare number would be read as seconds.
  const spelt = spec ? spellValue(spec, value) : value;
  return toArguments(spelt).flatMap((item) => [flag, item]);
}

function repeatFlag(flag: string, count: number): string[] {
  if (count > MAX_FLAG_REPEATS) {
    throw new UsageError(`${flag} cannot be passed on ${count} times`, { hint: `Give at most ${MAX_FLAG_REPEATS}.` });
  }

  return Array(count).fill(flag);
}

function toJson(value: unknown, { spec }: FilterInput): string {
  const isPairs = spec !== undefined && isMap(spec) && Array.isArray(value);

  return JSON.stringify(isPairs ? fromPairs(value) : value ?? null);
}

/** `NAME=VALUE`, as make, Task and `env` take it. */
function toAssignments(value: unknown, { name, spec }: FilterInput): string[] {
  if (value === undefined) return [];
  if (spec && isMap(spec)) return toArguments(value);

  return toArguments(value).map((item) => `${name}=${item}`);
}

/** An empty list gives no argument, where an empty text would give an empty one. */
function dropIfEmpty(value: unknown): unknown {
  return isEmpty(value) ? [] : value;
}

export function findFilter(name: string): Filter | undefined {
  return Object.hasOwn(FILTERS, name) ? FILTERS[name] : undefined;
}

/** Whether the author wants the value pasted into a script as code. */
export function isRaw({ filters }: Pick<Placeholder, "filters">): boolean {
  return filters.at(-1)?.name === "raw";
}

/** Whether the value is quoted for a second shell to read. Any filter after `quote` could undo that. */
export function isQuoted({ filters }: Pick<Placeholder, "filters">): boolean {
  return filters.at(-1)?.name === "quote";
}

/** Whether one of the placeholder's filters says what to do when its name has no value. */
export function allowsNoValue({ filters }: Pick<Placeholder, "filters">): boolean {
  return filters.some(({ name }) => findFilter(name)?.allowsNoValue);
}
