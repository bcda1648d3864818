import type { Spec } from "../../options/spec.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import type { Question } from "../prompter.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { ghostOf, onOneLine, viewInput } from "./text.ts";
import { typeAheadFor, withTypedText } from "./typed_text.ts";

function decimalsOf(value: number): number {
  const [digits, exponent = 0] = String(value).split("e");
  return Math.max(0, Math.min(100, (digits.split(".")[1]?.length ?? 0) - Number(exponent)));
}

/** A step of 1 would cross a range such as 0 to 1 in one press. */
function stepOf({ type, step, min, max }: Spec): number {
  const range = Number(max) - Number(min);
  const isNarrow = type === "number" && range > 0 && range < 10;
  return step ?? (isNarrow ? Number(`1e${Math.floor(Math.log10(range)) - 1}`) : 1);
}

function stepped({ spec }: Question, from: number, steps: number): number {
  const step = stepOf(spec);
  // Rounding hides the error in sums such as 0.1 + 0.2.
  const value = Number((from + steps * step).toFixed(Math.max(decimalsOf(from), decimalsOf(step))));
  return Math.max(Number(spec.min ?? -Infinity), Math.min(Number(spec.max ?? Infinity), value));
}

export function numberWidget(question: Question, { theme }: WidgetTools): Widget {
  const editor = new LineEditor(String(question.initial ?? ""));
  return {
    keys: [`${theme.symbols.upDown} adjust`],
    value: () => editor.text.trim() === "" ? undefined : editor.text,
    key(key) {
      if (key.name !== "up" && key.name !== "down") return editor.key(onOneLine(key));
      const from = Number(editor.text || (question.fallback ?? 0));
      if (Number.isFinite(from)) editor.text = String(stepped(question, from, key.name === "up" ? 1 : -1));
      return true;
    },
    view: (area) => viewInput(editor, area, { ghost: ghostOf(question), marker: question.spec.marker }),
  };
}

export function sliderWidget(question: Question, tools: WidgetTools): Widget {
  const { theme } = tools;
  const [min, max] = [Number(question.spec.min), Number(question.spec.max)];
  const moves = new Map(
    Object.entries({ left: -1, down: -1, h: -1, right: 1, up: 1, l: 1, pagedown: -10, pageup: 10 }),
  );
  let value = stepped(question, Number(question.initial ?? question.fallback ?? min), 0);
  const typed = typeAheadFor(tools, {
    isShortcut: (char) => char === " " || moves.has(char),
    startsName: () => false,
    snapshot() {
      const was = value;
      return () => value = was;
    },
  });

  return {
    keys: [`${theme.symbols.leftRight} adjust`],
    // Typed text is checked like that of any number prompt.
    value: () => typed.text || value,
    key(key) {
      if (typed.read(key)) {
        const number = Number(typed.text || NaN);
        if (number >= min && number <= max) value = number;
        return true;
      }

      const { name, text } = key;
      const steps = moves.get(name === "char" ? text : name);
      // From a value between two steps, such as the max, the first move is to the nearer of them that way.
      const taken = Number(((value - min) / stepOf(question.spec)).toFixed(6));
      if (steps) value = stepped(question, min, (steps > 0 ? Math.floor(taken) : Math.ceil(taken)) + steps);
      else if (name === "home" || name === "end") value = name === "home" ? min : max;
      else return false;

      if (name !== "char") typed.clear();
      return true;
    },
    view(area) {
      const { columns } = area;
      const { barFull, barEmpty, radioOn } = theme.symbols;
      const figures = Math.max(String(min).length, String(max).length) + decimalsOf(stepOf(question.spec));
      const length = Math.max(2, Math.min(30, columns - figures - 6));
      const filled = Math.round(length * (value - min) / (max - min || 1));
      const bar = theme.primary(barFull.repeat(filled) + radioOn) + theme.muted(barEmpty.repeat(length - filled));
      return withTypedText(typed.text, area, () => [`${bar} ${value}`]);
    },
  };
}
