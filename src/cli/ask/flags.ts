// The flags of `belt ask`. Most have the name of the option setting that they give.
import { option } from "../../options/option.ts";
import { readDuration } from "../../options/parse/duration.ts";
import type { Option, OptionType } from "../../options/spec.ts";
import { transforms } from "../../options/transforms.ts";
import { hasChoices, hasSetting, namedWidgets, OPTION_TYPES } from "../../options/types/mod.ts";
import { THEME_OPTION } from "../theme_option.ts";
import { readDelimiter, readFieldRanges } from "./fields.ts";

export type Flags = Readonly<Record<string, Option<unknown, unknown>>>;

/** The ready validators that need no argument. */
export const VALIDATOR_NAMES = [
  "email",
  "url",
  "pathExists",
  "folderExists",
  "pastDate",
  "futureDate",
  "overwrite",
] as const;

export const PATTERN_FLAG: Flags = {
  pattern: option.text({ description: "A regular expression that it must match" })
    .transform((source) => new RegExp(source)),
};

export const INPUT_LINE_FLAGS: Flags = {
  placeholder: option.text({ description: "An example shown while it is empty" }),
  marker: option.text({ description: "Text in front of the cursor" }),
};

export const CHOICE_FLAGS: Flags = {
  choices: option.list({ positional: true, description: "What can be picked; otherwise the lines of stdin" }),
  pageSize: option.integer({ min: 1, description: "The most rows to show" }),
  loop: option.boolean({ default: true, description: "Wrap around at the ends of the list" }),
  labelDelimiter: option.text({ min: 1, description: "Split each choice at this text, into a label and a value" }),
  fields: option.text({
    description: "Show and search only these fields of a choice, like 2.. or 1,3",
    conflicts: ["labelDelimiter"],
  }).transform(readFieldRanges),
  delimiter: option.text({ min: 1, description: "The field separator; by default, spaces and tabs" })
    .transform(readDelimiter),
  trim: option.boolean({ default: true, description: "Drop the spaces around each line of stdin" }),
  read0: option.boolean({ description: "Split stdin at NUL, and keep each choice byte for byte" }),
  print0: option.boolean({ description: "End each answer with NUL, not a newline" }),
};

export const SEARCH_FLAGS: Flags = {
  query: option.text({ description: "The text that the search starts with" }),
  selectIfOne: option.boolean({ description: "Take a single match without asking" }),
  acceptQuery: option.boolean({ description: "Print what was typed if nothing matches" }),
  filter: option.text({ valueName: "QUERY", description: "Print the matches, best first, and ask nothing" }),
  preview: option.text({
    valueName: "COMMAND",
    description: "A command that previews the highlighted choice, given as $1",
  }),
  previewShell: option.select(["sh", "bash", "zsh"], { description: "The shell of --preview; by default sh" }),
  sort: option.boolean({ default: true, description: "Put the best matches first" }),
};

const RULE_FLAGS: Flags = {
  validate: option.multiselect(VALIDATOR_NAMES, { description: "Built-in validators" }),
  transform: option.multiselect(Object.keys(transforms), { description: "Transforms, applied after validation" }),
};

/** These built-in flags would act on the settings of the question, and print them in place of an answer. */
const REFUSED_FLAGS: Flags = {
  print: option.text({ hidden: true }).validate(() => "belt ask prints only its answer"),
  dryRun: option.boolean({ hidden: true }).validate((isGiven) => isGiven ? "belt ask has nothing to run" : undefined),
};

/** `--min` and `--max`, as numbers. */
export function limitFlags(measure: "length" | "value" | "count"): Flags {
  return {
    min: option.number({ description: `Lowest ${measure}` }),
    max: option.number({ description: `Highest ${measure}` }),
  };
}

/** `--widget`, for a type that has more than one. */
export function widgetFlag(type: OptionType): Flags {
  const widgets = namedWidgets(type);
  if (widgets.length === 0) return {};

  return { widget: option.select(widgets, { description: "Another kind of prompt" }) };
}

/** The flags that follow from a type's entry in the table of option types. */
export function flagsFromTable(type: OptionType): Flags {
  const flags = {};
  const { limits } = OPTION_TYPES[type];

  if (hasChoices({ type })) Object.assign(flags, CHOICE_FLAGS);
  if (hasSetting(type, "placeholder")) Object.assign(flags, INPUT_LINE_FLAGS);
  if (limits) {
    Object.assign(flags, {
      min: option.text({ description: "The lower limit" }).transform(limits.parse),
      max: option.text({ description: "The upper limit" }).transform(limits.parse),
    });
  }
  if (hasSetting(type, "pattern")) Object.assign(flags, PATTERN_FLAG);

  return { ...flags, ...widgetFlag(type) };
}

/** All the flags of a question: its own ones, among those that every question has. */
export function questionFlags(type: OptionType, ownFlags: Flags): Flags {
  const { isPlural, valueKind } = OPTION_TYPES[type];
  const mayHaveSeveralAnswers = isPlural || "multiple" in ownFlags;
  const answerOption = (description: string) =>
    mayHaveSeveralAnswers ? option.list({ description }) : option.text({ description });

  // The ready validators and transforms all work on one text.
  const answerIsText = !isPlural && ["text", "path", "date"].includes(valueKind);

  return {
    message: option.text({ positional: true, description: "The question" }),
    ...ownFlags,
    default: answerOption("The answer on Enter, on a timeout, and in a non-interactive run"),
    initial: answerOption("What the prompt starts with"),
    hint: option.text({ description: "Help text under the question" }),
    ...(valueKind === "none"
      ? {}
      : { label: option.text({ description: "Replaces the question once it is answered" }) }),
    optional: option.boolean({ description: "Allow no answer, and print nothing for it" }),
    required: option.boolean({ hidden: true }),
    timeout: option.text({ description: "Give up after this long without a key, like 30s" }).transform(readDuration),
    ...(answerIsText ? RULE_FLAGS : {}),
    theme: THEME_OPTION,
    ...REFUSED_FLAGS,
  };
}
