import { quoted, UsageError } from "../../core/errors.ts";
import { didYouMean } from "../../core/suggest.ts";
import { type Field, flagOf, isPlural, longFlag, takesValue } from "../../options/spec.ts";
import { splitList } from "../../options/validate.ts";
import type { GivenValue } from "../../resolve/plan.ts";

/** The flags of one command. Where two fields want a flag, the first has it. */
export class FlagTable {
  readonly long = new Map<string, Field>();
  readonly short = new Map<string, Field>();
  readonly positionals: readonly Field[];

  constructor(fields: readonly Field[]) {
    for (const field of fields.filter(({ spec }) => takesValue(spec)).reverse()) {
      const long = longFlag(field);
      if (long) this.long.set(long, field);
      if (field.spec.short) this.short.set(field.spec.short, field);
    }
    this.positionals = fields.filter(({ spec }) => spec.positional);
  }

  /** The field for a long name, and whether the name is its `no-` form. */
  find(name: string): { field: Field; negated: boolean } | undefined {
    const field = this.long.get(name);
    if (field) return { field, negated: false };
    const opposite = name.startsWith("no-") ? this.long.get(name.slice(3)) : undefined;
    return opposite && (opposite.spec.type === "boolean" || isPlural(opposite.spec))
      ? { field: opposite, negated: true }
      : undefined;
  }
}

/** Arguments, with a gap where each word of the command's path was, so that no flag takes a value from beyond it. */
export type Arguments = readonly (string | undefined)[];

/** The flags that hold for the arguments before the index `end`. */
export interface Stretch {
  readonly table: FlagTable;
  readonly end: number;
}

export interface ScanOptions {
  /** Other flags for the arguments in front of a subcommand's name, from left to right. */
  readonly stretches?: readonly Stretch[];
  /** Stop at the first plain word, if this accepts it. */
  readonly stopsAt?: (word: string, next: string | undefined) => boolean;
  /** Words after `--` go to `rest`, once the required positionals have theirs. */
  readonly passthrough?: boolean | "unclaimed";
}

export interface Scan {
  readonly given: Map<Field, GivenValue>;
  readonly rest: string[];
  /** Plain words that no positional takes. */
  readonly extra: string[];
  /** Errors are collected and not thrown, because `--help` wins over them. */
  readonly errors: UsageError[];
  /** The index of the word that stopped the scan. */
  stoppedAt?: number;
  /** A flag at the very end that lacks its value. */
  awaiting?: Field;
}

const NEGATIVE_NUMBER = /^-\.?\d/;
// A range stands in for \p{L}, which takes milliseconds to compile.
const LOOKS_LIKE_FLAG = /^(--$|--?[A-Za-z\xc0-\uffff][\w\xc0-\uffff-]*(=|$))/;
const BOOLEAN_WORD = /^(true|false|yes|no|1|0)$/i;

/** Sorts arguments into flags and positionals. It checks no value and does no IO. */
export function scanFlags(table: FlagTable, argv: Arguments, options: ScanOptions = {}): Scan {
  const scan: Scan = { given: new Map(), rest: [], extra: [], errors: [] };
  const words: string[] = [];
  const fail = (message: string, hint?: string) => void scan.errors.push(new UsageError(message, { hint }));
  const openSlots = () => table.positionals.filter((field) => !scan.given.has(field));
  const stopsAt = (index: number) => words.length === 0 && options.stopsAt?.(argv[index]!, argv[index + 1]);
  const tableHere = () => options.stretches?.find(({ end }) => at < end)?.table ?? table;
  let at = 0;

  function set(field: Field, raw: unknown, from: string): void {
    const { spec } = field;
    if (isPlural(spec) && typeof raw === "string") {
      const list = scan.given.get(field)?.raw as unknown[] ?? [];
      for (const item of spec.separator ? splitList(raw, spec.separator) : [raw]) list.push(item);
      raw = list;
    }
    scan.given.set(field, { raw, origin: "flag", from });
  }

  function takeValue(field: Field, written: string, attached: string | undefined): void {
    const from = flagOf(field);
    const next = argv[at + 1];
    if (attached !== undefined) return set(field, attached, from);
    if (field.spec.type === "boolean") {
      const slots = openSlots();
      const couldBePositional = words.length < slots.length || slots.some(({ spec }) => isPlural(spec));
      const isValue = BOOLEAN_WORD.test(next ?? "") && !couldBePositional && !stopsAt(at + 1);
      return set(field, isValue ? argv[++at] : true, from);
    }
    if (next !== undefined && !LOOKS_LIKE_FLAG.test(next)) return set(field, argv[++at], from);
    if (at === argv.length - 1) scan.awaiting = field;
    // What was meant as the value must not be read as flags: a token such as -hX9 would show help and succeed.
    else if (next !== undefined && !/^(--.*|-h)$/.test(next)) at++;
    fail(`${written} needs a value`, `Write ${written} VALUE, or ${written}=VALUE for one that starts with a dash.`);
  }

  function unknown(written: string, name: string): void {
    const names = [...table.long].filter(([, { spec }]) => !spec.hidden).map(([long]) => long);
    fail(`Unknown flag ${written}`, didYouMean(name, names, "--") ?? "Run with --help to list the flags.");
  }

  function takeShorts(token: string, name: string): void {
    const letters = [...token.slice(1)];
    // No letter counts until all are known, so that -hello is an error and not -h.
    const switches: Field[] = [];
    for (const [index, letter] of letters.entries()) {
      const field = tableHere().short.get(letter);
      if (!field) return unknown(index === 0 || didYouMean(name, table.long.keys()) ? `-${name}` : `-${letter}`, name);
      const tail = letters.slice(index + 1).join("");
      if (field.spec.type === "boolean" && tail !== "" && !tail.startsWith("=")) switches.push(field);
      else {
        for (const one of switches) set(one, true, `-${one.spec.short}`);
        return takeValue(field, `-${letter}`, tail === "" ? undefined : tail.replace(/^=/, ""));
      }
    }
  }

  /** Takes a flag with its value, or says that the token is none. */
  function takeFlag(token: string): boolean {
    const [, dashes, name = "", attached] = /^(--?)([^=\s]+)(?:=(.*))?$/s.exec(token) ?? [];
    const found = dashes === "--" || name.length > 1 ? tableHere().find(name) : undefined;
    const startsWithShort = token[0] === "-" && tableHere().short.has(token[1]);
    if (found?.negated) {
      if (attached !== undefined) fail(`${dashes}${name} takes no value`);
      set(found.field, found.field.spec.type === "boolean" ? false : [], `--${name}`);
    } else if (found) takeValue(found.field, dashes + name, attached);
    else if (dashes === "--") unknown(`--${name}`, name);
    else if (startsWithShort || (dashes && !NEGATIVE_NUMBER.test(token))) takeShorts(token, name || token[1]);
    else return false;
    return true;
  }

  /** How many of the words after `--` go to positionals. */
  function claimedOf(count: number, slots: readonly Field[]): number {
    const claimsAll = options.passthrough === "unclaimed";
    if (!options.passthrough || (claimsAll && slots.some(({ spec }) => isPlural(spec)))) return count;
    return Math.max(0, slots.findLastIndex(({ spec }) => spec.required || claimsAll) + 1 - words.length);
  }

  for (; at < argv.length && argv[at] !== "--"; at++) {
    const token = argv[at];
    if (token === undefined || takeFlag(token)) continue;
    if (stopsAt(at)) return { ...scan, stoppedAt: at };
    words.push(token);
  }

  const afterDashes = argv.slice(at + 1) as string[];
  const slots = openSlots();
  const variadic = slots.find(({ spec }) => isPlural(spec));
  const claimed = claimedOf(afterDashes.length, slots);
  for (const [index, word] of words.concat(afterDashes.slice(0, claimed)).entries()) {
    const field = slots[index] ?? variadic;
    if (field) set(field, word, `<${longFlag(field) ?? field.name}>`);
    else scan.extra.push(word);
  }
  return { ...scan, rest: afterDashes.slice(claimed) };
}

export function unexpectedArgument(word: string, passthrough?: unknown): UsageError {
  const hint = passthrough
    ? "Put -- before arguments that should pass through."
    : "Quote a value that has spaces, or see --help.";
  return new UsageError(`Unexpected argument ${quoted(word)}`, { hint });
}
