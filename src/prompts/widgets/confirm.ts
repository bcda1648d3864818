import { asBoolean } from "../../options/scalars.ts";
import { harmlessLine } from "../../terminal/harmless.ts";
import type { Theme } from "../../terminal/theme.ts";
import { widthOf } from "../../terminal/width.ts";
import type { Question } from "../prompter.ts";
import type { Widget, WidgetTools } from "../widget.ts";

const FLIPS = ["left", "right", "up", "down", "h", "l", "j", "k", " "];

type Draw = (on: boolean, labels: { yes: string; no: string }, theme: Theme) => string[];

function booleanWidget({ initial, fallback, spec }: Question, { theme }: WidgetTools, draw: Draw): Widget {
  let on = asBoolean(initial ?? fallback) ?? (spec.widget !== "toggle" && !spec.mustBeYes);
  let word = "";
  const labels = { yes: harmlessLine(spec.yes ?? "Yes"), no: harmlessLine(spec.no ?? "No") };
  return {
    keys: [`${theme.symbols.leftRight} or y/n choose`],
    value: () => on,
    key({ name, text }) {
      const pressed = name === "char" ? text.toLowerCase() : name;
      // The rest of "nah", "no " or "no way" must not turn the answer round. An n always counts, being the safe way.
      word = name === "char" && /^[yn]/.test(word + pressed) ? word + pressed : "";
      if (/^[yn]+[^yn]/.test(word) && pressed !== "n") return true;
      if (word !== "") {
        on = pressed === "y";
        return spec.instant ? "submit" : true;
      }
      if (FLIPS.includes(pressed)) on = !on;
      return FLIPS.includes(pressed);
    },
    view({ columns }) {
      const parts = draw(on, labels, theme);
      return widthOf(parts.join("  ")) <= columns ? [parts.join("  ")] : parts;
    },
  };
}

export function confirmWidget(question: Question, tools: WidgetTools): Widget {
  return booleanWidget(question, tools, (on, { yes, no }, { symbols, success, muted }) => {
    const radio = (label: string, picked: boolean) =>
      picked ? `${success(symbols.radioOn)} ${label}` : muted(`${symbols.radioOff} ${label}`);
    return [radio(yes, on), radio(no, !on)];
  });
}

export function toggleWidget(question: Question, tools: WidgetTools): Widget {
  return booleanWidget(question, tools, (on, { yes, no }, { symbols, success, muted, bold }) => [
    on ? muted(no) : bold(no),
    on ? success(symbols.barFull.repeat(2) + symbols.radioOn) : muted(symbols.radioOn + symbols.barEmpty.repeat(2)),
    on ? bold(yes) : muted(yes),
  ]);
}
