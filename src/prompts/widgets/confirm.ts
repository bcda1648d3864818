import { phrase } from "../../core/wording/phrase.ts";
import { asBoolean } from "../../options/parse/boolean.ts";
import { answerKey } from "../../options/parse/typed_boolean.ts";
import type { Spec } from "../../options/spec.ts";
import type { Key } from "../../terminal/input/key.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { CARET } from "../../terminal/styles.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth } from "../../terminal/width.ts";
import type { DrivenWidget, KeyHint, KeyOutcome } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import { BooleanNames } from "../typed_names.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { renderWithTypedText, TypedName } from "./parts/typed_name.ts";

const ARROW_KEYS = ["left", "right", "up", "down"];
const FLIPPING_CHARACTERS = ["h", "l", "j", "k", " "];

interface Labels {
  readonly yes: string;
  readonly no: string;
}

/** Yes or no, drawn as two radio buttons, or as a switch for `widget: "toggle"`. */
export class ConfirmWidget implements DrivenWidget {
  readonly #spec: Spec;
  readonly #theme: Theme;
  readonly #isToggle: boolean;
  readonly #labels: Labels;
  readonly #names: BooleanNames;
  readonly #typed: TypedName<boolean>;
  #isYes: boolean;

  constructor({ spec, initial, fallback }: Question, tools: WidgetTools) {
    this.#spec = spec;
    this.#theme = tools.theme;
    this.#isToggle = spec.widget === "toggle";
    this.#labels = { yes: sanitizeLine(spec.yes ?? phrase("yes")), no: sanitizeLine(spec.no ?? phrase("no")) };
    this.#names = new BooleanNames(this.#labels);
    this.#typed = new TypedName(tools, this.#names, {
      isShortcut: (char, before) => this.#isShortcut(char, before),
      snapshot: () => this.#snapshot(),
    });

    const startsOnYes = !this.#isToggle && !spec.mustBeYes;
    this.#isYes = asBoolean(initial ?? fallback) ?? startsOnYes;
  }

  key(key: Key): KeyOutcome {
    const char = key.name === "char" ? key.text.toLowerCase() : "";

    if (this.#typed.read(key)) return this.#followTypedText(char);

    const answer = findKeyAnswer(char);
    if (answer !== undefined) return this.#choose(answer, char);

    const isArrow = ARROW_KEYS.includes(key.name);
    if (!isArrow && !FLIPPING_CHARACTERS.includes(char)) return false;

    if (isArrow) this.#typed.clear();
    this.#isYes = !this.#isYes;
    return true;
  }

  view(area: Area): string[] {
    const answer = this.problem() ? undefined : this.#isYes;
    const render = this.#isToggle ? renderSwitch : renderRadioButtons;
    const parts = render(answer, this.#labels, this.#theme);

    const oneLine = parts.join("  ");
    const lines = displayWidth(oneLine) <= area.columns ? [oneLine] : parts;

    return renderWithTypedText(this.#typed.text, area, () => lines);
  }

  hints(): KeyHint[] {
    const arrows = this.#theme.symbols.leftRight;
    const keys = phrase("keysForYesOrNo", { arrows, yesKey: answerKey(true), noKey: answerKey(false) });

    return [{ keys, action: phrase("hintChoose") }];
  }

  value(): boolean {
    return this.#isYes;
  }

  problem(): string | undefined {
    return this.#typed.problem;
  }

  #isShortcut(char: string, before: string): boolean {
    if (findKeyAnswer(char) !== undefined) return true;
    if (!FLIPPING_CHARACTERS.includes(char.toLowerCase())) return false;

    // The space after an `n` must not turn the answer round.
    if ([...before].some((earlier) => findKeyAnswer(earlier) !== undefined)) return false;

    // The `k` of a label such as Keep is a name.
    return char === " " || !this.#names.startsName(char);
  }

  #snapshot(): () => void {
    const isYes = this.#isYes;

    return () => {
      this.#isYes = isYes;
    };
  }

  #followTypedText(lastChar: string): KeyOutcome {
    // An `n` after a stray key still counts at once, since no is the safe answer.
    const isInstantNo = this.#spec.instant && findKeyAnswer(lastChar) === false;
    if (isInstantNo && !this.#names.startsName(this.#typed.text)) {
      this.#typed.clear();
      return this.#choose(false, lastChar);
    }

    this.#isYes = this.#typed.answer ?? this.#isYes;
    return true;
  }

  #choose(answer: boolean, letter: string): KeyOutcome {
    this.#isYes = answer;
    if (!this.#spec.instant) return true;

    // Even an instant answer waits for Enter if its letter also starts the opposite label.
    const isAmbiguous = this.#names.startsLabel(!this.#isYes, letter);
    return isAmbiguous ? true : "submit";
  }
}

/** The answer that one key picks. `y` and `n` go on working beside a program's own keys. */
function findKeyAnswer(char: string): boolean | undefined {
  const letter = char.toLowerCase();
  if (letter === "") return undefined;
  if (letter === answerKey(false)) return false;
  if (letter === answerKey(true) || letter === "y") return true;

  return letter === "n" ? false : undefined;
}

/** `answer` is undefined while typed text names neither. */
function renderRadioButtons(answer: boolean | undefined, { yes, no }: Labels, theme: Theme): string[] {
  const { symbols, success, muted } = theme;
  const on = (label: string) => `${CARET}${success(symbols.radioOn)} ${label}`;
  const off = (label: string) => muted(`${symbols.radioOff} ${label}`);

  if (answer === undefined) return [off(yes), off(no)];
  if (answer) return [on(yes), off(no)];

  return [off(yes), on(no)];
}

function renderSwitch(answer: boolean | undefined, { yes, no }: Labels, theme: Theme): string[] {
  const { symbols, success, muted, bold } = theme;

  if (answer === undefined) return [muted(no), muted(symbols.barEmpty.repeat(3)), muted(yes)];
  if (answer) return [muted(no), success(symbols.barFull.repeat(2) + symbols.radioOn), CARET + bold(yes)];

  return [CARET + bold(no), muted(symbols.radioOn + symbols.barEmpty.repeat(2)), muted(yes)];
}
