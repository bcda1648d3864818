import type { CommandDefinition, Field, Options } from "@toolbelt/belt";

function fieldsIn(options: Options = {}): readonly Field[] {
  if (Array.isArray(options.fields)) return options.fields;
  // Whatever is not an option is left for the library to complain of.
  return Object.entries(options).filter(([, value]) => value?.spec).map(([name, { spec }]) => ({ name, spec }));
}

function inherit(parent: readonly Field[], own: readonly Field[]): Field[] {
  const passed = parent
    .filter(({ name, spec }) => spec.inherit !== false && !spec.positional && !own.some((one) => one.name === name))
    .map(({ name, spec }) => ({
      name,
      spec: own.some((one) => one.spec.short === spec.short) ? { ...spec, short: undefined } : spec,
    }));
  return [...passed, ...own];
}

/** The options of a command that have flags, inherited ones first. */
export function fieldsOf({ options, inherits }: CommandDefinition, parent: readonly Field[]): Field[] {
  const above = inherit(fieldsIn(inherits), parent.filter(({ spec }) => !spec.positional));
  return inherit(above, fieldsIn(options)).filter(({ spec }) => !["note", "pause", "step"].includes(spec.type));
}

export function kebab(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\s_.=]+/g, "-").toLowerCase();
}

export function flagsOf({ name, spec: { short, long = kebab(name) } }: Field): string[] {
  return [...short ? [`-${short}`] : [], ...long === false ? [] : [`--${long}`]];
}
