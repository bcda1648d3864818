// What the widgets with a text field have in common.
import type { Key } from "../../../terminal/input/key.ts";
import type { LineEditor } from "../../../terminal/line_editor.ts";
import { sanitizeLine } from "../../../terminal/sanitize.ts";
import { CARET } from "../../../terminal/styles.ts";
import { displayWidth } from "../../../terminal/width.ts";
import type { Question } from "../../prompter.ts";
import type { Area } from "../../widget.ts";

export interface InputStyle {
  /** Dim text that shows while the field is empty. */
  readonly placeholder?: string;
  /** Text before the field. */
  readonly marker?: string;
  /** Drawn in place of each character. */
  readonly mask?: string;
}

const MIN_INPUT_WIDTH = 2;

/** The usual style of a question's field: its default, if it has one, is the placeholder. */
export function inputStyle({ fallback, spec }: Question): InputStyle {
  const hasDefault = fallback !== undefined && fallback !== "";
  return { placeholder: hasDefault ? String(fallback) : spec.placeholder, marker: spec.marker };
}

/** Fits a paste to a field of one line: newlines at its end go, and the others become `joiner`. */
export function joinPastedLines(key: Key, joiner = " "): Key {
  if (key.name !== "paste") return key;

  return { ...key, text: key.text.replace(/\n+$/, "").replaceAll("\n", joiner) };
}

/** Draws the text with its cursor, or else the placeholder. */
export function renderInput(editor: LineEditor, area: Area, style: InputStyle): string[] {
  const marker = sanitizeLine(style.marker ?? "");
  const markerWidth = displayWidth(marker);
  const columns = Math.max(MIN_INPUT_WIDTH, area.columns - markerWidth);

  const lines = editor.text === ""
    ? [renderPlaceholder(style.placeholder ?? "", area)]
    : editor.view({ ...area, columns }, style.mask);

  return lines.map((line, row) => {
    const prefix = row === 0 ? area.theme.primary(marker) : " ".repeat(markerWidth);
    return prefix + line;
  });
}

/** The cursor stands on the placeholder's first character. */
function renderPlaceholder(placeholder: string, { theme, focused }: Area): string {
  const text = theme.muted(sanitizeLine(placeholder) || " ");

  return focused ? CARET + text : text;
}
