// Sorts arguments into flags and positionals. It validates no value and does no IO.
//
//   arguments   = (long-flag | short-flags | word)* ["--" word*]
//   long-flag   = "--name" | "--name=value" | "--name" value | "--no-name"      one dash will do for a known name
//   short-flags = "-abc" | "-abcvalue" | "-abc=value" | "-abc" value            all but the last are switches
import { quoted, UsageError } from "../../core/errors.ts";
import { didYouMean } from "../../core/suggest.ts";
import { displayFlag, longFlag } from "../../options/names.ts";
import { splitList } from "../../options/parse/list.ts";
import type { Field } from "../../options/spec.ts";
import { isPlural, isSwitch } from "../../options/types/mod.ts";
import type { GivenValue } from "../../resolve/sources/mod.ts";
import type { FlagMatch, FlagTable } from "./flag_table.ts";

/** Arguments, with a gap where each word of the command's path was, so that no flag takes a value from beyond it. */
export type Arguments = readonly (string | undefined)[];

/** The flags that hold for the arguments before the index `end`. */
export interface FlagScope {
  readonly table: FlagTable;
  readonly end: number;
}

export interface ScanOptions {
  /** Other flags for the arguments in front of a subcommand's name, from left to right. */
  readonly scopes?: readonly FlagScope[];
  /** Asked about the first plain word. The scan stops there if it names a subcommand. */
  readonly isSubcommand?: (word: string, next: string | undefined) => boolean;
  /** Words after `--` go to `rest`, once the required positionals have theirs. */
  readonly passthrough?: boolean | "unclaimed";
}

export interface Scan {
  readonly given: Map<Field, GivenValue>;
  /** The words after `--` that pass through. */
  readonly rest: string[];
  /** Plain words that no positional takes. */
  readonly extra: string[];
  /** Errors are collected and not thrown, because `--help` wins over them. */
  readonly errors: UsageError[];
  /** The index of the subcommand's name that stopped the scan. */
  readonly subcommandIndex?: number;
  /** A flag at the very end that lacks its value. */
  readonly awaitingValue?: Field;
}

/** An argument taken apart as `--name=attached`. One that does not have that shape has no dashes and no name. */
interface FlagToken {
  readonly dashes: string;
  readonly name: string;
  readonly attached?: string;
}

const END_OF_FLAGS = "--";
const FLAG_PARTS = /^(--?)([^=\s]+)(?:=(.*))?$/s;
const NEGATIVE_NUMBER = /^-\.?\d/;
const BOOLEAN_WORD = /^(true|false|yes|no|1|0)$/i;

/** What a flag does not take as its value. A range stands in for \p{L}, which takes milliseconds to compile. */
const LOOKS_LIKE_FLAG = /^(--$|--?[A-Za-z\xc0-\uffff][\w\xc0-\uffff-]*(=|$))/;

/** Of those, the ones that were surely meant as a flag, and not as a value that starts with a dash. */
const SURELY_FLAG = /^(--.*|-h)$/;

function splitFlag(arg: string): FlagToken {
  const [, dashes = "", name = "", attached] = FLAG_PARTS.exec(arg) ?? [];

  return { dashes, name, attached };
}

function isVariadic({ spec }: Field): boolean {
  return isPlural(spec);
}

class Scanner {
  readonly #table: FlagTable;
  readonly #args: Arguments;
  readonly #options: ScanOptions;

  readonly #given = new Map<Field, GivenValue>();
  readonly #errors: UsageError[] = [];
  /** The plain words so far. They go to the positionals at the end, since a later flag may fill one of those. */
  readonly #words: string[] = [];
  #awaitingValue: Field | undefined;
  /** The index of the argument that is being read. */
  #index = 0;

  constructor(table: FlagTable, args: Arguments, options: ScanOptions) {
    this.#table = table;
    this.#args = args;
    this.#options = options;
  }

  scan(): Scan {
    for (; this.#index < this.#args.length; this.#index++) {
      const arg = this.#args[this.#index];
      if (arg === END_OF_FLAGS) break;
      if (arg === undefined) continue;

      const wasFlag = this.#readFlag(arg);
      if (wasFlag) continue;
      if (this.#isSubcommandAt(this.#index)) return this.#result({ rest: [], extra: [], subcommandIndex: this.#index });

      this.#words.push(arg);
    }

    // The command's path comes before `--`, so no gap follows it.
    const trailing = this.#args.slice(this.#index + 1) as string[];
    const claimed = this.#countClaimed(trailing);
    const extra = this.#fillPositionals(this.#words.concat(trailing.slice(0, claimed)));

    return this.#result({ rest: trailing.slice(claimed), extra });
  }

  #result(words: Pick<Scan, "rest" | "extra" | "subcommandIndex">): Scan {
    return { ...words, given: this.#given, errors: this.#errors, awaitingValue: this.#awaitingValue };
  }

  /** Reads a flag with its value. Gives false if the argument is a plain word. */
  #readFlag(arg: string): boolean {
    const table = this.#currentTable();
    const token = splitFlag(arg);
    const { dashes, name } = token;

    const mayBeLong = dashes === "--" || name.length > 1;
    const match = mayBeLong ? table.find(name) : undefined;
    if (match) {
      this.#readLongFlag(match, token);
      return true;
    }
    if (dashes === "--") {
      this.#failUnknown(`--${name}`, name);
      return true;
    }

    const startsWithShortFlag = arg.startsWith("-") && table.short.has(arg[1]);
    const isPlainWord = dashes === "" || NEGATIVE_NUMBER.test(arg);
    if (isPlainWord && !startsWithShortFlag) return false;

    this.#readShortFlags(arg, name || arg[1]);
    return true;
  }

  #readLongFlag({ field, negated }: FlagMatch, { dashes, name, attached }: FlagToken): void {
    if (!negated) return this.#readValue(field, dashes + name, attached);

    if (attached !== undefined) this.#fail(`${dashes}${name} takes no value`);
    this.#give(field, isSwitch(field.spec) ? false : [], `--${name}`);
  }

  /** Reads a group such as `-vn5`. `name` is what it would be called if it were a misspelt long flag. */
  #readShortFlags(arg: string, name: string): void {
    const letters = [...arg.slice(1)];
    // No letter counts until all are known, so that -hello is an error and not -h.
    const switches: Field[] = [];

    for (const [index, letter] of letters.entries()) {
      const field = this.#currentTable().short.get(letter);
      if (!field) {
        const meantLongFlag = index === 0 || didYouMean(name, this.#table.long.keys()) !== undefined;
        return this.#failUnknown(meantLongFlag ? `-${name}` : `-${letter}`, name);
      }

      const tail = letters.slice(index + 1).join("");
      const moreLettersFollow = isSwitch(field.spec) && tail !== "" && !tail.startsWith("=");
      if (moreLettersFollow) {
        switches.push(field);
        continue;
      }

      for (const earlier of switches) this.#give(earlier, true, `-${earlier.spec.short}`);
      const attached = tail === "" ? undefined : tail.replace(/^=/, "");
      return this.#readValue(field, `-${letter}`, attached);
    }
  }

  /** Reads the value of a flag that the user wrote as `written`. */
  #readValue(field: Field, written: string, attached: string | undefined): void {
    const from = displayFlag(field);
    if (attached !== undefined) return this.#give(field, attached, from);

    if (isSwitch(field.spec)) {
      const value = this.#nextIsSwitchValue() ? this.#takeNext() : true;
      return this.#give(field, value, from);
    }

    const next = this.#peek();
    if (next === undefined || LOOKS_LIKE_FLAG.test(next)) return this.#failMissingValue(field, written);

    this.#give(field, this.#takeNext(), from);
  }

  /** A switch takes a following `true` or `no` only if nothing else could be meant by that word. */
  #nextIsSwitchValue(): boolean {
    if (!BOOLEAN_WORD.test(this.#peek() ?? "")) return false;

    const open = this.#openPositionals();
    const couldBePositional = this.#words.length < open.length || open.some(isVariadic);

    return !couldBePositional && !this.#isSubcommandAt(this.#index + 1);
  }

  /** How many of the words after `--` go to positionals. */
  #countClaimed(trailing: readonly string[]): number {
    const { passthrough } = this.#options;
    if (!passthrough) return trailing.length;

    const open = this.#openPositionals();
    const optionalOnesClaim = passthrough === "unclaimed";
    if (optionalOnesClaim && open.some(isVariadic)) return trailing.length;

    const wanted = optionalOnesClaim ? open.length : open.findLastIndex(({ spec }) => spec.required) + 1;
    return Math.max(0, wanted - this.#words.length);
  }

  /** Hands words to the positionals in order, and gives those that are left over. */
  #fillPositionals(words: readonly string[]): string[] {
    const open = this.#openPositionals();
    const variadic = open.find(isVariadic);

    const extra: string[] = [];
    for (const [index, word] of words.entries()) {
      const field = open[index] ?? variadic;
      if (field) this.#give(field, word, `<${longFlag(field) ?? field.name}>`);
      else extra.push(word);
    }

    return extra;
  }

  /** Records a value. A list grows with each use of its flag, and for other options the last use wins. */
  #give(field: Field, value: unknown, from: string): void {
    const addsItems = isVariadic(field) && typeof value === "string";
    const raw = addsItems ? this.#appendItems(field, value) : value;

    this.#given.set(field, { raw, origin: "flag", from });
  }

  #appendItems(field: Field, text: string): unknown[] {
    const { separator } = field.spec;
    const items = separator ? splitList(text, separator) : [text];

    // In place, since a copy for each of many thousand arguments would be slow.
    const list = (this.#given.get(field)?.raw ?? []) as unknown[];
    for (const item of items) list.push(item);

    return list;
  }

  #failMissingValue(field: Field, written: string): void {
    const isLastArgument = this.#index === this.#args.length - 1;
    if (isLastArgument) this.#awaitingValue = field;

    // What was meant as the value must not be read as flags: a token such as -hX9 would show help and succeed.
    const next = this.#peek();
    if (next !== undefined && !SURELY_FLAG.test(next)) this.#takeNext();

    const hint = `Write ${written} VALUE, or ${written}=VALUE for one that starts with a dash.`;
    this.#fail(`${written} needs a value`, hint);
  }

  #failUnknown(written: string, name: string): void {
    const visible = [...this.#table.long].filter(([, field]) => !field.spec.hidden);
    const suggestion = didYouMean(name, visible.map(([long]) => long), "--");

    this.#fail(`Unknown flag ${written}`, suggestion ?? "Run with --help to list the flags.");
  }

  #fail(message: string, hint?: string): void {
    this.#errors.push(new UsageError(message, { hint }));
  }

  #peek(): string | undefined {
    return this.#args[this.#index + 1];
  }

  #takeNext(): string | undefined {
    this.#index++;

    return this.#args[this.#index];
  }

  #currentTable(): FlagTable {
    const scope = this.#options.scopes?.find(({ end }) => this.#index < end);

    return scope?.table ?? this.#table;
  }

  /** The positionals that no flag has filled. */
  #openPositionals(): Field[] {
    return this.#table.positionals.filter((field) => !this.#given.has(field));
  }

  #isSubcommandAt(index: number): boolean {
    const { isSubcommand } = this.#options;
    if (!isSubcommand || this.#words.length > 0) return false;

    return isSubcommand(this.#args[index]!, this.#args[index + 1]);
  }
}

export function scanArguments(table: FlagTable, args: Arguments, options: ScanOptions = {}): Scan {
  return new Scanner(table, args, options).scan();
}

/** The error for a word that no positional takes. */
export function unexpectedArgument(word: string, passthrough?: ScanOptions["passthrough"]): UsageError {
  const hint = passthrough
    ? "Put -- before arguments that should pass through."
    : "Quote a value that has spaces, or see --help.";

  return new UsageError(`Unexpected argument ${quoted(word)}`, { hint });
}
