// Finds the parts of a theme that are accepted but cannot take effect.
import { quoted } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { MIN_SPINNER_INTERVAL_MS, ROLES, SYMBOLS } from "../terminal/theme/defaults.ts";
import type { ThemeOptions } from "../terminal/theme/types.ts";
import { checkBindings } from "./binding_warnings.ts";

export interface ThemeWarning {
  /** The keys that lead to the part, such as `["keys", "ctrl+c"]`. */
  readonly path: readonly string[];
  readonly message: string;
  readonly hint?: string;
}

/** A theme from a file, whose warnings have been reported with their lines. */
export interface LintedTheme extends ThemeOptions {
  readonly isLinted?: boolean;
}

const THEME_SETTINGS = ["preset", "colors", "symbols", "spinner", "rail", "keys"];
const SPINNER_SETTINGS = ["frames", "interval"];

/** The warnings for the author of a program about its theme, as text. */
export function themeWarnings(theme: LintedTheme): string[] {
  if (theme.isLinted) return [];

  return [...unknownThemeNames(theme), ...ineffectiveThemeValues(theme)].map(formatWarning);
}

/** Finds known settings whose values have no effect. */
export function ineffectiveThemeValues({ keys, spinner, rail, symbols }: ThemeOptions): ThemeWarning[] {
  const warnings: ThemeWarning[] = [];

  for (const { key, ...warning } of checkBindings(keys ?? {})) {
    warnings.push({ ...warning, path: ["keys", key] });
  }

  if (spinner?.frames?.length === 0) {
    warnings.push({ path: ["spinner", "frames"], message: "there are no frames, so the usual ones are drawn" });
  }

  const interval = spinner?.interval ?? Infinity;
  if (interval < MIN_SPINNER_INTERVAL_MS) {
    warnings.push({ path: ["spinner", "interval"], message: `the shortest interval is ${MIN_SPINNER_INTERVAL_MS} ms` });
  }

  if (rail === false) {
    const railSymbols = Object.keys(symbols ?? {}).filter((name) => name.startsWith("rail"));
    for (const name of railSymbols) {
      warnings.push({ path: ["symbols", name], message: `${name} is not drawn, since rail is false` });
    }
  }

  return warnings;
}

/** Finds names that mean nothing. The format of a toolbelt file refuses them already. */
function unknownThemeNames(theme: ThemeOptions): ThemeWarning[] {
  return [
    ...unknownNames([], theme, THEME_SETTINGS),
    ...unknownNames(["colors"], theme.colors, ROLES),
    ...unknownNames(["symbols"], theme.symbols, Object.keys(SYMBOLS)),
    ...unknownNames(["spinner"], theme.spinner, SPINNER_SETTINGS),
  ];
}

function unknownNames(path: readonly string[], settings: object | undefined, known: readonly string[]): ThemeWarning[] {
  const unknown = Object.keys(settings ?? {}).filter((name) => !known.includes(name));

  return unknown.map((name) => ({
    path: [...path, name],
    message: `${quoted(name)} is not known, and is ignored`,
    hint: didYouMean(name, known) ?? `The names are ${known.join(", ")}.`,
  }));
}

function formatWarning({ path, message, hint }: ThemeWarning): string {
  const parent = ["theme", ...path.slice(0, -1)].join(".");
  return hint ? `${parent}: ${message}. ${hint}` : `${parent}: ${message}`;
}
