import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { createItemFinder, type Item, searchSettings } from "../../options/choices.ts";
import { isPlural } from "../../options/types/mod.ts";
import { type Key, namedKey } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { graphemes } from "../../terminal/width.ts";
import type { KeyHint, KeyOutcome } from "../driven_widget.ts";
import { matchPositions } from "../fuzzy/highlight.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { ChoiceList, moveHint } from "./parts/choice_list.ts";
import { checkboxMark, radioMark } from "./parts/row_view.ts";
import type { GrowingWidget } from "./parts/streaming.ts";
import { joinPastedLines, renderInput } from "./parts/text_input.ts";
import { Ticks } from "./parts/ticks.ts";
import { LookupMatches } from "./search/lookup_matches.ts";
import type { Matches } from "./search/matches.ts";
import { PreviewPane } from "./search/preview_pane.ts";
import { RankedMatches } from "./search/ranked_matches.ts";

/** A list that narrows as you type, for one pick or several. */
export class SearchWidget implements GrowingWidget {
  readonly #question: Question;
  readonly #tools: WidgetTools;
  readonly #editor: LineEditor;
  readonly #list: ChoiceList;
  readonly #matches: Matches;
  /** Only a multiselect has them. */
  readonly #ticks: Ticks | undefined;
  readonly #preview: PreviewPane | undefined;
  readonly #acceptsQuery: boolean;

  /** The text that was last searched for. It lags behind the editor until the list is needed. */
  #query: string | undefined;
  /** Whether the user has seen any matches of that text. */
  #isQueryDrawn = false;

  constructor(question: Question, tools: WidgetTools) {
    const { spec } = question;
    const { preview, acceptQuery = false } = searchSettings(spec);

    this.#question = question;
    this.#tools = tools;
    this.#editor = new LineEditor(startingQuery(question));
    this.#list = new ChoiceList(spec, { rows: [] });
    this.#matches = new (spec.lookup ? LookupMatches : RankedMatches)(question, this.#list, tools);
    this.#ticks = isPlural(spec) ? new Ticks(question) : undefined;
    this.#preview = preview && new PreviewPane(preview, tools);
    this.#acceptsQuery = acceptQuery;
  }

  get awaitsDefault(): boolean {
    this.#search();

    return this.#ticks ? this.#ticks.awaitsStart : this.#list.awaitsStart;
  }

  grow(): void {
    this.#matches.grow?.();
    this.#ticks?.grow();
  }

  worksWithoutChoices(key: Key): boolean {
    if (key.name === "enter") return this.#acceptsQuery && this.#editor.text !== "";

    return !this.#isListKey(key) && new LineEditor().key(key);
  }

  key(pressed: Key): KeyOutcome {
    if (!this.#isListKey(pressed) && this.#editor.key(joinPastedLines(pressed))) return true;
    if (this.#preview?.key(pressed)) return true;

    this.#search();
    const key = this.#tellCtrlJFromEnter(pressed);

    const finishing = this.#needsAllMatches(key) ? this.#matches.finish() : undefined;
    if (!finishing) return this.#handleListKey(key);

    this.#tools.hold(finishing.then(() => this.#handleListKey(key) === "submit" ? "submit" : undefined));
    return true;
  }

  view(area: Area): string[] {
    this.#search();
    this.#isQueryDrawn = true;
    this.#preview?.follow(this.#list.current);

    const listArea = { ...area, rows: Math.max(1, area.rows - 1) };
    const viewList = (room: Area) => this.#renderMatches(room);
    const matchLines = this.#preview?.view(listArea, this.#list.pageSize + 1, viewList) ?? viewList(listArea);

    return [this.#renderQuery(area), ...matchLines].slice(-area.rows);
  }

  hints(): KeyHint[] {
    const { theme } = this.#tools;
    const hints: KeyHint[] = [
      { keys: phrase("keyTyping"), action: phrase("hintSearch"), isObvious: true },
      moveHint(theme),
    ];

    if (this.#ticks) {
      hints.push({ keys: "tab", action: phrase("hintTick"), takes: "tab" });
      hints.push({ keys: "ctrl+a", action: phrase("hintAll") });
    }
    if (this.#preview?.canScroll) {
      hints.push({ keys: `alt+${theme.symbols.upDown}`, action: phrase("hintScrollPreview") });
    }

    return hints;
  }

  value(): unknown {
    const picked = this.#list.current ?? this.#typedChoice();
    if (!this.#ticks) return picked?.value;

    const values = this.#ticks.values();
    const isTypedText = picked && !this.#list.current;
    if (isTypedText && !this.#ticks.has(picked)) return [...values, picked.value];

    // Where no ticks would be refused, the highlighted choice is what Enter means.
    const { required, min } = this.#question.spec;
    const takesHighlight = values.length === 0 && required && min === undefined && picked?.value !== undefined;
    return takesHighlight ? [picked.value] : values;
  }

  /** On a page, Tab can leave a search that matches nothing, and the default must not be taken for it. */
  problem(): string | undefined {
    return this.#canSubmit() ? undefined : phrase("fitsNoChoice", { value: quoted(this.#editor.text) });
  }

  #canSubmit(): boolean {
    if (this.#ticks || this.#editor.text === "") return true;

    return (this.#list.current ?? this.#typedChoice()) !== undefined;
  }

  /** The typed text as a choice, if the option accepts it and it matches nothing. */
  #typedChoice(): Item | undefined {
    const { text } = this.#editor;
    const hasNoMatch = this.#list.rowCount === 0 && !this.#matches.isBusy && !this.#matches.error;

    return this.#acceptsQuery && text !== "" && hasNoMatch ? { value: text, label: text } : undefined;
  }

  #isTickKey({ name }: Key): boolean {
    return this.#ticks !== undefined && (name === "tab" || name === "ctrl+a");
  }

  /** The keys that go to the list although the text field has a use for them. At its end, Ctrl+K has none. */
  #isListKey(key: Key): boolean {
    return this.#isTickKey(key) || (key.name === "ctrl+k" && this.#editor.atEnd);
  }

  /** A line feed moves only where there is a row to move to, since a script may send it for Enter. */
  #tellCtrlJFromEnter(key: Key): Key {
    return key.mayBeCtrlJ && this.#list.rowCount > 1 ? namedKey("ctrl+j") : key;
  }

  /** Whether a key must not act on a list that is still being ranked or fetched. */
  #needsAllMatches(key: Key): boolean {
    const picks = this.#isTickKey(key) || key.name === "enter";
    if (this.#question.spec.lookup) return picks;
    if (key.name === "ctrl+a") return true;

    // A key that was typed ahead means the same however far the ranking has got. One on a chosen row means that row.
    return picks ? !this.#list.isPinned : !this.#isQueryDrawn;
  }

  #handleListKey(key: Key): KeyOutcome {
    if (this.#ticks && key.name === "ctrl+a") {
      this.#ticks.toggle(this.#matches.all());
      return true;
    }

    if (this.#ticks && key.name === "tab") {
      const choice = this.#list.current ?? this.#typedChoice();
      if (choice) this.#ticks.toggle([choice]);
      this.#list.pin();
      return true;
    }

    // With no match, Enter is used up here so that it does not fall through to the default.
    if (key.name === "enter") return this.#canSubmit() ? "submit" : true;

    return this.#list.key(key, { allKeys: false });
  }

  /** Brings the list up to date with the typed text. It runs only when the list is needed, so a burst filters once. */
  #search(): void {
    const query = this.#editor.text;
    if (query === this.#query) return;

    this.#query = query;
    this.#isQueryDrawn = false;
    this.#matches.search(query);
  }

  #renderQuery(area: Area): string {
    const { theme } = this.#tools;
    const { placeholder, marker, lookup } = this.#question.spec;
    const [input] = renderInput(this.#editor, { ...area, rows: 1 }, { placeholder, marker: marker ?? "/ " });

    const status: string[] = [];
    if (this.#matches.isBusy) status.push(phrase(lookup ? "loading" : "searching") + theme.symbols.ellipsis);
    if (this.#ticks?.size) status.push(phrase("ticked", { count: this.#ticks.size }));

    return `${input}  ${theme.muted(status.join(", "))}`.trimEnd();
  }

  #renderMatches(area: Area): string[] {
    const { theme } = this.#tools;
    const ticks = this.#ticks;
    const { isBusy, error } = this.#matches;
    if (error && !isBusy) return [theme.error(sanitizeLine(error))];

    if (this.#list.rowCount > 0) {
      return this.#list.view(area, {
        mark: (row, isCurrent) => ticks ? checkboxMark(ticks.has(row), theme) : radioMark(isCurrent, theme),
        decorate: (label) => underlineMatches(label, this.#editor.text, theme),
      });
    }

    const awaitsFirstChoice = this.#question.arriving && this.#editor.text === "";
    if (isBusy || awaitsFirstChoice) return [];

    return [theme.muted(phrase(this.#typedChoice() ? "takesTypedText" : "noMatches"))];
  }
}

/** The option's `query`, or the earlier answer if that was typed text. */
function startingQuery({ spec, initial, items, arriving }: Question): string {
  const { query = "", acceptQuery } = searchSettings(spec);

  const mayBeTypedText = acceptQuery && typeof initial === "string" && !spec.lookup && !arriving;
  const isTypedText = mayBeTypedText && !createItemFinder(items)(initial);
  return sanitizeLine(isTypedText ? initial : query);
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
