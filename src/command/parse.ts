import { checkValue } from "../options/check.ts";
import { toItems } from "../options/choices.ts";
import { checkFields } from "../options/definition.ts";
import { DefinitionError } from "../options/errors.ts";
import { fieldsOf, type Options, type Values } from "../options/option.ts";
import { localDate } from "../options/scalars.ts";
import type { Awaitable } from "../options/settings.ts";
import { type CheckContext, flagOf, resolveDynamic, takesValue } from "../options/spec.ts";
import { Problems } from "../wizard/problems.ts";
import { gather, isInUse, rivalsOf } from "../wizard/relations.ts";
import { FlagTable, scanFlags, unexpectedArgument } from "./flags.ts";

/**
 * The flag parser alone: synchronous, with no IO, prompts or built-in flags. Throws `UsageError`.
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
  const fields = fieldsOf(options).filter(({ spec }) => takesValue(spec));
  checkFields(fields, true);
  const scan = scanFlags(new FlagTable(fields), argv);
  if (scan.errors.length + scan.extra.length > 0) throw scan.errors[0] ?? unexpectedArgument(scan.extra[0]);
  const given = gather(fields, [(field) => scan.given.get(field)]);
  const inUse = fields.filter((field) => isInUse(field, given.get(field.name)?.raw));
  const needed = inUse.flatMap(({ spec }) => spec.needs ?? []);
  const rivals = rivalsOf(fields);
  const answers: Record<string, unknown> = Object.create(null);
  const context: CheckContext = {
    answers,
    today: () => localDate(Date.now()),
    pathKind: () => "unknown",
    home: () => undefined,
  };
  const problems = new Problems();
  for (const field of fields) {
    const { name, spec } = field;
    const now = <T>(value: Awaitable<T>): T => {
      if (!(value instanceof Promise)) return value;
      value.catch(() => {});
      throw new DefinitionError(`parse() cannot wait for the option "${name}": use command()`);
    };
    if (spec.routes || spec.next || spec.lookup) {
      throw new DefinitionError(`parse() cannot follow the routes or lookup of the option "${name}": use command()`);
    }
    // The author's code may trip over a value that is missing or refused.
    const computes = spec.when || typeof spec.choices === "function" ||
      (typeof spec.default === "function" && !given.has(name));
    if (computes && problems.any) continue;
    if (spec.when && !now(spec.when(answers))) {
      const otherwise = now(resolveDynamic(spec.otherwise, answers));
      if (otherwise !== undefined) answers[name] = otherwise;
      continue;
    }
    const isWaived = spec.conflicts && rivals.get(name)?.some((rival) => inUse.some((field) => field.name === rival));
    const required = (spec.required && !isWaived) || needed.includes(name);
    const raw = given.get(name)?.raw ?? now(resolveDynamic(spec.default, answers)) ??
      (spec.type === "boolean" && !required ? false : undefined);
    if (raw === undefined) {
      if (required) problems.missing.push(field);
      continue;
    }
    const verdict = now(checkValue(spec, raw, toItems(now(resolveDynamic(spec.choices, answers))), context));
    if ("error" in verdict) problems.invalid.push(`${given.get(name)?.from ?? flagOf(field)}: ${verdict.error}`);
    else answers[name] = verdict.value;
  }
  problems.throwIfAny({ ways: flagOf });
  return { ...answers } as Values<O>;
}
