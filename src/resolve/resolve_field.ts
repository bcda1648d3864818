// How one field gets its value. Start here.
//
// A flag becomes a value in four steps:
//   1. `scanArguments` (command/argv/scanner.ts) sorts the arguments into raw text for each field.
//   2. `openSources` (sources/mod.ts) lines the flags up with the variables, files and other sources, strongest first.
//   3. `collectGiven` (given.ts) takes for each field the raw value of the strongest source that has one.
//   4. `resolveField` validates that value. Without one it calls for a prompt, or takes the default.
// The wizard's engine (wizard/engine.ts) chooses which field is next, and acts on each result.
import { phrase } from "../core/wording/phrase.ts";
import { resolveDynamic } from "../options/awaitable.ts";
import { searchSettings } from "../options/choices.ts";
import type { Answers } from "../options/settings.ts";
import type { Field } from "../options/spec.ts";
import { isConfirmation } from "../options/types/mod.ts";
import { NO_VALUE, type Verdict } from "../options/verdict.ts";
import { mentionBuiltin } from "../platform/builtin_flags.ts";
import { FROM_DEFAULT, implicitDefault } from "./defaults.ts";
import type { AcceptedAnswer, ResolvedField } from "./history.ts";
import { runOnLeave } from "./hooks.ts";
import { peek } from "./peek.ts";
import type { Plan } from "./plan.ts";
import { type GivenValue, outranks } from "./sources/mod.ts";
import type { ResolveState } from "./state.ts";
import { createCheckContext, loadChoices, validateAnswer } from "./validate_answer.ts";

/** What came of resolving one field. */
export type FieldResolution =
  | { readonly kind: "value"; readonly entry: ResolvedField }
  /** The user is to be asked. `reason` says why a given value has stopped being valid. */
  | { readonly kind: "prompt"; readonly reason?: string }
  | { readonly kind: "missing" }
  | { readonly kind: "invalid"; readonly from: string; readonly reason: string }
  /** It cannot be worked out, because an earlier field is missing or invalid. */
  | { readonly kind: "blocked" };

/** Says whether the user can be asked. It is called only when there is a question, since it may start a session. */
export type CanPrompt = () => Promise<boolean>;

type Validation =
  | { readonly kind: "accepted"; readonly accepted: AcceptedAnswer }
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "blocked" };

function assumedYes({ plan }: ResolveState): GivenValue {
  return { raw: true, origin: "flag", from: mentionBuiltin(plan.host, "yes") ?? "--yes", isAssumed: true };
}

/** Finds the value of one field, or says why there is none. It asks no question and records no problem itself. */
export async function resolveField(field: Field, state: ResolveState, canPrompt: CanPrompt): Promise<FieldResolution> {
  if (isPassedByYes(field, state)) return await useGiven(field, assumedYes(state), state);

  if (shouldPrompt(field, state)) {
    const found = await answerByQuery(field, state, canPrompt);
    if (found) return await useGiven(field, found, state);

    if (await canPrompt()) return { kind: "prompt" };
  }

  const given = state.given.get(field.name);
  if (given) return await useGiven(field, given, state);

  const resolution = await useDefault(field, state);
  const hasFailed = resolution.kind === "missing" || resolution.kind === "invalid";
  if (hasFailed && await canPrompt()) return { kind: "prompt" };

  return resolution;
}

/** Whether the user would be asked for a field, if there is a prompter. None of the author's code runs to tell. */
export function shouldPrompt(field: Field, { plan, given, relations, session }: ResolveState): boolean {
  const { name, spec } = field;
  if (session?.mustAsk(name)) return true;

  const origin = given.get(name)?.origin;
  // An option that is hidden is not asked for just because another implies its value.
  if (origin === "implied" && (spec.hidden || spec.deprecated)) return false;
  if (origin) return plan.asking === "again" && !outranks(origin, "prompt");

  if (relations.isRequired(field) && spec.default === undefined) return true;
  if (plan.asking === "least") return false;
  if (relations.findConflict(field)) return false;
  if (plan.asking === "again") return !spec.hidden && !spec.deprecated;

  return spec.ask ?? (spec.askOnce || plan.asking === "all");
}

/** What a search's starting query makes of a question, under `selectIfOne` or `acceptQuery`. */
async function answerByQuery(field: Field, state: ResolveState, canPrompt: CanPrompt): Promise<GivenValue | undefined> {
  const { selectIfOne, acceptQuery } = searchSettings(field.spec);
  if (!selectIfOne && !acceptQuery) return undefined;

  const { findAnswerByQuery } = await import("./choices/by_query.ts");
  return await findAnswerByQuery(field, state, canPrompt);
}

/** Whether `--yes` answers a confirmation. */
function isPassedByYes(field: Field, state: ResolveState): boolean {
  const { name, spec } = field;
  if (state.plan.asking !== "least" || !isConfirmation(spec)) return false;
  if (state.given.has(name) || state.session?.mustAsk(name)) return false;

  return Boolean(spec.mustBeYes) || shouldPrompt(field, state);
}

async function useGiven(field: Field, given: GivenValue, state: ResolveState): Promise<FieldResolution> {
  const validation = await state.wait(validate(field, given.raw, state));
  if (validation.kind === "blocked") return validation;

  if (validation.kind === "accepted") {
    state.onceValid.add(field);
    return { kind: "value", entry: { ...given, field, accepted: validation.accepted } };
  }

  // The user has changed an earlier answer so that this value no longer fits, and may give another.
  if (state.session && state.onceValid.has(field)) {
    return { kind: "prompt", reason: `${given.from}: ${validation.reason}` };
  }

  return { kind: "invalid", from: given.from, reason: validation.reason };
}

async function useDefault(field: Field, state: ResolveState): Promise<FieldResolution> {
  const { spec } = field;

  // Once a value is missing the run will fail, so no default is worth working out any more.
  if (typeof spec.default === "function" && state.problems.missing.length > 0) return { kind: "blocked" };

  const declared = await state.wait(resolveDynamic(spec.default, state.history.answers));
  const isRequired = state.relations.isRequired(field);
  const raw = declared ?? implicitDefault(spec, isRequired);
  if (raw === undefined && isRequired) return { kind: "missing" };

  const validation = await state.wait(validate(field, raw, state));
  if (validation.kind === "blocked") return validation;

  if (validation.kind === "accepted") {
    return { kind: "value", entry: { ...FROM_DEFAULT, field, accepted: validation.accepted } };
  }

  // What was refused is the lack of a value, and not a default that the author wrote.
  if (spec.default === undefined) return { kind: "missing" };

  return { kind: "invalid", from: describeDefault(field, state.plan), reason: validation.reason };
}

function describeDefault(field: Field, plan: Plan): string {
  if (plan.singleQuestion !== undefined) return phrase("theDefault");

  return phrase("theDefaultOf", { ways: plan.waysToGive(field) });
}

/** Validates a value that the user is not asked about, exactly as a prompt would. */
async function validate(field: Field, raw: unknown, state: ResolveState): Promise<Validation> {
  const verdict = raw === undefined ? NO_VALUE : await checkRaw(field, raw, state);
  if (!verdict) return { kind: "blocked" };
  if ("error" in verdict) return { kind: "refused", reason: verdict.error };

  // No hook runs in a run that is bound to fail.
  if (state.problems.hasErrors) return { kind: "accepted", accepted: verdict };

  const afterHook = await runOnLeave(field.spec, verdict, state.history.answers);
  if ("error" in afterHook) return { kind: "refused", reason: afterHook.error };

  return { kind: "accepted", accepted: afterHook };
}

/** Gives no verdict if the choices or a validator depend on an answer that is missing. */
async function checkRaw(field: Field, raw: unknown, state: ResolveState): Promise<Verdict | undefined> {
  const { spec } = field;
  const { answers } = state.history;
  const { hasErrors } = state.problems;
  if (hasErrors && typeof spec.choices === "function") return undefined;

  const { items, feed } = await loadChoices(state, field, answers);
  await feed?.untilNamed(spec, raw);

  const check = (visible: Answers) => validateAnswer(spec, raw, items, createCheckContext(state.plan.host, visible));
  if (!hasErrors) return await check(answers);

  const peeked = await peek(answers, (name) => !(name in answers), check);
  return peeked.result;
}
