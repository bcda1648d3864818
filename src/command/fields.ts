// The options of a command: how they pass down to subcommands, and how to find one among them.
import { longFlags } from "../options/names.ts";
import type { Field } from "../options/spec.ts";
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
  if (definition.commands && isPassedDown(declared, [])) return true;

  return parent?.fields.some((inherited) => isSameOption(inherited, declared)) ?? false;
}

/** The boolean option with a long flag, which is given without its dashes. */
export function findSwitch(fields: readonly Field[], long: string): Field | undefined {
  return fields.find((field) => isSwitch(field.spec) && longFlags(field).includes(long));
}

function isPassedDown({ name, spec }: Field, own: readonly Field[]): boolean {
  if (spec.inherit === false || spec.positional) return false;

  return !own.some((field) => field.name === name);
}

/** An inherited field, less the aliases that the subcommand's own flags take and what it implies for absent options. */
function fitAliasesAndImplies(field: Field, own: readonly Field[], names: ReadonlySet<string>): Field {
  if (!field.spec.aliases && !field.spec.implies) return field;

  const ownFlags = own.flatMap(longFlags);
  const aliases = field.spec.aliases?.filter((alias) => !ownFlags.includes(alias));
  const implied = Object.entries(field.spec.implies ?? {}).filter(([name]) => names.has(name));
  const implies = implied.length > 0 ? Object.fromEntries(implied) : undefined;

  return { ...field, spec: { ...field.spec, aliases, implies } };
}

/** Fits an inherited field to a subcommand that has the fields `own`, and in all the options called `names`. */
function fitInherited(field: Field, own: readonly Field[], names: ReadonlySet<string>): Field {
  const { short, long, conflicts, needs } = field.spec;
  const isPresent = (name: string) => names.has(name);

  const losesShort = short !== undefined && own.some(({ spec }) => spec.short === short);
  const keepsRelations = [...conflicts ?? [], ...needs ?? []].every(isPresent);
  if (!losesShort && keepsRelations) return field;

  const spec = { ...field.spec, conflicts: conflicts?.filter(isPresent), needs: needs?.filter(isPresent) };
  if (!losesShort) return { ...field, spec };

  // An option with only a short flag gets its long one back.
  return { ...field, spec: { ...spec, short: undefined, long: long || undefined } };
}

/**
 * A subcommand's fields. Its own replace inherited ones of the same name, and take their short flags and aliases. A
 * relation to an option that stays behind is dropped.
 */
export function inheritFields(parent: readonly Field[], own: readonly Field[]): Field[] {
  const inherited = parent.filter((field) => isPassedDown(field, own));
  const names = new Set([...inherited, ...own].map(({ name }) => name));
  const fitted = inherited.map((field) => fitInherited(fitAliasesAndImplies(field, own, names), own, names));

  return [...fitted, ...own];
}
