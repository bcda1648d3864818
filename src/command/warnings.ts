// Warnings about a command's settings that cannot take effect.
import { didYouMean } from "../core/suggest.ts";
import { wordingWarnings } from "../core/wording/problems.ts";
import { longFlags } from "../options/names.ts";
import { toFields } from "../options/option.ts";
import { type BuiltinName, findBuiltinChange } from "../platform/builtin_flags.ts";
import type { Host } from "../platform/host.ts";
import { warnOnce } from "../resolve/warnings.ts";
import { passesUndeclared } from "./argv/passthrough.ts";
import type { CommandDefinition } from "./command.ts";
import { inheritFields } from "./fields.ts";
import { type CommandNode, fullName, getSummary, type Program, rootNode } from "./tree.ts";

/** A symbol, so that it is no setting of the public API, and is still kept when a definition is spread into another. */
const FILE_WARNINGS = Symbol.for("@toolbelt/file-warnings/1");

const ROOT_ONLY_SETTINGS = ["config", "dotenv", "envPrefix", "wording"] as const;

type LoadedDefinition = CommandDefinition & { readonly [FILE_WARNINGS]?: readonly string[] };

/** Makes the root of a file carry the file's warnings, so that they are shown wherever it is run or mounted. */
export function attachFileWarnings(definition: CommandDefinition, warnings: readonly string[]): LoadedDefinition {
  return { ...definition, [FILE_WARNINGS]: warnings };
}

function fileWarnings(definition: LoadedDefinition): readonly string[] {
  return definition[FILE_WARNINGS] ?? [];
}

/** Aliases of subcommands that a name, or an earlier alias, has already taken. */
function aliasWarnings(program: Program, { children, path }: CommandNode): string[] {
  const childName = (name: string) => fullName(program, [...path, name]);
  const owners = new Map(Object.keys(children).map((name) => [name, name]));

  const warnings: string[] = [];
  for (const [name, entry] of Object.entries(children)) {
    for (const alias of getSummary(entry).aliases ?? []) {
      const owner = owners.get(alias) ?? name;
      owners.set(alias, owner);
      if (owner === name) continue;

      warnings.push(`The alias "${alias}" of "${childName(name)}" has no effect: it runs "${childName(owner)}"`);
    }
  }

  return warnings;
}

/** Options under `inherits` that the parent does not pass down. */
function inheritsWarnings(program: Program, { parent, definition, path }: CommandNode): string[] {
  if (!parent || !definition.inherits) return [];

  const passedDown = inheritFields(parent.fields, []).map(({ name }) => name);
  const missing = toFields(definition.inherits).filter(({ name }) => !passedDown.includes(name));
  const childName = fullName(program, path);
  const parentName = fullName(program, parent.path);

  return missing.map(({ name }) => {
    const advice = didYouMean(name, passedDown) ?? 'Declare it in the "options" of either.';

    return `"${childName}" inherits "${name}", but "${parentName}" passes down no such option. ${advice}`;
  });
}

/** Settings of a subcommand that take effect only on the root, and that the root has otherwise. */
function rootOnlyWarnings(program: Program, { parent, definition, path }: CommandNode): string[] {
  if (!parent) return [];

  const isFile = FILE_WARNINGS in definition;
  const unused = ROOT_ONLY_SETTINGS.filter((key) => {
    const value = definition[key];
    // A toolbelt file has `config` and `dotenv` on without saying so.
    const isImplied = isFile && value === true;
    if (!value || isImplied) return false;

    return JSON.stringify(value) !== JSON.stringify(program.root.definition[key]);
  });

  return unused.map((key) => `"${key}" has no effect on "${fullName(program, path)}": set it on "${program.name}"`);
}

/** A `passthrough` that nothing takes, or that untyped code has misspelt. */
function passthroughWarnings(program: Program, { definition, path }: CommandNode): string[] {
  const { passthrough, run } = definition;
  if (typeof passthrough !== "string" || passthrough === "unclaimed") return [];

  const subject = `The passthrough "${passthrough}" of "${fullName(program, path)}"`;
  if (!passesUndeclared(passthrough)) return [`${subject} counts as true. Write "rest", "unknown" or "unclaimed"`];

  return run ? [] : [`${subject} has no effect: the command has no "run", and subcommands do not inherit it`];
}

function defaultCommandWarnings(program: Program, { definition, path }: CommandNode): string[] {
  if (definition.defaultCommand === undefined || !definition.run) return [];

  return [`The "run" of "${fullName(program, path)}" has no effect: its defaultCommand runs instead`];
}

function hookWarnings(program: Program, { definition, path }: CommandNode): string[] {
  if (definition.run || definition.commands) return [];

  const hooks = (["before", "after"] as const).filter((key) => definition[key]);
  return hooks.map((key) => `"${key}" has no effect on "${fullName(program, path)}", which runs nothing`);
}

/** Flags that a command gives to a built-in flag, and that one of its options takes away again. */
function builtinWarnings(program: Program, { definition: { builtins = {} }, fields, path }: CommandNode): string[] {
  return Object.keys(builtins).flatMap((name) => {
    const { long, short } = findBuiltinChange(builtins, name as BuiltinName);
    // A built-in's short flag also yields to an option whose long flag is that one letter.
    const owner = fields.find((field) => {
      const flags = [field.spec.short, ...longFlags(field)];

      return [long, short].some((flag) => flag && flags.includes(flag));
    });
    if (!owner) return [];

    return `A flag under builtins.${name} of "${fullName(program, path)}" has no effect: "${owner.name}" has it`;
  });
}

/** What the author should hear about a command and those above it. For a tool, that is the root's warnings. */
export function commandWarnings(program: Program, node: CommandNode, skipsRoot = false): string[] {
  if (skipsRoot && node.path.length === 0) return [];
  if (node.isTool) return commandWarnings(program, rootNode(program));

  const fromParents = node.parent ? commandWarnings(program, node.parent, skipsRoot) : [];

  return [
    ...fromParents,
    ...fileWarnings(node.definition),
    ...wordingWarnings(node.definition.wording),
    ...aliasWarnings(program, node),
    ...inheritsWarnings(program, node),
    ...rootOnlyWarnings(program, node),
    ...passthroughWarnings(program, node),
    ...defaultCommandWarnings(program, node),
    ...builtinWarnings(program, node),
    ...hookWarnings(program, node),
  ];
}

function isCompletionCommand({ isTool, path }: CommandNode): boolean {
  if (!isTool || path[0] !== "self") return false;

  return path[1] === "complete" || path[1] === "completions";
}

/** Prints the warnings for a command that is about to be used. */
export async function warnAboutCommand(host: Host, program: Program, node: CommandNode): Promise<void> {
  // A shell runs these by itself, at start-up and on Tab, where any text on stderr would spoil its prompt.
  if (isCompletionCommand(node)) return;

  await warnOnce(host, commandWarnings(program, node));
}
