import { DefinitionError, UsageError } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { fieldsOf } from "../options/option.ts";
import type { Field } from "../options/spec.ts";
import type { Command, CommandDefinition, LazyCommand } from "./command.ts";

/** What a list of commands shows of each. */
export type CommandSummary = Omit<LazyCommand, "load">;

/** With a `summary`, a command can be listed without its `definition` being worked out. */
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
  /** Top-level commands of the runner's own, which inherit nothing from the root. */
  readonly tools: Readonly<Record<string, LazyCommand>>;
}

/** A command in its place in the tree. */
export interface CommandNode {
  readonly definition: CommandDefinition;
  readonly path: readonly string[];
  /** The command above it. A tool has none. */
  readonly parent?: CommandNode;
  /** The definitions from the root down to this one. */
  readonly lineage: readonly CommandDefinition[];
  /** Inherited options first, then its own. */
  readonly fields: readonly Field[];
  readonly children: Readonly<Record<string, CommandEntry>>;
  readonly isTool: boolean;
}

export function settingsOf(entry: CommandEntry): CommandSummary {
  return "definition" in entry ? entry.summary ?? entry.definition : entry;
}

export function summaryOf(entry: CommandEntry): string {
  return settingsOf(entry).description?.trim().split("\n")[0] ?? "";
}

export function visibleChildren({ children }: CommandNode): [string, CommandEntry][] {
  return Object.entries(children).filter(([, entry]) => !settingsOf(entry).hidden);
}

/** Whether two fields come from one declaration. Inheriting may copy a spec, but never its list of rules. */
export function isSameOption(one: Field, other: Field): boolean {
  return one.name === other.name && one.spec.rules === other.spec.rules;
}

/**
 * A subcommand's fields. Its own replace inherited ones of the same name, and take their short flags. A relation to an
 * option that stays behind is dropped.
 */
export function inheritFields(parent: readonly Field[], own: readonly Field[]): Field[] {
  const passed = parent.filter(({ name, spec }) =>
    spec.inherit !== false && !spec.positional && !own.some((field) => field.name === name)
  );
  const names = new Set([...passed, ...own].map(({ name }) => name));
  const isHere = (name: string) => names.has(name);
  const fitted = passed.map((field) => {
    const { short, conflicts, needs } = field.spec;
    const losesShort = short !== undefined && own.some(({ spec }) => spec.short === short);
    if (!losesShort && [...conflicts ?? [], ...needs ?? []].every(isHere)) return field;
    const spec = { ...field.spec, conflicts: conflicts?.filter(isHere), needs: needs?.filter(isHere) };
    // An option with only a short flag gets its long one back.
    return { ...field, spec: losesShort ? { ...spec, short: undefined, long: spec.long || undefined } : spec };
  });
  return [...fitted, ...own];
}

// deno-fmt-ignore
const SETTINGS: Readonly<Record<keyof CommandDefinition, 0>> = {
  name: 0, version: 0, description: 0, aliases: 0, hidden: 0, group: 0, examples: 0, commands: 0, self: 0, envPrefix: 0,
  config: 0, dotenv: 0, folder: 0, passthrough: 0, dryRun: 0, options: 0, inherits: 0, checks: 0, run: 0, theme: 0,
  review: 0, header: 0, fullscreen: 0, resume: 0, output: 0, onChange: 0, onCancel: 0,
};

/** `deno run` checks no types, so a misspelt setting would otherwise be passed over in silence. */
function checkDefinition(definition: CommandDefinition): void {
  const stray = Object.keys(definition).find((key) => !(key in SETTINGS));
  if (stray) {
    const guess = /^(action|handler|execute)$/.test(stray)
      ? 'Did you mean "run"?'
      : didYouMean(stray, Object.keys(SETTINGS));
    throw new DefinitionError(`A command has no setting "${stray}". ${guess ?? ""}`.trim());
  }
  if (Array.isArray(definition.commands)) throw new DefinitionError("Give commands by name, as in commands: { build }");
}

function placeOf(
  definition: CommandDefinition,
  path: readonly string[],
  parent: CommandNode | undefined,
  isTool: boolean,
): CommandNode {
  checkDefinition(definition);
  // A parent's options replace the ones declared for their types.
  const given = parent?.fields.filter(({ spec }) => !spec.positional) ?? [];
  const declared = fieldsOf(definition.inherits).filter(({ name }) => !given.some((field) => field.name === name));
  const fields = inheritFields([...declared, ...given], fieldsOf(definition.options));
  return {
    definition,
    path,
    parent,
    fields,
    isTool,
    lineage: [...parent?.lineage ?? [], definition],
    children: definition.commands ?? {},
  };
}

export function rootNode({ root, tools }: Program): CommandNode {
  const place = placeOf(root.definition, [], undefined, false);
  return { ...place, children: { ...place.children, ...tools } };
}

/** The real name of the subcommand that a word stands for. */
export function childName({ children }: CommandNode, word: string): string | undefined {
  if (Object.hasOwn(children, word)) return word;
  return Object.keys(children).find((name) => settingsOf(children[name]).aliases?.includes(word));
}

export async function enter(program: Program, parent: CommandNode, name: string): Promise<CommandNode> {
  const entry = parent.children[name];
  const loaded = "definition" in entry ? entry : await entry.load?.();
  const definition = (loaded && "default" in loaded ? loaded.default : loaded)?.definition;
  if (!definition) throw new DefinitionError(`"${name}" is not a command: make it with command(), or give { load }`);
  const startsTool = parent.path.length === 0 && Object.hasOwn(program.tools, name);
  const described = { ...definition, description: definition.description ?? settingsOf(entry).description };
  return placeOf(described, [...parent.path, name], startsTool ? undefined : parent, startsTool || parent.isTool);
}

export function unknownCommand(program: Program, place: CommandNode, word: string): UsageError {
  const names = visibleChildren(place).flatMap(([name, entry]) => [name, ...settingsOf(entry).aliases ?? []]);
  const hint = didYouMean(word, names) ?? program.suggest?.(place.path, word) ??
    `Run "${[...program.words, ...place.path].join(" ")} --help" to list the commands.`;
  return new UsageError(`Unknown command "${[...place.path, word].join(" ")}"`, { hint });
}

export async function nodeAt(program: Program, path: readonly string[]): Promise<CommandNode> {
  let place = rootNode(program);
  for (const word of path) {
    const name = childName(place, word);
    if (name === undefined) throw unknownCommand(program, place, word);
    place = await enter(program, place, name);
  }
  return place;
}

/** Every command of the program's own, parents first. Lazy ones are loaded. */
export async function allNodes(program: Program, from: CommandNode = rootNode(program)): Promise<CommandNode[]> {
  const places = [from];
  for (const name of Object.keys(from.definition.commands ?? {})) {
    places.push(...await allNodes(program, await enter(program, from, name)));
  }
  return places;
}

/** The nearest setting, from a command up to the root. */
export function inherited<Key extends keyof CommandDefinition>(
  { lineage: line }: CommandNode,
  key: Key,
): CommandDefinition[Key] {
  return line.findLast((definition) => definition[key] !== undefined)?.[key];
}

export function envPrefixOf({ root, name }: Program, place: CommandNode): string | undefined {
  return place.isTool ? undefined : (root.definition.envPrefix ?? name) || undefined;
}
