// The groups of settings from which each option type puts its own list together.
import type { Spec } from "./spec.ts";

/** What a spec holds for the engine's own use. An author never writes these. */
const INTERNAL_KEYS = [
  "type",
  "requiredMessage",
  "mustBeYesMessage",
  "partOf",
  "pure",
  "inDryRun",
  "isLinted",
  // These two are set by the grimoire reader.
  "fill",
  "keepsTilde",
] as const;

/** A key of `Spec` that an author may write. */
export type Setting = Exclude<keyof Spec, typeof INTERNAL_KEYS[number]>;

export function isInternalKey(key: string): boolean {
  return (INTERNAL_KEYS as readonly string[]).includes(key);
}

/** For anything that has a turn in a wizard. */
export const FLOW_SETTINGS = ["when", "otherwise", "next", "onEnter", "onBack", "inherit"] as const;

/** For anything whose turn has a result. */
export const RESULT_SETTINGS = ["routes", "onLeave"] as const;

/** For anything that appears on the screen. */
export const SHOWN_SETTINGS = [...FLOW_SETTINGS, "message", "hint", "group", "ask"] as const;

/** For anything that has a value, even a secret one. */
export const VALUE_SETTINGS = [
  ...SHOWN_SETTINGS,
  ...RESULT_SETTINGS,
  "description",
  "label",
  "askOnce",
  "required",
  "default",
  "initial",
  "short",
  "long",
  "valueName",
  "aliases",
  "implicit",
  "greedy",
  "variadic",
  "complete",
  "env",
  "positional",
  "hidden",
  "deprecated",
  "conflicts",
  "needs",
  "implies",
  "page",
  "focus",
  "submitLabel",
  "onEdit",
  "timeout",
  "widget",
  "rules",
] as const;

/** For a value that may be shown and saved, which is any but a secret. */
export const PUBLIC_VALUE_SETTINGS = [...VALUE_SETTINGS, "display", "remember"] as const;

export const LIMIT_SETTINGS = ["min", "max", "pattern"] as const;

/** For a widget with a line to type on. */
export const INPUT_LINE_SETTINGS = ["placeholder", "marker"] as const;

/** For a widget with rows to scroll through. */
export const ROW_SETTINGS = ["pageSize", "loop"] as const;

/** For the widget that searches among choices. */
export const SEARCH_SETTINGS = [
  ...INPUT_LINE_SETTINGS,
  ...ROW_SETTINGS,
  "filter",
  "sort",
  "query",
  "selectIfOne",
  "acceptQuery",
  "preview",
] as const;
