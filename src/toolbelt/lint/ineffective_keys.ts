import type { Problem } from "../../files/source.ts";
import type { CommandData, FileData } from "../schema/file_shape.ts";

type Key = keyof FileData;

/** Keys that can have no effect on a command of a certain kind. */
interface Rule {
  readonly keys: readonly Key[];
  applies(command: CommandData, hasOptions: boolean): boolean;
  readonly reason: string;
  readonly hint: string;
}

const QUESTION_KEYS: readonly Key[] = ["review", "header", "fullscreen", "resume"];

const hasSteps = ({ run, steps }: CommandData) => Boolean(run || steps?.length);
const hasCommands = ({ commands }: CommandData) => Boolean(commands?.length);
const isGroup = (command: CommandData) => hasCommands(command) && !hasSteps(command);

/** Whether it or a command below it has steps. A file in which none has may only read a shell script's arguments. */
function doesWork(command: CommandData): boolean {
  return hasSteps(command) || (command.commands ?? []).some(({ value }) => doesWork(value));
}

/** Whether nothing in it could start a program. */
function startsNothing(command: CommandData): boolean {
  const { checks, options = [] } = command;
  const fetches = options.some(({ value }) => value.options || [value.default, value.choices].some(hasRun));

  return !hasSteps(command) && !hasCommands(command) && !command.finally?.length && !checks?.length && !fetches;
}

function hasRun(setting: object | null | undefined): boolean {
  return Boolean(setting && "run" in setting);
}

const COMMAND_RULES: readonly Rule[] = [
  {
    keys: ["confirm", "finally", "output", ...QUESTION_KEYS],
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
    keys: ["cwd", "env", "shell"],
    applies: startsNothing,
    reason: "on a command that runs nothing",
    hint: "Give the command run or steps, or remove it.",
  },
];

const LISTING_RULE: Rule = {
  keys: ["aliases", "hidden", "group"],
  applies: () => true,
  reason: "at the top of the file",
  hint: "Put it on a command.",
};

const RELEASE_RULE: Rule = {
  keys: ["release"],
  applies: (file) => !("version" in file),
  reason: "without a version",
  hint: "Add one, so that self upgrade can tell what is newer.",
};

function warningsOf(rule: Rule, command: CommandData, hasOptions: boolean): Problem[] {
  const data: Partial<FileData> = command;
  // A key that is turned off asks for nothing.
  const given = rule.keys.filter((key) => data[key]);
  if (given.length === 0 || !rule.applies(command, hasOptions)) return [];

  return given.map((key) => ({
    at: command.node.entries.get(key)!.key,
    message: `${key} has no effect ${rule.reason}`,
    hint: rule.hint,
  }));
}

function inCommand(command: CommandData, inheritsOptions: boolean): Problem[] {
  const { options = [], commands = [] } = command;
  const keptBack = options.filter(({ value }) => value.inherit === false || value.positional);
  const hasOptions = inheritsOptions || options.length > 0;
  const passesOptions = inheritsOptions || options.length > keptBack.length;
  const unreachable = isGroup(command) && doesWork(command) ? keptBack : [];

  return [
    ...COMMAND_RULES.flatMap((rule) => warningsOf(rule, command, hasOptions)),
    ...unreachable.map(({ name, at }) => ({
      at,
      message: `the option "${name}" reaches no step`,
      hint: "This command has none, and a positional or an option with inherit: false is not passed to subcommands.",
    })),
    ...commands.flatMap(({ value }) => inCommand(value, passesOptions)),
  ];
}

/** The keys of a file and its commands that can have no effect. A file that `mayBeMounted` can be a subcommand. */
export function ineffectiveKeys(file: FileData, mayBeMounted: boolean): Problem[] {
  const topRules = mayBeMounted ? [RELEASE_RULE] : [RELEASE_RULE, LISTING_RULE];

  return [...topRules.flatMap((rule) => warningsOf(rule, file, false)), ...inCommand(file, mayBeMounted)];
}
