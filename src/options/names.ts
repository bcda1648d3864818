// The names that an option goes by: its flag, its environment variable and its question.
import type { Field } from "./spec.ts";
import { takesValue } from "./types/mod.ts";

const ALREADY_KEBAB = /^[a-z\d-]*$/;
/** The `yR` of `dryRun`. */
const WORD_START = /([a-z\d])([A-Z])/g;
/** The `PSe` of `HTTPServer`. */
const WORD_AFTER_ACRONYM = /([A-Z])([A-Z][a-z])/g;
const WORD_SEPARATORS = /[\s_.=]+/g;

/** `dryRun` and `dry_run` both become `dry-run`. */
export function kebabCase(name: string): string {
  if (ALREADY_KEBAB.test(name)) return name;

  return name
    .replace(WORD_START, "$1-$2")
    .replace(WORD_AFTER_ACRONYM, "$1-$2")
    .replace(WORD_SEPARATORS, "-")
    .toLowerCase();
}

/** `dryRun` becomes `DRY_RUN`. The result is always a valid name for an environment variable. */
export function constantCase(name: string): string {
  const constant = kebabCase(name).toUpperCase().replace(/[^A-Z\d]/g, "_");

  return /^\d/.test(constant) ? `_${constant}` : constant;
}

/** The long flag without its dashes, if the option has one. */
export function longFlag({ name, spec }: Field): string | undefined {
  if (spec.long === false) return undefined;

  return spec.long ?? kebabCase(name);
}

/** Every long flag of an option, without its dashes: its own, and then its aliases. */
export function longFlags(field: Field): string[] {
  const long = longFlag(field);
  const aliases = field.spec.aliases ?? [];

  return long === undefined ? [...aliases] : [long, ...aliases];
}

/** Only a positional, or an option that names its variable, can do without a flag. */
export function hasFlag({ spec }: Field): boolean {
  return spec.long !== false || spec.short !== undefined;
}

/** The variable of an option that has no place on the command line. */
export function soleVariable(field: Field): string | undefined {
  if (hasFlag(field) || field.spec.positional) return undefined;

  return field.spec.env || undefined;
}

/** The flag as a user types it. For an option that has none, its variable, or `<name>` for a positional. */
export function displayFlag(field: Field): string {
  const variable = soleVariable(field);
  if (variable) return variable;
  if (!hasFlag(field)) return `<${kebabCase(field.name)}>`;

  const long = longFlag(field);
  return long === undefined ? `-${field.spec.short}` : `--${long}`;
}

/** The environment variable that gives the option a value, if it has one. */
export function envVariableName({ name, spec }: Field, prefix: string | undefined): string | undefined {
  if (spec.env !== undefined) return spec.env || undefined;
  if (!prefix || !takesValue(spec)) return undefined;

  return constantCase(`${prefix}-${name}`);
}

/** The question of an option that has no `message`. */
export function defaultMessage({ name, spec }: Field): string {
  const words = kebabCase(name).replaceAll("-", " ");
  const sentence = words.charAt(0).toUpperCase() + words.slice(1);

  return spec.description ?? sentence;
}
