// A command's `theme`.
import type { Node } from "../../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../../files/source.ts";
import { ineffectiveThemeValues, type LintedTheme } from "../../../prompts/theme_warnings.ts";
import type { Preset } from "../../../terminal/theme/types.ts";
import type { CommandData } from "../../schema/command_shape.ts";

/** Where the key at the end of a path is. If the path is not written in full, where the written part ends. */
function locateNestedKey(node: Node, [name, ...rest]: readonly string[]): SourceLocation {
  const entry = node.kind === "map" ? node.entries.get(name) : undefined;
  if (!entry) return node;

  return rest.length === 0 ? entry.key : locateNestedKey(entry.value, rest);
}

/** What cannot take effect in the theme is added to `warnings` with its line, so the library need not warn of it. */
export function compileTheme({ theme, node }: CommandData, warnings: Problem[]): Preset | LintedTheme | undefined {
  if (typeof theme !== "object") return theme;

  for (const { path, message, hint } of ineffectiveThemeValues(theme)) {
    warnings.push({ at: locateNestedKey(node, ["theme", ...path]), message, hint });
  }

  return { ...theme, isLinted: true };
}
