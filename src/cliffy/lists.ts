// Cliffy's lists, changed so that a typed name picks its choice.
import { Checkbox, type CheckboxOptions, Select, type SelectOptions } from "@cliffy/prompt";
import type { Host, Item } from "@toolbelt/belt";
import { ChoiceNames } from "@toolbelt/belt/keys";
import { harmlessLine } from "./text.ts";
import { Typing } from "./typing.ts";

/** What Cliffy holds for a choice: it takes a falsy value for no answer, and searches in a value's text. */
export interface Row {
  readonly item: Item;
  toString(): string;
}

/** Cliffy moves on many letters. Only one of them pressed again, or `j` and `k`, are keys; "pull" is a word. */
function isShortcut(char: string, before: string): boolean {
  if (char === " ") return true;

  return /^[jk]+$/.test(before + char) || /^([dn2up8hl])\1*$/.test(before + char);
}

function indexOf(item: Item, options: readonly object[]): number {
  return options.findIndex((option) => "value" in option && (option.value as Row | undefined)?.item === item);
}

/** A `Select` that also takes a typed name. Its search starts at the best match, and survives Enter with none. */
export class Picker extends Select<Row> {
  readonly #typing: Typing<Item> | undefined;

  constructor(options: SelectOptions<Row>, items: readonly Item[], host: Host) {
    super(options);
    if (options.search) return;

    this.#typing = new Typing(host, {
      names: new ChoiceNames(items),
      isShortcut,
      show: (item) => this.#moveTo(indexOf(item, this.options)),
      snapshot: () => {
        const index = this.listIndex;
        return () => this.#moveTo(index);
      },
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

  protected override async handleEvent(event: Parameters<Picker["isKey"]>[2]): Promise<void> {
    if (!this.#typing?.read(event)) await super.handleEvent(event);
  }

  protected override hint(): string | undefined {
    return this.#typing?.line ?? super.hint();
  }

  protected override async submit(): Promise<void> {
    const problem = this.#typing?.match?.problem;
    if (problem) return this.setErrorMessage(harmlessLine(problem));

    if (this.selectedOption && !this.selectedOption.disabled) return await super.submit();
    this.setErrorMessage("Nothing that can be picked matches");
  }
}

/** A `Checkbox` in which Space, a comma or Enter ticks a typed name. */
export class Ticker extends Checkbox<Row> {
  readonly #typing: Typing<Item> | undefined;
  #afterComma = false;

  constructor(options: CheckboxOptions<Row>, items: readonly Item[], host: Host) {
    super(options);
    if (options.search) return;

    this.#typing = new Typing(host, {
      names: new ChoiceNames(items),
      isShortcut,
      show: (item) => this.#moveTo(indexOf(item, this.options)),
      snapshot: () => {
        const index = this.listIndex;
        return () => this.#moveTo(index);
      },
    });
  }

  #moveTo(index: number): void {
    this.listIndex = index;
    this.listOffset = this.getPageOffset(index);
  }

  /** Ticks the choice that is typed, and says whether there is one. */
  #tickTyped(): boolean {
    const match = this.#typing?.match;
    if (!match || match.problem) return false;

    if (!this.selectedOption?.checked) this.checkValue();
    this.#typing?.clear();
    return true;
  }

  protected override async handleEvent(event: Parameters<Ticker["isKey"]>[2]): Promise<void> {
    const typing = this.#typing;
    if (!typing) return await super.handleEvent(event);

    const char = event.sequence ?? "";
    const isSpaceAfterComma = this.#afterComma && char === " " && !typing.match;
    this.#afterComma = char === ",";
    if (isSpaceAfterComma) return;

    const endsName = /^[ ,]$/.test(char) && !typing.continuesWith(char);
    if ((endsName && this.#tickTyped()) || typing.read(event)) return;

    if (char === " ") typing.clear();
    await super.handleEvent(event);
  }

  protected override hint(): string | undefined {
    return this.#typing?.line ?? super.hint();
  }

  protected override async submit(hasConfirmed?: boolean): Promise<void> {
    const problem = this.#typing?.match?.problem;
    if (problem) return this.setErrorMessage(harmlessLine(problem));

    this.#tickTyped();
    await super.submit(hasConfirmed);
  }
}
