import type { Item } from "../../options/choices.ts";
import type { Key } from "../../terminal/input/key.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import type { KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import { ChoiceNames } from "../typed_names.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { ChoiceList, moveHint } from "./parts/choice_list.ts";
import { radioMark, type RowStyle } from "./parts/row_view.ts";
import { isChoice, singlePickRows } from "./parts/rows.ts";
import type { GrowingWidget } from "./parts/streaming.ts";
import { renderWithTypedText, TypedName } from "./parts/typed_name.ts";

const MAX_DIGIT = 9;
const ENDS_IN_TWO_DIGITS = /\d\d$/;

/** One choice from a list, picked by arrows, by number or by typing its name. */
export class SelectWidget implements GrowingWidget {
  readonly #theme: Theme;
  readonly #rows: readonly Item[];
  readonly #list: ChoiceList;
  readonly #typed: TypedName<Item>;

  constructor(question: Question, tools: WidgetTools) {
    const content = singlePickRows(question, question.items);
    const named = question.arriving ? question.items : content.rows.filter(isChoice);

    this.#theme = tools.theme;
    this.#rows = content.rows;
    this.#list = new ChoiceList(question.spec, content);
    this.#typed = new TypedName(tools, new ChoiceNames(named), {
      isShortcut: (char, before) => this.#isShortcut(char, before),
      snapshot: () => this.#list.snapshot(),
    });
  }

  get awaitsDefault(): boolean {
    return this.#list.awaitsStart;
  }

  grow(): void {
    this.#list.grow();
    this.#list.goTo(this.#typed.answer);
  }

  key(key: Key): boolean {
    if (this.#typed.read(key)) {
      this.#list.goTo(this.#typed.answer);
      return true;
    }

    // A digit only moves, so that the Enter typed after it by habit does not answer the next question.
    const numbered = this.#list.choiceForDigit(key.text);
    if (numbered) {
      this.#list.goTo(numbered);
      return true;
    }

    const hasMoved = this.#list.key(key, { allKeys: true });
    if (hasMoved && key.name !== "char") this.#typed.clear();

    return hasMoved;
  }

  view(area: Area): string[] {
    const canSubmit = this.problem() === undefined;
    const style: RowStyle = { mark: (_row, isCurrent) => radioMark(isCurrent && canSubmit, area.theme) };

    return renderWithTypedText(this.#typed.text, area, (listArea) => this.#list.view(listArea, style));
  }

  hints(): KeyHint[] {
    return [moveHint(this.#theme)];
  }

  value(): unknown {
    return this.#list.current?.value;
  }

  problem(): string | undefined {
    return this.#typed.problem;
  }

  #isShortcut(char: string, before: string): boolean {
    // In a list that has a twelfth choice, 12 does not mean the first and then the second.
    const extendsNumber = this.#rows.length > MAX_DIGIT && ENDS_IN_TWO_DIGITS.test(before + char);

    return !extendsNumber && this.#list.isShortcut(char);
  }
}
