// Gives every imported command, alias and flag a name that a toolbelt accepts, and notes each change.
import { isBuiltinFlag } from "../../command/builtins/mod.ts";
import { kebabCase } from "../../options/names.ts";
import { RESERVED_COMMAND_NAMES } from "../../toolbelt/compile/command_names.ts";
import type { ImportedCommand, ImportedFile, ImportedOption } from "./importer.ts";
import type { Project } from "./project.ts";

/** No map in a data file can have this key. */
const FORBIDDEN_KEY = "__proto__";

/** Earlier files keep their names. */
export function resolveNames(project: Project, files: readonly ImportedFile[]): ImportedFile[] {
  return resolveSiblings(project, files, RESERVED_COMMAND_NAMES);
}

function resolveSiblings(
  project: Project,
  files: readonly ImportedFile[],
  reserved: readonly string[],
): ImportedFile[] {
  const taken = new Set([...reserved, FORBIDDEN_KEY]);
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
      ...command,
      name: names.get(command)!,
      aliases: claimAliases(project, file, command, taken),
      options: resolveFlags(project, file, command),
      commands: command.commands && resolveSiblings(project, [{ ...file, commands: command.commands }], [])[0].commands,
    })),
  }));
}

/** One word that looks neither like a flag nor like a placeholder, if anything is left. */
function toWord(name: string): string | undefined {
  return name.replace(/[{}]/g, "").trim().replace(/[\s\p{Cc}]+/gu, "-").replace(/^-+/, "") || undefined;
}

function claim(wanted: string, suffix: string, taken: Set<string>): string {
  let name = taken.has(wanted) ? `${wanted}-${suffix}` : wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}-${suffix}-${count}`;

  taken.add(name);
  return name;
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

/** A variable such as `DRY_RUN` must not take a built-in flag away. A command's `--version` is free to mean its own. */
function isKeptForBelt(flag: string): boolean {
  return flag !== "version" && isBuiltinFlag(flag);
}

function resolveFlags(project: Project, { file }: ImportedFile, command: ImportedCommand): Map<string, ImportedOption> {
  const options = new Map(command.options);

  // A flag that the recipe declares is passed on under that name, so it stays.
  const declared = Array.from(options.values(), ({ long }) => long).filter((long) => typeof long === "string");
  const taken = new Set(declared);

  for (const [name, option] of options) {
    const usual = kebabCase(name);
    if (option.long === usual) options.set(name, { ...option, long: undefined });
    if (option.long !== undefined) continue;

    const wanted = toWord(usual) ?? "value";
    const long = claim(isKeptForBelt(wanted) ? `${wanted}-value` : wanted, "value", taken);
    if (long === usual) continue;

    options.set(name, { ...option, long });
    project.notes.add(`${file}: the flag for ${name} is --${long}, since --${usual} is not free`);
  }

  return options;
}
