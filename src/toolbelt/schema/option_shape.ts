// An option, as a toolbelt file declares it.
import { transforms } from "../../options/transforms.ts";
import { DECLARABLE_TYPES } from "../../options/types/mod.ts";
import { textOrList } from "../steps/common_keys.ts";
import { level } from "../steps/print.ts";
import { conditionShape } from "../template/condition_shape.ts";
import { choiceList } from "./choice_shape.ts";
import { namesChoiceSource, withMapValues } from "./map_values.ts";
import * as s from "./shape.ts";

/** The library's types, and `each`, which stands for the follow-up questions of a multiselect. */
const optionType = s.oneOf([...DECLARABLE_TYPES, "each"]);

const ruleName = s.oneOf([
  "required",
  "minLength",
  "maxLength",
  "pattern",
  "min",
  "max",
  "email",
  "url",
  "pathExists",
  "folderExists",
  "pastDate",
  "futureDate",
  "overwrite",
]);

/** An entry of `validate`: a rule's name, or a map that also gives its operand and message. */
const rule = s.either(
  s.mapped(ruleName, (rule, node) => ({ rule, node, value: undefined, message: undefined, warning: undefined })),
  s.object({
    rule: [ruleName, "What to check"],
    value: [s.located, "The limit or pattern"],
    message: [s.text, "What to say when it fails"],
    warning: [s.boolean, "Warn, and let a second Enter accept"],
  }, ["rule"]),
);
export type RuleData = s.Infer<typeof rule>;

export type TransformName = keyof typeof transforms;
const transformName = s.oneOf(Object.keys(transforms) as TransformName[]);

const SOURCE_KEYS = {
  run: [textOrList, "A command that prints it"],
  file: [s.located, "A file that holds it"],
} as const;

const fetched = s.object(SOURCE_KEYS);

const fetchedChoices = s.object({
  ...SOURCE_KEYS,
  labelDelimiter: [s.matching(/./s, "some text"), "Each line is a label, this text, and a value"],
});

/** A default or choices that come from a command or another file. */
export type FetchedData = s.Infer<typeof fetched | typeof fetchedChoices>;

/** Whether a `default` or `choices` is fetched, rather than written out. */
export function isFetched(setting: OptionData["default"] | OptionData["choices"]): setting is FetchedData {
  if (!setting) return false;

  return "node" in setting;
}

function objectOf<T>(item: s.Shape<T>): s.Shape<Record<string, T>> {
  return s.mapped(s.recordOf(item), (entries) => Object.fromEntries(entries.map(({ name, value }) => [name, value])));
}

/** A value that is used as it is written, with no placeholders. */
const fixedValue = s.either(s.text, s.listOf(s.text), objectOf(s.text));

/** Keys that mean the same as in the library, and are passed on as they are. */
export const PLAIN_OPTION_KEYS = {
  description: [s.text, "The line in help"],
  label: [s.text, "A short name for the question once it is answered, in the review and in the header"],
  placeholder: [s.text, "An example shown while the field is empty"],
  required: [s.booleanOrMessage, "Prompt if it has no value; fail if non-interactive. A string is the error message"],
  ask: [s.boolean, "Ask even though it is optional or has a default"],
  askOnce: [s.boolean, "Ask while it has no value, and save the answer in the user's config file"],
  short: [s.text, "A one-letter flag"],
  valueName: [s.text, "The word for its value in help"],
  aliases: [s.oneOrMany(s.text), "More long flags"],
  implicit: [fixedValue, "The value when the flag is given alone. Any other value needs ="],
  greedy: [s.boolean, "The flag takes the next word, even with a dash. With implicit, it skips flags"],
  variadic: [s.boolean, "A list's flag takes words up to the next flag"],
  complete: [s.listOf(s.text), "What Tab offers in a shell. Only a fixed list, since Tab runs nothing"],
  positional: [s.boolean, "Also taken by position"],
  inherit: [s.boolean, "false keeps it from subcommands"],
  hidden: [s.boolean, "Left out of help and completion"],
  deprecated: [s.booleanOrText, "Warn when it is given; text says what to use instead"],
  conflicts: [s.oneOrMany(s.text), "Options that cannot be given with it"],
  needs: [s.oneOrMany(s.text), "Options that become required with it"],
  implies: [objectOf(fixedValue), "Values for other options when it is given. They win only over defaults"],
  group: [s.text, "A heading in help and in the wizard"],
  page: [s.text, "Adjacent options with the same page title are asked together"],
  focus: [s.boolean, "Take the first focus on its page"],
  submitLabel: [s.text, "Names the action that submits its page"],
  remember: [s.boolean, "Prefill the prompt with the last answer"],
  recentFirst: [s.boolean, "With remember, list the latest picks at the top"],
  timeout: [s.duration, "After this long without a key, take the default or fail"],
  step: [s.number, "How far an arrow key moves a number"],
  pattern: [s.regularExpression, "A regular expression that the text must match"],
  suggest: [s.listOf(s.text), "What Tab completes from"],
  marker: [s.text, "Text in front of the cursor"],
  caret: [s.number, "How many characters of initial are before the cursor; if negative, after it"],
  mask: [s.text, "Drawn for each character of a secret"],
  yes: [s.text, "The label for true"],
  no: [s.text, "The label for false"],
  instant: [s.boolean, "y and n submit without Enter"],
  mustBeYes: [s.booleanOrMessage, "Refuse false. A string is the error message"],
  pageSize: [s.count, "The most rows to show"],
  loop: [s.boolean, "false stops at the ends of the list"],
  query: [s.text, "The text that a search starts with"],
  sort: [s.boolean, "false keeps the matches of a search in the order of the list"],
  selectIfOne: [s.boolean, "If the query leaves a single choice, take it without asking"],
  acceptQuery: [s.boolean, "In a search, text that matches no choice is itself the answer"],
  separator: [s.text, "Splits one text into list items"],
  mustExist: [s.boolean, "Refuse a path that does not exist"],
  only: [s.oneOf(["files", "folders"]), "The kind of path"],
  root: [s.text, "The folder that a path search lists, or that browsing starts in"],
  glob: [s.text, "The files that a path search or browser lists"],
  showHidden: [s.boolean, "Browsing lists names that start with a dot"],
  format: [s.oneOf(["iso", "us", "eu"]), "The order of a date's parts"],
  widget: [s.oneOf(["search", "toggle", "slider", "key", "editor", "browse"]), "Another kind of prompt for the type"],
  level: [level, "How a note is marked"],
  next: [s.text, "The option to go to next, or $end or $back"],
} as const;

const OPTION_KEYS = {
  type: [optionType, "The kind of value; text by default, or select if there are choices"],
  message: [s.located, "The question"],
  hint: [s.located, "Help text under the question"],
  default: [s.either(s.nothing, textOrList, fetched), "Used when no source has a value"],
  initial: [textOrList, "What the prompt starts with"],
  choices: [s.either(s.onlyIf(namesChoiceSource, fetchedChoices), choiceList), "What can be picked"],
  preview: [s.text, "A shell command that shows the highlighted choice of a search, which it gets as $1"],
  min: [s.located, "Lowest value, length or count"],
  max: [s.located, "Highest value, length or count"],
  long: [s.booleanOrText, "Another long flag, or false for none"],
  env: [s.booleanOrText, "Another environment variable, or false for none"],
  validate: [s.oneOrMany(rule), "Validators that the value must pass"],
  transform: [s.oneOrMany(transformName), "Transforms, applied after validation"],
  when: [conditionShape, "Skip the option unless this condition is true"],
  otherwise: [textOrList, "The value when it is skipped"],
  routes: [s.recordOf(s.text), "The option to go to after each answer"],
  of: [s.text, "For type each: the multiselect whose choices get follow-up questions"],
  ...PLAIN_OPTION_KEYS,
} as const;

/** `options` is apart from the table of keys, because a type cannot be inferred from a table that holds itself. */
export type OptionData = s.Data<typeof OPTION_KEYS> & { options?: s.Named<OptionData>[] };

/** A map of options by name. */
export const options: s.Shape<s.Named<OptionData>[]> = s.recordOf(s.deferred("option", "an option", () => option));

/** `name:` alone, or `name: TYPE`. */
const shortOption = s.mapped(
  s.either(s.nothing, optionType),
  (type, node): OptionData => ({ type: type ?? undefined, node: s.emptyMapAt(node) }),
);

const fullOption = s.object({
  ...OPTION_KEYS,
  options: [options, "For type each: the follow-up questions, in which {{item}} is the pick"],
});

const option: s.Shape<OptionData> = s.either(shortOption, withMapValues(fullOption));
