// Gives every imported option a flag that a toolbelt accepts, and notes each change.
import { isBuiltinFlag } from "../../command/builtins/mod.ts";
import { findDeclarationErrors } from "../../options/declaration_errors.ts";
import { kebabCase } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { scanPlaceholders } from "../../toolbelt/template/scan.ts";
import type { ImportedCommand, ImportedOption } from "./importer.ts";
import type { Project } from "./project.ts";
import { claim, toWord } from "./words.ts";

type Options = ReadonlyMap<string, ImportedOption>;

/** A command whose parameters no toolbelt can declare is still imported, and passes its arguments on as they are. */
export function resolveFlags(project: Project, file: string, command: ImportedCommand): ImportedCommand {
  if (!command.options || !command.run) return command;

  const options = chooseFlags(project, file, command.options);
  const [error] = findDeclarationErrors(toFields(options), true);
  if (!error) return { ...command, options };

  project.warnings.add(`${file}: "${command.name}" is imported with no options, since the ${error.message}`);
  const firstValue = command.run.findIndex((word) => scanPlaceholders(word).length > 0);

  return { ...command, options: undefined, run: command.run.slice(0, firstValue), takesRest: true };
}

/** A variable such as `DRY_RUN` must not take a built-in flag away. A command's `--version` is free to mean its own. */
function isKeptForBelt(flag: string): boolean {
  return flag !== "version" && isBuiltinFlag(flag);
}

function chooseFlags(project: Project, file: string, imported: Options): Options {
  const options = new Map(imported);

  // A flag that the recipe declares is passed on under that name, so it stays.
  const declared = Array.from(imported.values(), ({ long }) => long).filter((long) => typeof long === "string");
  const taken = new Set(declared);

  for (const [name, option] of imported) {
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

function toFields(options: Options): Field[] {
  return Array.from(options, ([name, { type, positional, long, short }]): Field => ({
    name,
    spec: { type: type ?? "text", positional, long, short, rules: [] },
  }));
}
