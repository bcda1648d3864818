import { DefinitionError } from "../core/errors.ts";
import { toItems, tokenOf } from "../options/choices.ts";
import { traitsOf, withTraits } from "../options/rules.ts";
import type { Answers } from "../options/settings.ts";
import type { Field, HookResult, Rule, Spec } from "../options/spec.ts";
import { andThen } from "../options/validate.ts";
import { parseHookResult } from "../resolve/validate_answer.ts";

/** The answers as one choice's follow-ups see them: with each other's under their short names. */
function amongSiblings(answers: Answers, siblings: ReadonlyMap<string, string>): Answers {
  const fullName = (key: string | symbol) => siblings.get(key as string) ?? key;
  return new Proxy(answers, {
    get: (target, key) => Reflect.get(target, fullName(key)),
    has: (target, key) => Reflect.has(target, fullName(key)),
  });
}

/** Makes a follow-up's settings refer to the follow-ups of the same choice. */
function scopedTo(spec: Spec, siblings: ReadonlyMap<string, string>): Spec {
  const fullName = (name: string) => siblings.get(name) ?? name;
  const { next, onEnter, onLeave } = spec;
  const view = (answers: Answers) => amongSiblings(answers, siblings);
  const redirected = (result: HookResult) => {
    const { goto } = parseHookResult(result);
    return goto === undefined ? result : { ...result, goto: fullName(goto) };
  };
  const scopedRule = (rule: Rule) =>
    withTraits<Rule>((value, context) => rule(value, { ...context, answers: view(context.answers) }), traitsOf(rule));
  const scoped: Partial<Spec> = {
    needs: spec.needs?.map(fullName),
    conflicts: spec.conflicts?.map(fullName),
    rules: spec.rules.map(scopedRule),
    onEnter: onEnter && (async (answers) => redirected(await onEnter(view(answers)))),
    onLeave: onLeave && (async (value, answers) => redirected(await onLeave(value, view(answers)))),
    next: typeof next !== "function" ? next && fullName(next) : async (value, answers) => {
      const target = await next(value, view(answers));
      return target && fullName(target);
    },
    routes: spec.routes &&
      Object.fromEntries(Object.entries(spec.routes).map(([answer, to]) => [answer, to && fullName(to)])),
  };
  for (const key of ["when", "message", "hint", "default", "initial", "choices", "otherwise", "run"] as const) {
    const setting = spec[key];
    if (typeof setting === "function") Object.assign(scoped, { [key]: (answers: Answers) => setting(view(answers)) });
  }
  return { ...spec, ...scoped };
}

/** The fields that ask follow-up questions for each choice of a multiselect, and the one that gathers the answers. */
export function followUpFields(
  name: string,
  of: Field | undefined,
  fieldsFor: (choice: string) => readonly Field[],
  { when, next }: Pick<Spec, "when" | "next"> = {},
): Field[] {
  if (of?.spec.type !== "multiselect" || typeof of.spec.choices !== "object") {
    throw new DefinitionError(`The follow-ups "${name}" need an earlier multiselect with fixed choices`);
  }
  const groups = toItems(of.spec.choices).filter((item) => !item.disabled).map((item) => {
    const choice = tokenOf(item);
    const isPicked = (answers: Answers) => (answers[of.name] as unknown[] | undefined)?.includes(item.value) ?? false;
    const own = fieldsFor(choice);
    const siblings = new Map(own.map((field) => [field.name, `${name}.${choice}.${field.name}`]));
    const fields = own.map(({ name: key, spec: written }): Field => {
      const spec = scopedTo(written, siblings);
      return {
        name: siblings.get(key)!,
        spec: {
          ...spec,
          group: spec.group ?? item.label,
          message: spec.message ?? spec.description ?? `${item.label}: ${key}`,
          partOf: [name, choice, ...spec.partOf ?? [key]],
          when: (answers) =>
            isPicked(answers) && andThen(when?.(answers) ?? true, (holds) => holds && (spec.when?.(answers) ?? true)),
        },
      };
    });
    const gather = (answers: Answers) => {
      const answered = own.filter((field) => !field.spec.partOf && siblings.get(field.name)! in answers);
      return Object.fromEntries(answered.map((field) => [field.name, answers[siblings.get(field.name)!]]));
    };
    return { choice, isPicked, fields, gather };
  });
  const run = (answers: Answers) =>
    Object.fromEntries(
      groups.filter(({ isPicked }) => isPicked(answers)).map(({ choice, gather }) => [choice, gather(answers)]),
    );
  return [...groups.flatMap(({ fields }) => fields), {
    name,
    spec: { type: "step", rules: [], pure: true, run, when, next },
  }];
}
