// The table of built-in flags. Parsing, help, completion, the "Next time" line and the stages of a run all read it.
import { longFlag, longFlags } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isSwitch, takesValue } from "../../options/types/mod.ts";
import { type BuiltinSettings, findBuiltinChange } from "../../platform/builtin_flags.ts";
import type { CommandNode } from "../tree.ts";
import { answersFlag } from "./answers.ts";
import type { BuiltinField, BuiltinFlag, BuiltinValues, Effects } from "./builtin_flag.ts";
import { dryRunFlag } from "./dry_run.ts";
import { forceFlag } from "./force.ts";
import { helpFlag } from "./help.ts";
import { interactiveFlag } from "./interactive.ts";
import { noInputFlag } from "./no_input.ts";
import { presetFlag } from "./preset.ts";
import { printFlag } from "./print.ts";
import { quietFlag } from "./quiet.ts";
import { savePresetFlag } from "./save_preset.ts";
import { verboseFlag } from "./verbose.ts";
import { versionFlag } from "./version.ts";
import { yesFlag } from "./yes.ts";

/**
 * In the order in which help lists them and their effects run.
 *
 * To add one: write its `BuiltinFlag` in a file of this folder, list it here and name it in `BuiltinName`. If code outside that file has to
 * read its value, declare the value in `BuiltinValues` too.
 */
const BUILTIN_FLAGS: readonly BuiltinFlag[] = [
  helpFlag,
  versionFlag,
  yesFlag,
  noInputFlag,
  interactiveFlag,
  answersFlag,
  presetFlag,
  savePresetFlag,
  printFlag,
  dryRunFlag,
  forceFlag,
  quietFlag,
  verboseFlag,
];

/** A flag's usual short form yields to one that the author has given to another built-in flag. */
function shortFlag({ name, spec }: BuiltinFlag, settings: BuiltinSettings): string | undefined {
  const { short } = findBuiltinChange(settings, name);
  if (short !== undefined) return short || undefined;
  if (spec.short === undefined) return undefined;

  const isGivenAway = BUILTIN_FLAGS.some((other) => findBuiltinChange(settings, other.name).short === spec.short);
  return isGivenAway ? undefined : spec.short;
}

/** Every built-in flag that `settings` leave, as they change it, whether or not a given command offers it. */
export function allBuiltins(settings: BuiltinSettings = {}): BuiltinField[] {
  const kept = BUILTIN_FLAGS.filter(({ name }) => settings[name] !== false);

  return kept.map((flag) => {
    const change = findBuiltinChange(settings, flag.name);
    const spec = { ...flag.spec, ...change, short: shortFlag(flag, settings), rules: [] };

    return { name: flag.name, spec, flag };
  });
}

/** Whether a long flag, without its dashes, is a built-in one that every command has. */
export function isBuiltinFlag(long: string): boolean {
  return allBuiltins().some((field) => longFlag(field) === long && !field.flag.isOffered);
}

/** The long and short flags, without dashes, that some options use. */
function takenFlags(fields: readonly Field[]): Set<string | undefined> {
  const taken = new Set<string | undefined>();
  for (const field of fields) {
    if (!takesValue(field.spec)) continue;

    taken.add(field.spec.short);
    for (const long of longFlags(field)) {
      taken.add(long);
      if (isSwitch(field.spec)) taken.add(`no-${long}`);
    }
  }

  return taken;
}

/** The built-in flags that a command accepts. They yield to its own options, by long and by short flag. */
export function offeredBuiltins(node: CommandNode): BuiltinField[] {
  const taken = takenFlags(node.fields);
  const offered = allBuiltins(node.builtins).filter(({ flag }) => flag.isOffered?.(node) ?? true);
  const free = offered.filter((field) => !taken.has(longFlag(field)));

  return free.map((field) => {
    if (!taken.has(field.spec.short)) return field;

    return { ...field, spec: { ...field.spec, short: undefined } };
  });
}

/** A flag's value, or undefined if it is off or was not given. */
export function builtinValue(values: BuiltinValues, name: string): unknown {
  const value: unknown = Reflect.get(values, name);

  return value === false ? undefined : value;
}

export interface ActiveFlag {
  readonly effects: Effects<unknown>;
  readonly value: unknown;
}

/** The flags that are on or have a value, in the table's order. */
export function activeFlags(values: BuiltinValues): ActiveFlag[] {
  return BUILTIN_FLAGS
    .map(({ name, effects }) => ({ effects, value: builtinValue(values, name) }))
    .filter(({ value }) => value !== undefined);
}

/** Whether a flag takes the place of the checks and the handler. */
export function isHandlerReplaced(values: BuiltinValues): boolean {
  return activeFlags(values).some(({ effects }) => effects.replaceHandler !== undefined);
}
