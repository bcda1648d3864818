// What the commands of one run have asked or fetched, so that no other has to do it again.
import type { Field } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { ResolvedField, ResolvedValues } from "../../resolve/history.ts";
import type { Plan } from "../../resolve/plan.ts";
import { findDeclared, isSharedOption } from "../fields.ts";
import type { Invocation, RunState } from "../invocation/run_state.ts";
import { findCost } from "../option_use.ts";
import type { Remembered, RememberedAnswers } from "./call_scope.ts";
import { settingsKey } from "./once.ts";

/** The resolving of one command's values. */
export interface Request {
  readonly run: RunState;
  readonly invocation: Invocation;
  readonly plan: Plan;
  /** Set ahead of the call: the options to which it will give a value that is not known yet. */
  readonly unknownNames?: readonly string[];
  /** Set ahead of the first step: how many commands were resolved before it. */
  readonly position?: number;
}

/** All that must be the same for an option to have the same answer. What is not known yet is left out. */
function listConditions(request: Request, field: Field, { values, history }: ResolvedValues): Map<string, unknown> {
  const { run, invocation: { node, callSettings, namedValues = {} }, plan, unknownNames = [] } = request;
  const { fetches, dependencies } = findCost(node.definition, field);
  const isShared = isSharedOption(node, field);
  const conditions = new Map<string, unknown>();

  const sources = plan.updateSources?.(plan.sources, history) ?? plan.sources;
  const given = sources.find((source) => source(field))?.(field);
  conditions.set("given", JSON.stringify(given?.raw));
  for (const name of dependencies) conditions.set(`answer ${name}`, JSON.stringify(values[name]));

  if (fetches) conditions.set("dry run", Boolean(run.builtins.dryRun));
  if (fetches || !isShared) conditions.set("settings", settingsKey(callSettings));
  if (isShared) return conditions;

  // With other values under `with`, a command is doing another job, and its questions are other questions.
  conditions.set("with", [...Object.keys(namedValues), ...unknownNames].sort().join(" "));
  for (const [name, value] of Object.entries(namedValues)) conditions.set(`with ${name}`, JSON.stringify(value));

  return conditions;
}

/** An answer always stands. What was fetched goes stale: a `call` fetches each time, and a dep once in its scope. */
function isFresh({ entry, scope, isUnused }: Remembered, { run, invocation }: Request): boolean {
  if (entry.origin === "prompt" || !takesValue(entry.field.spec)) return true;
  if (scope !== run.scope) return false;

  return isUnused || (invocation.step?.isDep ?? false);
}

function identify({ invocation }: Request, field: Field): object {
  return findDeclared(invocation.node.fields, field).spec.rules;
}

/** For `Plan.recall`. */
export function recall(
  memory: RememberedAnswers,
  request: Request,
  field: Field,
  soFar: ResolvedValues,
): ResolvedField | undefined {
  const candidates = memory.get(identify(request, field));
  if (!candidates) return undefined;

  const actual = listConditions(request, field, soFar);
  const found = candidates.findLast((candidate) => {
    // Going back into a command must not bring up its own answers, or those of the commands after it.
    const isTooLate = candidate.position >= (request.position ?? Infinity);
    if (isTooLate || !isFresh(candidate, request)) return false;

    return [...candidate.conditions].every(([key, value]) => actual.get(key) === value);
  });
  if (!found) return undefined;

  if (request.position === undefined) found.isUnused = false;
  return { ...found.entry, field, turn: undefined, isRecalled: true };
}

/** Keeps the answers, the notes that went with them, and whatever took a command or a file to work out. */
export function remember(memory: RememberedAnswers, request: Request, resolved: ResolvedValues): void {
  const { history } = resolved;
  const { run, invocation, position } = request;
  const hasAsked = history.some(({ turn }) => turn !== undefined);

  function isWorthKeeping({ field, turn, isRecalled }: ResolvedField): boolean {
    if (isRecalled || field.spec.pure) return false;
    if (!takesValue(field.spec)) return hasAsked || Boolean(field.spec.ask);

    return turn !== undefined || findCost(invocation.node.definition, field).fetches;
  }

  for (const entry of history.filter(isWorthKeeping)) {
    const id = identify(request, entry.field);
    const remembered = memory.get(id) ?? [];
    memory.set(id, remembered);

    const conditions = listConditions(request, entry.field, resolved);
    remembered.push({ entry, conditions, scope: run.scope, position: position ?? 0, isUnused: position !== undefined });
  }
}
