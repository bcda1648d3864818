// What the widgets that take a typed name have in common.
import type { Item } from "../../options/choices.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { TypeAhead, type TypeAheadTarget } from "../type_ahead.ts";
import type { Area, WidgetTools } from "../widget.ts";
import type { ChoiceList } from "./choice_list.ts";

export function typeAheadFor(
  { host, theme }: WidgetTools,
  target: Omit<TypeAheadTarget, "now" | "isRebound">,
): TypeAhead {
  return new TypeAhead({ ...target, now: () => host.now(), isRebound: (char) => Object.hasOwn(theme.keys, char) });
}

/** Whether a character is `j`, `k`, Space, or the number of a choice that can be picked. */
export function isListShortcut(char: string, list: ChoiceList): boolean {
  return /[jk ]/.test(char) || numberedChoice(char, list) !== undefined;
}

export function numberedChoice(char: string, list: ChoiceList): Item | undefined {
  return /^[1-9]$/.test(char) ? list.numbered(Number(char)) : undefined;
}

/** A widget's lines, and under them what has been typed. */
export function withTypedText(text: string, area: Area, view: (area: Area) => string[]): string[] {
  if (text === "" || area.rows < 2) return view(area);

  const { theme, rows } = area;
  return [...view({ ...area, rows: rows - 1 }), `${theme.muted("Typed:")} ${sanitizeLine(text.slice(0, 1000))}`];
}
