import type { Command } from "@cliffy/command";
import { type Command as BeltCommand, command, type Field, type LazyCommand } from "@toolbelt/belt";
import { fieldsOf } from "./fields.ts";
import { MountedCommand } from "./mounted_command.ts";
import { harmless, harmlessLine, isPlainWord } from "./text.ts";

function mount(
  root: BeltCommand,
  entry: BeltCommand | LazyCommand,
  path: readonly string[],
  inherited: readonly Field[],
): Command {
  const definition = "definition" in entry ? entry.definition : undefined;
  const { description = "", aliases = [], hidden } = definition ?? entry as LazyCommand;
  const fields = definition && fieldsOf(definition, inherited);
  const mounted = new MountedCommand({ root, path, fields, passthrough: definition?.passthrough }).description(
    harmless(description),
  );
  if (hidden) mounted.hidden();
  for (const alias of new Set(aliases)) if (alias !== path.at(-1) && isPlainWord(alias)) mounted.alias(alias);
  definition?.examples?.forEach((example, at) => mounted.example(`${at + 1}.`, harmless(example)));
  for (const [name, child] of Object.entries(definition?.commands ?? {})) {
    // A command that Cliffy is not told of still runs: its name reaches the library as an argument.
    if (isPlainWord(name)) {
      mounted.command(name, mount(root, child, [...path, name], fields!), { override: true }).reset();
    }
  }
  return mounted;
}

/**
 * Makes a Cliffy command of a toolbelt command and its subcommands, to parse with or to mount in a program.
 * The handler gets its typed values from flags, variables and files, and from Cliffy prompts for what is missing.
 * With nobody there, the missing values are listed and the status is 2.
 *
 * @example
 * ```ts
 * import { command, option } from "@toolbelt/belt";
 * import { toCliffy } from "@toolbelt/cliffy";
 *
 * const greet = command({
 *   name: "greet",
 *   options: { name: option.text({ required: true }) },
 *   run: ({ name }) => console.log(`Hello, ${name}`),
 * });
 * await toCliffy(greet).parse(["--name", "Ada"]);
 * ```
 */
export function toCliffy({ definition }: BeltCommand): Command {
  // The `self` commands speak for a whole program, and here that is Cliffy's.
  const root = command({ ...definition, self: definition.self ?? false });
  const mounted = mount(root, root, [], []);
  if (definition.name !== undefined) mounted.name(harmlessLine(definition.name));
  if (definition.version !== undefined) mounted.version(harmlessLine(definition.version));
  return mounted;
}
