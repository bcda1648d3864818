// The options of a command: how they pass down to subcommands, and how to find one among them.
import { longFlags } from "../options/names.ts";
import type { Field, Spec } from "../options/spec.ts";
import { isSwitch } from "../options/types/mod.ts";

/** Whether two fields come from one declaration. Inheriting may copy a spec, but never its list of rules. */
export function isSameOption(one: Field, other: Field): boolean {
  return one.name === other.name && one.spec.rules === other.spec.rules;
}

/** The field as it is declared, where a run has swapped it for a stand-in. */
export function findDeclared(declared: readonly Field[], field: Field): Field {
  return declared.find(({ name }) => name === field.name) ?? field;
}

/** What `isSharedOption` needs to know of a command. */
interface CommandOutline {
  readonly parent?: { readonly fields: readonly Field[] };
  readonly fields: readonly Field[];
  readonly definition: { readonly commands?: object };
}

/** Whether other commands have an option from the same declaration: the parent, or subcommands. */
export function isSharedOption({ parent, fields, definition }: CommandOutline, field: Field): boolean {
  const declared = findDeclared(fields, field);
  if (definition.commands && isPassedDown(declared.spec)) return true;

  return parent?.fields.some((inherited) => isSameOption(inherited, declared)) ?? false;
}

/** The boolean option with a long flag, which is given without its dashes. */
export function findSwitch(fields: readonly Field[], long: string): Field | undefined {
  return fields.find((field) => isSwitch(field.spec) && longFlags(field).includes(long));
}

function hasField(fields: readonly Field[], name: string): boolean {
  return fields.some((field) => field.name === name);
}

/** Whether subcommands get an option, unless they have one of that name themselves. */
export function isPassedDown({ inherit, positional }: Pick<Spec, "inherit" | "positional">): boolean {
  return inherit !== false && !positional;
}

/** The names of the options that one conflicts with, needs or implies a value for. */
export function relatedNames({ conflicts = [], needs = [], implies = {} }: Spec): string[] {
  return [...conflicts, ...needs, ...Object.keys(implies)];
}

/** The field with no relation to some options. It stays the same object if it has none. */
function dropRelations(field: Field, isDropped: (name: string) => boolean): Field {
  const { spec } = field;
  if (!relatedNames(spec).some(isDropped)) return field;

  const isKept = (name: string) => !isDropped(name);
  const implied = Object.entries(spec.implies ?? {}).filter(([name]) => isKept(name));
  const relations = {
    conflicts: spec.conflicts?.filter(isKept),
    needs: spec.needs?.filter(isKept),
    implies: implied.length > 0 ? Object.fromEntries(implied) : undefined,
  };

  return { ...field, spec: { ...spec, ...relations } };
}

/** An inherited field, less the aliases that the subcommand's own flags take. */
function yieldAliases(field: Field, own: readonly Field[]): Field {
  if (!field.spec.aliases) return field;

  const ownFlags = own.flatMap(longFlags);
  const aliases = field.spec.aliases.filter((alias) => !ownFlags.includes(alias));

  return { ...field, spec: { ...field.spec, aliases } };
}

/** An inherited field, less a short flag that one of the subcommand's own takes. */
function yieldShortFlag(field: Field, own: readonly Field[]): Field {
  const { short, long } = field.spec;
  const isTaken = short !== undefined && own.some(({ spec }) => spec.short === short);
  if (!isTaken) return field;

  // An option with only a short flag gets its long one back.
  return { ...field, spec: { ...field.spec, short: undefined, long: long || undefined } };
}

/**
 * A subcommand's fields. Its own replace inherited ones of the same name, and take their short flags and aliases. A
 * relation to an option that stays behind is dropped. One to an option that no parent has may be for a command below.
 */
export function inheritFields(parent: readonly Field[], own: readonly Field[]): Field[] {
  const inherited = parent.filter(({ name, spec }) => isPassedDown(spec) && !hasField(own, name));
  const staysBehind = (name: string) => hasField(parent, name) && !hasField([...inherited, ...own], name);
  const fitted = inherited.map((field) => yieldShortFlag(yieldAliases(dropRelations(field, staysBehind), own), own));

  return [...fitted, ...own];
}

/**
 * A command's fields, as their declarations are to be checked. A relation may name an option that the command lacks, if
 * it is inherited or if a subcommand has that option.
 */
export function fieldsToCheck(
  fields: readonly Field[],
  own: readonly Field[],
  isDeclaredBelow: (name: string) => boolean,
): Field[] {
  function isForAnotherCommand(field: Field, name: string): boolean {
    if (hasField(fields, name)) return false;
    if (!hasField(own, field.name)) return true;

    return isPassedDown(field.spec) && isDeclaredBelow(name);
  }

  return fields.map((field) => dropRelations(field, (name) => isForAnotherCommand(field, name)));
}
