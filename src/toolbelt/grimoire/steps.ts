// A grimoire file's steps, as the options of a toolbelt file.
import { didYouMean } from "../../core/suggest.ts";
import type { MapNode, Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import { kebabCase } from "../../options/names.ts";
import type { FileReader } from "../load/file_reader.ts";
import { conditionOf, get, itemsOf, type Keys, knownKeys, listAt, mapAt, textOf } from "./nodes.ts";

const DONE = "__done__";
// In grimoire `keepValuesOnPrevious` has no effect that a person can see, as there is no key for going back.
const COMMON = ["id", "type", "message", "description", "group", "when", "next", "required", "keepValuesOnPrevious"];
const TYPED = ["default", "placeholder", "validate"];
const PICKED = ["default", "options", "optionsFrom", "pageSize", "loop"];

interface Kind {
  readonly type: string;
  readonly widget?: string;
  readonly keys: readonly string[];
}

const KINDS: Readonly<Record<string, Kind>> = {
  text: { type: "text", keys: TYPED },
  path: { type: "path", keys: TYPED },
  editor: { type: "multiline", widget: "editor", keys: TYPED },
  password: { type: "secret", keys: TYPED },
  number: { type: "number", keys: [...TYPED, "min", "max", "step"] },
  confirm: { type: "boolean", keys: ["default"] },
  toggle: { type: "boolean", widget: "toggle", keys: ["default", "active", "inactive"] },
  select: { type: "select", keys: [...PICKED, "routes"] },
  search: { type: "select", widget: "search", keys: [...PICKED, "placeholder"] },
  multiselect: { type: "multiselect", keys: [...PICKED, "min", "max"] },
  note: { type: "note", keys: [] },
  message: { type: "note", keys: [] },
};

function kindOf(step: Node): Kind {
  const name = textOf(get(step, "type")) ?? "";
  if (Object.hasOwn(KINDS, name)) return KINDS[name];
  const names = Object.keys(KINDS);
  throw problemError({
    at: get(step, "type") ?? step,
    message: name ? `unknown step type "${name}"` : "a step needs a type",
    hint: didYouMean(name, names) ?? `The types are ${names.join(", ")}.`,
  });
}

async function choicesOf(step: Node, { options, optionsFrom }: Keys, reader: FileReader, warnings: Problem[]) {
  if (!options === !optionsFrom) throw problemError({ at: step, message: "expected either options or optionsFrom" });
  if (optionsFrom && optionsFrom.kind !== "scalar") throw problemError({ at: optionsFrom, message: "expected a path" });
  const list = options ?? await reader.readNamedDocument(optionsFrom!);
  const known = ["value", "label", "hint", "disabled", "separator"];
  const cleaned = (item: Node) => item.kind === "map" ? mapAt(item, knownKeys(item, known, warnings)) : item;
  return listAt(list, itemsOf(list).map(cleaned));
}

/** The rules, and whether an answer is required. Unlike a required option, a required step refuses `""` and `[]`. */
function demandsOf(step: Node, keys: Keys, { type }: Kind, warnings: Problem[]) {
  const rules = itemsOf(keys.validate).map((rule) =>
    rule.kind === "map" ? mapAt(rule, knownKeys(rule, ["rule", "value", "message"], warnings)) : rule
  );
  const hasRule = rules.some((rule) => textOf(get(rule, "rule")) === "required");
  const isOptional = textOf(keys.required)?.toLowerCase() === "false" && !hasRule;
  const isText = ["text", "path", "multiline", "secret"].includes(type);
  if (isText && !isOptional && !hasRule) rules.unshift(mapAt(step, { rule: "required" }));
  return {
    required: hasRule || (keys.required ?? true),
    validate: rules.length > 0 ? listAt(step, rules) : undefined,
    min: keys.min ?? (type === "multiselect" && !isOptional ? "1" : undefined),
  };
}

function target(node: Node): Node {
  return node.kind === "scalar" && node.text === DONE ? { ...node, text: "$end" } : node;
}

async function optionOf(step: Node, long: string | undefined, reader: FileReader, warnings: Problem[]) {
  const kind = kindOf(step);
  const { type, widget } = kind;
  const keys = knownKeys(step, [...COMMON, ...kind.keys], warnings);
  const { message, description, group, next, routes } = keys;
  const when = conditionOf(keys.when, warnings);
  const common = { type, message, hint: description, group, when, next: next && target(next) };
  if (type === "note") return mapAt(step, common);
  const variable = /^\$([A-Za-z_]\w*)$/.exec(textOf(keys.default) ?? "")?.[1];
  return mapAt(step, {
    ...common,
    ...demandsOf(step, keys, kind, warnings),
    widget,
    long,
    ask: true,
    default: variable ? `{{env.${variable}}}` : keys.default,
    initial: type === "boolean" && !widget && !keys.default ? "true" : undefined,
    placeholder: keys.placeholder,
    max: keys.max,
    step: keys.step,
    yes: keys.active ?? (widget === "toggle" ? "On" : undefined),
    no: keys.inactive ?? (widget === "toggle" ? "Off" : undefined),
    pageSize: keys.pageSize,
    loop: keys.loop,
    choices: kind.keys.includes("options") ? await choicesOf(step, keys, reader, warnings) : undefined,
    routes: routes?.kind === "map"
      ? mapAt(routes, [...routes.entries].map(([answer, { value }]) => [answer, target(value)] as const))
      : routes,
  });
}

/** The ids that a step leads to, as grimoire counts them: one with routes does not lead to the step below it. */
function targetsOf(option: MapNode, below: string | undefined): string[] {
  const [routes, next] = [get(option, "routes"), textOf(get(option, "next"))];
  const routed = routes?.kind === "map" ? [...routes.entries.values()].map(({ value }) => textOf(value)) : [];
  return [...routed, next ?? (routes ? undefined : below)].filter((id) => id !== undefined);
}

function refuseCycles(options: ReadonlyMap<string, MapNode>): void {
  const ids = [...options.keys()];
  const unfollowed = new Map(ids.map((id, index) => [id, targetsOf(options.get(id)!, ids[index + 1])]));
  // The search keeps its own stack, because a long file would overflow the call stack.
  for (const start of ids) {
    const path = [start];
    const onPath = new Set(path);
    while (path.length > 0) {
      const id = unfollowed.get(path.at(-1)!)?.pop();
      if (id === undefined) {
        onPath.delete(path.pop()!);
      } else if (onPath.has(id)) {
        const cycle = [...path.slice(path.indexOf(id)), id].join(" -> ");
        throw problemError({ at: options.get(id)!, message: `the steps make a cycle: ${cycle}` });
      } else {
        path.push(id);
        onPath.add(id);
      }
    }
  }
}

/** The options for a list of steps, by id. */
export async function optionsOf(steps: Node[], reader: FileReader, warnings: Problem[]): Promise<Map<string, MapNode>> {
  const options = new Map<string, MapNode>();
  const flags = new Set(["help"]);
  for (const step of steps) {
    const id = textOf(get(step, "id"));
    if (!id) throw problemError({ at: step, message: "a step needs an id" });
    if (options.has(id)) throw problemError({ at: step, message: `the step id "${id}" is repeated` });
    // Grimoire has no flags, so nothing stops two ids, such as `appName` and `app-name`, from making the same one.
    let long = kebabCase(id);
    while (flags.has(long)) long += "-answer";
    flags.add(long);
    options.set(id, await optionOf(step, long === kebabCase(id) ? undefined : long, reader, warnings));
  }
  refuseCycles(options);
  return options;
}
