import type { Command } from "@cliffy/command";
import {
  type BuiltinSettings,
  type Command as BeltCommand,
  command,
  type Field,
  type LazyCommand,
} from "@toolbelt/belt";
import { isPlainWord, sanitize, sanitizeLine } from "../text.ts";
import { listFields } from "./fields.ts";
import { MountedCommand } from "./mounted_command.ts";

/**
 * Makes a Cliffy command of a toolbelt command and its subcommands, to parse with or to mount in a program.
 * The handler gets its typed values from flags, variables and files, and from Cliffy prompts for what is missing.
 * In a non-interactive run, the missing values are listed and the status is 2.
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
  if (definition.name !== undefined) mounted.name(sanitizeLine(definition.name));
  if (definition.version !== undefined) mounted.version(sanitizeLine(definition.version));

  return mounted;
}

/** Makes the Cliffy command for the entry at `path`, and for all below it that are loaded. */
function mount(
  root: BeltCommand,
  entry: BeltCommand | LazyCommand,
  path: readonly string[],
  inherited: readonly Field[],
  inheritedBuiltins: BuiltinSettings = {},
  inheritsRenderer = false,
): Command {
  if (!("definition" in entry)) {
    return summarize(new MountedCommand({ root, path, builtins: inheritedBuiltins }), entry, path);
  }

  const { definition } = entry;
  const { examples = [], commands = {}, passthrough } = definition;
  const fields = listFields(definition, inherited);
  const builtins = { ...inheritedBuiltins, ...definition.builtins };
  const hasRenderer = inheritsRenderer || definition.help?.render !== undefined;
  const shapesHelp = hasRenderer || definition.help !== undefined;

  const node = { root, path, builtins, fields, passthrough, shapesHelp };
  const mounted = summarize(new MountedCommand(node), definition, path);

  for (const [index, example] of examples.entries()) mounted.example(`${index + 1}.`, sanitize(example));

  for (const [name, child] of Object.entries(commands)) {
    // A command that Cliffy is not told of still runs: its name reaches the library as an argument.
    if (!isPlainWord(name)) continue;

    const subcommand = mount(root, child, [...path, name], fields, builtins, hasRenderer);
    mounted.command(name, subcommand, { override: true }).reset();
  }

  return mounted;
}

/** Gives a command what its parent's help shows of it. */
function summarize(
  mounted: Command,
  { description = "", aliases = [], hidden }: Pick<LazyCommand, "description" | "aliases" | "hidden">,
  path: readonly string[],
): Command {
  mounted.description(sanitize(description));
  if (hidden) mounted.hidden();

  const name = path.at(-1);
  for (const alias of new Set(aliases)) {
    if (alias !== name && isPlainWord(alias)) mounted.alias(alias);
  }

  return mounted;
}
