// The subcommands of `belt ask`: one for each option type, and some named after a widget or a use.
import { option } from "../../options/option.ts";
import type { OptionType, Spec } from "../../options/spec.ts";
import { OPTION_TYPE_NAMES, OPTION_TYPES, takesValue } from "../../options/types/mod.ts";
import {
  CHOICE_FLAGS,
  type Flags,
  flagsFromTable,
  INPUT_LINE_FLAGS,
  limitFlags,
  PATTERN_FLAG,
  SEARCH_FLAGS,
  widgetFlag,
} from "./flags.ts";

/** One subcommand of `belt ask`. */
export interface QuestionKind {
  readonly type: OptionType;
  readonly widget?: Spec["widget"];
  readonly description: string;
  /** Its flags beside those that every question has. */
  readonly flags: Flags;
  /** The answer is the exit status, and nothing is printed. */
  readonly answersByStatus?: boolean;
}

const TEXT_FLAGS: Flags = { ...INPUT_LINE_FLAGS, ...limitFlags("length"), ...PATTERN_FLAG };

const CARET_FLAG: Flags = {
  caret: option.integer({ description: "How many characters of --initial are before the cursor; if negative, after" }),
};

const NUMBER_FLAGS: Flags = {
  ...INPUT_LINE_FLAGS,
  ...limitFlags("value"),
  step: option.number({ description: "How far an arrow key moves" }),
  ...widgetFlag("number"),
};

const BOOLEAN_FLAGS: Flags = {
  yesLabel: option.text({ description: "The label for yes" }),
  noLabel: option.text({ description: "The label for no" }),
  instant: option.boolean({ description: "y and n submit without Enter" }),
  mustBeYes: option.boolean({ description: "Refuse no" }),
  ...widgetFlag("boolean"),
};

/** The kind that is named after its type. */
function typeKind(type: OptionType, flags: Flags): QuestionKind {
  return { type, description: OPTION_TYPES[type].summary, flags };
}

/** The kinds whose flags are written out, in the order of help. */
const LISTED_KINDS: Readonly<Record<string, QuestionKind>> = {
  text: typeKind("text", {
    ...TEXT_FLAGS,
    ...CARET_FLAG,
    suggest: option.list({ description: "What Tab completes from" }),
    ...widgetFlag("text"),
  }),
  secret: typeKind("secret", { ...TEXT_FLAGS, mask: option.text({ description: "Drawn for each character" }) }),
  multiline: typeKind("multiline", { ...TEXT_FLAGS, ...CARET_FLAG, ...widgetFlag("multiline") }),
  editor: {
    type: "multiline",
    widget: "editor",
    description: "Text written in $VISUAL or $EDITOR",
    flags: { ...limitFlags("length"), ...PATTERN_FLAG },
  },

  integer: typeKind("integer", NUMBER_FLAGS),
  number: typeKind("number", NUMBER_FLAGS),
  slider: { type: "number", widget: "slider", description: "A number between --min and --max", flags: NUMBER_FLAGS },

  confirm: {
    type: "boolean",
    description: "Yes or no, as status 0 or 1",
    // It has a --yes of its own, since the built-in flag would take a default of no.
    flags: { ...BOOLEAN_FLAGS, yes: option.boolean({ short: "y", description: "Answer yes without asking" }) },
    answersByStatus: true,
  },
  boolean: typeKind("boolean", BOOLEAN_FLAGS),
  toggle: {
    type: "boolean",
    widget: "toggle",
    description: "A switch, printed as true or false",
    flags: BOOLEAN_FLAGS,
  },

  select: typeKind("select", { ...CHOICE_FLAGS, ...widgetFlag("select") }),
  key: {
    type: "select",
    widget: "key",
    description: "One of the choices, with a single key press",
    flags: CHOICE_FLAGS,
  },
  multiselect: typeKind("multiselect", { ...CHOICE_FLAGS, ...limitFlags("count"), ...widgetFlag("multiselect") }),
  search: {
    type: "select",
    widget: "search",
    description: "A fuzzy search among the choices",
    flags: {
      ...CHOICE_FLAGS,
      ...INPUT_LINE_FLAGS,
      ...SEARCH_FLAGS,
      multiple: option.boolean({ description: "Pick several" }),
      ...limitFlags("count"),
    },
  },

  list: typeKind("list", {
    ...INPUT_LINE_FLAGS,
    ...limitFlags("count"),
    ...PATTERN_FLAG,
    separator: option.text({ description: "The separator between items" }),
  }),
  path: typeKind("path", {
    ...INPUT_LINE_FLAGS,
    ...CARET_FLAG,
    mustExist: option.boolean({ description: "Refuse a path that does not exist" }),
    only: option.select(["files", "folders"], { description: "The kind of path" }),
    root: option.text({ description: "The folder to search, or to start browsing in" }),
    glob: option.text({ description: "The files to search or browse" }),
    showHidden: option.boolean({ description: "Browse names that start with a dot too" }),
    pageSize: CHOICE_FLAGS.pageSize,
    ...widgetFlag("path"),
  }),
  date: typeKind("date", {
    min: option.date({ description: "The earliest" }),
    max: option.date({ description: "The latest" }),
    format: option.select(["iso", "us", "eu"], { description: "The order of day, month and year" }),
  }),
  pause: typeKind("pause", {}),
};

/** Every kind by name. A type that has a value and is not listed above gets the flags that its table entry implies. */
export function questionKinds(): Record<string, QuestionKind> {
  const kinds = { ...LISTED_KINDS };

  for (const type of OPTION_TYPE_NAMES) {
    if (takesValue({ type })) kinds[type] ??= typeKind(type, flagsFromTable(type));
  }

  return kinds;
}
