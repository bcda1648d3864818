import { phrase } from "../../core/wording/phrase.ts";
import type { Key } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import type { DrivenWidget, KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { addSteps } from "./parts/number_steps.ts";
import { inputStyle, joinPastedLines, renderInput } from "./parts/text_input.ts";

/** A text field for a number, which Up and Down adjust. */
export class NumberWidget implements DrivenWidget {
  readonly #question: Question;
  readonly #theme: Theme;
  readonly #editor: LineEditor;

  constructor(question: Question, { theme }: WidgetTools) {
    this.#question = question;
    this.#theme = theme;
    this.#editor = new LineEditor(String(question.initial ?? ""));
  }

  key(key: Key): boolean {
    switch (key.name) {
      case "up":
        this.#adjust(1);
        return true;
      case "down":
        this.#adjust(-1);
        return true;
      default:
        return this.#editor.key(joinPastedLines(key));
    }
  }

  view(area: Area): string[] {
    return renderInput(this.#editor, area, inputStyle(this.#question));
  }

  hints(): KeyHint[] {
    return [{ keys: this.#theme.symbols.upDown, action: phrase("hintAdjust") }];
  }

  value(): string | undefined {
    return this.#editor.text.trim() === "" ? undefined : this.#editor.text;
  }

  /** An empty field counts from the default. Text that is no number stays as it is. */
  #adjust(steps: number): void {
    const { spec, fallback } = this.#question;
    const { text } = this.#editor;

    const current = text === "" ? Number(fallback ?? 0) : Number(text);
    if (Number.isFinite(current)) this.#editor.text = String(addSteps(spec, current, steps));
  }
}
