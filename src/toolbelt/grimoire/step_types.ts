// Grimoire's types of step, and the option type that each becomes.
import { didYouMean } from "../../core/suggest.ts";
import type { Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { OptionType } from "../../options/spec.ts";
import { getText, getValue } from "./nodes.ts";

export interface StepType {
  readonly type: OptionType;
  readonly widget?: string;
  /** The keys that it has, besides those of every step. */
  readonly keys: readonly string[];
}

const INPUT_KEYS = ["default", "placeholder", "validate"];
const CHOICE_KEYS = ["default", "options", "optionsFrom", "pageSize", "loop"];

const STEP_TYPES: Readonly<Record<string, StepType>> = {
  text: { type: "text", keys: INPUT_KEYS },
  path: { type: "path", keys: INPUT_KEYS },
  editor: { type: "multiline", widget: "editor", keys: INPUT_KEYS },
  password: { type: "secret", keys: INPUT_KEYS },
  number: { type: "number", keys: [...INPUT_KEYS, "min", "max", "step"] },
  confirm: { type: "boolean", keys: ["default"] },
  toggle: { type: "boolean", widget: "toggle", keys: ["default", "active", "inactive"] },
  select: { type: "select", keys: [...CHOICE_KEYS, "routes"] },
  search: { type: "select", widget: "search", keys: [...CHOICE_KEYS, "placeholder"] },
  multiselect: { type: "multiselect", keys: [...CHOICE_KEYS, "min", "max"] },
  note: { type: "note", keys: [] },
  message: { type: "note", keys: [] },
};

/** Throws for a step whose type is missing or unknown. */
export function readStepType(step: Node): StepType {
  const node = getValue(step, "type");
  const name = getText(node) ?? "";
  if (Object.hasOwn(STEP_TYPES, name)) return STEP_TYPES[name];

  const names = Object.keys(STEP_TYPES);
  throw problemError({
    at: node ?? step,
    message: name ? `unknown step type "${name}"` : "a step needs a type",
    hint: didYouMean(name, names) ?? `The types are ${names.join(", ")}.`,
  });
}
