import { quoted } from "../../core/errors.ts";
import { type Item, itemFinder, toItems, tokenOf } from "../../options/choices.ts";
import { messageOf } from "../../platform/error_text.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { graphemes } from "../../terminal/width.ts";
import { filterOf, matchPositions } from "../fuzzy.ts";
import type { Question } from "../prompter.ts";
import type { Area, Widget, WidgetTools } from "../widget.ts";
import { ChoiceList, radioMark, rowsToPickFrom, withHeadings } from "./choice_list.ts";
import { Ticks } from "./multiselect.ts";
import { onOneLine, viewInput } from "./text.ts";

const MANY = 5000;
const WARM_UP_AFTER_MS = 50;

/** A list that narrows as you type, for one pick or several. */
export function searchWidget(question: Question, tools: WidgetTools): Widget {
  const { spec, items } = question;
  const { theme } = tools;
  const editor = new LineEditor();
  const ticks = spec.type === "multiselect" ? new Ticks(question) : undefined;
  const list = new ChoiceList(spec, []);
  const filter = filterOf(question);
  let shown = items;
  let query: string | undefined;
  let request: { abort: AbortController; done: Promise<void> } | undefined;
  let failure: string | undefined;
  /** The choice that the person moved to while a reply was on its way. */
  let aimedAt: Item | undefined;
  if (items.length > MANY && !spec.filter) {
    // A throwaway query indexes the labels and warms the matcher while the person is still reading the question.
    const cancel = tools.host.after(WARM_UP_AFTER_MS, () => editor.text === "" && filter("e t"));
    tools.signal.addEventListener("abort", cancel);
  }

  /** Matches are in order of rank, so only the whole list has headings, and starts at the default. */
  function show(found: readonly Item[]): void {
    shown = found;
    if (query !== "") list.show(found);
    else if (ticks) list.show(withHeadings(found, true));
    else list.show(...rowsToPickFrom(question, found));
  }

  function lookUp(text: string): void {
    request?.abort.abort();
    aimedAt = undefined;
    const abort = new AbortController();
    const finish = (found: readonly Item[], error?: string) => {
      if (abort.signal.aborted || tools.signal.aborted) return;
      [request, failure] = [undefined, error];
      show(found);
      if (aimedAt) list.goTo(itemFinder(found)(tokenOf(aimedAt)));
      tools.redraw();
    };
    const reply = Promise.try(() => spec.lookup!(text, AbortSignal.any([abort.signal, tools.signal])));
    request = { abort, done: reply.then((found) => finish(toItems(found)), (error) => finish([], messageOf(error))) };
  }

  /** Runs only when the list is needed, so a burst of keys filters once. */
  function catchUp(): void {
    if (editor.text === query) return;
    query = editor.text;
    if (spec.lookup) lookUp(query);
    else show(filter(query));
  }

  function tick(everything: boolean): void {
    if (everything) ticks!.toggle(shown);
    else if (list.current) ticks!.toggle([list.current]);
  }

  function viewList(area: Area): string[] {
    if (shown.length > 0) return list.view(area, { mark: ticks?.mark(area) ?? radioMark(area), paint: highlight });
    if (request) return [];
    return [failure ? theme.error(sanitizeLine(failure)) : theme.muted("No matches")];
  }

  function highlight(label: string): string {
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
    // On a page, Tab can leave a search that matches nothing, and the default must not be taken for it.
    problem: () => ticks || list.current || editor.text === "" ? undefined : `${quoted(editor.text)} fits no choice`,
    key(key) {
      const ticking = ticks && (key.name === "tab" || key.name === "ctrl+a");
      if (!ticking && editor.key(onOneLine(key))) return true;
      catchUp();
      const act = (): boolean | "submit" => {
        if (ticking) tick(key.name === "ctrl+a");
        // With no match, Enter must not fall through to the default.
        else if (key.name === "enter") return ticks || list.current || editor.text === "" ? "submit" : true;
        else if (!list.key(key, false)) return false;
        else aimedAt = list.current;
        return true;
      };
      if (!request || !(ticking || key.name === "enter")) return act();
      tools.hold(request.done.then(() => act() === "submit" ? "submit" : undefined));
      return true;
    },
    view(area) {
      catchUp();
      const [input] = viewInput(editor, { ...area, rows: 1 }, { ghost: spec.placeholder, marker: spec.marker ?? "/ " });
      const state: string[] = [];
      if (request) state.push(`Loading${theme.symbols.ellipsis}`);
      if (ticks?.size) state.push(`${ticks.size} ticked`);
      const head = `${input}  ${theme.muted(state.join(", "))}`.trimEnd();
      return [head, ...viewList({ ...area, rows: Math.max(1, area.rows - 1) })].slice(-area.rows);
    },
  };
}
