// A page: several questions, each with its label and its widget.
import type { Size } from "../../platform/host.ts";
import { removeCaret } from "../../terminal/caret.ts";
import { sanitize, sanitizeLine } from "../../terminal/sanitize.ts";
import { CARET } from "../../terminal/styles.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { wrap } from "../../terminal/wrap.ts";
import type { Area } from "../widget.ts";
import type { FrameState, OpenField } from "./frame_state.ts";

const INDENT = "  ";
const MIN_LABEL_WIDTH = 2;
const MAX_WIDGET_ROWS = 6;

/** Draws the fields, scrolled so that the end of the focused one is in view. */
export function renderPage({ turn, fields, focus }: FrameState, theme: Theme, size: Size): string[] {
  const columns = size.columns - INDENT.length;
  const rows = Math.max(1, Math.min(MAX_WIDGET_ROWS, size.rows - 1));
  const blocks = fields.map((field, index) => renderField(field, { columns, rows, theme, focused: index === focus }));

  const endOfFocused = blocks.slice(0, focus + 1).flat().length;
  const top = Math.max(0, endOfFocused - size.rows);

  const submit = renderSubmit(turn.submitLabel, theme, focus === fields.length - 1);
  return [...blocks.flat(), ...submit].slice(top, top + size.rows);
}

/** The submit action takes no focus. It lights up on the last field, where Enter triggers it. */
function renderSubmit(label: string | undefined, theme: Theme, isNext: boolean): string[] {
  if (!label) return [];

  const color = isNext ? theme.primary : theme.muted;
  return [INDENT + color(`[ ${sanitizeLine(label)} ]`)];
}

/** Tells a question that its field has changed, if it has. Gives the index of the field that is to get the focus. */
export async function reportEdit(field: OpenField): Promise<number | undefined> {
  const value = field.widget.value();
  const { reported: before = [] } = field;
  const after = [value].flat();
  field.reported = after;

  const isSame = before.length === after.length && before.every((part, index) => Object.is(part, after[index]));
  return isSame ? undefined : await field.question.edit?.(value);
}

function renderField(field: OpenField, area: Area): string[] {
  const label = renderLabel(field.question.message, area);
  const lastLine = `${label.at(-1)}  ${renderNote(field, area)}`.trimEnd();
  const widgetLines = field.widget.view(area).map((line) => INDENT + line);

  // A widget with nothing to draw, such as a pause, has the cursor after its label.
  const caret = widgetLines.length === 0 ? CARET : "";
  const lines = [...label.with(-1, lastLine + caret), ...widgetLines];

  return area.focused ? lines : lines.map(removeCaret);
}

function renderLabel(message: string, { columns, theme, focused }: Area): string[] {
  const lines = wrap(sanitize(message), Math.max(MIN_LABEL_WIDTH, columns));
  if (!focused) return lines.map((line) => INDENT + line);

  return lines.map((line, row) => theme.primary(`${row === 0 ? theme.symbols.pointer : " "} ${line}`));
}

/** The text after a label: the field's feedback, or else its hint. The focused field's feedback is in the footer. */
function renderNote({ question, feedback }: OpenField, { theme, focused }: Area): string {
  if (feedback && !focused) return theme.error(sanitizeLine(feedback.text));

  return theme.muted(sanitizeLine(question.hint ?? ""));
}
