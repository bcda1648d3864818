import type { CustomWidget } from "../options/settings.ts";
import type { Host } from "../platform/host.ts";
import type { Key } from "../terminal/input/key.ts";
import type { Theme } from "../terminal/theme/types.ts";
import type { Question } from "./prompter.ts";

/** The space in which a widget draws. */
export interface Area {
  /** Cells across. */
  readonly columns: number;
  /** Lines down, at least one. */
  readonly rows: number;
  /** The look. */
  readonly theme: Theme;
  /** False while another field of the page has the keys. */
  readonly focused: boolean;
  /** A mark of no width. Put it in a line of the view, and the terminal's cursor shows there. */
  readonly caret?: string;
}

/** The part of a prompt that differs by type. The driver adds the question, errors, Enter, Esc and Ctrl+C. */
export interface Widget {
  /** Handles a key. Returns true if it used it, `"submit"` to submit, and false to leave it to the driver. */
  key(key: Key): boolean | "submit";
  /** The lines to draw. The cursor is hidden unless one of them holds `area.caret`. */
  view(area: Area): string[];
  /** The current answer, as text or as a value; undefined for none. */
  value(): unknown;
  /** Why the current answer cannot be submitted, such as typed text that matches no choice. */
  problem?(): string | undefined;
  /** Key hints, such as `"space tick"`. */
  readonly keys?: readonly string[];
}

/** The functions and objects that a widget can use. */
export interface WidgetTools {
  /** The clock, the variables and the permissions. */
  readonly host: Host;
  /** The look. */
  readonly theme: Theme;
  /** Aborts when the prompt ends. */
  readonly signal: AbortSignal;
  /** Draws again, after a change that no key caused. */
  redraw(): void;
  /** Holds later keys back until the work is done. If it fails, its message shows as an error. */
  hold(work: Promise<void | "submit">): void;
  /**
   * Like `hold`, for work that waits for choices to arrive. Esc and the timeout still end the prompt.
   *
   * @internal
   */
  holdForChoices?(work: Promise<void | "submit">): void;
  /**
   * Ends the prompt by throwing this, without waiting for a key.
   *
   * @internal
   */
  fail?(error: unknown): void;
  /** Gives the terminal to another program for a while. */
  stepAside<T>(work: () => Promise<T>): Promise<T>;
}

/** Makes the widget for one question. */
export type WidgetFactory = (question: Question, tools: WidgetTools) => Widget;

/**
 * Makes a widget of your own, for an option's `widget` setting. The option keeps its flag, type and validation.
 *
 * @example
 * ```ts
 * import { option, widget } from "@toolbelt/belt";
 *
 * const stars = widget(() => {
 *   let count = 0;
 *   return {
 *     key({ text }) {
 *       if (!/^[1-5]$/.test(text)) return false;
 *
 *       count = Number(text);
 *       return true;
 *     },
 *     view: () => ["*".repeat(count)],
 *     value: () => count || undefined,
 *   };
 * });
 * const rating = option.integer({ min: 1, max: 5, widget: stars });
 * ```
 */
export function widget(create: WidgetFactory): CustomWidget {
  return { create };
}
