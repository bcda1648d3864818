// Keys of a step that cannot stand together, so that the file does not load.
import type { Problem, SourceLocation } from "../../files/source.ts";
import { isNull, type Node } from "../../files/formats/document.ts";
import { DEP_KINDS } from "../schema/dep_shape.ts";
import type { Keys } from "../schema/shape.ts";
import { step as stepShape, STEP_KEYS, type StepData } from "../schema/step_shape.ts";
import { keyLocation, requireExactlyOne } from "../steps/checks.ts";
import type { StepKind } from "../steps/kind.ts";
import { findKinds, STEP_KINDS } from "../steps/mod.ts";
import type { Scope } from "../template/scope.ts";

function emptyStepProblem(at: SourceLocation): Problem {
  return {
    at,
    message: `a step needs one of ${[...KIND_NAMES, "confirm"].join(", ")}`,
    hint: "If these lines belong to the step above, remove their dash.",
  };
}

type Report = (key: string, message: string, hint?: string) => void;

const KIND_NAMES: readonly string[] = STEP_KINDS.map(({ name }) => name);

/** For each key that cannot stand alone, the keys of which it needs one beside it. */
const COMPANIONS: ReadonlyMap<string, readonly string[]> = listCompanions(STEP_KINDS);

function listCompanions(kinds: readonly StepKind[]): Map<string, string[]> {
  const companions = new Map<string, string[]>();
  const add = (key: string, companion: string) => companions.set(key, [...companions.get(key) ?? [], companion]);

  for (const kind of kinds) {
    const ownKeys = Object.keys(kind.keys(stepShape)).filter((key) => key !== kind.name);
    for (const key of [...kind.accepts ?? [], ...ownKeys]) add(key, kind.name);
  }
  add("as", "each");

  return companions;
}

export function checkStepKeys(step: StepData, scope: Scope): void {
  const report: Report = (key, message, hint) => {
    scope.problems.push({ at: keyLocation(step.node, key), message, hint });
  };

  // A key that is misspelt, or has a bad value, has been reported for that. What follows from its absence is not.
  const hasBadKey = checkUnreadKeys(step, report);

  const kindCount = findKinds(step).length;
  const doesNothing = kindCount === 0 && !step.confirm && !hasBadKey;
  if (kindCount > 1 || doesNothing) {
    if (scope.isDeps) requireExactlyOne(step.node, DEP_KINDS.map(({ name }) => name), "a dep", scope);
    else if (doesNothing) scope.problems.push(emptyStepProblem(step.node));
    else requireExactlyOne(step.node, KIND_NAMES, "a step", scope);
  }

  if (!hasBadKey) checkCompanions(step, report);
  checkCommonKeys(step, scope, report);
}

/** Whether a key takes a list or a map, and has nothing under it. The reader passes over such a key in silence. */
function isEmptyBlock(key: string, value: Node): boolean {
  const keys: Keys = STEP_KEYS;
  if (!isNull(value) || !Object.hasOwn(keys, key)) return false;

  const [shape] = keys[key];
  return !shape.accepts(value);
}

/** Reports a kind with nothing under it. Gives true if any key that matters is written but could not be read. */
function checkUnreadKeys(step: StepData, report: Report): boolean {
  let hasBadKey = false;

  for (const [key, { value }] of step.node.entries) {
    if (key in step || key.startsWith("x-")) continue;

    if (!isEmptyBlock(key, value)) {
      hasBadKey = true;
    } else if (KIND_NAMES.includes(key)) {
      hasBadKey = true;
      report(key, `${key} has nothing under it`, `Indent its lines further than the word ${key}.`);
    }
  }

  return hasBadKey;
}

function checkCompanions(step: StepData, report: Report): void {
  for (const [key, companions] of COMPANIONS) {
    const isAlone = key in step && !companions.some((companion) => companion in step);
    if (isAlone) report(key, `${key} goes only with ${companions.join(" or ")}`);
  }
}

function checkCommonKeys(step: StepData, scope: Scope, report: Report): void {
  const { capture, background, watch, interactive, unless } = step;

  if (capture && (background || watch)) {
    report("capture", "a step that keeps running cannot be captured");
  }

  if (interactive && background) {
    report("interactive", "a step in the background has no keyboard", "Remove one of the two.");
  }

  const script = unless && !Array.isArray(unless) ? unless.text : "";
  if (scope.names.get(script)?.spec.type === "boolean") {
    report("unless", `unless takes a command, and "${script}" is an option`, `Write when: { not: ${script} }.`);
  }

  if (watch?.some((glob) => glob.includes("{{"))) {
    report("watch", "watch takes no placeholder", "Globs start from the step's cwd, which can take one.");
  }

  if (capture && scope.names.get(capture)) {
    report("capture", `"${capture}" is an option's name`);
  }
}
