import { type Item, toItems } from "../../options/choices.ts";
import { messageOf } from "../../options/errors.ts";
import { harmlessLine } from "../../terminal/harmless.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import { graphemes } from "../../terminal/width.ts";
import { fuzzyFilter, matchPositions } from "../fuzzy.ts";
import type { Question } from "../prompter.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { ChoiceList, itemsFor, radioMark } from "./choice_list.ts";
import { Ticks } from "./multiselect.ts";
import { onOneLine, viewInput } from "./text.ts";

/** A list that narrows as you type, for one pick or several. */
export function searchWidget(question: Question, tools: WidgetTools): Widget {
  const { spec, items } = question;
  const { theme } = tools;
  const editor = new LineEditor();
  const ticks = spec.type === "multiselect" ? new Ticks(question) : undefined;
  const list = new ChoiceList(spec, items, itemsFor(question.initial ?? question.fallback, items, false)[0]);
  const fuzzy = fuzzyFilter(items);
  let shown = items;
  let query = spec.lookup ? undefined : "";
  let request: { abort: AbortController; done: Promise<void> } | undefined;
  let failure: string | undefined;

  function lookUp(text: string): void {
    request?.abort.abort();
    const abort = new AbortController();
    const finish = (found: readonly Item[], error?: string) => {
      if (abort.signal.aborted || tools.signal.aborted) return;
      [request, failure] = [undefined, error];
      list.show(shown = found);
      tools.redraw();
    };
    const reply = Promise.try(() => spec.lookup!(text, AbortSignal.any([abort.signal, tools.signal])));
    request = { abort, done: reply.then((found) => finish(toItems(found)), (error) => finish([], messageOf(error))) };
  }

  /** Runs only when the list is needed, so a burst of keys filters once. */
  function catchUp(): void {
    if (editor.text === query) return;
    const text = query = editor.text;
    if (spec.lookup) return lookUp(text);
    shown = spec.filter && text ? items.filter((item) => !item.separator && spec.filter!(text, item)) : fuzzy(text);
    list.show(shown);
  }

  function highlight(row: Item): string {
    const label = harmlessLine(row.label.slice(0, 1000));
    const positions = matchPositions(label, editor.text);
    let at = 0;
    return positions.size === 0 ? label : graphemes(label).map((grapheme) => {
      const matched = positions.has(at);
      at += grapheme.length;
      return matched ? theme.bold(theme.underline(grapheme)) : grapheme;
    }).join("");
  }

  return {
    keys: ["type to search", `${theme.symbols.upDown} move`, ...ticks ? ["tab tick", "ctrl+a all"] : []],
    value: () => ticks ? ticks.values() : list.current?.value,
    key(key) {
      const ticking = ticks && (key.name === "tab" || key.name === "ctrl+a");
      if (!ticking && editor.key(onOneLine(key))) return true;
      catchUp();
      const act = (): boolean | "submit" => {
        if (ticking) ticks.toggle(key.name === "ctrl+a" ? shown : list.current ? [list.current] : []);
        // With no match, Enter must not fall through to the default.
        else if (key.name === "enter") return ticks || list.current || editor.text === "" ? "submit" : true;
        return ticking || list.key(key, false);
      };
      if (!request || !(ticking || key.name === "enter")) return act();
      tools.hold(request.done.then(() => act() === "submit" ? "submit" : undefined));
      return true;
    },
    view(area) {
      catchUp();
      const [input] = viewInput(editor, { ...area, rows: 1 }, { ghost: spec.placeholder, marker: spec.marker ?? "/ " });
      const state = [request && `Loading${theme.symbols.ellipsis}`, ticks?.size && `${ticks.size} ticked`].filter(
        Boolean,
      );
      const head = `${input}  ${theme.muted(state.join(", "))}`.trimEnd();
      const rest = { ...area, rows: Math.max(1, area.rows - 1) };
      const rows = shown.length > 0
        ? list.view(rest, { mark: ticks?.mark(area) ?? radioMark(area), label: highlight })
        : request
        ? []
        : [failure ? theme.error(harmlessLine(failure)) : theme.muted("No matches")];
      return [head, ...rows].slice(-area.rows);
    },
  };
}
