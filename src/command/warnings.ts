import type { Host } from "../terminal/host.ts";
import { warnOnce } from "../wizard/warnings.ts";
import type { CommandDefinition } from "./command.ts";
import type { Place, Program } from "./tree.ts";

/** A symbol, so that it is no setting of the public API, and is still kept when a definition is spread into another. */
const FILE_WARNINGS = Symbol.for("@toolbelt/file-warnings/1");

type LoadedDefinition = CommandDefinition & { readonly [FILE_WARNINGS]?: readonly string[] };

/** Makes the root of a file carry the file's warnings, so that they are shown wherever it is run or mounted. */
export function withFileWarnings(definition: CommandDefinition, warnings: readonly string[]): LoadedDefinition {
  return { ...definition, [FILE_WARNINGS]: warnings };
}

/** What the author should hear about a command and those above it. */
export function warningsAt(program: Program, place: Place): string[] {
  const line: readonly LoadedDefinition[] = place.isTool ? [program.root.definition] : place.line;

  return line.flatMap((definition) => definition[FILE_WARNINGS] ?? []);
}

/** A shell runs these by itself, at start-up and on Tab, where any text on stderr would spoil the prompt. */
function isCompletion({ isTool, path: [tool, name] }: Place): boolean {
  return isTool && tool === "self" && (name === "complete" || name === "completions");
}

/** Warns about a command that is about to be used. */
export async function warnAbout(host: Host, program: Program, place: Place): Promise<void> {
  if (!isCompletion(place)) await warnOnce(host, warningsAt(program, place));
}
