// Follow-ups: the same questions, asked once for each choice that is picked in a multiselect.
//
// The follow-up `port` of the choice `web`, in a set named `services`, becomes a field named `services.web.port`. After
// all such fields comes a step named `services`, which gathers their answers into `{ web: { port } }`.
import { DefinitionError } from "../core/errors.ts";
import { andThen } from "../options/awaitable.ts";
import { type Item, itemToken, toItems } from "../options/choices.ts";
import { attachTraits, getTraits } from "../options/rules.ts";
import type { Answers, Awaitable, Choices, EditHook } from "../options/settings.ts";
import type { Field, HookResult, Rule, Spec } from "../options/spec.ts";
import { parseHookResult } from "../resolve/hooks.ts";

/** The settings that may be a function of the answers and nothing else. */
const DYNAMIC_SETTINGS = [
  "when",
  "message",
  "hint",
  "default",
  "initial",
  "choices",
  "otherwise",
  "run",
  "onBack",
] as const;

/** The full name of each of one choice's follow-ups, by the short name that the author gave it. */
type FullNames = ReadonlyMap<string, string>;

type FixedMultiselect = Field & { readonly spec: { readonly choices: Choices } };

/** One set of follow-ups, as it is declared. */
interface FollowUpSet {
  readonly name: string;
  readonly multiselect: Field;
  readonly fieldsFor: (choice: string) => readonly Field[];
  readonly when: Spec["when"];
}

/** The follow-ups of one choice. */
interface ChoiceFollowUps {
  readonly choice: string;
  readonly fields: readonly Field[];
  isPicked(answers: Answers): boolean;
  /** Their answers, under the short names. */
  gather(answers: Answers): Answers;
}

function toFullName(name: string, fullNames: FullNames): string {
  return fullNames.get(name) ?? name;
}

/** The answers as one choice's follow-ups see them: with each other's under their short names. */
function scopeAnswers(answers: Answers, fullNames: FullNames): Answers {
  const toKey = (key: string | symbol) => typeof key === "string" ? toFullName(key, fullNames) : key;

  return new Proxy(answers, {
    get: (target, key) => Reflect.get(target, toKey(key)),
    has: (target, key) => Reflect.has(target, toKey(key)),
  });
}

function scopeRule(rule: Rule, fullNames: FullNames): Rule {
  const scoped: Rule = (value, context) =>
    rule(value, { ...context, answers: scopeAnswers(context.answers, fullNames) });

  return attachTraits(scoped, getTraits(rule));
}

function scopeHookResult(result: HookResult, fullNames: FullNames): HookResult {
  const { goto } = parseHookResult(result);
  if (goto === undefined) return result;

  return { ...result, goto: toFullName(goto, fullNames) };
}

function scopeTarget(target: string | undefined, fullNames: FullNames): string | undefined {
  return target && toFullName(target, fullNames);
}

function scopeNext(next: Spec["next"], fullNames: FullNames): Spec["next"] {
  if (typeof next !== "function") return scopeTarget(next, fullNames);

  return async (value, answers) => scopeTarget(await next(value, scopeAnswers(answers, fullNames)), fullNames);
}

function scopeRoutes(routes: Spec["routes"], fullNames: FullNames): Spec["routes"] {
  if (!routes) return undefined;

  const entries = Object.entries(routes).map(([answer, target]) => [answer, scopeTarget(target, fullNames)]);
  return Object.fromEntries(entries);
}

function scopeImplies(implies: Spec["implies"], fullNames: FullNames): Spec["implies"] {
  if (!implies) return undefined;

  const entries = Object.entries(implies).map(([name, value]) => [toFullName(name, fullNames), value]);
  return Object.fromEntries(entries);
}

function scopeEditHook(onEdit: EditHook, fullNames: FullNames): EditHook {
  const shortNames = new Map(Array.from(fullNames, ([short, full]) => [full, short]));
  const shorten = (name: string) => shortNames.get(name) ?? name;

  return async (name, value, values) => {
    const entries = Object.entries(values).map(([other, held]) => [shorten(other), held]);
    const { focus } = Object(await onEdit(shorten(name), value, Object.fromEntries(entries)));

    return typeof focus === "string" ? { focus: toFullName(focus, fullNames) } : undefined;
  };
}

/** Makes the names in a follow-up's settings refer to the follow-ups of the same choice. */
function scopeSpec(spec: Spec, fullNames: FullNames): Spec {
  const { onEnter, onLeave, onEdit } = spec;
  const scope = (answers: Answers) => scopeAnswers(answers, fullNames);

  const scoped: Spec = {
    ...spec,
    needs: spec.needs?.map((name) => toFullName(name, fullNames)),
    conflicts: spec.conflicts?.map((name) => toFullName(name, fullNames)),
    implies: scopeImplies(spec.implies, fullNames),
    rules: spec.rules.map((rule) => scopeRule(rule, fullNames)),
    onEnter: onEnter && (async (answers) => scopeHookResult(await onEnter(scope(answers)), fullNames)),
    onLeave: onLeave && (async (value, answers) => scopeHookResult(await onLeave(value, scope(answers)), fullNames)),
    onEdit: onEdit && scopeEditHook(onEdit, fullNames),
    next: scopeNext(spec.next, fullNames),
    routes: scopeRoutes(spec.routes, fullNames),
  };

  for (const key of DYNAMIC_SETTINGS) {
    const setting = spec[key];
    if (typeof setting === "function") Object.assign(scoped, { [key]: (answers: Answers) => setting(scope(answers)) });
  }

  return scoped;
}

function buildChoiceFollowUps(set: FollowUpSet, item: Item): ChoiceFollowUps {
  const choice = itemToken(item);
  const declared = set.fieldsFor(choice);
  const fullNames = new Map(declared.map(({ name }) => [name, `${set.name}.${choice}.${name}`]));

  function isPicked(answers: Answers): boolean {
    const picks = answers[set.multiselect.name] as unknown[] | undefined;

    return picks?.includes(item.value) ?? false;
  }

  /** It stays synchronous if the author's conditions are, since `parse()` cannot wait. */
  function isDue(spec: Spec, answers: Answers): Awaitable<boolean> {
    if (!isPicked(answers)) return false;

    return andThen(set.when?.(answers) ?? true, (isSetDue) => {
      if (!isSetDue) return false;

      return spec.when?.(answers) ?? true;
    });
  }

  function toFollowUp(field: Field): Field {
    const spec = scopeSpec(field.spec, fullNames);

    return {
      name: toFullName(field.name, fullNames),
      spec: {
        ...spec,
        group: spec.group ?? item.label,
        message: spec.message ?? spec.description ?? `${item.label}: ${field.name}`,
        partOf: [set.name, choice, ...spec.partOf ?? [field.name]],
        when: (answers) => isDue(spec, answers),
      },
    };
  }

  function gather(answers: Answers): Answers {
    const scoped = scopeAnswers(answers, fullNames);
    // Nested follow-ups have been gathered already, by their own step.
    const answered = declared.filter(({ name, spec }) => !spec.partOf && name in scoped);

    return Object.fromEntries(answered.map(({ name }) => [name, scoped[name]]));
  }

  return { choice, fields: declared.map(toFollowUp), isPicked, gather };
}

function assertFixedMultiselect(name: string, field: Field | undefined): asserts field is FixedMultiselect {
  if (field?.spec.type === "multiselect" && typeof field.spec.choices === "object") return;

  throw new DefinitionError(`The follow-ups "${name}" need an earlier multiselect with fixed choices`);
}

/** Refuses follow-ups that are listed under something that is no choice, since they would never be asked. */
export function checkPicksExist(name: string, multiselect: Field | undefined, picks: readonly string[]): void {
  assertFixedMultiselect(name, multiselect);

  const choices = toItems(multiselect.spec.choices).map(itemToken);
  const unknown = picks.find((pick) => !choices.includes(pick));
  if (unknown === undefined) return;

  throw new DefinitionError(`The follow-ups "${name}" list "${unknown}", which is no choice of "${multiselect.name}"`);
}

/** The fields that ask follow-up questions for each choice of a multiselect, and the one that gathers the answers. */
export function followUpFields(
  name: string,
  multiselect: Field | undefined,
  fieldsFor: (choice: string) => readonly Field[],
  { when, next }: Pick<Spec, "when" | "next"> = {},
): Field[] {
  assertFixedMultiselect(name, multiselect);

  const pickable = toItems(multiselect.spec.choices).filter((item) => !item.disabled);
  const perChoice = pickable.map((item) => buildChoiceFollowUps({ name, multiselect, fieldsFor, when }, item));

  function gatherAll(answers: Answers): Answers {
    const picked = perChoice.filter(({ isPicked }) => isPicked(answers));

    return Object.fromEntries(picked.map(({ choice, gather }) => [choice, gather(answers)]));
  }

  const gatherer: Field = { name, spec: { type: "step", rules: [], pure: true, run: gatherAll, when, next } };
  return [...perChoice.flatMap(({ fields }) => fields), gatherer];
}
