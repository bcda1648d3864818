import { phrase } from "../../core/wording/phrase.ts";
import type { Key } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import type { DrivenWidget, KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area } from "../widget.ts";
import { joinPastedLines, renderInput } from "./parts/text_input.ts";

/** Several items on one line, with a separator between them. */
export class ListWidget implements DrivenWidget {
  readonly #question: Question;
  readonly #separator: string;
  /** The separator as it is written: a comma gets a space after it. */
  readonly #joiner: string;
  readonly #editor: LineEditor;

  constructor(question: Question) {
    this.#question = question;
    this.#separator = question.spec.separator ?? ",";
    this.#joiner = this.#separator === "," ? ", " : this.#separator;
    this.#editor = new LineEditor(this.#format(question.initial));
  }

  key(key: Key): boolean {
    return this.#editor.key(joinPastedLines(key, this.#joiner));
  }

  view(area: Area): string[] {
    const { spec, fallback } = this.#question;
    const placeholder = this.#format(fallback) || spec.placeholder;

    return renderInput(this.#editor, area, { placeholder, marker: spec.marker });
  }

  hints(): KeyHint[] {
    return [{ keys: JSON.stringify(this.#separator), action: phrase("hintBetweenItems") }];
  }

  value(): string | undefined {
    return this.#editor.text.trim() === "" ? undefined : this.#editor.text;
  }

  /** Writes a list as it would be typed. That is as JSON if an item holds the separator. */
  #format(list: unknown): string {
    if (list === undefined) return "";
    if (!Array.isArray(list)) return String(list);

    const needsJson = list.some((item) => String(item).includes(this.#separator));
    return needsJson ? JSON.stringify(list) : list.join(this.#joiner);
  }
}
