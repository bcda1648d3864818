import { quoted } from "../../core/errors.ts";
import { promiseTry } from "../../core/portable.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { createItemFinder, type Item, itemToken, toItems } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import { typeDefinition } from "../../options/types/mod.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Key } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { graphemes } from "../../terminal/width.ts";
import type { DrivenWidget, KeyHint, KeyOutcome } from "../driven_widget.ts";
import { ChoiceIndex } from "../fuzzy/choice_index.ts";
import { matchPositions } from "../fuzzy/highlight.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { ChoiceList, moveHint } from "./parts/choice_list.ts";
import { checkboxMark, radioMark } from "./parts/row_view.ts";
import { type ListContent, multiPickRows, singlePickRows } from "./parts/rows.ts";
import { joinPastedLines, renderInput } from "./parts/text_input.ts";
import { Ticks } from "./parts/ticks.ts";

const WARM_UP_ABOVE_ITEMS = 5000;
const WARM_UP_DELAY_MS = 50;
const WARM_UP_QUERY = "e t";

/** A call of the option's `lookup` that has not replied yet. */
interface PendingLookup {
  readonly controller: AbortController;
  /** Settles once the reply is in the list. */
  readonly done: Promise<void>;
}

/** A list that narrows as you type, for one pick or several. */
export class SearchWidget implements DrivenWidget {
  readonly #question: Question;
  readonly #tools: WidgetTools;
  readonly #index: ChoiceIndex;
  readonly #editor = new LineEditor();
  readonly #list: ChoiceList;
  /** Only a multiselect has them. */
  readonly #ticks: Ticks | undefined;

  /** The text that was last searched for. It lags behind the editor until the list is needed. */
  #query: string | undefined;
  #matches: readonly Item[];
  #pendingLookup: PendingLookup | undefined;
  #lookupError: string | undefined;
  /** The choice that the user moved to while a reply was on its way. */
  #movedTo: Item | undefined;

  constructor(question: Question, tools: WidgetTools) {
    const { spec, items } = question;

    this.#question = question;
    this.#tools = tools;
    this.#index = new ChoiceIndex(items, spec.filter);
    this.#list = new ChoiceList(spec, { rows: [] });
    this.#ticks = typeDefinition(spec).defaultWidget === "multiselect" ? new Ticks(question) : undefined;
    this.#matches = items;

    if (items.length > WARM_UP_ABOVE_ITEMS && !spec.filter) this.#scheduleWarmUp();
  }

  key(key: Key): KeyOutcome {
    const isTickKey = this.#isTickKey(key);
    if (!isTickKey && this.#editor.key(joinPastedLines(key))) return true;

    this.#search();

    // Ticking and Enter act on the matches of the typed text, so they wait for a reply that is on its way.
    const needsMatches = isTickKey || key.name === "enter";
    if (this.#pendingLookup && needsMatches) {
      this.#tools.hold(this.#handleAfter(this.#pendingLookup, key));
      return true;
    }

    return this.#handleListKey(key);
  }

  view(area: Area): string[] {
    this.#search();

    const queryLine = this.#renderQuery(area);
    const matchLines = this.#renderMatches({ ...area, rows: Math.max(1, area.rows - 1) });

    return [queryLine, ...matchLines].slice(-area.rows);
  }

  hints(): KeyHint[] {
    const hints: KeyHint[] = [
      { keys: phrase("keyTyping"), action: phrase("hintSearch"), isObvious: true },
      moveHint(this.#tools.theme),
    ];
    if (this.#ticks) {
      hints.push({ keys: "tab", action: phrase("hintTick"), takes: "tab" }, {
        keys: "ctrl+a",
        action: phrase("hintAll"),
      });
    }

    return hints;
  }

  value(): unknown {
    return this.#ticks ? this.#ticks.values() : this.#list.current?.value;
  }

  /** On a page, Tab can leave a search that matches nothing, and the default must not be taken for it. */
  problem(): string | undefined {
    return this.#canSubmit() ? undefined : phrase("fitsNoChoice", { value: quoted(this.#editor.text) });
  }

  #canSubmit(): boolean {
    if (this.#ticks) return true;

    return this.#list.current !== undefined || this.#editor.text === "";
  }

  #isTickKey({ name }: Key): boolean {
    return this.#ticks !== undefined && (name === "tab" || name === "ctrl+a");
  }

  async #handleAfter(lookup: PendingLookup, key: Key): Promise<"submit" | undefined> {
    await lookup.done;

    return this.#handleListKey(key) === "submit" ? "submit" : undefined;
  }

  #handleListKey(key: Key): KeyOutcome {
    if (this.#ticks && key.name === "ctrl+a") {
      this.#ticks.toggle(this.#matches);
      return true;
    }

    if (this.#ticks && key.name === "tab") {
      if (this.#list.current) this.#ticks.toggle([this.#list.current]);
      return true;
    }

    // With no match, Enter is used up here so that it does not fall through to the default.
    if (key.name === "enter") return this.#canSubmit() ? "submit" : true;

    const hasMoved = this.#list.key(key, { allKeys: false });
    if (hasMoved) this.#movedTo = this.#list.current;

    return hasMoved;
  }

  /** A throwaway query indexes the labels and warms the matcher while the user is still reading the question. */
  #scheduleWarmUp(): void {
    const cancel = this.#tools.host.after(WARM_UP_DELAY_MS, () => {
      if (this.#editor.text === "") this.#index.search(WARM_UP_QUERY);
    });
    this.#tools.signal.addEventListener("abort", cancel);
  }

  /** Brings the list up to date with the typed text. It runs only when the list is needed, so a burst filters once. */
  #search(): void {
    const query = this.#editor.text;
    if (query === this.#query) return;
    this.#query = query;

    const { lookup } = this.#question.spec;
    if (lookup) this.#startLookup(lookup, query);
    else this.#showMatches(this.#index.search(query));
  }

  #startLookup(lookup: NonNullable<Spec["lookup"]>, query: string): void {
    this.#pendingLookup?.controller.abort();
    this.#movedTo = undefined;

    const controller = new AbortController();
    const signal = AbortSignal.any([controller.signal, this.#tools.signal]);
    const done = promiseTry(() => lookup(query, signal)).then(
      (choices) => this.#finishLookup(signal, toItems(choices)),
      (error) => this.#finishLookup(signal, [], messageOf(error)),
    );

    this.#pendingLookup = { controller, done };
  }

  #finishLookup(signal: AbortSignal, matches: readonly Item[], error?: string): void {
    if (signal.aborted) return;

    this.#pendingLookup = undefined;
    this.#lookupError = error;
    this.#showMatches(matches);

    if (this.#movedTo) {
      const find = createItemFinder(matches);
      this.#list.goTo(find(itemToken(this.#movedTo)));
    }

    this.#tools.redraw();
  }

  #showMatches(matches: readonly Item[]): void {
    this.#matches = matches;
    this.#list.setContent(this.#toListContent(matches));
  }

  /** Matches are in order of rank, so only the whole list has headings, and starts at the default. */
  #toListContent(matches: readonly Item[]): ListContent {
    if (this.#query !== "") return { rows: matches };

    return this.#ticks ? multiPickRows(matches) : singlePickRows(this.#question, matches);
  }

  #renderQuery(area: Area): string {
    const { theme } = this.#tools;
    const { placeholder, marker } = this.#question.spec;
    const [input] = renderInput(this.#editor, { ...area, rows: 1 }, { placeholder, marker: marker ?? "/ " });

    const status: string[] = [];
    if (this.#pendingLookup) status.push(phrase("loading") + theme.symbols.ellipsis);
    if (this.#ticks?.size) status.push(phrase("ticked", { count: this.#ticks.size }));

    return `${input}  ${theme.muted(status.join(", "))}`.trimEnd();
  }

  #renderMatches(area: Area): string[] {
    const { theme } = this.#tools;
    const ticks = this.#ticks;

    if (this.#matches.length > 0) {
      return this.#list.view(area, {
        mark: (row, isCurrent) => ticks ? checkboxMark(ticks.has(row), theme) : radioMark(isCurrent, theme),
        decorate: (label) => underlineMatches(label, this.#editor.text, theme),
      });
    }

    if (this.#pendingLookup) return [];
    if (this.#lookupError) return [theme.error(sanitizeLine(this.#lookupError))];

    return [theme.muted(phrase("noMatches"))];
  }
}

function underlineMatches(label: string, query: string, theme: Theme): string {
  const positions = matchPositions(label, query);
  if (positions.size === 0) return label;

  let result = "";
  let position = 0;
  for (const grapheme of graphemes(label)) {
    result += positions.has(position) ? theme.bold(theme.underline(grapheme)) : grapheme;
    position += grapheme.length;
  }

  return result;
}
