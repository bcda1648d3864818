// Keys of a file and of its commands that load, but can have no effect where they stand.
import { isPassedDown } from "../../command/fields.ts";
import type { Problem } from "../../files/source.ts";
import type { CommandData } from "../schema/command_shape.ts";
import type { FileData } from "../schema/file_shape.ts";
import { isFetched, type OptionData } from "../schema/option_shape.ts";
import { keyLocation } from "../schema/shape.ts";

type Key = keyof FileData;

/** Keys that can have no effect on a command of a certain kind. */
interface LintRule {
  readonly keys: readonly Key[];
  /** `hasOptions` counts inherited options too. */
  applies(command: CommandData, hasOptions: boolean): boolean;
  /** Completes the words "has no effect". */
  readonly reason: string;
  readonly hint: string;
}

/** The keys that say how a command's questions are asked. */
const QUESTION_KEYS: readonly Key[] = ["review", "header", "fullscreen", "resume"];

const COMMAND_RULES: readonly LintRule[] = [
  {
    keys: ["when", "confirm", "finally", "output", ...QUESTION_KEYS],
    applies: isGroup,
    reason: "on the commands below, and this one has no steps",
    hint: "Subcommands do not inherit it. Put it on each that needs it.",
  },
  {
    keys: QUESTION_KEYS,
    applies: (command, hasOptions) => !hasOptions && !isGroup(command),
    reason: "on a command with no options",
    hint: "Add options, or remove it.",
  },
  {
    keys: ["cwd", "env", "shell", "echo"],
    applies: (command) => !mayStartProgram(command),
    reason: "on a command that runs nothing",
    hint: "Give the command run or steps, or remove it.",
  },
  {
    keys: ["when"],
    applies: (command) => !hasSteps(command) && !hasSubcommands(command) && !command.confirm && !command.finally,
    reason: "on a command that runs nothing",
    hint: "Give the command run or steps, or remove it.",
  },
  {
    keys: ["keepGoing"],
    applies: ({ steps = [] }) => steps.length === 0,
    reason: "on a command that has no list of steps",
    hint: "Put it beside steps, parallel or each.",
  },
];

/** For the top of a file that no parent lists. */
const LISTING_RULE: LintRule = {
  keys: ["aliases", "hidden", "group"],
  applies: () => true,
  reason: "at the top of the file",
  hint: "Put it on a command.",
};

/** For the top of any file. */
const RELEASE_RULE: LintRule = {
  keys: ["release"],
  applies: (file) => !("version" in file),
  reason: "without a version",
  hint: "Add one, so that self upgrade can tell what is newer.",
};

function hasSteps({ run, deps = [], steps = [] }: CommandData): boolean {
  return run !== undefined || deps.length + steps.length > 0;
}

function hasSubcommands({ commands = [] }: CommandData): boolean {
  return commands.length > 0;
}

function isGroup(command: CommandData): boolean {
  return hasSubcommands(command) && !hasSteps(command);
}

function hasStepsAtAnyDepth(command: CommandData): boolean {
  const { commands = [] } = command;

  return hasSteps(command) || commands.some(({ value }) => hasStepsAtAnyDepth(value));
}

function mayRunCommand(option: OptionData): boolean {
  // Follow-up questions are not looked into.
  if (option.options) return true;

  return [option.default, option.choices].some((setting) => isFetched(setting) && setting.run !== undefined);
}

function mayStartProgram(command: CommandData): boolean {
  if (hasSteps(command) || hasSubcommands(command)) return true;

  const { finally: cleanup = [], checks = [], options = [] } = command;
  if (cleanup.length > 0 || checks.length > 0) return true;

  return options.some(({ value }) => mayRunCommand(value));
}

function applyRule(rule: LintRule, command: CommandData, hasOptions: boolean): Problem[] {
  // A key that is turned off asks for nothing.
  const data: Partial<FileData> = command;
  const keysTurnedOn = rule.keys.filter((key) => data[key]);
  if (keysTurnedOn.length === 0 || !rule.applies(command, hasOptions)) return [];

  return keysTurnedOn.map((key) => ({
    at: keyLocation(command.node, key),
    message: `${key} has no effect ${rule.reason}`,
    hint: rule.hint,
  }));
}

/** The options of a group that none of its subcommands gets. */
function findUnreachableOptions(command: CommandData): Problem[] {
  // A file with no steps at all may only read the arguments of a shell script, which then gets every value.
  if (!isGroup(command) || !hasStepsAtAnyDepth(command)) return [];

  const { options = [] } = command;
  const unreachable = options.filter(({ value }) => !isPassedDown(value));

  return unreachable.map(({ name, at }) => ({
    at,
    message: `the option "${name}" reaches no step`,
    hint: "This command has none, and a positional or an option with inherit: false is not passed to subcommands.",
  }));
}

function lintCommand(command: CommandData, inheritsOptions: boolean): Problem[] {
  const { options = [], commands = [] } = command;
  const hasOptions = inheritsOptions || options.length > 0;
  const passesOptionsDown = inheritsOptions || options.some(({ value }) => isPassedDown(value));

  return [
    ...COMMAND_RULES.flatMap((rule) => applyRule(rule, command, hasOptions)),
    ...findUnreachableOptions(command),
    ...commands.flatMap(({ value }) => lintCommand(value, passesOptionsDown)),
  ];
}

/** A file that `mayBeMounted` can be a subcommand, which a parent lists and passes options to. */
export function findIneffectiveKeys(file: FileData, mayBeMounted: boolean): Problem[] {
  const topRules = mayBeMounted ? [RELEASE_RULE] : [RELEASE_RULE, LISTING_RULE];

  return [...topRules.flatMap((rule) => applyRule(rule, file, false)), ...lintCommand(file, mayBeMounted)];
}
