import { phrase } from "../../core/wording/phrase.ts";
import { hasSetting } from "../../options/types/mod.ts";
import type { Key } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { DrivenWidget, KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { elide } from "./parts/elide.ts";
import { inputStyle, joinPastedLines, renderInput } from "./parts/text_input.ts";

const MAX_SUGGESTION_ROWS = 6;
const NONE_SELECTED = -1;

/** A line of text. Tab completes what all suggestions share, and then goes through them. */
export class TextWidget implements DrivenWidget {
  readonly insertsCharacters = true;
  readonly #question: Question;
  readonly #tools: WidgetTools;
  readonly #editor: LineEditor;
  /** The suggestions that are listed under the field. */
  #suggestions: readonly string[] = [];
  #selected = NONE_SELECTED;

  constructor(question: Question, tools: WidgetTools) {
    this.#question = question;
    this.#tools = tools;

    // Types that borrow this widget, such as a duration, have been warned that `caret` does not apply.
    const { type, caret } = question.spec;
    this.#editor = new LineEditor(String(question.initial ?? ""), hasSetting(type, "caret") ? caret : undefined);
  }

  key(key: Key): boolean {
    const count = this.#suggestions.length;

    if (key.name === "tab" && this.#question.spec.suggest) {
      if (count === 0) this.#tools.hold(this.#complete());
      else this.#select((this.#selected + 1) % count);
      return true;
    }

    if (key.name === "shift+tab" && count > 0) {
      this.#select(this.#selected > 0 ? this.#selected - 1 : count - 1);
      return true;
    }

    this.#suggestions = [];
    this.#selected = NONE_SELECTED;
    return this.#editor.key(joinPastedLines(key));
  }

  view(area: Area): string[] {
    const input = renderInput(this.#editor, area, inputStyle(this.#question));
    const suggestions = this.#renderSuggestions({ ...area, rows: area.rows - input.length });

    return [...input, ...suggestions];
  }

  hints(): KeyHint[] {
    return this.#question.spec.suggest ? [{ keys: "tab", action: phrase("hintComplete"), takes: "tab" }] : [];
  }

  value(): string | undefined {
    return this.#editor.text || undefined;
  }

  #select(index: number): void {
    this.#selected = index;
    this.#editor.text = this.#suggestions[index];
  }

  async #complete(): Promise<void> {
    const typed = this.#editor.text;
    const found = await this.#findSuggestions(typed);
    if (found.length === 0) return;

    if (found.length === 1) {
      this.#editor.text = found[0];
      return;
    }

    this.#suggestions = found;
    const prefix = commonPrefix(found);
    if (prefix.length > typed.length) this.#editor.text = prefix;
  }

  async #findSuggestions(typed: string): Promise<readonly string[]> {
    const { suggest = [] } = this.#question.spec;
    if (typeof suggest === "function") return await suggest(typed);

    return suggest.filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
  }

  #renderSuggestions({ theme, columns, rows }: Area): string[] {
    const height = Math.min(MAX_SUGGESTION_ROWS, rows);
    const top = Math.max(0, this.#selected - height + 1);
    const visible = this.#suggestions.slice(top, top + height).map(sanitizeLine);

    const lines = visible.map((word, offset) => {
      const text = elide(word, visible, columns, theme.symbols.ellipsis);
      return top + offset === this.#selected ? theme.primary(text) : theme.muted(text);
    });

    const remaining = this.#suggestions.length - top - height;
    if (remaining > 0 && height < rows) lines.push(theme.muted(phrase("andMore", { count: remaining })));

    return lines;
  }
}

/** It shortens by code points, so that it never ends in half a character. */
function commonPrefix(words: readonly string[]): string {
  let prefix = words[0];
  for (const word of words) {
    while (!word.startsWith(prefix)) prefix = [...prefix].slice(0, -1).join("");
  }

  return prefix;
}
