// Which options a config key such as `db.dump.country` stands for.
import { UsageError } from "../../../core/errors.ts";
import { didYouMean } from "../../../core/suggest.ts";
import { longFlag } from "../../../options/names.ts";
import type { Field } from "../../../options/spec.ts";
import { takesValue } from "../../../options/types/mod.ts";
import { allNodes, type CommandNode, type Program, projectOf } from "../../tree.ts";

/** An option at one command. */
export interface CommandOption {
  readonly node: CommandNode;
  readonly field: Field;
}

export interface ConfigKey {
  /** The key as the user typed it. */
  readonly text: string;
  /** All its parts but the last, which name a command. */
  readonly section: readonly string[];
  /** How a file may spell its last part, the usual way first. */
  readonly spellings: readonly string[];
  /** The options that get their value from it, in that command and below. */
  readonly options: readonly CommandOption[];
}

/** Each option, at the command that declares it and at every one that inherits it. A mounted project keeps its own. */
export async function listOptions(program: Program): Promise<CommandOption[]> {
  const nodes = (await allNodes(program)).filter((node) => !projectOf(node));

  return nodes.flatMap((node) => node.fields.filter(({ spec }) => takesValue(spec)).map((field) => ({ node, field })));
}

/** The key that gives a value to this option at this command alone. */
export function fullKey({ node, field }: CommandOption): string {
  return [...node.path, field.name].join(".");
}

function listSpellings(field: Field): string[] {
  return [field.name, longFlag(field) ?? field.name];
}

/** The section in which a key would give an option its value: none for `country`, `db` for `db.country`. */
function findSection(text: string, { node, field }: CommandOption): readonly string[] | undefined {
  for (let depth = 0; depth <= node.path.length; depth++) {
    const section = node.path.slice(0, depth);
    const matches = listSpellings(field).some((name) => [...section, name].join(".") === text);
    if (matches) return section;
  }

  return undefined;
}

function findKey(allOptions: readonly CommandOption[], text: string): ConfigKey | undefined {
  const options = allOptions.filter((option) => findSection(text, option) !== undefined);
  if (options.length === 0) return undefined;

  const [first] = options;
  return { text, section: findSection(text, first)!, spellings: listSpellings(first.field), options };
}

/** Reads a key. Throws `UsageError` if no command has such an option. */
export async function parseKey(program: Program, text: string): Promise<ConfigKey> {
  const allOptions = await listOptions(program);
  const key = findKey(allOptions, text);
  if (key) return key;

  const knownKeys = allOptions.flatMap((option) => [option.field.name, fullKey(option)]);
  const hint = didYouMean(text, knownKeys) ?? 'Run "self config show" to list the keys.';

  throw new UsageError(`No command has an option "${text}"`, { hint });
}

/** Reads a key that no option need have any more, so that it can still be removed from a file. */
export async function parseAnyKey(program: Program, text: string): Promise<ConfigKey> {
  const key = findKey(await listOptions(program), text);
  if (key) return key;

  const parts = text.split(".");
  return { text, section: parts.slice(0, -1), spellings: parts.slice(-1), options: [] };
}
