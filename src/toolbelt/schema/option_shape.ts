import type { Node, Scalar } from "../../files/formats/document.ts";
import { transforms } from "../../options/validators.ts";
import { condition } from "../template/conditions.ts";
import * as s from "./shape.ts";
import { level, runnable } from "./step_shape.ts";

const VALUE_TYPES = [
  "text",
  "secret",
  "integer",
  "number",
  "boolean",
  "select",
  "multiselect",
  "list",
  "path",
  "date",
  "multiline",
] as const;
const RULES = [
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
] as const;

const hasKey = (...keys: string[]) => (node: Node) => node.kind === "map" && keys.some((key) => node.entries.has(key));
const type = s.oneOf([...VALUE_TYPES, "note", "pause", "each"]);

/** A default or choices that come from outside the file. */
const fetched = s.object({ run: [runnable, "A command that prints it"], file: [s.located, "A file that holds it"] });
export type Fetched = s.Read<typeof fetched>;

const CHOICE_LOOK = {
  label: [s.located, "What the list shows"],
  hint: [s.located, "A remark beside it"],
  disabled: [s.flagOrText, "Shown but refused; text gives the reason"],
  group: [s.text, "A heading over adjacent choices"],
  key: [s.text, "The press that picks it in the key widget"],
} as const;

export type ChoiceData = Omit<s.Data<typeof CHOICE_LOOK>, "node"> & { value?: Scalar; separator?: string | boolean };

export const choiceList: s.Shape<ChoiceData[]> = s.either(
  s.listOf(s.either(
    s.mapped(s.located, (value): ChoiceData => ({ value })),
    s.when(hasKey("separator"), s.object({ separator: [s.flagOrText, "A line, with this caption"] })),
    s.object({ value: [s.located, "What steps receive"], ...CHOICE_LOOK }, ["value"]),
  )),
  s.mapped(
    s.recordOf(s.either(s.nothing, s.mapped(s.located, (label): ChoiceData => ({ label })), s.object(CHOICE_LOOK))),
    (entries) =>
      entries.map(({ name, at, value }): ChoiceData => ({ ...value, value: { ...at, kind: "scalar", text: name } })),
  ),
);

const rule = s.either(
  s.mapped(s.oneOf(RULES), (rule, node) => ({ rule, node, value: undefined, message: undefined, warning: undefined })),
  s.object({
    rule: [s.oneOf(RULES), "What to check"],
    value: [s.located, "The limit or pattern"],
    message: [s.text, "What to say when it fails"],
    warning: [s.flag, "Warn, and let a second Enter accept"],
  }, ["rule"]),
);
export type RuleData = s.Read<typeof rule>;

/** Keys that mean the same as in the library, and are passed on as they are. */
export const PLAIN_KEYS = {
  description: [s.text, "The line in help"],
  placeholder: [s.text, "An example shown while the field is empty"],
  required: [s.flagOrMessage, "Without a value, ask; with nobody to ask, fail. Text is what to say then"],
  ask: [s.flag, "Ask even though it is optional or has a default"],
  short: [s.text, "A one-letter flag"],
  positional: [s.flag, "Also taken by position"],
  inherit: [s.flag, "false keeps it from subcommands"],
  hidden: [s.flag, "Left out of help and completion"],
  deprecated: [s.flagOrText, "Warn when it is given; text says what to use instead"],
  conflicts: [s.oneOrMany(s.text), "Options that cannot be given with it"],
  needs: [s.oneOrMany(s.text), "Options that become required with it"],
  group: [s.text, "A heading in help and in the wizard"],
  page: [s.text, "Adjacent options with the same page title are asked together"],
  focus: [s.flag, "Take the first focus on its page"],
  remember: [s.flag, "Prefill the prompt with the last answer"],
  timeout: [s.duration, "After this long without a key, take the default or fail"],
  step: [s.number, "How far an arrow key moves a number"],
  pattern: [s.regularExpression, "A regular expression that the text must match"],
  suggest: [s.listOf(s.text), "What Tab completes from"],
  marker: [s.text, "Text in front of the cursor"],
  mask: [s.text, "Drawn for each character of a secret"],
  yes: [s.text, "The label for true"],
  no: [s.text, "The label for false"],
  instant: [s.flag, "y and n submit without Enter"],
  mustBeYes: [s.flagOrMessage, "Refuse false. Text is what to say then"],
  pageSize: [s.count, "Most rows on screen"],
  loop: [s.flag, "false stops at the ends of the list"],
  separator: [s.text, "Splits one text into list items"],
  mustExist: [s.flag, "Refuse a path that does not exist"],
  only: [s.oneOf(["files", "folders"]), "The kind of path"],
  root: [s.text, "The folder that a path search lists"],
  glob: [s.text, "What a path search lists"],
  format: [s.oneOf(["iso", "us", "eu"]), "The order of a date's parts"],
  widget: [s.oneOf(["search", "toggle", "slider", "key", "editor"]), "Another look for the type"],
  level: [level, "How a note is marked"],
  next: [s.text, "The option to go to next, or $end or $back"],
} as const;

const OPTION_KEYS = {
  type: [type, "The kind of value; text by default, or select if there are choices"],
  message: [s.located, "The question"],
  hint: [s.located, "Help text under the question"],
  default: [s.either(s.nothing, runnable, fetched), "Used when no source has a value"],
  initial: [runnable, "What the prompt starts with"],
  choices: [
    s.either(
      s.when((node) => hasKey("run", "file")(node) && node.kind === "map" && node.entries.size === 1, fetched),
      choiceList,
    ),
    "What can be picked",
  ],
  min: [s.located, "Lowest value, length or count"],
  max: [s.located, "Highest value, length or count"],
  long: [s.flagOrText, "Another long flag, or false for none"],
  env: [s.flagOrText, "Another variable, or false for none"],
  validate: [s.oneOrMany(rule), "Further checks"],
  transform: [
    s.oneOrMany(s.oneOf(Object.keys(transforms) as (keyof typeof transforms)[])),
    "Changes made after the checks",
  ],
  when: [condition, "Skip it unless this holds"],
  otherwise: [runnable, "The value when it is skipped"],
  routes: [s.recordOf(s.text), "The option to go to after each answer"],
  of: [s.text, "For type each: the multiselect whose picks get follow-up questions"],
  ...PLAIN_KEYS,
} as const;

export type OptionData = s.Data<typeof OPTION_KEYS> & { options?: s.Named<OptionData>[] };

export const options: s.Shape<s.Named<OptionData>[]> = s.recordOf(s.recursive("option", "an option", () => OPTION));

const OPTION: s.Shape<OptionData> = s.either(
  s.mapped(
    s.either(s.nothing, type),
    (type, node): OptionData => ({ type: type ?? undefined, node: s.mapInPlaceOf(node) }),
  ),
  s.object({
    ...OPTION_KEYS,
    options: [options, "For type each: the follow-up questions, in which {{item}} is the pick"],
  }),
);
