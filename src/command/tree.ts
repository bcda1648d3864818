// A program's tree of commands. A node is made only when it is reached, so a lazy command loads only when it is used.
import { DefinitionError, UsageError } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { phrase } from "../core/wording/phrase.ts";
import { toFields } from "../options/option.ts";
import type { Field } from "../options/spec.ts";
import { takesValue } from "../options/types/mod.ts";
import { type BuiltinSettings, spellBuiltin } from "../platform/builtin_flags.ts";
import { checkDefinition } from "./check_definition.ts";
import type { Command, CommandDefinition, LazyCommand } from "./command.ts";
import { fieldsToCheck, inheritFields } from "./fields.ts";
import { getProject, type ProjectSettings } from "./project.ts";

/** What a list of commands shows of each. */
export interface CommandSummary extends Omit<LazyCommand, "load"> {
  /** It is a mounted project. */
  readonly isProject?: boolean;
}

/** A subcommand as its parent holds it. With a `summary`, it can be listed without working out its `definition`. */
export type CommandEntry = (Command & { readonly summary?: CommandSummary }) | LazyCommand;

/** A root command, with what is known of how it was started. */
export interface Program {
  readonly root: Command;
  readonly name: string;
  /** How to start it again, such as `belt -f x.yaml`. */
  readonly words: readonly string[];
  /** The folder name for saved answers. */
  readonly stateName: string;
  /** The name and version of what runs it, where that is not the program itself. */
  readonly runner?: string;
  /** It is a toolbelt, whose steps start other tools. */
  readonly hasSteps?: boolean;
  /** It reads the arguments of a shell script, which evaluates what it prints. */
  readonly isScript?: boolean;
  /** A hint for a word that is no command. */
  suggest?(path: readonly string[], word: string): string | undefined;
  /** Top-level commands that the author did not write, such as `self`. They inherit nothing from the root. */
  readonly tools: Readonly<Record<string, LazyCommand>>;
}

/** A command in its place in the tree. */
export interface CommandNode {
  readonly definition: CommandDefinition;
  /** The names that lead to it from the root. */
  readonly path: readonly string[];
  /** The command above it. The root has none, and nor has a tool. */
  readonly parent?: CommandNode;
  /** The definitions from the root, or from the top of its project, down to this one. */
  readonly lineage: readonly CommandDefinition[];
  /** Inherited options first, then its own. */
  readonly fields: readonly Field[];
  readonly children: Readonly<Record<string, CommandEntry>>;
  /** The changes to built-in flags: for each flag, the nearest from this command up. */
  readonly builtins: BuiltinSettings;
  /** It is one of the program's tools, or lies below one. */
  readonly isTool: boolean;
}

function collectFields(definition: CommandDefinition, parent: CommandNode | undefined): Field[] {
  const fromParent = parent?.fields ?? [];

  // `inherits` repeats options for the sake of their types, so the parent's own take their place.
  const isFromParent = ({ name }: Field) => fromParent.some((field) => field.name === name && !field.spec.positional);
  const onlyDeclared = toFields(definition.inherits).filter((field) => !isFromParent(field));

  return inheritFields([...onlyDeclared, ...fromParent], toFields(definition.options));
}

function createNode(
  definition: CommandDefinition,
  { path, parent, isTool }: Pick<CommandNode, "path" | "parent" | "isTool">,
): CommandNode {
  checkDefinition(definition);
  const inheritsFrom = getProject(definition) ? undefined : parent;

  return {
    definition,
    path,
    parent,
    isTool,
    lineage: [...inheritsFrom?.lineage ?? [], definition],
    fields: collectFields(definition, inheritsFrom),
    children: definition.commands ?? {},
    builtins: { ...inheritsFrom?.builtins, ...definition.builtins },
  };
}

export function rootNode({ root, tools }: Program): CommandNode {
  const node = createNode(root.definition, { path: [], isTool: false });

  return { ...node, children: { ...node.children, ...tools } };
}

/** An entry's definition, or undefined where untyped code has given something that is no command. */
export async function loadDefinition(entry: CommandEntry): Promise<CommandDefinition | undefined> {
  if ("definition" in entry) return entry.definition;

  const loaded = await entry.load?.();
  if (!loaded) return undefined;

  return "default" in loaded ? loaded.default?.definition : loaded.definition;
}

/** The node of a subcommand, by its real name. */
export async function loadChild(program: Program, parent: CommandNode, name: string): Promise<CommandNode> {
  const entry = parent.children[name];
  const loaded = await loadDefinition(entry);
  if (!loaded) throw new DefinitionError(`"${name}" is not a command: make it with command(), or give { load }`);

  const definition = { ...loaded, description: loaded.description ?? getSummary(entry).description };
  const path = [...parent.path, name];
  if (!isToolName(program, parent, name)) return createNode(definition, { path, parent, isTool: parent.isTool });

  // `self` is a part of the program's command line, and so has its flags. Other tools work the same everywhere.
  const builtins = name === "self" ? parent.builtins : undefined;
  return createNode({ ...definition, builtins }, { path, isTool: true });
}

/** The node of a command's `defaultCommand`, if it has one. */
export async function loadDefaultChild(program: Program, node: CommandNode): Promise<CommandNode | undefined> {
  const { defaultCommand } = node.definition;
  if (defaultCommand === undefined) return undefined;

  const name = findChildName(node, defaultCommand);
  if (name !== undefined) return await loadChild(program, node, name);

  const subject = `The defaultCommand "${defaultCommand}" of "${fullName(program, node.path)}"`;
  const suggestion = didYouMean(defaultCommand, Object.keys(node.children)) ?? "";
  throw new DefinitionError(`${subject} is none of its commands. ${suggestion}`.trim());
}

/** Whether a name below a command is that of one of the program's tools. */
export function isToolName(program: Program, parent: CommandNode, name: string): boolean {
  return parent.path.length === 0 && Object.hasOwn(program.tools, name);
}

/** The real name of the subcommand that a word stands for, as its name or as an alias. */
export function findChildName({ children }: CommandNode, word: string): string | undefined {
  if (Object.hasOwn(children, word)) return word;

  return Object.keys(children).find((name) => getSummary(children[name]).aliases?.includes(word));
}

/** The node at a path of names or aliases. Throws `UsageError` if there is none. */
export async function loadNode(
  program: Program,
  path: readonly string[],
  root: CommandNode = rootNode(program),
): Promise<CommandNode> {
  let node = root;
  for (const word of path) {
    const name = findChildName(node, word);
    if (name === undefined) throw unknownCommand(program, node, word);

    node = await loadChild(program, node, name);
  }

  return node;
}

/** Every command but the tools, parents first. Lazy ones are loaded. */
export async function allNodes(program: Program, top: CommandNode = rootNode(program)): Promise<CommandNode[]> {
  const nodes = [top];
  for (const name of Object.keys(top.definition.commands ?? {})) {
    const child = await loadChild(program, top, name);
    nodes.push(...await allNodes(program, child));
  }

  return nodes;
}

/** The error for a word that names no subcommand of a node. */
export function unknownCommand(program: Program, node: CommandNode, word: string): UsageError {
  const names = visibleChildren(node).flatMap(([name, entry]) => [name, ...getSummary(entry).aliases ?? []]);
  const help = helpLine(program, node);
  const suggestion = didYouMean(word, names) ?? program.suggest?.(node.path, word);
  const hint = suggestion ?? (help && phrase("unknownCommandHint", { command: help }));

  return new UsageError(phrase("unknownCommand", { name: [...node.path, word].join(" ") }), { hint });
}

/** What is known of a subcommand without loading it. */
export function getSummary(entry: CommandEntry): CommandSummary {
  if (!("definition" in entry)) return entry;

  return entry.summary ?? entry.definition;
}

/** Whether a subcommand is a mounted project. With a summary, the project is not compiled to tell. */
export function isProjectEntry(entry: CommandEntry): boolean {
  if (!("definition" in entry)) return false;

  return entry.summary?.isProject ?? getProject(entry.definition) !== undefined;
}

/** The first line of a description, which stands in lists. */
export function shortDescription(entry: CommandEntry): string {
  const { description = "" } = getSummary(entry);

  return description.trim().split("\n")[0];
}

export function visibleChildren({ children }: CommandNode): [name: string, entry: CommandEntry][] {
  return Object.entries(children).filter(([, entry]) => !getSummary(entry).hidden);
}

/** Whether a subcommand at any depth has an option. A lazy one might, and is not loaded to tell. */
function isDeclaredBelow({ commands = {} }: CommandDefinition, name: string): boolean {
  return Object.values(commands).some((entry) => {
    if (!("definition" in entry)) return true;

    const { definition } = entry;
    return toFields(definition.options).some((field) => field.name === name) || isDeclaredBelow(definition, name);
  });
}

/** A command's fields, for finding the mistakes in their declarations. */
export function declarationsOf({ fields, definition }: CommandNode): Field[] {
  return fieldsToCheck(fields, toFields(definition.options), (name) => isDeclaredBelow(definition, name));
}

/** The options that help shows. */
export function visibleOptions({ fields }: CommandNode): Field[] {
  return fields.filter(({ spec }) => takesValue(spec) && !spec.hidden);
}

export function hasVisibleOptions(node: CommandNode): boolean {
  return visibleOptions(node).length > 0;
}

/** The nearest value of a setting, from a command up to the root. */
export function inheritedSetting<Key extends keyof CommandDefinition>(
  { lineage }: CommandNode,
  key: Key,
): CommandDefinition[Key] {
  return lineage.findLast((definition) => definition[key] !== undefined)?.[key];
}

/** What a user types to run a command, such as `belt -f x.yaml db migrate`. */
export function commandWords(program: Program, node: CommandNode): string[] {
  return [...program.words, ...node.path];
}

/** What a user types for a command's help. Undefined if that flag is removed. */
export function helpLine(program: Program, node: CommandNode): string | undefined {
  const flag = spellBuiltin(node.builtins, "help");

  return flag && [...commandWords(program, node), flag].join(" ");
}

/** How messages name a command, such as `shop db migrate`. */
export function fullName(program: Program, path: readonly string[]): string {
  return [program.name, ...path].join(" ");
}

/** The names under which a command's answers and presets are saved. */
export function savedAnswersPath(program: Program, path: readonly string[]): string[] {
  return [program.stateName, ...path];
}

/** The project that a command belongs to, if it lies in one. */
export function projectOf({ lineage }: CommandNode): ProjectSettings | undefined {
  return getProject(lineage[0]);
}

/** The name and the settings that hold for a command: its project's, or else the root's. */
export function topSettings({ root, name }: Program, node?: CommandNode): ProjectSettings {
  const project = node && projectOf(node);

  return project ?? { ...root.definition, name };
}

/** The subcommands that are no mounted projects, which have config files of their own. */
export function ownSubcommands({ commands = {} }: CommandDefinition): Record<string, CommandEntry> {
  return Object.fromEntries(Object.entries(commands).filter(([, entry]) => !isProjectEntry(entry)));
}

/** The names that lead to a command from the top of its project, or else from the root. */
export function pathInProject(node: CommandNode): readonly string[] {
  if (!projectOf(node)) return node.path;

  const depthBelowTop = node.lineage.length - 1;
  return node.path.slice(node.path.length - depthBelowTop);
}

/** The start of the names of a command's variables. Without one, only an option's own `env` is read. */
export function envPrefix(program: Program, node: CommandNode): string | undefined {
  if (node.isTool) return undefined;

  const settings = topSettings(program, node);
  const prefix = settings.envPrefix ?? settings.name;
  return prefix || undefined;
}
