import type { MapNode, Node } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { ineffectiveThemeValues, type LintedTheme } from "../../prompts/theme_warnings.ts";
import type { Preset, ThemeOptions } from "../../terminal/theme.ts";

/** The place of the key at the end of a path, or of the last one on it that is written. */
function placeOfKey(node: Node, [name, ...rest]: readonly string[]): Problem["at"] {
  const entry = node.kind === "map" ? node.entries.get(name) : undefined;
  if (!entry) return node;

  return rest.length === 0 ? entry.key : placeOfKey(entry.value, rest);
}

/** A command's theme. What cannot take effect in it is added to `warnings`, with its line. */
export function compileTheme(
  { theme, node }: { readonly theme?: Preset | ThemeOptions; readonly node: MapNode },
  warnings: Problem[],
): Preset | LintedTheme | undefined {
  if (typeof theme !== "object") return theme;

  for (const { path, message, hint } of ineffectiveThemeValues(theme)) {
    warnings.push({ at: placeOfKey(node, ["theme", ...path]), message, hint });
  }

  return { ...theme, isLinted: true };
}
