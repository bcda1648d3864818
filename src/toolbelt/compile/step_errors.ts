// Keys of a step that cannot stand together, so that the file does not load.
import { isNull } from "../../files/formats/document.ts";
import type { StepData } from "../schema/step_shape.ts";
import type { Scope } from "../template/scope.ts";

const ACTIONS = ["run", "wait", "parallel", "steps", "call", "write", "copy", "print"] as const;
const ACTIONS_WITH_PARTS = ["wait", "parallel", "steps", "write", "copy"];
const NEEDS = {
  capture: "run",
  background: "run",
  watch: "run",
  interactive: "run",
  with: "call",
  level: "print",
  as: "each",
} as const;

export function exactlyOne(
  data: { readonly node: StepData["node"] },
  keys: readonly string[],
  scope: Scope,
  what: string,
): void {
  const present = keys.filter((key) => data.node.entries.has(key));
  if (present.length === 0) scope.problems.push({ at: data.node, message: `${what} needs one of ${keys.join(", ")}` });
  if (present.length < 2) return;
  scope.problems.push({
    at: data.node.entries.get(present[1])!.key,
    message: `${what} cannot have both ${present[0]} and ${present[1]}`,
    hint: "Start a new step with a dash.",
  });
}

export function checkKeys(data: StepData, scope: Scope): void {
  const { entries } = data.node;
  const problem = (key: string, message: string, hint?: string) =>
    scope.problems.push({ at: entries.get(key)?.key ?? data.node, message, hint });
  const unread = [...entries].filter(([key]) => !(key in data) && !key.startsWith("x-"));
  for (const [key, { value }] of unread) {
    if (isNull(value) && ACTIONS_WITH_PARTS.includes(key)) {
      problem(key, `${key} has nothing under it`, `Indent its lines further than the word ${key}.`);
    }
  }
  // A key that is misspelt, or has a bad value, has been reported for that already.
  const hasUnknown = unread.some(([key, { value }]) => !isNull(value) || !["env", "with"].includes(key));
  const actions = ACTIONS.filter((key) => key in data).length;
  if (actions > 1 || (actions === 0 && !data.confirm && !hasUnknown)) exactlyOne(data, ACTIONS, scope, "a step");
  for (const [key, needed] of Object.entries(NEEDS)) {
    if (key in data && !(needed in data) && !hasUnknown) problem(key, `${key} goes only with ${needed}`);
  }
  if (Array.isArray(data.run) && data.run.length === 0) problem("run", "run is an empty list");
  if (data.capture && (data.background || data.watch)) {
    problem("capture", "a step that keeps running cannot be captured");
  }
  if (data.interactive && (data.title || data.background)) {
    problem("interactive", "a step with a title, or in the background, has no keyboard", "Remove one of the two.");
  }
  const probe = data.unless && "kind" in data.unless ? data.unless.text : "";
  if (scope.names.get(probe)?.spec.type === "boolean") {
    problem("unless", `unless takes a command, and "${probe}" is an option`, `Write when: { not: ${probe} }.`);
  }
  if (data.watch?.some((glob) => glob.includes("{{"))) {
    problem("watch", "watch takes no placeholder", "Globs start from the step's cwd, which can take one.");
  }
  if (data.capture && scope.names.get(data.capture)) problem("capture", `"${data.capture}" is an option's name`);
}
