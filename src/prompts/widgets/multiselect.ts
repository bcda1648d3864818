import { phrase } from "../../core/wording/phrase.ts";
import type { Item } from "../../options/choices.ts";
import type { Key } from "../../terminal/input/key.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import type { KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import { ChoiceNames } from "../typed_names.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { ChoiceList, moveHint } from "./parts/choice_list.ts";
import { checkboxMark, type RowStyle } from "./parts/row_view.ts";
import { multiPickRows } from "./parts/rows.ts";
import type { GrowingWidget } from "./parts/streaming.ts";
import { Ticks } from "./parts/ticks.ts";
import { renderWithTypedText, TypedName } from "./parts/typed_name.ts";

/** The shortcuts beyond those of any list: all, invert, and the comma between numbers. */
const SHORTCUTS = ["a", "i", ","];
const NAME_ENDINGS = [" ", ","];
const PASTED_SEPARATOR = /[,\n]/;

/** Several choices from a list, ticked by Space, by number or by typing their names. */
export class MultiselectWidget implements GrowingWidget {
  readonly #theme: Theme;
  readonly #list: ChoiceList;
  readonly #ticks: Ticks;
  readonly #names: ChoiceNames;
  readonly #typed: TypedName<Item>;
  #lastKeyWasComma = false;

  constructor(question: Question, tools: WidgetTools) {
    this.#theme = tools.theme;
    this.#list = new ChoiceList(question.spec, multiPickRows(question.items));
    this.#ticks = new Ticks(question);
    this.#names = new ChoiceNames(question.items);
    this.#typed = new TypedName(tools, this.#names, {
      isShortcut: (char) => SHORTCUTS.includes(char) || this.#list.isShortcut(char),
      snapshot: () => this.#snapshot(),
    });
  }

  get awaitsDefault(): boolean {
    return this.#ticks.awaitsStart;
  }

  grow(): void {
    this.#list.grow();
    this.#ticks.grow();
  }

  key(key: Key): boolean {
    // The space in "red, green" must not tick the highlighted row.
    const isSpaceAfterComma = this.#lastKeyWasComma && key.text === " " && this.#typed.text === "";
    this.#lastKeyWasComma = key.text === ",";
    if (isSpaceAfterComma) return true;

    if (key.name === "paste") {
      this.#paste(key.text);
      return true;
    }

    if (this.#endsName(key)) {
      this.#tickTypedName();
      return true;
    }

    if (this.#type(key)) return true;

    return this.#handleShortcut(key);
  }

  view(area: Area): string[] {
    const style: RowStyle = { mark: (row) => checkboxMark(this.#ticks.has(row), area.theme) };

    return renderWithTypedText(this.#typed.text, area, (listArea) => this.#list.view(listArea, style));
  }

  hints(): KeyHint[] {
    return [
      moveHint(this.#theme),
      { keys: "space", action: phrase("hintTick") },
      { keys: "a", action: phrase("hintAll") },
      { keys: "i", action: phrase("hintInvert") },
    ];
  }

  value(): unknown[] {
    // The last name has no space or comma after it.
    this.#tickTypedName();

    return this.#ticks.values();
  }

  problem(): string | undefined {
    return this.#typed.problem;
  }

  #snapshot(): () => void {
    const restoreList = this.#list.snapshot();
    const restoreTicks = this.#ticks.snapshot();

    return () => {
      restoreList();
      restoreTicks();
    };
  }

  /** The one choice that the typed text names. */
  #typedChoice(): Item | undefined {
    return this.#typed.problem ? undefined : this.#typed.answer;
  }

  /** Space and a comma end a typed name, unless a name goes on with them. */
  #endsName({ name, text }: Key): boolean {
    if (name !== "char" || !NAME_ENDINGS.includes(text)) return false;
    if (!this.#typedChoice()) return false;

    return !this.#names.startsName(this.#typed.text + text);
  }

  /** Ticks the choice that is named, if one is. It never unticks, so that naming a default keeps it. */
  #tickTypedName(): void {
    const choice = this.#typedChoice();
    if (!choice) return;

    if (!this.#ticks.has(choice)) this.#ticks.toggle([choice]);
    this.#typed.clear();
  }

  /** Offers a key to the typed text, and says whether that changed. */
  #type(key: Key): boolean {
    const hasChanged = this.#typed.read(key);
    if (hasChanged) this.#list.goTo(this.#typed.answer);

    return hasChanged;
  }

  /** Ticks each pasted name. From the first one that is unknown, the rest stays as typed text. */
  #paste(text: string): void {
    const whole = text.trim();
    const names = this.#names.startsName(whole) ? [whole] : whole.split(PASTED_SEPARATOR);

    for (const [index, name] of names.entries()) {
      const followsUnknownName = index > 0 && this.#typed.text !== "";
      this.#type({ name: "paste", text: followsUnknownName ? `,${name}` : name });
      this.#tickTypedName();
    }
  }

  #handleShortcut(key: Key): boolean {
    const char = key.name === "char" ? key.text : undefined;
    const isUsed = this.#applyShortcut(key, char);

    // No word goes on after these, so there is nothing for the typed text to take back.
    const endsWord = char === undefined || NAME_ENDINGS.includes(char);
    if (isUsed && endsWord) this.#typed.clear();

    return isUsed;
  }

  #applyShortcut(key: Key, char = ""): boolean {
    const numbered = this.#list.choiceForDigit(char);
    if (numbered) {
      this.#list.goTo(numbered);
      this.#toggleCurrent();
      return true;
    }

    switch (char) {
      case " ":
        this.#toggleCurrent();
        return true;
      case "a":
        this.#ticks.toggle(this.#ticks.offered());
        return true;
      case "i":
        this.#ticks.invert(this.#ticks.offered());
        return true;
      case ",":
        return true;
      default:
        return this.#list.key(key, { allKeys: true });
    }
  }

  #toggleCurrent(): void {
    const { current } = this.#list;
    this.#ticks.toggle(current ? [current] : []);
  }
}
