// A widget as the driver sees it. The built-in ones are written in this form, and a user's is adapted to it.
import { CARET } from "../terminal/styles.ts";
import type { Widget } from "./widget.ts";

/** What a widget did with a key: used it, left it to the driver, or asked to submit. */
export type KeyOutcome = boolean | "submit";

/** One entry of the line under a prompt, such as "space tick". */
export interface KeyHint {
  /** What to press, as it is shown. */
  readonly keys: string;
  readonly action?: string;
  /** A key that the widget takes over. Enter then gets no hint of its own, and on a page Tab is shown as Ctrl+Space. */
  readonly takes?: "enter" | "tab";
  /** It is easy to guess, so it is the first to go in a narrow window. */
  readonly isObvious?: boolean;
}

/** A widget whose key hints are typed. */
export interface DrivenWidget extends Omit<Widget, "keys"> {
  /** It does nothing with a character but insert it, so it may be given several as one key. */
  readonly insertsCharacters?: boolean;
  hints(): readonly KeyHint[];
}

/** Wraps a user's widget, whose key hints are plain text. */
export function adaptCustomWidget(widget: Widget): DrivenWidget {
  return {
    key: (key) => widget.key(key),
    view: (area) => widget.view({ ...area, caret: CARET }),
    value: () => widget.value(),
    problem: () => widget.problem?.(),
    hints: () => (widget.keys ?? []).map(parseKeyHint),
  };
}

/** Reads a hint of `Widget.keys`. Text is all that the public interface carries, so its words give the traits. */
function parseKeyHint(text: string): KeyHint {
  const space = text.indexOf(" ");
  if (space < 0) return { keys: text };

  const keys = text.slice(0, space);
  const action = text.slice(space + 1);
  const isObvious = keys === "type" || text.endsWith(" move");

  if (keys === "tab") return { keys, action, isObvious, takes: "tab" };
  if (keys === "enter" || text.startsWith("any key ")) return { keys, action, isObvious, takes: "enter" };

  return { keys, action, isObvious };
}
