// Mistakes in the `builtins` of a command.
import { didYouMean } from "../../core/suggest.ts";
import { findOptionErrors } from "../../options/declaration_errors.ts";
import { longFlag } from "../../options/names.ts";
import { type BuiltinName, type BuiltinSettings, findBuiltinChange } from "../../platform/builtin_flags.ts";
import { allBuiltins } from "./mod.ts";

const CHANGE_KEYS = ["long", "short", "hidden", "description"];

function findUnknownNames(settings: BuiltinSettings): string[] {
  const names = allBuiltins().map(({ name }) => name);

  return Object.keys(settings).flatMap((name) => {
    if (!names.includes(name)) {
      return `there is no built-in flag "${name}". ${didYouMean(name, names) ?? `There are ${names.join(", ")}`}`;
    }

    const keys = Object.keys(findBuiltinChange(settings, name as BuiltinName));
    const unknown = keys.filter((key) => !CHANGE_KEYS.includes(key));
    return unknown.map((key) => `"${name}" has no setting "${key}". It has ${CHANGE_KEYS.join(", ")}`);
  });
}

function findFlagErrors(settings: BuiltinSettings): string[] {
  const errors: string[] = [];
  const owners = new Map<string, string>();

  for (const field of allBuiltins(settings)) {
    const { name, spec } = field;
    const flagsAlone = { name, spec: { type: "boolean" as const, rules: [], long: spec.long, short: spec.short } };
    errors.push(...findOptionErrors(flagsAlone).map((reason) => `"${name}" ${reason}`));

    const flags = spec.short ? [`--${longFlag(field)}`, `-${spec.short}`] : [`--${longFlag(field)}`];
    for (const flag of flags) {
      if (owners.has(flag)) errors.push(`"${owners.get(flag)}" and "${name}" both have the flag ${flag}`);
      owners.set(flag, name);
    }
  }

  return errors;
}

/** Each text continues the words "In builtins,". */
export function findBuiltinErrors(settings: BuiltinSettings): string[] {
  return [...findUnknownNames(settings), ...findFlagErrors(settings)];
}
