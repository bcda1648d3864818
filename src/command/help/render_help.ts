// From a command to the text of its help: the data, the default layout, then the author's renderer.
import { DefinitionError } from "../../core/errors.ts";
import type { Writer } from "../../platform/host.ts";
import { createTheme } from "../../terminal/theme/create_theme.ts";
import type { BuiltinField, Target } from "../builtins/builtin_flag.ts";
import { inheritedSetting } from "../tree.ts";
import { formatHelp } from "./format_help.ts";
import { collectHelp } from "./help_data.ts";

const MAX_WIDTH = 110;

/** The text of a command's help, coloured as far as `stream` allows. */
export async function renderHelp(
  { host, program, node }: Pick<Target, "host" | "program" | "node">,
  offered: readonly BuiltinField[],
  stream: Writer,
): Promise<string> {
  const help = collectHelp(program, node, offered);
  const theme = createTheme(host, inheritedSetting(node, "theme"), stream);
  const defaultText = formatHelp(help, { theme, columns: Math.min(MAX_WIDTH, host.size().columns - 1) });

  // The root is not in the lineage of a tool or a project, whose help should still look like the rest.
  const definitions = [program.root.definition, ...node.lineage];
  const settings = definitions.findLast((definition) => definition.help?.render)?.help;
  if (!settings?.render) return defaultText;

  const text = await settings.render(help, defaultText);
  if (typeof text !== "string") throw new DefinitionError("help.render must return the text to print");

  return text.endsWith("\n") ? text : `${text}\n`;
}
