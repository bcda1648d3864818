import { DefinitionError } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import type { CommandDefinition } from "./command.ts";
import { checkHelpSettings } from "./help/check_settings.ts";

/** A record and not a list, so that a new setting does not compile until it is here. */
// deno-fmt-ignore
const KNOWN_SETTINGS: Readonly<Record<keyof CommandDefinition, true>> = {
  name: true, version: true, description: true, aliases: true, hidden: true, group: true, examples: true,
  commands: true, self: true, envPrefix: true, config: true, dotenv: true, folder: true, passthrough: true,
  dryRun: true, options: true, inherits: true, checks: true, run: true,
  defaultCommand: true, builtins: true, before: true, after: true, help: true, wording: true,
  theme: true, review: true, header: true, fullscreen: true, resume: true, output: true, onChange: true, onCancel: true,
};

/** What other libraries call `run`. */
const HANDLER_SYNONYMS = ["action", "handler", "execute"];

function suggestSetting(key: string): string | undefined {
  if (HANDLER_SYNONYMS.includes(key)) return 'Did you mean "run"?';

  return didYouMean(key, Object.keys(KNOWN_SETTINGS));
}

/** `deno run` checks no types, so a misspelt setting would otherwise be skipped in silence. */
export function checkDefinition(definition: CommandDefinition): void {
  const unknown = Object.keys(definition).find((key) => !(key in KNOWN_SETTINGS));
  if (unknown) {
    throw new DefinitionError(`A command has no setting "${unknown}". ${suggestSetting(unknown) ?? ""}`.trim());
  }

  if (definition.help !== undefined) checkHelpSettings(definition.help);

  if (Array.isArray(definition.commands)) {
    throw new DefinitionError("Give commands by name, as in commands: { build }");
  }
}
