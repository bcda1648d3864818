// The filters, as in `{{name | join}}`.
import { shellQuote } from "../../core/shell_quote.ts";
import { valueText } from "../../files/formats/format_values.ts";
import type { Placeholder } from "./scan.ts";
import { type Binding, toArguments } from "./template.ts";

/** What a filter knows of the name that it is applied to. */
interface FilterSubject {
  /** The long flag of the option, or one made from the name. */
  readonly flag: string;
}

interface Filter {
  /** What it gives: one text, the words of a command line, or as many values as it was given. */
  readonly gives: "text" | "words" | "same";
  /** Whether the name may have no value. */
  readonly allowsNoValue?: boolean;
  /** Left out by a filter that changes only how the value is put into a script. */
  apply?(value: unknown, subject: FilterSubject): unknown;
}

/** To add one: write its entry here, and describe it in the manual. */
const FILTERS: Readonly<Record<string, Filter>> = {
  raw: { gives: "same" },
  quote: { gives: "text", apply: (value) => toArguments(value).map(shellQuote).join(" ") },
  join: { gives: "text", apply: (value) => valueText(value, ",") },
  flag: { gives: "words", allowsNoValue: true, apply: toFlags },
  optional: { gives: "same", allowsNoValue: true, apply: dropIfEmpty },
};

export const FILTER_NAMES: readonly string[] = Object.keys(FILTERS);

function toFlags(value: unknown, { flag }: FilterSubject): string[] {
  if (value === true) return [flag];
  if (value === false || value === undefined) return [];

  return toArguments(value).flatMap((item) => [flag, item]);
}

/** An empty list gives no argument, where an empty text would give an empty one. */
function dropIfEmpty(value: unknown): unknown {
  return value === undefined || value === "" ? [] : value;
}

function findFilter({ filter }: Placeholder): Filter | undefined {
  if (filter === undefined || !Object.hasOwn(FILTERS, filter)) return undefined;

  return FILTERS[filter];
}

/** Whether the author wants the value pasted into a script as code. */
export function isRaw({ filter }: Placeholder): boolean {
  return filter === "raw";
}

/** Whether the value is quoted for a second shell to read. */
export function isQuoted({ filter }: Placeholder): boolean {
  return filter === "quote";
}

/** Whether the placeholder's filter says what to do when its name has no value. */
export function allowsNoValue(placeholder: Placeholder): boolean {
  return findFilter(placeholder)?.allowsNoValue ?? false;
}

/** Passes a binding's value through the placeholder's filter, if it has one. */
export function applyFilter(binding: Binding, placeholder: Placeholder, subject: FilterSubject): Binding {
  const filter = findFilter(placeholder);
  if (!filter?.apply) return binding;

  const { gives, apply } = filter;
  const givesWords = gives === "words";

  return {
    uses: binding.uses,
    isShellSafe: binding.isShellSafe,
    isPath: binding.isPath,
    isWords: givesWords || binding.isWords,
    isList: gives === "same" ? binding.isList : givesWords,
    value: (context) => apply(binding.value(context), subject),
  };
}
