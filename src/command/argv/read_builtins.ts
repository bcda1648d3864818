import { UsageError } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { toItems } from "../../options/choices.ts";
import { displayFlag } from "../../options/names.ts";
import { validateValue } from "../../options/validate.ts";
import type { BuiltinSettings } from "../../platform/builtin_flags.ts";
import type { Host } from "../../platform/host.ts";
import { createCheckContext } from "../../resolve/validate_answer.ts";
import type { BuiltinField, BuiltinValues } from "../builtins/builtin_flag.ts";
import { builtinValue } from "../builtins/mod.ts";
import { printFlag } from "../builtins/print.ts";
import { isForEval } from "../shell_eval.ts";
import type { Arguments, Scan } from "./scanner.ts";

export interface BuiltinsReading {
  readonly values: BuiltinValues;
  readonly errors: readonly UsageError[];
}

function conflictErrors(offered: readonly BuiltinField[], values: BuiltinValues): UsageError[] {
  const active = offered.filter(({ name }) => builtinValue(values, name) !== undefined);

  return active.flatMap((field) => {
    const conflicting = active.filter(({ name }) => field.spec.conflicts?.includes(name));

    return conflicting.map((other) =>
      new UsageError(phrase("conflict", { first: displayFlag(field), second: displayFlag(other) }))
    );
  });
}

/** Validates what the scan found for the built-in flags that a command offers. */
export async function readBuiltins(
  host: Host,
  offered: readonly BuiltinField[],
  scan: Scan,
  args: Arguments,
  settings: BuiltinSettings,
): Promise<BuiltinsReading> {
  const values: Record<string, unknown> = {};
  const errors: UsageError[] = [];

  for (const field of offered) {
    const given = scan.given.get(field);
    if (!given) continue;

    const { spec } = field;
    const items = typeof spec.choices === "object" ? toItems(spec.choices) : [];
    const verdict = await validateValue(spec, given.raw, items, createCheckContext(host, {}));
    if ("error" in verdict) errors.push(new UsageError(`${given.from}: ${verdict.error}`));
    else values[field.name] = verdict.value;
  }
  errors.push(...conflictErrors(offered, values));

  // A script evaluates stdout whatever its own arguments say, so they must not change the format.
  const print = offered.find(({ flag }) => flag === printFlag);
  if (print && isForEval(args, settings) && values.print !== "sh") {
    errors.push(new UsageError(`${displayFlag(print)} sh cannot be used with another ${displayFlag(print)}`));
    values.print = "sh";
  }

  return { values, errors };
}
