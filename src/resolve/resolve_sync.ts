// Resolving for `parse()`, which can neither wait nor ask. It applies the rules that `resolveField` does, from the same
// files: relations.ts, defaults.ts, hooks.ts, problems.ts and warnings.ts. Its own part is refusing what needs a command.
import { DefinitionError } from "../core/errors.ts";
import { Redactor } from "../core/redactor.ts";
import { resolveDynamic } from "../options/awaitable.ts";
import { isChoiceStream, toItems } from "../options/choices.ts";
import { describeWarning } from "../options/lint/mod.ts";
import type { SettingWarning } from "../options/lint/warning.ts";
import { displayFlag } from "../options/names.ts";
import { localDate } from "../options/parse/date.ts";
import type { Answers, Awaitable } from "../options/settings.ts";
import type { CheckContext, Field } from "../options/spec.ts";
import { isSecret, takesValue } from "../options/types/mod.ts";
import { validateValue } from "../options/validate.ts";
import { type Accepted, NO_VALUE, type Verdict } from "../options/verdict.ts";
import { implicitDefault } from "./defaults.ts";
import { parseHookResult } from "./hooks.ts";
import { addImplied } from "./implied.ts";
import { Problems } from "./problems.ts";
import { countsAsUse, Relations } from "./relations.ts";
import { type GivenValue, isExplicit, type Provenance } from "./sources/mod.ts";
import { skippedValueWarning, valueWarnings } from "./warnings.ts";

/** Settings that need the environment, the file system or the wizard's engine. */
const COMMAND_ONLY_SETTINGS = ["env", "mustExist", "only", "onEnter"] as const;

export interface SyncResult {
  readonly values: Answers;
  readonly problems: Problems;
  readonly warnings: readonly string[];
  /** Knows the secrets among the values, which a warning may quote. */
  readonly redactor: Redactor;
}

/** Works out the values of some fields in order, from what was given and from their defaults. */
export function resolveSync(fields: readonly Field[], given: ReadonlyMap<string, GivenValue>): SyncResult {
  let resolver = resolveAll(fields, given, new Set());
  // An option that is skipped implies nothing, which is known only after its turn.
  if (resolver.skippedImpliers.size > 0) resolver = resolveAll(fields, given, resolver.skippedImpliers);

  const { answers, problems, warnings, redactor } = resolver;
  return {
    values: { ...answers },
    problems,
    warnings: [...fields.flatMap(unusedSettingWarnings), ...warnings],
    redactor,
  };
}

function resolveAll(
  fields: readonly Field[],
  given: ReadonlyMap<string, GivenValue>,
  skipped: ReadonlySet<string>,
): SyncResolver {
  const lookUp = ({ name }: Field) => skipped.has(name) ? undefined : given.get(name);
  const resolver = new SyncResolver(fields, addImplied(fields, given, lookUp));
  for (const field of fields) resolver.visit(field);

  return resolver;
}

function commandOnlyWarning(field: Field, setting: SettingWarning["setting"], reason: string): string {
  return `${describeWarning(field, { setting, reason })}. Use command().`;
}

/** What a command would do with an option, and `parse` does not. */
function unusedSettingWarnings(field: Field): string[] {
  const { name, spec } = field;
  if (spec.run && !spec.pure) return [`parse() does not run the step "${name}". Use command().`];

  // The `next` of an option that takes a value is an error instead.
  const settings = takesValue(spec) ? COMMAND_ONLY_SETTINGS : [...COMMAND_ONLY_SETTINGS, "next" as const];
  return settings
    .filter((setting) => spec[setting])
    .map((setting) => commandOnlyWarning(field, setting, "is not used by parse()"));
}

/** Keeps a promise that nothing will wait for from ending the process if it rejects. */
function abandon(promise: Promise<unknown>): void {
  promise.catch(() => {});
}

function cannotWaitError({ name }: Field): DefinitionError {
  return new DefinitionError(`parse() cannot wait for the option "${name}": use command()`);
}

/** Gives the result of the author's code, or throws if that is a promise. */
function expectSync<T>(field: Field, result: Awaitable<T>): T {
  if (!(result instanceof Promise)) return result;

  abandon(result);
  throw cannotWaitError(field);
}

class SyncResolver {
  readonly answers: Record<string, unknown> = Object.create(null);
  readonly problems = new Problems();
  readonly warnings: string[] = [];
  readonly redactor = new Redactor();
  readonly skippedImpliers = new Set<string>();
  readonly #given: ReadonlyMap<string, GivenValue>;
  readonly #relations: Relations;
  readonly #context: CheckContext = {
    answers: this.answers,
    today: () => localDate(Date.now()),
    pathKind: () => "unknown",
    home: () => undefined,
  };

  constructor(fields: readonly Field[], given: ReadonlyMap<string, GivenValue>) {
    this.#given = given;
    this.#relations = new Relations(fields, (field) => countsAsUse(field, given.get(field.name)?.raw));
  }

  visit(field: Field): void {
    const { name, spec } = field;
    if (!takesValue(spec)) return this.#gatherFollowUps(field);

    if (spec.routes || spec.next || spec.lookup) {
      throw new DefinitionError(`parse() cannot follow the routes or lookup of the option "${name}": use command()`);
    }

    // The author's code may trip over a value that is missing or refused.
    if (this.problems.hasErrors && this.#dependsOnAnswers(field)) return;

    const isSkipped = spec.when && !expectSync(field, spec.when(this.answers));
    if (isSkipped) this.#skip(field);
    else this.#resolve(field);
  }

  #dependsOnAnswers({ name, spec }: Field): boolean {
    if (spec.when || typeof spec.choices === "function") return true;

    return typeof spec.default === "function" && !this.#given.has(name);
  }

  /** The only steps that run here are those that gather follow-up answers. */
  #gatherFollowUps({ name, spec }: Field): void {
    if (!spec.pure || this.problems.hasErrors) return;
    if (spec.when && spec.when(this.answers) !== true) return;

    this.answers[name] = spec.run!(this.answers);
  }

  #skip(field: Field): void {
    const otherwise = expectSync(field, resolveDynamic(field.spec.otherwise, this.answers));
    if (otherwise !== undefined) this.answers[field.name] = otherwise;

    const given = this.#given.get(field.name);
    if (!given || !isExplicit(given)) return;

    this.warnings.push(skippedValueWarning(given));
    if (field.spec.implies) this.skippedImpliers.add(field.name);
  }

  #resolve(field: Field): void {
    const { name, spec } = field;
    const given = this.#given.get(name);
    const isRequired = this.#relations.isRequired(field);

    const raw = given ? given.raw : this.#findDefault(field, isRequired);
    if (raw === undefined && isRequired) {
      this.problems.missing.push(field);
      return;
    }
    if (isSecret(spec)) this.redactor.add(raw);

    const provenance: Provenance = given ?? { origin: "default", from: displayFlag(field) };
    const verdict = this.#validate(field, raw);
    if ("error" in verdict) {
      this.problems.addInvalid({ field, from: provenance.from, reason: verdict.error });
      return;
    }

    if (raw !== undefined) this.answers[name] = verdict.value;
    this.warnings.push(...valueWarnings({ ...provenance, field, accepted: verdict }));
  }

  #findDefault(field: Field, isRequired: boolean): unknown {
    const declared = expectSync(field, resolveDynamic(field.spec.default, this.answers));

    return declared ?? implicitDefault(field.spec, isRequired);
  }

  #validate(field: Field, raw: unknown): Verdict {
    if (raw === undefined) return this.#runOnLeave(field, NO_VALUE);

    const choices = expectSync(field, resolveDynamic(field.spec.choices, this.answers));
    if (isChoiceStream(choices)) throw cannotWaitError(field);

    const items = toItems(choices);
    const verdict = expectSync(field, validateValue(field.spec, raw, items, this.#context));
    if ("error" in verdict) return verdict;

    return this.#runOnLeave(field, verdict);
  }

  /** Lets `onLeave` refuse the value. The rest of what a hook can do needs a command. */
  #runOnLeave(field: Field, accepted: Accepted): Verdict {
    const { spec } = field;
    const { onLeave } = spec;
    if (!onLeave || this.problems.hasErrors) return accepted;
    if (isSecret(spec)) this.redactor.add(accepted.value);

    const result = onLeave(accepted.value, this.answers);
    if (result instanceof Promise) {
      abandon(result);
      this.warnings.push(commandOnlyWarning(field, "onLeave", "is async, and parse() cannot wait for it"));
      return accepted;
    }

    const { goto, refusal } = parseHookResult(result);
    if (goto !== undefined) {
      this.warnings.push(commandOnlyWarning(field, "onLeave", `cannot go to "${goto}" in parse()`));
    }

    return refusal === undefined ? accepted : { error: this.redactor.mask(refusal) };
  }
}
