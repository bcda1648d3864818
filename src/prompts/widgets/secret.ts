import { phrase } from "../../core/wording/phrase.ts";
import type { Key } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import type { DrivenWidget, KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area } from "../widget.ts";
import { joinPastedLines, renderInput } from "./parts/text_input.ts";

/** Text that is drawn masked. Its default is never shown. */
export class SecretWidget implements DrivenWidget {
  readonly #question: Question;
  readonly #editor: LineEditor;

  constructor(question: Question) {
    this.#question = question;
    this.#editor = new LineEditor(String(question.initial ?? ""));
  }

  key(key: Key): boolean {
    // A pasted key file keeps its lines.
    return this.#editor.key(joinPastedLines(key, "\n"));
  }

  view(area: Area): string[] {
    const { spec, fallback } = this.#question;

    return renderInput(this.#editor, area, {
      placeholder: fallback === undefined ? spec.placeholder : phrase("unchanged"),
      marker: spec.marker,
      mask: spec.mask ?? area.theme.symbols.mask,
    });
  }

  hints(): KeyHint[] {
    return [];
  }

  value(): string | undefined {
    return this.#editor.text || undefined;
  }
}
