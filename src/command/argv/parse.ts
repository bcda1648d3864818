import { DefinitionError } from "../../core/errors.ts";
import { Redactor } from "../../core/redactor.ts";
import { toItems } from "../../options/choices.ts";
import { checkFields } from "../../options/declaration_errors.ts";
import { describeWarning } from "../../options/lint.ts";
import type { Warning } from "../../options/lint_values.ts";
import { fieldsOf, type Options, type Values } from "../../options/option.ts";
import { localDate } from "../../options/scalars.ts";
import type { Awaitable } from "../../options/settings.ts";
import { type CheckContext, type Field, flagOf, resolveDynamic, takesValue } from "../../options/spec.ts";
import { type Accepted, checkValue, NO_VALUE, type Verdict } from "../../options/validate.ts";
import type { GivenValue } from "../../resolve/plan.ts";
import { Problems } from "../../resolve/problems.ts";
import { gather, isInUse, rivalsOf } from "../../resolve/relations.ts";
import { parseHookResult } from "../../resolve/validate_answer.ts";
import { declarationWarnings, deprecationOf } from "../../resolve/warnings.ts";
import { FlagTable, scanFlags, unexpectedArgument } from "./flags.ts";

/** Settings that need the environment, the file system or the wizard's engine. */
const BEYOND_PARSE = ["env", "mustExist", "only", "onEnter"] as const;

function beyondParse(field: Field, setting: Warning["setting"], reason: string): string {
  return `${describeWarning(field, { setting, reason })}. Use command().`;
}

/** What a command would do with an option, and `parse` does not. */
function unusedSettings(field: Field): string[] {
  const { name, spec } = field;
  if (spec.run && !spec.pure) return [`parse() does not run the step "${name}". Use command().`];

  // A note has no answer to route by, so only here does its `next` get this far.
  const settings = takesValue(spec) ? BEYOND_PARSE : [...BEYOND_PARSE, "next" as const];
  return settings.filter((key) => spec[key]).map((key) => beyondParse(field, key, "is not used by parse()"));
}

function now<T>({ name }: Field, value: Awaitable<T>): T {
  if (!(value instanceof Promise)) return value;

  value.catch(() => {});
  throw new DefinitionError(`parse() cannot wait for the option "${name}": use command()`);
}

/** Works out the values of the options in order, from their flags and defaults. */
class Parser {
  readonly answers: Record<string, unknown> = Object.create(null);
  readonly problems = new Problems();
  readonly warnings: string[] = [];
  readonly redactor = new Redactor();
  readonly #given: ReadonlyMap<string, GivenValue>;
  readonly #inUse: readonly Field[];
  readonly #needed: ReadonlySet<string>;
  readonly #rivals: ReadonlyMap<string, string[]>;
  readonly #context: CheckContext = {
    answers: this.answers,
    today: () => localDate(Date.now()),
    pathKind: () => "unknown",
    home: () => undefined,
  };

  constructor(fields: readonly Field[], given: ReadonlyMap<string, GivenValue>) {
    this.#given = given;
    this.#inUse = fields.filter((field) => isInUse(field, given.get(field.name)?.raw));
    this.#needed = new Set(this.#inUse.flatMap(({ spec }) => spec.needs ?? []));
    this.#rivals = rivalsOf(fields);
  }

  visit(field: Field): void {
    const { name, spec } = field;
    if (!takesValue(spec)) return this.#gatherFollowUps(field);
    if (spec.routes || spec.next || spec.lookup) {
      throw new DefinitionError(`parse() cannot follow the routes or lookup of the option "${name}": use command()`);
    }

    // The author's code may trip over a value that is missing or refused.
    const computesDefault = typeof spec.default === "function" && !this.#given.has(name);
    const computes = spec.when || typeof spec.choices === "function" || computesDefault;
    if (computes && this.problems.any) return;

    if (spec.when && !now(field, spec.when(this.answers))) this.#skip(field);
    else this.#resolve(field);
  }

  #gatherFollowUps({ name, spec }: Field): void {
    if (!spec.pure || this.problems.any) return;
    if (spec.when && spec.when(this.answers) !== true) return;

    this.answers[name] = spec.run!(this.answers);
  }

  #skip(field: Field): void {
    const otherwise = now(field, resolveDynamic(field.spec.otherwise, this.answers));
    if (otherwise !== undefined) this.answers[field.name] = otherwise;

    const given = this.#given.get(field.name);
    if (given) this.warnings.push(`${given.from} is not used, because the other answers skip that question`);
  }

  #isRequired({ name, spec }: Field): boolean {
    if (this.#needed.has(name)) return true;

    const rivals = spec.conflicts ? this.#rivals.get(name) ?? [] : [];
    const isWaived = this.#inUse.some((field) => rivals.includes(field.name));
    return Boolean(spec.required) && !isWaived;
  }

  #resolve(field: Field): void {
    const { name, spec } = field;
    const given = this.#given.get(name);
    const required = this.#isRequired(field);
    const unset = spec.type === "boolean" && !required ? false : undefined;
    const raw = given?.raw ?? now(field, resolveDynamic(spec.default, this.answers)) ?? unset;
    if (raw === undefined && required) return void this.problems.missing.push(field);
    if (spec.type === "secret") this.redactor.add(raw);

    const from = given?.from ?? flagOf(field);
    const checked = raw === undefined ? NO_VALUE : this.#check(field, raw);
    const verdict = "error" in checked ? checked : this.#leave(field, checked);
    if ("error" in verdict) return void this.problems.invalid.push(`${from}: ${verdict.error}`);

    if (raw !== undefined) this.answers[name] = verdict.value;
    if (given) this.warnings.push(...deprecationOf(field, from));
    if (verdict.warning) this.warnings.push(`${from}: ${verdict.warning}`);
  }

  #check(field: Field, raw: unknown): Verdict {
    const items = toItems(now(field, resolveDynamic(field.spec.choices, this.answers)));

    return now(field, checkValue(field.spec, raw, items, this.#context));
  }

  /** Lets `onLeave` refuse the value. The rest of what a hook can do needs a command. */
  #leave(field: Field, accepted: Accepted): Verdict {
    const { onLeave, type } = field.spec;
    if (!onLeave || this.problems.any) return accepted;
    if (type === "secret") this.redactor.add(accepted.value);

    const result = onLeave(accepted.value, this.answers);
    if (result instanceof Promise) {
      result.catch(() => {});
      this.warnings.push(beyondParse(field, "onLeave", "is async, and parse() cannot wait for it"));
      return accepted;
    }

    const { goto, refusal } = parseHookResult(result);
    if (goto !== undefined) this.warnings.push(beyondParse(field, "onLeave", `cannot go to "${goto}" in parse()`));
    return refusal === undefined ? accepted : { error: this.redactor.mask(refusal) };
  }
}

/** `parse` has no host and cannot wait for the usual printer to load, so it warns through the console. */
function printWarning(text: string): void {
  console.error("warning: %s", text.replace(/\p{Cc}/gu, "?"));
}

/**
 * The flag parser alone: synchronous, with no variables, files, prompts or built-in flags. Throws `UsageError`, and
 * prints warnings on stderr.
 *
 * @example
 * ```ts
 * import { option, parse } from "@toolbelt/belt";
 *
 * const { count, files } = parse({
 *   count: option.integer({ short: "n", default: 10 }),
 *   files: option.list({ positional: true, required: true }),
 * }, ["-n5", "a.txt", "b.txt"]);
 * ```
 */
export function parse<const O extends Options>(options: O, argv: readonly string[]): Values<O> {
  const declared = fieldsOf(options);
  const fields = declared.filter(({ spec }) => takesValue(spec));
  checkFields(fields, true);

  const scan = scanFlags(new FlagTable(fields), argv);
  if (scan.errors.length > 0) throw scan.errors[0];
  if (scan.extra.length > 0) throw unexpectedArgument(scan.extra[0]);

  const parser = new Parser(fields, gather(fields, [(field) => scan.given.get(field)]));
  for (const field of declared) parser.visit(field);
  parser.problems.throwIfAny({ waysToGive: flagOf });

  const warnings = [...declarationWarnings(declared), ...declared.flatMap(unusedSettings), ...parser.warnings];
  for (const warning of new Set(warnings)) printWarning(parser.redactor.mask(warning));

  return { ...parser.answers } as Values<O>;
}
