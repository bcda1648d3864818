// Cliffy's lists, changed so that a typed name picks its choice.
import { Checkbox, type CheckboxOptions, Select, type SelectOptions } from "@cliffy/prompt";
import type { Host, Item } from "@toolbelt/belt";
import { ChoiceNames } from "@toolbelt/belt/keys";
import { TypedName } from "./typed_name.ts";

/** What Cliffy holds for a choice: it takes a falsy value for no answer, and searches in a value's text. */
export interface Row {
  readonly item: Item;
  toString(): string;
}

/** What the library's search settings add to the options of a list. */
export interface SearchOptions {
  /** The text that the search starts with. */
  readonly query?: string;
  /** In a `Select`, text that matches nothing is the answer. */
  readonly acceptQuery?: boolean;
}

/** The highlighted row of a list. Cliffy's members for it are protected, so each list hands them over. */
interface Cursor {
  options(): readonly object[];
  index(): number;
  moveTo(index: number): void;
}

const VI_MOVES = /^[jk]+$/;
const REPEATED_MOVE = /^([dn2up8hl])\1*$/;

/** Cliffy moves on many letters. Only one of them pressed again, or `j` and `k`, are keys; "pull" is a word. */
function isShortcut(char: string, before: string): boolean {
  if (char === " ") return true;

  const text = before + char;
  return VI_MOVES.test(text) || REPEATED_MOVE.test(text);
}

function findRow(item: Item, options: readonly object[]): number {
  return options.findIndex((option) => "value" in option && (option.value as Row | undefined)?.item === item);
}

/** Makes a list's cursor go to the choice whose name is typed. */
function followTypedName(host: Host, items: readonly Item[], cursor: Cursor): TypedName<Item> {
  return new TypedName(host, {
    names: new ChoiceNames(items),
    isShortcut,
    show: (item) => cursor.moveTo(findRow(item, cursor.options())),
    snapshot() {
      const index = cursor.index();
      return () => cursor.moveTo(index);
    },
  });
}

/** A `Select` that also takes a typed name. Its search starts at the best match, and survives Enter with none. */
export class TypeAheadSelect extends Select<Row> {
  /** Undefined for a list that has a search line. */
  readonly #typed: TypedName<Item> | undefined;
  readonly #acceptsQuery: boolean;

  constructor(options: SelectOptions<Row> & SearchOptions, items: readonly Item[], host: Host) {
    super(options);
    this.#acceptsQuery = options.acceptQuery ?? false;

    if (options.search) {
      this.inputValue = options.query ?? "";
      this.inputIndex = this.inputValue.length;
      if (options.query) this.match();
      return;
    }

    this.#typed = followTypedName(host, items, {
      options: () => this.options,
      index: () => this.listIndex,
      moveTo: (index) => this.#moveTo(index),
    });
  }

  #moveTo(index: number): void {
    this.listIndex = index;
    this.listOffset = this.getPageOffset(index);
  }

  protected override match(): void {
    super.match();
    this.listIndex = this.getListIndex();
    this.listOffset = this.getPageOffset(this.listIndex);
  }

  protected override async handleEvent(event: Parameters<TypeAheadSelect["isKey"]>[2]): Promise<void> {
    if (this.#typed?.read(event)) return;

    await super.handleEvent(event);
  }

  protected override hint(): string | undefined {
    return this.#typed?.line ?? super.hint();
  }

  protected override async submit(): Promise<void> {
    const problem = this.#typed?.problem;
    if (problem) return this.setErrorMessage(problem);

    const canPick = this.#takesQuery || (this.selectedOption && !this.selectedOption.disabled);
    if (!canPick) return this.setErrorMessage("Nothing that can be picked matches");

    await super.submit();
  }

  /** With no match and no group open, Cliffy takes the missing row for the way out of a group, and refuses Enter. */
  protected override isBackButton(option: Parameters<TypeAheadSelect["setOptions"]>[0][number] | undefined): boolean {
    return option !== undefined && super.isBackButton(option);
  }

  protected override getValue(): Row {
    if (!this.#takesQuery) return super.getValue();

    const text = this.inputValue;
    return { item: { value: text, label: text }, toString: () => text };
  }

  get #takesQuery(): boolean {
    return this.#acceptsQuery && this.inputValue !== "" && this.options.length === 0;
  }
}

/** A `Checkbox` in which Space, a comma or Enter ticks a typed name. */
export class TypeAheadCheckbox extends Checkbox<Row> {
  /** Undefined for a list that has a search line. */
  readonly #typed: TypedName<Item> | undefined;
  #isAfterComma = false;

  constructor(options: CheckboxOptions<Row> & SearchOptions, items: readonly Item[], host: Host) {
    super(options);

    if (options.search) {
      this.inputValue = options.query ?? "";
      this.inputIndex = this.inputValue.length;
      if (options.query) this.match();
      return;
    }

    this.#typed = followTypedName(host, items, {
      options: () => this.options,
      index: () => this.listIndex,
      moveTo: (index) => this.#moveTo(index),
    });
  }

  #moveTo(index: number): void {
    this.listIndex = index;
    this.listOffset = this.getPageOffset(index);
  }

  /** Ticks the choice that is typed, and says whether there is one. */
  #tickTyped(): boolean {
    const match = this.#typed?.match;
    if (!match || match.problem) return false;

    if (!this.selectedOption?.checked) this.checkValue();
    this.#typed?.clear();

    return true;
  }

  protected override async handleEvent(event: Parameters<TypeAheadCheckbox["isKey"]>[2]): Promise<void> {
    const typed = this.#typed;
    if (!typed) return await super.handleEvent(event);

    // The space in "a, b" must not untick what the comma has ticked.
    const char = event.sequence ?? "";
    const isSpaceAfterComma = this.#isAfterComma && char === " " && !typed.match;
    this.#isAfterComma = char === ",";
    if (isSpaceAfterComma) return;

    const isSeparator = char === " " || char === ",";
    const endsName = isSeparator && !typed.continuesWith(char);
    if (endsName && this.#tickTyped()) return;
    if (typed.read(event)) return;

    if (char === " ") typed.clear();
    await super.handleEvent(event);
  }

  protected override hint(): string | undefined {
    return this.#typed?.line ?? super.hint();
  }

  protected override async submit(hasConfirmed?: boolean): Promise<void> {
    const problem = this.#typed?.problem;
    if (problem) return this.setErrorMessage(problem);

    this.#tickTyped();
    await super.submit(hasConfirmed);
  }
}
