// Validates what the user submits at a prompt.
import { phrase } from "../../core/wording/phrase.ts";
import { type Item, searchSettings } from "../../options/choices.ts";
import type { Answers } from "../../options/settings.ts";
import type { CheckContext, Field, Spec } from "../../options/spec.ts";
import { startsOnDefault } from "../../options/types/mod.ts";
import { validateEmpty, validateValue } from "../../options/validate.ts";
import type { Accepted, Verdict } from "../../options/verdict.ts";
import type { ChoiceFeed } from "../../prompts/choices/feed.ts";
import { implicitDefault } from "../../resolve/defaults.ts";
import type { AcceptedAnswer } from "../../resolve/history.ts";
import { runOnLeave } from "../../resolve/hooks.ts";
import { countsAsUse } from "../../resolve/relations.ts";
import { createCheckContext, validateAnswer } from "../../resolve/validate_answer.ts";
import type { WizardState } from "../state.ts";

/** What was worked out when a question was built, and is needed again to check its answer. */
export interface QuestionSetup {
  readonly field: Field;
  /** The answers that the question was built from. */
  readonly answers: Answers;
  readonly items: readonly Item[];
  /** It may still be adding to `items`. */
  readonly feed: ChoiceFeed | undefined;
  /** The choices that the option's `lookup` has found while the question was open, by value. */
  readonly fetched: Map<unknown, Item>;
  readonly isRequired: boolean;
  /** What an empty answer stands for. */
  readonly fallback: unknown;
  /** The fallback as the prompter has it, with any secret masked. */
  readonly shownFallback: unknown;
  /** What the prompt starts with. */
  readonly initial: unknown;
  /** One of the choices is `null`, which otherwise stands for "(none)". */
  readonly hasNullChoice: boolean;
  /** `--interactive` asks for an optional field that has no value, and that may stay without one. */
  readonly revisesUnset: boolean;
}

/** Checks an answer. `untouched` says that the user left the widget as it began. */
export async function checkAnswer(
  state: WizardState,
  setup: QuestionSetup,
  submitted: unknown,
  untouched: boolean,
): Promise<Verdict> {
  const { redactor } = state;
  const { spec } = setup.field;
  const answer = readSubmitted(setup, submitted);

  // A validator may quote an answer that holds a secret, or the secret itself.
  const verdict = await validate(state, setup, answer ?? setup.fallback);
  if ("error" in verdict) return { error: redactor.maskDistinctive(verdict.error) };

  const mayComeFromAnswers = typeof spec.default === "function" || typeof spec.initial === "function";
  const accepted: AcceptedAnswer = {
    ...verdict,
    shown: mayComeFromAnswers ? redactor.maskDistinctive(verdict.shown) : verdict.shown,
    wasEmpty: answer === undefined || (untouched && isComputedDefault(state, setup, verdict)),
  };
  if (accepted.warning === undefined) return accepted;

  return { ...accepted, warning: redactor.maskDistinctive(accepted.warning) };
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

/** The answer in what a prompter submitted; undefined if the question was left empty. */
function readSubmitted(setup: QuestionSetup, submitted: unknown): unknown {
  if (submitted === null) return setup.hasNullChoice ? "null" : undefined;
  if (setup.revisesUnset && isEmptyList(submitted)) return undefined;

  // A prompter may hand back the default as it showed it.
  const isMaskedFallback = setup.shownFallback !== setup.fallback && submitted === setup.shownFallback;
  return isMaskedFallback ? undefined : submitted;
}

async function validate(state: WizardState, setup: QuestionSetup, raw: unknown): Promise<Verdict> {
  const { plan, history, relations } = state;
  const { field } = setup;
  const context = createCheckContext(plan.host, history.answers);

  if (setup.isRequired && isLeftEmpty(field.spec, raw)) {
    return { error: await explainRequired(field.spec, raw, context) };
  }

  const conflict = countsAsUse(field, raw) ? relations.findConflict(field) : undefined;
  if (conflict) return { error: phrase("answerConflict", { other: plan.waysToGive(conflict) }) };

  const verdict = await checkRaw(setup, raw ?? implicitDefault(field.spec, setup.isRequired), context);
  if ("error" in verdict) return verdict;

  const clash = field.spec.implies && state.findImpliedClash(listInputsUpTo(state, field, verdict.input));
  if (clash) return { error: clash };

  return await runOnLeave(field.spec, verdict, history.answers);
}

/** The answers of the open page above a field, and then its own. */
function listInputsUpTo({ pageInputs, routes }: WizardState, { name }: Field, input: unknown): Map<string, unknown> {
  const index = routes.indexOf(name);
  const above = [...pageInputs].filter(([other]) => !routes.isAtOrAfter(other, index));

  return new Map([...above, [name, input]]);
}

async function checkRaw(setup: QuestionSetup, raw: unknown, context: CheckContext): Promise<Verdict> {
  const { field: { spec }, items, feed, fetched } = setup;
  if (raw === undefined) return await validateEmpty(spec, context);

  // A default or an earlier answer may name a choice that is still to come.
  if (feed?.isLoading && !searchSettings(spec).acceptQuery) await feed.untilNamed(spec, raw);

  const choices = fetched.size > 0 ? [...items, ...fetched.values()] : items;
  return await validateAnswer(spec, raw, choices, context);
}

/** An empty list counts as no answer, unless the option's own `min` says how many are needed. */
function isLeftEmpty(spec: Spec, raw: unknown): boolean {
  return raw === undefined || (isEmptyList(raw) && spec.min === undefined);
}

/** Why a required question cannot be left empty, in the author's words if there are any. */
async function explainRequired(spec: Spec, raw: unknown, context: CheckContext): Promise<string> {
  if (spec.requiredMessage) return spec.requiredMessage;

  const verdict = await validateEmpty(spec, context);
  if ("error" in verdict) return verdict.error;

  return isEmptyList(raw) ? phrase("pickRequired") : phrase("valueRequired");
}

/** Whether an answer is just what the widget started on, where that is a default computed from earlier answers. */
function isComputedDefault(state: WizardState, setup: QuestionSetup, { input }: Accepted): boolean {
  const { field: { name, spec }, fallback, initial, items, answers } = setup;
  if (typeof spec.default !== "function" || !startsOnDefault(spec)) return false;
  if (state.given.has(name) || initial !== undefined || fallback === undefined) return false;

  const verdict = validateValue({ ...spec, rules: [] }, fallback, items, createCheckContext(state.plan.host, answers));
  const sorted = (value: unknown) => JSON.stringify([value].flat().sort());
  return "input" in verdict && sorted(verdict.input) === sorted(input);
}
