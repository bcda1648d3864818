import { asBoolean } from "../../options/scalars.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme.ts";
import { widthOf } from "../../terminal/width.ts";
import type { Question } from "../prompter.ts";
import { BooleanNames } from "../typed_names.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { typeAheadFor, withTypedText } from "./typed_text.ts";

const ARROWS = ["left", "right", "up", "down"];
const FLIPPING_CHARACTERS = ["h", "l", "j", "k", " "];

/** `on` is undefined while typed text names neither answer. */
type Draw = (on: boolean | undefined, labels: { yes: string; no: string }, theme: Theme) => string[];

function booleanWidget({ initial, fallback, spec }: Question, tools: WidgetTools, draw: Draw): Widget {
  const { theme } = tools;
  const labels = { yes: sanitizeLine(spec.yes ?? "Yes"), no: sanitizeLine(spec.no ?? "No") };
  const names = new BooleanNames(labels);
  let on = asBoolean(initial ?? fallback) ?? (spec.widget !== "toggle" && !spec.mustBeYes);

  /** The `k` of Keep is a name, and the space after an `n` must not turn the answer round. */
  function flips(char: string, before: string): boolean {
    if (!FLIPPING_CHARACTERS.includes(char.toLowerCase()) || /[yn]/i.test(before)) return false;

    return char === " " || !names.startsName(char);
  }

  const typed = typeAheadFor(tools, {
    isShortcut: (char, before) => /[yn]/i.test(char) || flips(char, before),
    startsName: (text) => names.startsName(text),
    snapshot() {
      const was = on;
      return () => on = was;
    },
  });
  const problem = () => typed.text ? names.match(typed.text).problem : undefined;

  /** An instant answer waits for Enter if its letter also starts the opposite label. */
  function choose(letter: string): true | "submit" {
    on = letter === "y";
    return spec.instant && !names.startsLabel(!on, letter) ? "submit" : true;
  }

  return {
    keys: [`${theme.symbols.leftRight} or y/n choose`],
    value: () => on,
    problem,
    key(key) {
      const char = key.name === "char" ? key.text.toLowerCase() : "";
      if (typed.read(key)) {
        // An n after a stray key still counts at once, being the safe way.
        if (spec.instant && char === "n" && !names.startsName(typed.text)) {
          typed.clear();
          return choose(char);
        }

        if (typed.text) on = names.match(typed.text).answer ?? on;
        return true;
      }

      if (char === "y" || char === "n") return choose(char);

      if (ARROWS.includes(key.name)) typed.clear();
      else if (!FLIPPING_CHARACTERS.includes(char)) return false;

      on = !on;
      return true;
    },
    view: (area) =>
      withTypedText(typed.text, area, ({ columns }) => {
        const parts = draw(problem() ? undefined : on, labels, theme);
        return widthOf(parts.join("  ")) <= columns ? [parts.join("  ")] : parts;
      }),
  };
}

export function confirmWidget(question: Question, tools: WidgetTools): Widget {
  return booleanWidget(question, tools, (on, { yes, no }, { symbols, success, muted }) => {
    const radio = (label: string, picked: boolean) =>
      picked ? `${success(symbols.radioOn)} ${label}` : muted(`${symbols.radioOff} ${label}`);
    return [radio(yes, on === true), radio(no, on === false)];
  });
}

export function toggleWidget(question: Question, tools: WidgetTools): Widget {
  return booleanWidget(question, tools, (on, { yes, no }, { symbols, success, muted, bold }) => {
    if (on === undefined) return [no, symbols.barEmpty.repeat(3), yes].map((part) => muted(part));
    if (on) return [muted(no), success(symbols.barFull.repeat(2) + symbols.radioOn), bold(yes)];

    return [bold(no), muted(symbols.radioOn + symbols.barEmpty.repeat(2)), muted(yes)];
  });
}
