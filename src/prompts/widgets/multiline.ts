import { phrase } from "../../core/wording/phrase.ts";
import type { Key } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import type { DrivenWidget, KeyHint, KeyOutcome } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area } from "../widget.ts";
import { inputStyle, renderInput } from "./parts/text_input.ts";

/** Text of several lines. Enter starts a new one, and Ctrl+D submits. */
export class MultilineWidget implements DrivenWidget {
  readonly #question: Question;
  readonly #editor: LineEditor;

  constructor(question: Question) {
    this.#question = question;
    this.#editor = new LineEditor(String(question.initial ?? ""), question.spec.caret);
  }

  key(key: Key): KeyOutcome {
    switch (key.name) {
      case "ctrl+d":
        return "submit";
      case "enter":
        this.#editor.insert("\n");
        return true;
      case "up":
        this.#editor.moveLine(-1);
        return true;
      case "down":
        this.#editor.moveLine(1);
        return true;
      default:
        return this.#editor.key(key);
    }
  }

  view(area: Area): string[] {
    return renderInput(this.#editor, area, inputStyle(this.#question));
  }

  hints(): KeyHint[] {
    return [{ keys: "enter", action: phrase("hintNewLine"), takes: "enter" }, {
      keys: "ctrl+d",
      action: phrase("hintSubmit"),
    }];
  }

  value(): string | undefined {
    return this.#editor.text || undefined;
  }
}
