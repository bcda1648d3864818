// Gives every imported command and alias a name that a toolbelt accepts, and notes each change.
import { RESERVED_COMMAND_NAMES } from "../../toolbelt/compile/command_names.ts";
import { resolveFlags } from "./flags.ts";
import type { ImportedCommand, ImportedFile } from "./importer.ts";
import type { Project } from "./project.ts";
import { claim, toWord } from "./words.ts";

/** A data file refuses the first of these keys, and YAML merges the second. */
const SPECIAL_KEYS = ["__proto__", "<<"];

/** Earlier files keep their names. */
export function resolveNames(project: Project, files: readonly ImportedFile[]): ImportedFile[] {
  return resolveSiblings(project, files, RESERVED_COMMAND_NAMES);
}

function resolveSiblings(
  project: Project,
  files: readonly ImportedFile[],
  reserved: readonly string[],
): ImportedFile[] {
  const taken = new Set([...reserved, ...SPECIAL_KEYS]);
  const names = new Map<ImportedCommand, string>();

  // The names that can stay are given out first, so that no new name takes the place of one.
  for (const command of files.flatMap(({ commands }) => commands)) {
    if (taken.has(command.name) || toWord(command.name) !== command.name) continue;

    taken.add(command.name);
    names.set(command, command.name);
  }

  for (const { file, noun, commands } of files) {
    for (const command of commands.filter((each) => !names.has(each))) {
      const name = claim(toWord(command.name) ?? noun, noun, taken);
      names.set(command, name);
      project.notes.add(`${file}: "${command.name}" ${explainRename(command.name, reserved)}, so it is "${name}"`);
    }
  }

  return files.map((file) => ({
    ...file,
    commands: file.commands.map((command) => ({
      ...resolveFlags(project, file.file, command),
      name: names.get(command)!,
      aliases: claimAliases(project, file, command, taken),
      commands: command.commands && resolveSiblings(project, [{ ...file, commands: command.commands }], [])[0].commands,
    })),
  }));
}

function explainRename(name: string, reserved: readonly string[]): string {
  if (reserved.includes(name)) return "is a command of belt's own";

  return toWord(name) === name ? "is taken" : "cannot name a command";
}

function claimAliases(
  project: Project,
  { file }: ImportedFile,
  command: ImportedCommand,
  taken: Set<string>,
): string[] {
  const aliases: string[] = [];

  for (const alias of new Set(command.aliases)) {
    if (taken.has(alias) || toWord(alias) !== alias) {
      project.notes.add(`${file}: left out the alias "${alias}" of "${command.name}", since that name is not free`);
      continue;
    }

    taken.add(alias);
    aliases.push(alias);
  }

  return aliases;
}
