import type { Node } from "../../../files/formats/document.ts";
import { isFetched, type OptionData } from "../../schema/option_shape.ts";
import { bindName } from "../../template/compile.ts";
import type { Condition } from "../../template/condition_shape.ts";
import { listNames, scanTemplate } from "../../template/scan.ts";
import type { Scope } from "../../template/scope.ts";
import { combineNeeds } from "../../template/template.ts";

/** What it takes to resolve an option, so that a command that does not need it can be spared the work. */
export interface OptionCost {
  /** Its default or its choices come from a command or a file. */
  readonly fetches: boolean;
  /** It decides which other questions are asked, so it counts even where no step names it. */
  readonly steers: boolean;
  /** The options that its settings read or require. */
  readonly dependencies: readonly string[];
}

function placeholdersInText(text: string): string[] {
  const placeholders = scanTemplate(text).filter((part) => typeof part !== "string");

  return placeholders.flatMap(listNames);
}

/** The names of all placeholders at any depth. Keys count too, since a choice's value may be written as one. */
function placeholdersInNode(node: Node): string[] {
  if (node.kind === "scalar") return placeholdersInText(node.text);
  if (node.kind === "list") return node.items.flatMap(placeholdersInNode);

  return [...node.entries].flatMap(([key, { value }]) => [...placeholdersInText(key), ...placeholdersInNode(value)]);
}

function namesInCondition(condition: Condition | undefined): string[] {
  if (!condition) return [];
  if ("kind" in condition) return [condition.text];

  const { field, not, all = [], any = [] } = condition;
  return [field, not, ...all, ...any].flatMap(namesInCondition);
}

export function estimateCost(data: OptionData, scope: Scope): OptionCost {
  const names = [...placeholdersInNode(data.node), ...namesInCondition(data.when), ...data.needs ?? []];
  if (data.of) names.push(data.of);

  // A name may be a variable that is made from options. Its mistakes were reported when the option was compiled.
  const silentScope: Scope = { ...scope, problems: [], warnings: [], advice: [], assets: [], used: new Set() };
  const { uses: dependencies, awaits } = combineNeeds(names.flatMap((name) => bindName(name, silentScope) ?? []));

  return {
    fetches: isFetched(data.default) || isFetched(data.choices) || awaits !== undefined,
    steers: Boolean(data.routes || data.next || data.type === "each"),
    dependencies,
  };
}
