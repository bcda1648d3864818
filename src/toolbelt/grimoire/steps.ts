// A grimoire file's steps, as the options of a toolbelt file.
import type { MapNode, Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import { kebabCase } from "../../options/names.ts";
import { typeDefinition } from "../../options/types/mod.ts";
import type { FileReader } from "../load/file_reader.ts";
import { convertCondition } from "./conditions.ts";
import { assertNoCycles } from "./cycles.ts";
import {
  createList,
  createMap,
  createMapFromEntries,
  dropUnknownKeys,
  getText,
  getValue,
  type Keys,
  readItems,
  readKeys,
} from "./nodes.ts";
import { readStepType, type StepType } from "./step_types.ts";

/** The target of `next` or a route that ends the wizard. */
const END_OF_WIZARD = "__done__";

// `keepValuesOnPrevious` has no visible effect in grimoire, which has no key for going back.
// deno-fmt-ignore
const COMMON_KEYS = [
  "id", "type", "message", "description", "group", "when", "next", "required", "keepValuesOnPrevious",
];
const CHOICE_KEYS = ["value", "label", "hint", "disabled", "separator"];
const RULE_KEYS = ["rule", "value", "message"];

/** A default such as `$HOME`. */
const ENVIRONMENT_DEFAULT = /^\$([A-Za-z_]\w*)$/;

/** The keys of an option that say which answers it accepts. */
interface Validation {
  readonly required: Node | boolean;
  readonly validate: Node | undefined;
  readonly min: Node | string | undefined;
}

/** The options for a list of steps, by id. */
export async function convertSteps(
  steps: readonly Node[],
  reader: FileReader,
  warnings: Problem[],
): Promise<Map<string, MapNode>> {
  const options = new Map<string, MapNode>();
  const takenFlags = new Set(["help"]);

  for (const step of steps) {
    const id = getText(getValue(step, "id"));
    if (!id) throw problemError({ at: step, message: "a step needs an id" });
    if (options.has(id)) throw problemError({ at: step, message: `the step id "${id}" is repeated` });

    const long = claimFlag(id, takenFlags);
    options.set(id, await convertStep(step, long, reader, warnings));
  }

  assertNoCycles(options);
  return options;
}

/**
 * Grimoire has no flags, so nothing stops two ids, such as `appName` and `app-name`, from making the same one.
 * Returns another long flag if the usual one is taken.
 */
function claimFlag(id: string, taken: Set<string>): string | undefined {
  const usual = kebabCase(id);

  let long = usual;
  while (taken.has(long)) long += "-answer";
  taken.add(long);

  return long === usual ? undefined : long;
}

async function convertStep(
  step: Node,
  long: string | undefined,
  reader: FileReader,
  warnings: Problem[],
): Promise<MapNode> {
  const stepType = readStepType(step);
  const { type, widget } = stepType;
  const keys = readKeys(step, [...COMMON_KEYS, ...stepType.keys], warnings);

  const common = {
    type,
    message: keys.message,
    hint: keys.description,
    group: keys.group,
    when: keys.when && convertCondition(keys.when, warnings),
    next: keys.next && convertTarget(keys.next),
  };
  if (type === "note") return createMap(step, common);

  const validation = convertValidation(step, keys, stepType, warnings);
  const hasChoices = stepType.keys.includes("options");
  const choices = hasChoices ? await convertChoices(step, keys, reader, warnings) : undefined;

  const isToggle = widget === "toggle";
  const startsOnYes = type === "boolean" && !isToggle && !keys.default;
  const defaultLabels = isToggle ? { yes: "On", no: "Off" } : {};

  return createMap(step, {
    ...common,
    ...validation,
    widget,
    long,
    ask: true,
    default: keys.default && convertDefault(keys.default),
    initial: startsOnYes ? "true" : undefined,
    placeholder: keys.placeholder,
    max: keys.max,
    step: keys.step,
    yes: keys.active ?? defaultLabels.yes,
    no: keys.inactive ?? defaultLabels.no,
    pageSize: keys.pageSize,
    loop: keys.loop,
    choices,
    routes: keys.routes && convertRoutes(keys.routes),
  });
}

/** Unlike a required option, a required step refuses `""` and `[]`. */
function convertValidation(step: Node, keys: Keys, stepType: StepType, warnings: Problem[]): Validation {
  const rules = readItems(keys.validate).map((rule) => cleanItem(rule, RULE_KEYS, warnings));
  const hasRequiredRule = rules.some((rule) => getText(getValue(rule, "rule")) === "required");
  const isRequired = hasRequiredRule || getText(keys.required)?.toLowerCase() !== "false";

  const { valueKind, isPlural } = typeDefinition(stepType);
  const isText = valueKind === "text" || valueKind === "path";
  if (isRequired && isText && !hasRequiredRule) rules.unshift(createMap(step, { rule: "required" }));

  const defaultMin = isRequired && isPlural ? "1" : undefined;

  return {
    required: hasRequiredRule ? true : keys.required ?? true,
    validate: rules.length > 0 ? createList(step, rules) : undefined,
    min: keys.min ?? defaultMin,
  };
}

async function convertChoices(step: Node, keys: Keys, reader: FileReader, warnings: Problem[]): Promise<Node> {
  const list = await readChoiceList(step, keys, reader);
  const choices = readItems(list).map((choice) => cleanItem(choice, CHOICE_KEYS, warnings));

  return createList(list, choices);
}

async function readChoiceList(step: Node, { options, optionsFrom }: Keys, reader: FileReader): Promise<Node> {
  if (options && !optionsFrom) return options;
  if (options || !optionsFrom) throw problemError({ at: step, message: "expected either options or optionsFrom" });
  if (optionsFrom.kind !== "scalar") throw problemError({ at: optionsFrom, message: "expected a path" });

  return await reader.readNamedDocument(optionsFrom);
}

/** Drops the unknown keys of a rule or a choice. One that is not a map is left for the loader to read. */
function cleanItem(item: Node, known: readonly string[], warnings: Problem[]): Node {
  return item.kind === "map" ? dropUnknownKeys(item, known, warnings) : item;
}

function convertDefault(node: Node): Node | string {
  const variable = ENVIRONMENT_DEFAULT.exec(getText(node) ?? "")?.[1];

  return variable ? `{{env.${variable}}}` : node;
}

function convertTarget(node: Node): Node {
  const endsWizard = node.kind === "scalar" && node.text === END_OF_WIZARD;

  return endsWizard ? { ...node, text: "$end" } : node;
}

function convertRoutes(routes: Node): Node {
  if (routes.kind !== "map") return routes;

  const entries = [...routes.entries].map(([answer, { value }]) => [answer, convertTarget(value)] as const);
  return createMapFromEntries(routes, entries);
}
