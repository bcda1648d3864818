import { phrase } from "../../core/wording/phrase.ts";
import type { Spec } from "../../options/spec.ts";
import type { Key } from "../../terminal/input/key.ts";
import { CARET } from "../../terminal/styles.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import type { DrivenWidget, KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { addSteps, clamp, countDecimals, stepSize } from "./parts/number_steps.ts";
import { type Names, renderWithTypedText, TypedName } from "./parts/typed_name.ts";

const STEPS_BY_KEY: ReadonlyMap<string, number> = new Map([
  ["left", -1],
  ["down", -1],
  ["h", -1],
  ["right", 1],
  ["up", 1],
  ["l", 1],
  ["pagedown", -10],
  ["pageup", 10],
]);

/** Typed text names the number that it spells. No shortcut can be the start of one. */
const NUMBERS: Names<number> = { startsName: () => false, match: (text) => ({ answer: Number(text) }) };

const MIN_BAR_WIDTH = 2;
const MAX_BAR_WIDTH = 30;
/** The cells kept free for the knob, a decimal point and spaces. */
const BAR_MARGIN = 6;
/** A count of steps is rounded to this many decimals, to hide the error of dividing by a step such as 0.1. */
const POSITION_DECIMALS = 6;

/** A number between two limits, on a bar. It can also be typed. */
export class SliderWidget implements DrivenWidget {
  readonly #spec: Spec;
  readonly #theme: Theme;
  readonly #min: number;
  readonly #max: number;
  readonly #typed: TypedName<number>;
  #value: number;

  constructor({ spec, initial, fallback }: Question, tools: WidgetTools) {
    this.#spec = spec;
    this.#theme = tools.theme;
    this.#min = Number(spec.min);
    this.#max = Number(spec.max);
    this.#value = addSteps(spec, Number(initial ?? fallback ?? this.#min), 0);
    this.#typed = new TypedName(tools, NUMBERS, {
      isShortcut: (char) => char === " " || STEPS_BY_KEY.has(char),
      snapshot: () => this.#snapshot(),
    });
  }

  key(key: Key): boolean {
    if (this.#typed.read(key)) {
      const number = this.#typed.answer ?? NaN;
      if (number >= this.#min && number <= this.#max) this.#value = number;
      return true;
    }

    const isChar = key.name === "char";
    const steps = STEPS_BY_KEY.get(isChar ? key.text : key.name);
    if (steps) this.#move(steps);
    else if (key.name === "home") this.#value = this.#min;
    else if (key.name === "end") this.#value = this.#max;
    else return false;

    if (!isChar) this.#typed.clear();
    return true;
  }

  view(area: Area): string[] {
    return renderWithTypedText(
      this.#typed.text,
      area,
      ({ columns }) => [`${this.#renderBar(columns)} ${CARET}${this.#value}`],
    );
  }

  hints(): KeyHint[] {
    return [{ keys: this.#theme.symbols.leftRight, action: phrase("hintAdjust") }];
  }

  /** Typed text is validated like that of any number prompt. */
  value(): string | number {
    return this.#typed.text || this.#value;
  }

  #snapshot(): () => void {
    const value = this.#value;

    return () => {
      this.#value = value;
    };
  }

  /** From a value between two steps, such as the max, the first move is to the nearer of them in that direction. */
  #move(steps: number): void {
    const exactPosition = (this.#value - this.#min) / stepSize(this.#spec);
    const position = Number(exactPosition.toFixed(POSITION_DECIMALS));
    const wholePosition = steps > 0 ? Math.floor(position) : Math.ceil(position);

    this.#value = addSteps(this.#spec, this.#min, wholePosition + steps);
  }

  #renderBar(columns: number): string {
    const { symbols, primary, muted } = this.#theme;
    const limitWidth = Math.max(String(this.#min).length, String(this.#max).length);
    const valueWidth = limitWidth + countDecimals(stepSize(this.#spec));
    const barWidth = clamp(columns - valueWidth - BAR_MARGIN, MIN_BAR_WIDTH, MAX_BAR_WIDTH);

    const range = (this.#max - this.#min) || 1;
    const filled = Math.round(barWidth * (this.#value - this.#min) / range);

    return primary(symbols.barFull.repeat(filled) + symbols.radioOn) +
      muted(symbols.barEmpty.repeat(barWidth - filled));
  }
}
