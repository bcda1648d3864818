// Which options of a called command must wait until the call is reached, because a step may decide their values.
import { groupBy } from "../../core/portable.ts";
import type { Field } from "../../options/spec.ts";
import { mayJump } from "../../resolve/hooks.ts";
import { getDotenvRules } from "../config/dotenv_rules.ts";
import { findDeclared, isSameOption, relatedNames } from "../fields.ts";
import type { Invocation, RunState } from "../invocation/run_state.ts";
import { findCost } from "../option_use.ts";
import type { Request } from "./answer_memory.ts";

/** What is known, ahead of the first step, of the moment at which a call will be made. */
export interface Outlook {
  /** Some work comes before it. */
  readonly followsWork: boolean;
  /** Its callers' options that have no value yet. */
  readonly unknownFields: readonly Field[];
  /** It gets dotenv files from its callers that cannot be read yet. */
  readonly awaitsDotenv: boolean;
}

/** Whether a command has a dotenv file that its callers have not read, and that an earlier step may write. */
export function hasLateDotenv(call: Outlook & { readonly run: RunState; readonly invocation: Invocation }): boolean {
  const { layers = [] } = getDotenvRules(call.invocation.node.definition) ?? {};
  const readAlready = new Set(call.run.dotenv?.files.map(({ layer }) => layer));

  return call.followsWork && layers.some((layer) => !layer.isTopLevel && !readAlready.has(layer));
}

/** The options that the names of a command's dotenv files are made from. */
export function namesOfDotenv({ node }: Invocation): ReadonlySet<string> {
  return getDotenvRules(node.definition)?.firstOptions ?? new Set();
}

function isGiven({ plan }: Request, field: Field): boolean {
  return plan.sources.some((source) => source(field));
}

/** Whether the caller will hand over a value that it does not have yet. */
function awaitsCaller({ invocation, unknownNames = [] }: Request, { unknownFields }: Outlook, field: Field): boolean {
  if (unknownNames.includes(field.name)) return true;
  if (Object.hasOwn(invocation.namedValues ?? {}, field.name)) return false;

  const declared = findDeclared(invocation.node.fields, field);
  return unknownFields.some((unknown) => isSameOption(unknown, declared));
}

/** Whether its value is found or checked with a command or a file. */
function readsOutside(request: Request, field: Field): boolean {
  const { mustExist, only } = field.spec;

  return Boolean(mustExist || only) || findCost(request.invocation.node.definition, field).fetches;
}

/** Whether only a question can give it a value, whatever the steps do. */
export function needsAnswer(request: Request, field: Field): boolean {
  const { required, default: fallback, when } = field.spec;

  // A dotenv file that the answers name may give it.
  if (request.plan.updateSources) return false;
  if (request.plan.fields.some(({ spec }) => spec.implies?.[field.name] !== undefined)) return false;

  return Boolean(required) && fallback === undefined && !when && !isGiven(request, field);
}

/** Adds the options that are built from a deferred one, or stand in a relation with one. */
function addDependents({ invocation, plan }: Request, deferred: Set<string>): void {
  const links: [dependent: string, dependency: string][] = [];
  for (const field of plan.fields) {
    const { name, spec } = field;
    const related = [...relatedNames(spec), ...spec.partOf?.slice(0, 1) ?? []];

    for (const other of findCost(invocation.node.definition, field).dependencies) links.push([name, other]);
    for (const other of related) links.push([name, other], [other, name]);
  }

  // The loop also visits what it adds.
  const dependents = groupBy(links, ([, dependency]) => dependency);
  for (const name of deferred) {
    for (const [dependent] of dependents.get(name) ?? []) deferred.add(dependent);
  }
}

/** The names of the options that wait. With `listsMissing`, one that is sure to be missing does not. */
export function findDeferred(request: Request, outlook: Outlook, listsMissing: boolean): Set<string> {
  const { fields, settings } = request.plan;
  const all = new Set(fields.map(({ name }) => name));
  // Whether a first-run wizard asks is decided by its file, and its answers must be written there.
  if (settings.output?.firstRun) return all;
  // Any value may be in a dotenv file.
  if (outlook.awaitsDotenv) return all;

  const unknown = fields.filter((field) => awaitsCaller(request, outlook, field));
  const unsettled = outlook.followsWork ? fields.filter((field) => readsOutside(request, field)) : [];
  const deferred = new Set([...unknown, ...unsettled].map(({ name }) => name));
  if (deferred.size === 0) return deferred;

  // A jump could land on an option that is left out.
  const firstJump = fields.findIndex(({ spec }) => mayJump(spec));
  const straight = firstJump < 0 ? fields : fields.slice(0, firstJump);
  for (const { name } of fields.slice(straight.length)) deferred.add(name);
  addDependents(request, deferred);
  if ([...namesOfDotenv(request.invocation)].some((name) => deferred.has(name))) return all;

  for (const field of listsMissing ? straight : []) {
    const hasRelations = field.spec.needs || field.spec.conflicts || field.spec.implies;
    if (!hasRelations && !unknown.includes(field) && needsAnswer(request, field)) deferred.delete(field.name);
  }

  return deferred;
}
