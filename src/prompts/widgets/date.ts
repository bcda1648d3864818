import { quoted } from "../../core/errors.ts";
import { DATE_PATTERNS, daysInMonth, localDate, readDate } from "../../options/scalars.ts";
import type { Question } from "../prompter.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { withTypedText } from "./typed_text.ts";

const DISMISSING_KEYS = ["left", "right", "up", "down", "ctrl+u"];

/** A date in three segments. Digits overwrite a segment and move on; arrows move and count. */
export function dateWidget({ initial, fallback, spec }: Question, { host, theme }: WidgetTools): Widget {
  const pattern = DATE_PATTERNS[spec.format ?? "iso"];
  const order = pattern.split(/\W/);
  const digits: Record<string, string> = { YYYY: "", MM: "", DD: "" };
  let at = 0;
  let typing = false;
  /** Typed or pasted text that has no place in a segment, such as "tomorrow". */
  let stray = "";

  const limited = (date: string) => {
    if (spec.min && date < readDate(spec.min)) return readDate(spec.min);
    return spec.max && date > readDate(spec.max) ? readDate(spec.max) : date;
  };
  const set = (date: string) => void ([digits.YYYY, digits.MM, digits.DD] = date.split("-"));
  const iso = () => `${digits.YYYY}-${digits.MM.padStart(2, "0")}-${digits.DD.padStart(2, "0")}`;
  const trySet = (text: unknown) => {
    try {
      set(readDate(text, spec.format));
      return true;
    } catch {
      return false;
    }
  };
  const moveBy = (by: number) => {
    if (digits[order[at]].length === 1 && order[at] !== "YYYY") digits[order[at]] = `0${digits[order[at]]}`;
    at = Math.max(0, Math.min(2, at + by));
    typing = false;
  };

  function count(by: number): void {
    typing = false;
    if (order.some((part) => digits[part] === "")) {
      const [year, month, day] = localDate(host.now()).split("-");
      digits.YYYY ||= year;
      digits.MM ||= month;
      digits.DD ||= day;
      return set(limited(iso()));
    }
    const part = order[at];
    const days = () => daysInMonth(Number(digits.YYYY), Number(digits.MM)) || 31;
    const last = { YYYY: 9999, MM: 12 }[part] ?? days();
    digits[part] = String((Number(digits[part]) - 1 + by + last) % last + 1).padStart(part.length, "0");
    if (Number(digits.DD) > days()) digits.DD = String(days());
    set(limited(iso()));
  }

  trySet(initial ?? fallback);
  return {
    keys: [`${theme.symbols.leftRight} move`, `${theme.symbols.upDown} adjust`],
    value() {
      if (order.every((part) => digits[part] === "")) return undefined;
      // An error then quotes the date in the order in which it was typed.
      return order.map((part) => digits[part]).join(pattern.includes("/") ? "/" : "-");
    },
    problem: () => stray === "" ? undefined : `${quoted(stray)} is not a date: press Backspace, and write ${pattern}`,
    key({ name, text }) {
      const isRebound = Object.hasOwn(theme.keys, text) && stray === "";
      const fitsSegments = stray === "" && /[-\d/. ]/.test(text);
      if (name === "char" && !fitsSegments && !isRebound) {
        stray += text;
        return true;
      }

      if (name === "backspace" && stray !== "") {
        stray = "";
        return true;
      }

      if (DISMISSING_KEYS.includes(name)) stray = "";

      const part = order[at];
      if (name === "paste") stray = trySet(text) ? "" : text.trim();
      else if (/^\d$/.test(text)) {
        digits[part] = (typing ? digits[part] : "") + text;
        typing = true;
        if (digits[part].length >= part.length) moveBy(1);
      } else if (/^[-/. ]$/.test(text)) moveBy(typing ? 1 : 0);
      else if (name === "left" || name === "right") moveBy(name === "left" ? -1 : 1);
      else if (name === "up" || name === "down") count(name === "up" ? 1 : -1);
      else if (name === "backspace") {
        if (digits[part] === "") moveBy(-1);
        digits[order[at]] = digits[order[at]].slice(0, -1);
        typing = true;
      } else if (name === "ctrl+u") {
        set("--");
        moveBy(-2);
      } else return false;
      return true;
    },
    view(area) {
      const { focused } = area;
      const segments = order.map((part, index) => {
        const text = digits[part] + part.slice(digits[part].length).toLowerCase();
        if (focused && index === at) return theme.inverse(text);
        return digits[part] ? text : theme.muted(text);
      });
      return withTypedText(stray, area, () => [segments.join(theme.muted(pattern.includes("/") ? "/" : "-"))]);
    },
  };
}
