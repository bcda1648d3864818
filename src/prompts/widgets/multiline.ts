import { LineEditor } from "../../terminal/line_editor.ts";
import type { Question } from "../prompter.ts";
import type { Widget } from "../widget.ts";
import { ghostOf, viewInput } from "./text.ts";

export function multilineWidget(question: Question): Widget {
  const editor = new LineEditor(String(question.initial ?? ""));
  return {
    keys: ["enter new line", "ctrl+d submit"],
    value: () => editor.text === "" ? undefined : editor.text,
    key(key) {
      if (key.name === "ctrl+d") return "submit";
      if (key.name === "enter") editor.insert("\n");
      else if (key.name === "up" || key.name === "down") editor.moveLine(key.name === "up" ? -1 : 1);
      else return editor.key(key);
      return true;
    },
    view: (area) => viewInput(editor, area, { ghost: ghostOf(question), marker: question.spec.marker }),
  };
}
