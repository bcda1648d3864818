import { didYouMean } from "../core/suggest.ts";
import { fieldsOf } from "../options/option.ts";
import type { Host } from "../platform/host.ts";
import { warnOnce } from "../resolve/warnings.ts";
import type { CommandDefinition } from "./command.ts";
import { type CommandEntry, type CommandNode, inheritFields, type Program, rootNode, settingsOf } from "./tree.ts";

/** A symbol, so that it is no setting of the public API, and is still kept when a definition is spread into another. */
const FILE_WARNINGS = Symbol.for("@toolbelt/file-warnings/1");

const ROOT_ONLY_SETTINGS = ["config", "dotenv", "envPrefix"] as const;

type LoadedDefinition = CommandDefinition & { readonly [FILE_WARNINGS]?: readonly string[] };

/** Makes the root of a file carry the file's warnings, so that they are shown wherever it is run or mounted. */
export function withFileWarnings(definition: CommandDefinition, warnings: readonly string[]): LoadedDefinition {
  return { ...definition, [FILE_WARNINGS]: warnings };
}

function aliasWarnings(commands: Readonly<Record<string, CommandEntry>>, fullName: (name: string) => string): string[] {
  const owners = new Map(Object.keys(commands).map((name) => [name, name]));
  const warnings: string[] = [];
  for (const [name, entry] of Object.entries(commands)) {
    for (const alias of settingsOf(entry).aliases ?? []) {
      const owner = owners.get(alias) ?? name;
      owners.set(alias, owner);
      if (owner === name) continue;

      warnings.push(`The alias "${alias}" of "${fullName(name)}" has no effect: it runs "${fullName(owner)}"`);
    }
  }

  return warnings;
}

function inheritsWarnings(place: CommandNode, nameOf: (path: readonly string[]) => string): string[] {
  const { parent, definition, path } = place;
  if (!parent || !definition.inherits) return [];

  const passed = inheritFields(parent.fields, []).map(({ name }) => name);
  const lacking = fieldsOf(definition.inherits).filter(({ name }) => !passed.includes(name));

  return lacking.map(({ name }) => {
    const problem = `"${nameOf(path)}" inherits "${name}", but "${nameOf(parent.path)}" passes down no such option.`;

    return `${problem} ${didYouMean(name, passed) ?? 'Declare it in the "options" of either.'}`;
  });
}

/** The settings of a subcommand that only the root's would put into effect. */
function rootOnlyWarnings(program: Program, place: CommandNode, nameOf: (path: readonly string[]) => string): string[] {
  if (!place.parent) return [];

  const definition: LoadedDefinition = place.definition;
  const root = program.root.definition;
  const isFile = FILE_WARNINGS in definition;

  const unused = ROOT_ONLY_SETTINGS.filter((key) => {
    // A toolbelt file has `config` and `dotenv` on without saying so.
    const isWritten = isFile ? definition[key] !== true : true;
    return definition[key] && isWritten && JSON.stringify(definition[key]) !== JSON.stringify(root[key]);
  });

  return unused.map((key) => `"${key}" has no effect on "${nameOf(place.path)}": set it on "${program.name}"`);
}

/** What the author should hear about a command and those above it. */
export function warningsAt(program: Program, place: CommandNode): string[] {
  if (place.isTool) return warningsAt(program, rootNode(program));

  const nameOf = (path: readonly string[]) => [program.name, ...path].join(" ");
  const definition: LoadedDefinition = place.definition;

  return [
    ...place.parent ? warningsAt(program, place.parent) : [],
    ...definition[FILE_WARNINGS] ?? [],
    ...aliasWarnings(place.children, (name) => nameOf([...place.path, name])),
    ...inheritsWarnings(place, nameOf),
    ...rootOnlyWarnings(program, place, nameOf),
  ];
}

/** A shell runs these by itself, at start-up and on Tab, where any text on stderr would spoil the prompt. */
function isCompletion({ isTool, path: [tool, name] }: CommandNode): boolean {
  return isTool && tool === "self" && (name === "complete" || name === "completions");
}

/** Warns about a command that is about to be used. */
export async function warnAbout(host: Host, program: Program, place: CommandNode): Promise<void> {
  if (!isCompletion(place)) await warnOnce(host, warningsAt(program, place));
}
