import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { DATE_PATTERNS, daysInMonth, localDate, readDate } from "../../options/parse/date.ts";
import type { Spec } from "../../options/spec.ts";
import type { Key } from "../../terminal/input/key.ts";
import { CARET } from "../../terminal/styles.ts";
import type { DrivenWidget, KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { clamp } from "./parts/number_steps.ts";
import { renderWithTypedText } from "./parts/typed_name.ts";

/** A part of a date, named as in a pattern. The name is as long as the part has digits. */
type Segment = "YYYY" | "MM" | "DD";

const DIGIT = /^\d$/;
const SEPARATOR = /^[-/. ]$/;
const KEYS_THAT_DISMISS_STRAY_TEXT = ["left", "right", "up", "down", "tab", "shift+tab", "ctrl+u"];

const MAX_YEAR = 9999;
const MAX_MONTH = 12;
const MAX_DAY = 31;

/** A date in three segments. Digits overwrite a segment and move on; Tab moves; arrows move and count. */
export class DateWidget implements DrivenWidget {
  readonly #spec: Spec;
  readonly #tools: WidgetTools;
  /** Such as `DD/MM/YYYY`. */
  readonly #pattern: string;
  readonly #segments: readonly Segment[];
  readonly #separator: string;

  #digits: Record<Segment, string> = { YYYY: "", MM: "", DD: "" };
  /** The index of the segment that has the cursor. */
  #cursor = 0;
  /** Whether the next digit adds to the segment. If not, it overwrites it. */
  #isTyping = false;
  /** Whether the last key filled a segment, and so moved the cursor on. */
  #hasJustMovedOn = false;
  /** Typed or pasted text that has no place in a segment, such as "tomorrow". */
  #strayText = "";

  constructor({ spec, initial, fallback }: Question, tools: WidgetTools) {
    this.#spec = spec;
    this.#tools = tools;
    this.#pattern = DATE_PATTERNS[spec.format ?? "iso"];
    this.#separator = this.#pattern.includes("/") ? "/" : "-";
    this.#segments = this.#pattern.split(this.#separator) as Segment[];
    this.#trySetDate(initial ?? fallback);
  }

  key(key: Key): boolean {
    const hasJustMovedOn = this.#hasJustMovedOn;
    this.#hasJustMovedOn = false;

    // A Tab that is typed after a full segment must not skip the next.
    if (key.name === "tab" && hasJustMovedOn) return true;

    if (this.#editStrayText(key)) return true;
    if (KEYS_THAT_DISMISS_STRAY_TEXT.includes(key.name)) this.#strayText = "";

    if (key.name === "paste") this.#paste(key.text);
    else if (DIGIT.test(key.text)) this.#typeDigit(key.text);
    else if (SEPARATOR.test(key.text)) this.#typeSeparator();
    else if (key.name === "left") this.#moveCursor(-1);
    else if (key.name === "right") this.#moveCursor(1);
    else if (key.name === "tab") this.#cycleCursor(1);
    else if (key.name === "shift+tab") this.#cycleCursor(-1);
    else if (key.name === "up") this.#adjust(1);
    else if (key.name === "down") this.#adjust(-1);
    else if (key.name === "backspace") this.#deleteDigit();
    else if (key.name === "ctrl+u") this.#clear();
    else return false;

    return true;
  }

  view(area: Area): string[] {
    const { theme } = this.#tools;

    const parts = this.#segments.map((segment) => {
      const digits = this.#digits[segment];
      const text = digits + segment.slice(digits.length).toLowerCase();
      if (area.focused && segment === this.#segment) return this.#renderCurrent(text);

      return digits ? text : theme.muted(text);
    });

    return renderWithTypedText(this.#strayText, area, () => [parts.join(theme.muted(this.#separator))]);
  }

  hints(): KeyHint[] {
    const { leftRight, upDown } = this.#tools.theme.symbols;
    return [{ keys: leftRight, action: phrase("hintMove"), isObvious: true }, {
      keys: upDown,
      action: phrase("hintAdjust"),
    }];
  }

  /** The date in the order in which it was typed, so that an error quotes it that way. */
  value(): string | undefined {
    const parts = this.#segments.map((segment) => this.#digits[segment]);
    if (parts.every((digits) => digits === "")) return undefined;

    return parts.join(this.#separator);
  }

  problem(): string | undefined {
    if (this.#strayText === "") return undefined;

    return phrase("typedNoDate", { value: quoted(this.#strayText), pattern: this.#pattern });
  }

  /** The segment that has the cursor. */
  get #segment(): Segment {
    return this.#segments[this.#cursor];
  }

  /** The cursor stands where the next digit goes. */
  #renderCurrent(text: string): string {
    const { primary, underline } = this.#tools.theme;
    const column = this.#isTyping ? this.#digits[this.#segment].length : 0;

    return primary(underline(text.slice(0, column) + CARET + text.slice(column)));
  }

  /** Starts, extends or deletes the stray text, and says whether the key did. */
  #editStrayText({ name, text }: Key): boolean {
    const hasStrayText = this.#strayText !== "";

    if (name === "backspace" && hasStrayText) {
      this.#strayText = "";
      return true;
    }

    if (name !== "char") return false;

    const isRebound = Object.hasOwn(this.#tools.theme.keys, text);
    const hasMeaning = DIGIT.test(text) || SEPARATOR.test(text) || isRebound;
    if (hasMeaning && !hasStrayText) return false;

    this.#strayText += text;
    return true;
  }

  #paste(text: string): void {
    const isDate = this.#trySetDate(text);
    this.#strayText = isDate ? "" : text.trim();
  }

  #typeDigit(digit: string): void {
    const segment = this.#segment;
    this.#digits[segment] = this.#isTyping ? this.#digits[segment] + digit : digit;
    this.#isTyping = true;

    const isFull = this.#digits[segment].length >= segment.length;
    if (!isFull) return;

    this.#moveCursor(1);
    this.#hasJustMovedOn = this.#segment !== segment;
  }

  /** After a full segment the cursor has moved on already, and stays. */
  #typeSeparator(): void {
    this.#moveCursor(this.#isTyping ? 1 : 0);
  }

  #deleteDigit(): void {
    if (this.#digits[this.#segment] === "") this.#moveCursor(-1);

    this.#digits[this.#segment] = this.#digits[this.#segment].slice(0, -1);
    this.#isTyping = true;
  }

  #clear(): void {
    this.#digits = { YYYY: "", MM: "", DD: "" };
    this.#cursor = 0;
    this.#isTyping = false;
  }

  /** Finishes the segment, which gives a month or day of one digit its zero, and moves. */
  #moveCursor(offset: number): void {
    const segment = this.#segment;
    const needsZero = segment !== "YYYY" && this.#digits[segment].length === 1;
    if (needsZero) this.#digits[segment] = `0${this.#digits[segment]}`;

    this.#cursor = clamp(this.#cursor + offset, 0, this.#segments.length - 1);
    this.#isTyping = false;
  }

  /** Moves to the next or previous segment, and round at the ends. */
  #cycleCursor(offset: 1 | -1): void {
    const count = this.#segments.length;
    const target = (this.#cursor + offset + count) % count;

    this.#moveCursor(target - this.#cursor);
  }

  /** Counts the segment up or down. While the date has gaps, it fills them from today instead. */
  #adjust(offset: 1 | -1): void {
    this.#isTyping = false;

    const hasGaps = Object.values(this.#digits).includes("");
    if (hasGaps) this.#fillFromToday();
    else this.#cycleSegment(offset);

    this.#keepWithinLimits();
  }

  #fillFromToday(): void {
    const [year, month, day] = localDate(this.#tools.host.now()).split("-");
    this.#digits.YYYY ||= year;
    this.#digits.MM ||= month;
    this.#digits.DD ||= day;
  }

  /** Goes round from the segment's last value to 1, and keeps the day within its month. */
  #cycleSegment(offset: 1 | -1): void {
    const segment = this.#segment;
    const last = { YYYY: MAX_YEAR, MM: MAX_MONTH, DD: this.#lastDay() }[segment];
    const zeroBased = Number(this.#digits[segment]) - 1;
    const next = (zeroBased + offset + last) % last + 1;
    this.#digits[segment] = String(next).padStart(segment.length, "0");

    const lastDay = this.#lastDay();
    if (Number(this.#digits.DD) > lastDay) this.#digits.DD = String(lastDay);
  }

  /** The typed month may not exist, and then any day will do. */
  #lastDay(): number {
    return daysInMonth(Number(this.#digits.YYYY), Number(this.#digits.MM)) || MAX_DAY;
  }

  #keepWithinLimits(): void {
    const { min, max } = this.#spec;
    const { YYYY, MM, DD } = this.#digits;
    const date = `${YYYY}-${MM.padStart(2, "0")}-${DD.padStart(2, "0")}`;

    if (min && date < readDate(min)) this.#setIsoDate(readDate(min));
    else if (max && date > readDate(max)) this.#setIsoDate(readDate(max));
    else this.#setIsoDate(date);
  }

  /** Sets the date if the value is one, and says whether it was. */
  #trySetDate(value: unknown): boolean {
    try {
      this.#setIsoDate(readDate(value, this.#spec.format));
      return true;
    } catch {
      return false;
    }
  }

  #setIsoDate(date: string): void {
    const [year, month, day] = date.split("-");
    this.#digits = { YYYY: year, MM: month, DD: day };
  }
}
