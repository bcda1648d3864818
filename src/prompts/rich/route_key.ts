// Decides whether a key is for the focused widget or for the driver.
import type { Key } from "../../terminal/input/key.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import type { DrivenWidget, KeyOutcome } from "../driven_widget.ts";
import { findBinding } from "./bindings.ts";
import { isControlKey } from "./prompt_session.ts";

const TAB: Key = { name: "tab", text: "" };

/** A key after the theme's bindings, and what the focused widget did with it. */
export interface HandledKey {
  readonly key: Key;
  readonly outcome: KeyOutcome;
}

/** Applies the theme's bindings, and gives the key to the widget unless it acts on the process or the page. */
export function routeKey(pressed: Key, widget: DrivenWidget, theme: Theme, isPage: boolean): HandledKey {
  if (isControlKey(pressed)) return { key: pressed, outcome: false };

  const binding = findBinding(pressed, theme);

  // A character keeps its own meaning where it has one, so that a binding never stops it being typed.
  if (binding && pressed.name === "char") {
    const outcome = widget.key(pressed);
    if (outcome) return { key: pressed, outcome };
  }

  const key = binding ?? pressed;
  if (isControlKey(key) || movesFocus(key, isPage)) return { key, outcome: false };

  // On a page Tab moves the focus, so a widget gets its own Tab from Ctrl+Space.
  const widgetKey = key.name === "ctrl+space" ? TAB : key;
  return { key, outcome: widget.key(widgetKey) };
}

export function movesFocus({ name }: Key, isPage: boolean): boolean {
  return isPage && (name === "tab" || name === "shift+tab");
}
