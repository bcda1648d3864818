import { UsageError } from "../../core/errors.ts";
import { type Item, itemFinder, toItems, tokenOf } from "../../options/choices.ts";
import type { Answers, Dynamic } from "../../options/settings.ts";
import {
  type CheckContext,
  defaultMessage,
  type Field,
  resolveDynamic,
  type Spec,
  startsOnDefault,
} from "../../options/spec.ts";
import { type Accepted, checkEmpty, checkValue, NO_VALUE, splitList, type Verdict } from "../../options/validate.ts";
import type { Question } from "../../prompts/prompter.ts";
import type { ForeignSpec } from "../../resolve/plan.ts";
import { isInUse } from "../../resolve/relations.ts";
import { checkContext, itemsOf, runOnLeave, validateAnswer } from "../../resolve/validate_answer.ts";
import type { WizardEngine } from "../engine.ts";
import type { Draft } from "./drafts.ts";

/** An answer that passed, with what the engine needs to know beside its value. */
export interface Reply extends Accepted {
  readonly goto?: string;
  /** It was left as the prompt began, so it follows the default when an earlier answer changes that. */
  readonly wasEmpty?: boolean;
}

/** A select or multiselect has nothing to offer. */
export class NoChoices extends UsageError {}

/** A message or hint. One that is made from earlier answers shows no secret among them. */
export async function wording(
  { trail, redactor }: WizardEngine,
  text: Dynamic<string> | undefined,
  answers: Answers = trail.answers,
): Promise<string | undefined> {
  if (typeof text !== "function") return text;
  const made = await text(answers);
  return made && redactor.maskDistinctive(made);
}

export async function messageFor(walk: WizardEngine, field: Field, answers?: Answers): Promise<string> {
  return await wording(walk, field.spec.message, answers) ?? defaultMessage(field);
}

function filled(
  { trail, redactor }: WizardEngine,
  { fill }: ForeignSpec,
  text: string | undefined,
): string | undefined {
  return fill && text?.includes("{{") ? redactor.maskDistinctive(fill(text, trail.answers)) : text;
}

export function groupOf(walk: WizardEngine, { spec }: Field): string | undefined {
  return filled(walk, spec, spec.group);
}

/** Choices that are made from earlier answers show no secret among them. Fixed ones are the author's own text. */
function redactedItems({ redactor }: WizardEngine, spec: Spec, items: Item[]): Item[] {
  if (typeof spec.choices !== "function" || redactor.spellings.length === 0) return items;

  return items.map((item) => ({
    ...item,
    token: tokenOf(item),
    label: redactor.maskDistinctive(item.label),
    hint: item.hint && redactor.maskDistinctive(item.hint),
  }));
}

/** A validator may quote an answer that holds a secret, or the secret itself. */
function redactedVerdict({ redactor }: WizardEngine, verdict: Verdict): Verdict {
  if ("error" in verdict) return { error: redactor.maskDistinctive(verdict.error) };
  if (verdict.warning === undefined) return verdict;

  return { ...verdict, warning: redactor.maskDistinctive(verdict.warning) };
}

/** Drops from a prefilled value whatever is no longer a choice. */
function stillOffered(spec: Spec, value: unknown, items: readonly Item[]): unknown {
  if (value === undefined || !spec.choices || spec.lookup) return value;
  const find = itemFinder(items);
  const offered = (one: unknown) => find(one) !== undefined && !find(one)!.disabled;
  if (spec.type === "select") return offered(value) ? value : undefined;
  const split = (one: unknown) => typeof one === "string" && !find(one) ? splitList(one) : [one];
  return [value].flat().flatMap(split).filter(offered);
}

/** Why a required question cannot be left like this, if it is empty. */
async function refusalOfEmpty(spec: Spec, raw: unknown, context: CheckContext): Promise<string | undefined> {
  const hasNoPicks = Array.isArray(raw) && raw.length === 0 && spec.min === undefined;
  if (raw !== undefined && !hasNoPicks) return undefined;
  if (spec.requiredMessage) return spec.requiredMessage;

  const verdict = await checkEmpty(spec, context);
  if ("error" in verdict) return verdict.error;

  return hasNoPicks ? "Pick at least one" : "A value is required";
}

/** Builds the question for a field, from the answers so far or from a view of them. */
export async function buildQuestion(
  walk: WizardEngine,
  field: Field,
  prefill: Draft | undefined,
  answers: Answers = walk.trail.answers,
): Promise<Question> {
  const { name, spec } = field;
  const message = await messageFor(walk, field, answers);
  const items = redactedItems(walk, spec, await itemsOf(spec, answers));
  if (spec.choices && !spec.lookup && items.every((item) => item.disabled)) {
    const hint = items.length > 0 ? "All of its choices are disabled." : undefined;
    throw new NoChoices(`There are no choices to pick from for "${message}"`, { hint });
  }
  const given = walk.given.get(name)?.raw;
  // Enter must not turn on a command's switch that is off when nobody is asked.
  const isSwitch = spec.type === "boolean" && walk.plan.asking !== "all" && !walk.isRequired(field);
  const usual = given ?? await resolveDynamic(spec.default, answers) ?? (isSwitch ? false : undefined);
  const fallback = stillOffered(spec, usual, items);
  const isHint = typeof fallback === "string" && spec.type !== "secret" && !startsOnDefault(spec);
  const shownFallback = isHint ? walk.redactor.maskDistinctive(fallback) : fallback;
  const initial = stillOffered(spec, prefill ? prefill.input : await resolveDynamic(spec.initial, answers), items);
  const required = walk.isRequired(field);
  const fetched = new Map<unknown, Item>();
  const lookup: Spec["lookup"] = spec.lookup && (async (query, signal) => {
    const found = await spec.lookup!(query, signal);
    for (const item of toItems(found)) fetched.set(item.value, item);
    return found;
  });

  function isCurrentDefault({ input }: Accepted): boolean {
    const follows = typeof spec.default === "function" && given === undefined && initial === undefined;
    if (!follows || fallback === undefined || !startsOnDefault(spec)) return false;
    const verdict = checkValue({ ...spec, rules: [] }, fallback, items, checkContext(walk.plan.host, answers));
    const inOrder = (input: unknown) => JSON.stringify([input].flat().sort());
    return "input" in verdict && inOrder(verdict.input) === inOrder(input);
  }

  const hasNullChoice = items.some(({ value }) => value === null);
  const revisesUnset = walk.plan.asking === "again" && !required && fallback === undefined;

  function answerIn(submitted: unknown): unknown {
    if (submitted === null) return hasNullChoice ? "null" : undefined;
    if (revisesUnset && Array.isArray(submitted) && submitted.length === 0) return undefined;
    // A prompter may hand back the default as it showed it.
    return shownFallback !== fallback && submitted === shownFallback ? undefined : submitted;
  }

  async function check(submitted: unknown, untouched = false): Promise<Verdict> {
    const answer = answerIn(submitted);
    const raw = answer ?? fallback;
    const context = checkContext(walk.plan.host, walk.trail.answers);
    const refusal = required ? await refusalOfEmpty(spec, raw, context) : undefined;
    if (refusal !== undefined) return { error: refusal };

    const rival = isInUse(field, raw) ? walk.rivalOf(field) : undefined;
    if (rival) return { error: `This cannot be used with ${walk.plan.waysToGive(rival)}` };
    const known = fetched.size > 0 ? [...items, ...fetched.values()] : items;
    const value = raw ?? (spec.type === "boolean" ? false : undefined);
    const verdict =
      await (value === undefined ? checkEmpty(spec, context) : validateAnswer(spec, value, known, context));
    if ("error" in verdict) return verdict;
    const left = await runOnLeave(spec, verdict, walk.trail.answers);
    if ("error" in left) return left;
    const isDerived = typeof spec.default === "function" || typeof spec.initial === "function";
    const shown = isDerived ? walk.redactor.maskDistinctive(left.shown) : left.shown;
    const reply: Reply = { ...left, shown, wasEmpty: answer === undefined || (untouched && isCurrentDefault(left)) };
    return reply;
  }

  const mayStayEmpty = !required && !("error" in await checkEmpty(spec, checkContext(walk.plan.host, answers)));
  // One question by itself offers "(none)" only if it is said to be optional.
  const offersNone = mayStayEmpty && (walk.plan.singleQuestion === undefined || spec.required === false);
  const wasEmpty = initial === undefined && fallback === undefined && (prefill || revisesUnset);
  return {
    name,
    spec: {
      ...spec,
      required: offersNone ? false : spec.required || undefined,
      lookup,
      placeholder: filled(walk, spec, spec.placeholder),
    },
    message,
    hint: await wording(walk, spec.hint, answers),
    items,
    fallback: shownFallback,
    initial: offersNone && wasEmpty && spec.type === "select" && !hasNullChoice ? null : initial,
    check: async (submitted, untouched) => redactedVerdict(walk, await check(submitted, untouched)),
  };
}

/** A question of the wizard's own, which belongs to no option. */
export function ownQuestion(
  walk: WizardEngine,
  message: string,
  settings: Omit<Spec, "rules">,
  fallback?: unknown,
): Question {
  const spec = { ...settings, rules: [] };
  const items = typeof spec.choices === "object" ? toItems(spec.choices) : [];
  const context = checkContext(walk.plan.host, walk.trail.answers);
  const check = (answer: unknown) =>
    spec.type === "pause" ? Promise.resolve(NO_VALUE) : validateAnswer(spec, answer ?? fallback, items, context);
  return { name: "", spec, message, items, fallback, check };
}
