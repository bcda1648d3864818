// The library's rules for a command's options and flags, which its public API does not export.
import type { CommandDefinition, Field, Options, Spec } from "@toolbelt/belt";

const TYPES_WITHOUT_VALUE: readonly Spec["type"][] = ["note", "pause", "step"];

/** Between the words of `dryRun`, `HTTPServer` or `dry_run`. */
const WORD_BOUNDARY = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\s_.=]+/g;

function toFields(options: Options = {}): readonly Field[] {
  if (Array.isArray(options.fields)) return options.fields;

  // Whatever is not an option is left for the library to complain of.
  return Object.entries(options).filter(([, value]) => value?.spec).map(([name, { spec }]) => ({ name, spec }));
}

/** Puts the fields that a parent passes on in front of a command's own, which win a name, short flag or alias. */
function inheritFields(parent: readonly Field[], own: readonly Field[]): Field[] {
  const ownNames = new Set(own.map(({ name }) => name));
  const ownShorts = new Set(own.map(({ spec }) => spec.short));
  const ownFlags = new Set(own.flatMap(listFlags));
  const inherited: Field[] = [];

  for (const { name, spec } of parent) {
    const isPassedOn = spec.inherit !== false && !spec.positional;
    if (!isPassedOn || ownNames.has(name)) continue;

    const short = ownShorts.has(spec.short) ? undefined : spec.short;
    const aliases = spec.aliases?.filter((alias) => !ownFlags.has(`--${alias}`));
    inherited.push({ name, spec: { ...spec, short, aliases } });
  }

  return [...inherited, ...own];
}

/** The options of a command that take a value, inherited ones first. */
export function listFields({ options, inherits }: CommandDefinition, parent: readonly Field[]): Field[] {
  const parentFlags = parent.filter(({ spec }) => !spec.positional);
  const outer = inheritFields(toFields(inherits), parentFlags);
  const fields = inheritFields(outer, toFields(options));

  return fields.filter(({ spec }) => !TYPES_WITHOUT_VALUE.includes(spec.type));
}

export function kebabCase(name: string): string {
  return name.replace(WORD_BOUNDARY, "-").toLowerCase();
}

/** A field's short flag, long flag and aliases, with their dashes. */
export function listFlags({ name, spec }: Field): string[] {
  const { short, long = kebabCase(name), aliases = [] } = spec;

  const flags: string[] = [];
  if (short) flags.push(`-${short}`);
  if (long !== false) flags.push(`--${long}`);
  for (const alias of aliases) flags.push(`--${alias}`);

  return flags;
}

/** Whether the flag stands alone, as in `--force`. */
export function isSwitch({ type }: Spec): boolean {
  return type === "boolean" || type === "count";
}

/** Whether the option collects several values. */
export function isPlural({ type }: Spec): boolean {
  return type === "list" || type === "multiselect" || type === "map";
}
