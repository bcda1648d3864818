// The line of key hints under a prompt.
import { phrase } from "../../core/wording/phrase.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth } from "../../terminal/width.ts";
import type { KeyHint } from "../driven_widget.ts";
import type { FrameState } from "./frame_state.ts";

const KEY_NAMES = new Map<string, "keyEnter" | "keyEscape" | "keyTab" | "keySpace" | "keyControl">([
  ["enter", "keyEnter"],
  ["esc", "keyEscape"],
  ["tab", "keyTab"],
  ["space", "keySpace"],
  ["ctrl", "keyControl"],
]);

/** Joins as many hints as fit. The obvious ones give way first, then the others from the end. One always stays. */
export function renderKeyHints(state: FrameState, theme: Theme, columns: number): string {
  const all = collectHints(state);
  const obvious = all.filter((hint) => hint.isObvious);
  const join = (hints: readonly KeyHint[]) => hints.map(formatHint).join(` ${theme.symbols.dot} `);

  let shown = all;
  for (const dropped of [...obvious, ...all.toReversed()]) {
    if (shown.length <= 1 || displayWidth(join(shown)) <= columns) break;

    shown = shown.filter((hint) => hint !== dropped);
  }

  return join(shown);
}

/** The focused widget's hints, followed by the driver's. */
function collectHints({ turn, fields, focus }: FrameState): KeyHint[] {
  const isPage = fields.length > 1;
  const widgetHints = fields[focus].widget.hints();
  const takesEnter = widgetHints.some((hint) => hint.takes === "enter");

  const hints = isPage ? widgetHints.map(adaptToPage) : [...widgetHints];
  if (isPage) hints.push({ keys: "tab", action: phrase("hintNext") });
  if (!takesEnter) hints.push(enterHint(focus === fields.length - 1 ? turn.submitLabel : undefined));
  hints.push({ keys: "esc", action: turn.canGoBack ? phrase("hintBack") : phrase("hintCancel") });

  return hints;
}

function enterHint(submitLabel: string | undefined): KeyHint {
  if (submitLabel) return { keys: "enter", action: sanitizeLine(submitLabel) };

  return { keys: "enter", action: phrase("hintSubmit"), isObvious: true };
}

/** On a page Tab moves the focus, and Ctrl+Space does what the widget's Tab would. */
function adaptToPage(hint: KeyHint): KeyHint {
  return hint.takes === "tab" ? { ...hint, keys: "ctrl+space" } : hint;
}

function nameKey(key: string): string {
  const entry = KEY_NAMES.get(key);

  return entry ? phrase(entry) : key;
}

function formatHint({ keys, action }: KeyHint): string {
  const names = keys.split("+").map(nameKey).join("+");

  return action === undefined ? names : `${names} ${action}`;
}
