// Refuses a `help` setting that untyped code has got wrong.
import { DefinitionError } from "../../core/errors.ts";
import { didYouMean } from "../../core/suggest.ts";
import type { HelpSettings, OwnHelpSection } from "./types.ts";

const HELP_KEYS: readonly (keyof HelpSettings)[] = ["before", "after", "usage", "sections", "render"];
const SECTION_KEYS: readonly (keyof OwnHelpSection)[] = ["title", "text", "rows"];

function checkKeys(subject: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== "object" || value === null) {
    throw new DefinitionError(`${subject} must be an object with any of: ${known.join(", ")}`);
  }

  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;

  throw new DefinitionError(`${subject} has no setting "${unknown}". ${didYouMean(unknown, known) ?? ""}`.trim());
}

export function checkHelpSettings(help: HelpSettings): void {
  checkKeys("A command's help", help, HELP_KEYS);

  const { sections = [] } = help;
  if (!Array.isArray(sections)) throw new DefinitionError("Give help sections as a list, as in [{ title, text }]");

  for (const section of sections) {
    checkKeys("A help section", section, SECTION_KEYS);
    if (typeof section.title !== "string") throw new DefinitionError("A help section needs a title");
  }
}
