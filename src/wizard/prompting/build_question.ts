// Turns a field into the `Question` that a prompter shows.
import { resolveDynamic } from "../../options/awaitable.ts";
import { createAnswerFinder, type Item, searchSettings, toItems } from "../../options/choices.ts";
import { splitList } from "../../options/parse/list.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { isPlural, isSecret, spellValue, startsOnDefault } from "../../options/types/mod.ts";
import { validateEmpty } from "../../options/validate.ts";
import { NO_VALUE, type Verdict } from "../../options/verdict.ts";
import type { Question } from "../../prompts/prompter.ts";
import { implicitDefault } from "../../resolve/defaults.ts";
import type { Draft } from "../../resolve/state.ts";
import { createCheckContext, validateAnswer } from "../../resolve/validate_answer.ts";
import type { WizardState } from "../state.ts";
import { checkAnswer, type QuestionSetup } from "./check_answer.ts";
import { offerChoices } from "./offer_choices.ts";
import { fillText, renderLabel, renderMessage, renderText } from "./wording.ts";

/** A question, with the field that it asks for. */
export interface FieldQuestion {
  readonly field: Field;
  readonly question: Question;
}

/** Builds the question for a field, from the answers so far or from a view of them. */
export async function buildQuestion(
  state: WizardState,
  field: Field,
  prefill: Draft | undefined,
  answers: Answers = state.history.answers,
): Promise<Question> {
  const { name, spec } = field;
  const message = await renderMessage(state, field, answers);
  const { items, arriving } = await offerChoices(state, field, answers, message);
  const { preview } = searchSettings(spec);

  const setup = await setUpQuestion(state, field, { items, feed: arriving?.feed, prefill, answers });
  const offersNone = await shouldOfferNone(state, setup);
  const startsOnNone = offersNone && wasLeftAtNone(setup, prefill);

  return {
    name,
    spec: {
      ...spec,
      // To a widget, `required: false` means that it offers "(none)".
      required: offersNone ? false : spec.required || undefined,
      lookup: recordLookups(spec, setup.fetched),
      preview: preview && ((value, context) => preview(value, { ...context, answers })),
      placeholder: fillText(state, spec, spec.placeholder),
    },
    message,
    label: renderLabel(state, field),
    hint: await renderText(state, spec.hint, answers),
    items,
    arriving,
    fallback: setup.shownFallback,
    initial: startsOnNone ? null : setup.initial,
    check: (submitted, untouched = false) => checkAnswer(state, setup, submitted, untouched),
  };
}

/** Builds a question of the wizard's own, which belongs to no option. */
export function buildOwnQuestion(
  state: WizardState,
  message: string,
  settings: Omit<Spec, "rules">,
  fallback?: unknown,
): Question {
  const spec = { ...settings, rules: [] };
  const items = typeof spec.choices === "object" ? toItems(spec.choices) : [];
  const context = createCheckContext(state.plan.host, state.history.answers);

  function check(answer: unknown): Promise<Verdict> {
    if (spec.type === "pause") return Promise.resolve(NO_VALUE);

    return validateAnswer(spec, answer ?? fallback, items, context);
  }

  return { name: "", spec, message, items, fallback, check };
}

async function setUpQuestion(
  state: WizardState,
  field: Field,
  { items, feed, prefill, answers }: Pick<QuestionSetup, "items" | "feed" | "answers"> & { prefill: Draft | undefined },
): Promise<QuestionSetup> {
  const { spec } = field;
  const isRequired = state.relations.isRequired(field);

  // What is not a choice yet may still arrive.
  const dropStale = (value: unknown) => feed?.isLoading ? value : dropStaleChoices(spec, value, items);
  const fallback = dropStale(await findFallback(state, field, answers));
  const startValue = prefill ? prefill.input : await resolveDynamic(spec.initial, answers);

  return {
    field,
    answers,
    items,
    feed,
    fetched: new Map(),
    isRequired,
    fallback,
    shownFallback: maskFallback(state, spec, fallback),
    initial: dropStale(spellValue(spec, startValue)),
    hasNullChoice: items.some(({ value }) => value === null),
    revisesUnset: state.plan.asking === "again" && !isRequired && fallback === undefined,
  };
}

/** What an empty answer stands for: the value that the field would have if it were not asked. */
async function findFallback(state: WizardState, field: Field, answers: Answers): Promise<unknown> {
  const given = state.given.get(field.name)?.raw;
  const value = given ?? await resolveDynamic(field.spec.default, answers);
  if (value !== undefined && value !== null) return spellValue(field.spec, value);

  // A wizard's confirmation starts where its widget does. A command's switch starts off, as it is when not asked.
  if (state.plan.asking === "all") return undefined;
  return implicitDefault(field.spec, state.relations.isRequired(field));
}

/** A default that is shown as a hint may have been built from a secret. */
function maskFallback({ redactor }: WizardState, spec: Spec, fallback: unknown): unknown {
  if (typeof fallback !== "string") return fallback;
  if (isSecret(spec) || startsOnDefault(spec)) return fallback;

  return redactor.maskDistinctive(fallback);
}

/** Drops from a default or a prefilled value whatever is no longer a choice. */
function dropStaleChoices(spec: Spec, value: unknown, items: readonly Item[]): unknown {
  if (value === undefined || !spec.choices || spec.lookup) return value;

  const find = createAnswerFinder(spec, items);
  function isOffered(choice: unknown): boolean {
    const item = find(choice);

    return item !== undefined && !item.disabled;
  }

  if (!isPlural(spec)) return isOffered(value) ? value : undefined;

  const split = (part: unknown) => typeof part === "string" && !find(part) ? splitList(part) : [part];
  return [value].flat().flatMap(split).filter(isOffered);
}

/** Wraps an option's `lookup` to remember what it finds, so that a picked choice is valid without a second fetch. */
function recordLookups(spec: Spec, fetched: Map<unknown, Item>): Spec["lookup"] {
  if (!spec.lookup) return undefined;

  return async (query, signal) => {
    const found = await spec.lookup!(query, signal);
    for (const item of toItems(found)) fetched.set(item.value, item);

    return found;
  };
}

/** Whether the question may be answered with "(none)". */
async function shouldOfferNone({ plan }: WizardState, { field, isRequired, answers }: QuestionSetup): Promise<boolean> {
  if (isRequired) return false;

  const verdict = await validateEmpty(field.spec, createCheckContext(plan.host, answers));
  if ("error" in verdict) return false;

  // One question by itself offers it only if it is said to be optional.
  return plan.singleQuestion === undefined || field.spec.required === false;
}

/** Whether a select had no value before, so that asking it again starts on "(none)". */
function wasLeftAtNone(setup: QuestionSetup, prefill: Draft | undefined): boolean {
  if (setup.field.spec.type !== "select" || setup.hasNullChoice) return false;
  if (setup.initial !== undefined || setup.fallback !== undefined) return false;

  return prefill !== undefined || setup.revisesUnset;
}
