// Sorts arguments into flags and positionals. It validates no value and does no IO.
//
//   arguments   = (long-flag | short-flags | word)* ["--" word*]
//   long-flag   = "--name" | "--name=value" | "--name" value | "--no-name"      one dash will do for a known name
//   short-flags = "-abc" | "-abcvalue" | "-abc=value" | "-abc" value            all but the last stand alone
//
// A flag with an implicit value stands alone, and takes another value only after "=". A variadic one takes `value+`.
// A greedy one takes the next word whatever it looks like, or with an implicit value, if it is a plain one.
import { quoted, UsageError } from "../../core/errors.ts";
import { didYouMean } from "../../core/suggest.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { displayFlag } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isCounted, isSwitch } from "../../options/types/mod.ts";
import type { GivenValue } from "../../resolve/sources/mod.ts";
import { hasImplicitValue, hasOptionalWord, isGreedy, isVariadic } from "./flag_form.ts";
import type { FlagMatch, FlagTable } from "./flag_table.ts";
import { countClaimed, passesUndeclared, type Passthrough } from "./passthrough.ts";
import { ScannedValues } from "./scanned_values.ts";
import { readCluster } from "./short_flags.ts";
import { BOOLEAN_WORD, END_OF_FLAGS, type FlagToken, LOOKS_LIKE_FLAG, splitFlag, SURELY_FLAG } from "./tokens.ts";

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
  /** Which arguments go to `rest`. */
  readonly passthrough?: Passthrough;
  /** The flag that hints name for help. `false` if there is none. */
  readonly helpFlag?: string | false;
}

export interface Scan {
  readonly given: Map<Field, GivenValue>;
  /** The arguments that pass through. */
  readonly rest: string[];
  /** Plain words that no positional takes. */
  readonly extra: string[];
  /** Errors are collected and not thrown, because `--help` wins over them. */
  readonly errors: UsageError[];
  /** The index of the subcommand's name that stopped the scan. */
  readonly subcommandIndex?: number;
  /** The index from which no argument was read as a flag. */
  readonly endOfFlags: number;
  /** A flag at the very end that lacks its value. */
  readonly awaitingValue?: Field;
  /** A flag at the very end that would take one more word, but does not need it. */
  readonly openFlag?: Field;
}

class Scanner {
  readonly #table: FlagTable;
  readonly #args: Arguments;
  readonly #options: ScanOptions;

  readonly #values: ScannedValues;
  readonly #errors: UsageError[] = [];
  /** The undeclared arguments that have passed through so far. */
  readonly #passed: string[] = [];
  /** The index of a word that may be the value of the undeclared flag before it. */
  #undeclaredValueIndex: number | undefined;
  #awaitingValue: Field | undefined;
  #openFlag: Field | undefined;
  /** The index of the argument that is being read. */
  #index = 0;

  constructor(table: FlagTable, args: Arguments, options: ScanOptions) {
    this.#table = table;
    this.#args = args;
    this.#options = options;
    this.#values = new ScannedValues(table.positionals);
  }

  scan(): Scan {
    for (; this.#index < this.#args.length; this.#index++) {
      const arg = this.#args[this.#index];
      if (arg === END_OF_FLAGS) break;
      if (arg === undefined) continue;

      const restHasBegun = this.#options.passthrough === "rest" && this.#passed.length > 0;
      if (restHasBegun) break;

      const wasFlag = this.#readFlag(arg);
      if (wasFlag) continue;
      if (this.#isSubcommandAt(this.#index)) return this.#result({ rest: [], extra: [], subcommandIndex: this.#index });

      this.#readWord(arg);
    }

    return this.#finish();
  }

  /** Deals with the arguments from where the scan stopped. The command's path comes before, so they have no gap. */
  #finish(): Scan {
    const remaining = this.#args.slice(this.#index) as string[];

    // A `--` that follows a passed argument is meant for the program that gets them.
    if (this.#passed.length > 0) {
      return this.#result({ rest: this.#passed.concat(remaining), extra: this.#values.fillPositionals() });
    }

    const trailing = remaining.slice(1);
    const claimed = countClaimed(this.#options.passthrough, this.#values.openPositionals(), this.#values.words.length);
    const extra = this.#values.fillPositionals(trailing.slice(0, claimed));

    return this.#result({ rest: trailing.slice(claimed), extra });
  }

  #result(words: Pick<Scan, "rest" | "extra" | "subcommandIndex">): Scan {
    return {
      ...words,
      endOfFlags: this.#index,
      given: this.#values.given,
      errors: this.#errors,
      awaitingValue: this.#awaitingValue,
      openFlag: this.#openFlag,
    };
  }

  /** Whether the current argument would pass through if it were undeclared. None before the command's name does. */
  #mayPass(): boolean {
    return passesUndeclared(this.#options.passthrough) && this.#currentTable() === this.#table;
  }

  #readWord(word: string): void {
    const mayBeFlagValue = this.#index === this.#undeclaredValueIndex;
    const passes = this.#mayPass() && (mayBeFlagValue || !this.#values.wantsWord());

    if (passes) this.#passed.push(word);
    else this.#values.words.push(word);
  }

  /** Passes the current argument through, or else refuses it as the flag `written`. */
  #readUndeclaredFlag(written: string, name: string, hint?: string): void {
    if (!this.#mayPass()) return this.#failUnknown(written, name, hint);

    const arg = this.#args[this.#index]!;
    this.#passed.push(arg);
    if (!arg.includes("=")) this.#undeclaredValueIndex = this.#index + 1;
  }

  /** Reads a flag with its value. Gives false if the argument is a plain word. */
  #readFlag(arg: string): boolean {
    const table = this.#currentTable();
    if (table.isPlainWord(arg)) return false;

    const token = splitFlag(arg);
    const { dashes, name } = token;
    const match = table.findToken(token);

    if (match) this.#readLongFlag(match, token);
    else if (dashes === "--") this.#readUndeclaredFlag(`--${name}`, name);
    else this.#readShortFlags(arg, name || arg[1]);

    return true;
  }

  #readLongFlag({ field, negated }: FlagMatch, { dashes, name, attached }: FlagToken): void {
    if (!negated) return this.#readValue(field, dashes + name, attached);

    if (attached !== undefined) this.#fail(phrase("flagTakesNoValue", { flag: dashes + name }));
    this.#values.give(field, isSwitch(field.spec) ? false : [], `--${name}`);
  }

  /** Reads a group such as `-vn5`. `name` is what it would be called if it were a misspelt long flag. */
  #readShortFlags(arg: string, name: string): void {
    const cluster = readCluster(this.#currentTable(), arg);
    if (cluster.kind === "unknown") {
      const { letter, isFirst, hint } = cluster;
      const meantLongFlag = isFirst || didYouMean(name, this.#table.long.keys()) !== undefined;
      return this.#readUndeclaredFlag(meantLongFlag ? `-${name}` : `-${letter}`, name, hint);
    }

    for (const { field, letter } of cluster.bare) {
      if (isSwitch(field.spec)) this.#values.give(field, true, `-${letter}`);
      else this.#values.giveImplicit(field, `-${letter}`);
    }

    this.#readValue(cluster.last.field, `-${cluster.last.letter}`, cluster.attached);
  }

  /** Reads the value of a flag that the user wrote as `written`. */
  #readValue(field: Field, written: string, attached: string | undefined): void {
    const from = displayFlag(field);
    if (attached !== undefined) return this.#values.give(field, attached, from);

    if (isCounted(field.spec)) return this.#values.give(field, true, from);

    if (isSwitch(field.spec)) {
      const value = this.#nextIsSwitchValue() ? this.#takeNext() : true;
      return this.#values.give(field, value, from);
    }

    if (hasImplicitValue(field.spec)) {
      this.#readOptionalValue(field, from);
    } else {
      const next = this.#peek();
      const isValue = next !== undefined && (isGreedy(field.spec) || !LOOKS_LIKE_FLAG.test(next));
      if (!isValue) return this.#failMissingValue(field, written);

      this.#values.give(field, this.#takeNext(), from);
    }

    if (isVariadic(field.spec)) this.#readMoreItems(field, from);
  }

  #readOptionalValue(field: Field, from: string): void {
    if (!hasOptionalWord(field.spec)) return this.#values.giveImplicit(field, from);
    if (this.#nextIsItem()) return this.#values.give(field, this.#takeNext(), from);

    this.#values.giveImplicit(field, from);
    if (this.#index === this.#args.length - 1) this.#openFlag = field;
  }

  #readMoreItems(field: Field, from: string): void {
    while (this.#nextIsItem()) this.#values.give(field, this.#takeNext(), from);

    if (this.#index === this.#args.length - 1) this.#openFlag = field;
  }

  /** The words of a variadic flag end at a flag, at `--` and at the name of a subcommand. */
  #nextIsItem(): boolean {
    const next = this.#peek();
    const table = this.#currentTable();
    if (next === undefined || next === END_OF_FLAGS || !table.isPlainWord(next)) return false;

    // In front of this command's name, the names of its subcommands are words like any other.
    return table !== this.#table || !this.#isSubcommandAt(this.#index + 1);
  }

  /** A switch takes a following `true` or `no` only if nothing else could be meant by that word. */
  #nextIsSwitchValue(): boolean {
    if (!BOOLEAN_WORD.test(this.#peek() ?? "")) return false;

    if (this.#mayPass() || this.#values.wantsWord()) return false;

    return !this.#isSubcommandAt(this.#index + 1);
  }

  #failMissingValue(field: Field, written: string): void {
    const isLastArgument = this.#index === this.#args.length - 1;
    if (isLastArgument) this.#awaitingValue = field;

    // What was meant as the value must not be read as flags: a token such as -hX9 would show help and succeed.
    const next = this.#peek();
    if (next !== undefined && !SURELY_FLAG.test(next)) this.#takeNext();

    const hint = phrase("flagNeedsValueHint", { flag: written });
    this.#fail(phrase("flagNeedsValue", { flag: written }), hint);
  }

  #failUnknown(written: string, name: string, hint?: string): void {
    const visible = [...this.#table.long].filter(([, field]) => !field.spec.hidden);
    const suggestion = didYouMean(name, visible.map(([long]) => long), "--");

    const { helpFlag = "--help" } = this.#options;
    const helpHint = helpFlag ? phrase("unknownFlagHint", { flag: helpFlag }) : undefined;
    const advice = [suggestion, hint].filter((line) => line !== undefined).join("\n");

    this.#fail(phrase("unknownFlag", { flag: written }), advice || helpHint);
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

  #isSubcommandAt(index: number): boolean {
    const { isSubcommand } = this.#options;
    if (!isSubcommand || this.#values.words.length > 0 || this.#passed.length > 0) return false;

    return isSubcommand(this.#args[index]!, this.#args[index + 1]);
  }
}

export function scanArguments(table: FlagTable, args: Arguments, options: ScanOptions = {}): Scan {
  return new Scanner(table, args, options).scan();
}

/** The error for a word that no positional takes. */
export function unexpectedArgument(
  word: string,
  passthrough?: Passthrough,
  helpFlag: string | false = "--help",
): UsageError {
  const quoteHint = helpFlag ? phrase("quoteOrSeeHelpHint", { flag: helpFlag }) : phrase("quoteHint");
  const hint = passthrough ? phrase("passthroughHint") : quoteHint;

  return new UsageError(phrase("unexpectedArgument", { value: quoted(word) }), { hint });
}
