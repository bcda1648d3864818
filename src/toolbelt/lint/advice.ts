// What is allowed in a file, but is seldom what was meant. Only `self check` shows it.
import type { Scalar } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { CommandData } from "../schema/command_shape.ts";
import type { OptionData } from "../schema/option_shape.ts";
import type { Named } from "../schema/shape.ts";
import type { StepData } from "../schema/step_shape.ts";
import { flattenStep } from "../steps/mod.ts";

const ONLY_CD = /^cd +\S+$/;

/** A `$name` or `${name` that starts in lower case, as the names of options do. */
const LOWER_CASE_VARIABLE = /\$\{?([a-z]\w*)/g;

/** The keys that leave a command with nothing to do. */
const INERT_KEYS = ["node", "description"];

/** The names that are declared at some point of a file. */
interface Declared {
  readonly options: readonly string[];
  /** The environment variables that an `env` sets. */
  readonly variables: readonly string[];
}

function names(entries: readonly Named<unknown>[] = []): string[] {
  return entries.map(({ name }) => name);
}

/** A name that also stands without its dollar sign is most likely set by the script itself. */
function setsVariable(script: Scalar, name: string): boolean {
  const bareName = new RegExp(`(?<![$\\w{-])${name}\\b`);

  return bareName.test(script.text);
}

function adviseOnScript(script: Scalar, { options, variables }: Declared): Problem[] {
  if (ONLY_CD.test(script.text.trim())) {
    const message = "each step has a shell of its own, so this cd does nothing";
    return [{ at: script, message, hint: "Use the key cwd." }];
  }

  const advice: Problem[] = [];
  const referenced = new Set(Array.from(script.text.matchAll(LOWER_CASE_VARIABLE), ([, name]) => name));
  for (const name of referenced) {
    if (!options.includes(name)) continue;
    if (variables.includes(name) || setsVariable(script, name)) continue;

    advice.push({ at: script, message: `$${name} is a shell variable, not the option`, hint: `Write {{${name}}}.` });
  }

  return advice;
}

function adviseOnScripts(command: CommandData, declared: Declared): Problem[] {
  const steps: StepData[] = [...command.steps ?? [], ...command.finally ?? []].flatMap(flattenStep);
  const variables = [...declared.variables, ...steps.flatMap((step) => names(step.env))];

  const advice: Problem[] = [];
  for (const { run } of [command, ...steps]) {
    // A list runs with no shell.
    if (run && !Array.isArray(run)) advice.push(...adviseOnScript(run, { ...declared, variables }));
  }

  return advice;
}

function hasUnaskedMessage(option: OptionData): boolean {
  const { type = "text" } = option;
  if (!option.message || type === "each" || !takesValue({ type })) return false;

  return [option.required, option.ask, option.askOnce, option.default].every((setting) => setting === undefined);
}

function adviseOnOptions(options: readonly Named<OptionData>[] = []): Problem[] {
  // An option that another one needs is asked for when that one is given.
  const needed = options.flatMap(({ value }) => value.needs ?? []);
  const neverAsked = options.filter(({ name, value }) => hasUnaskedMessage(value) && !needed.includes(name));

  return neverAsked.map(({ name, at }) => ({
    at,
    message: `"${name}" has a message but is never asked, so it may be empty`,
    hint: "Add required: true, or ask: true if it may stay empty.",
  }));
}

function adviseOnCommand(command: CommandData, inherited: Declared): Problem[] {
  const declared = {
    options: [...inherited.options, ...names(command.options)],
    variables: [...inherited.variables, ...names(command.env)],
  };
  const advice = [...adviseOnOptions(command.options), ...adviseOnScripts(command, declared)];

  for (const { name, at, value: subcommand } of command.commands ?? []) {
    const doesNothing = Object.keys(subcommand).every((key) => INERT_KEYS.includes(key));
    if (doesNothing) advice.push({ at, message: `"${name}" does nothing`, hint: "Give it run or steps." });
    else advice.push(...adviseOnCommand(subcommand, declared));
  }

  return advice;
}

/** The advice about a file and all its commands. */
export function findAdvice(file: CommandData): Problem[] {
  return adviseOnCommand(file, { options: [], variables: [] });
}
