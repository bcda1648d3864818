// The value for `self config set`: asking for it, and validating it outside a run.
import { UsageError } from "../../../core/errors.ts";
import { toItems } from "../../../options/choices.ts";
import { option, optionFromSpec } from "../../../options/option.ts";
import type { CheckContext, Spec } from "../../../options/spec.ts";
import { validateValue } from "../../../options/validate.ts";
import type { Verdict } from "../../../options/verdict.ts";
import type { Host } from "../../../platform/host.ts";
import { createCheckContext } from "../../../resolve/validate_answer.ts";
import type { Context } from "../../command.ts";
import type { ConfigKey } from "./keys.ts";

function hasComputedChoices({ choices, lookup }: Spec): boolean {
  return typeof choices === "function" || lookup !== undefined;
}

/** Asks with the option's own kind of prompt, so that a secret is masked and choices are offered. */
export function askForValue(context: Context, key: ConfigKey): Promise<unknown> {
  const { spec } = key.options[0].field;
  const { type, choices, format } = spec;
  const settings = { message: `Value for ${key.text}`, required: true };

  const question = hasComputedChoices(spec)
    ? option.text(settings)
    : optionFromSpec({ ...settings, type, choices, format, rules: [] });

  return context.ask<unknown>(question, { ways: "<value>" });
}

/** Validates a value as far as that can be done with no other answers, and perhaps from another folder. */
async function validateAlone(host: Host, spec: Spec, raw: unknown): Promise<Verdict> {
  if (hasComputedChoices(spec)) return { input: raw, value: raw, shown: "" };

  const context: CheckContext = { ...createCheckContext(host, {}), pathKind: () => "unknown", home: () => undefined };
  const items = typeof spec.choices === "object" ? toItems(spec.choices) : [];

  try {
    return await validateValue(spec, raw, items, context);
  } catch {
    // A validator has tripped over an answer that only a run has.
    return await validateValue({ ...spec, rules: [] }, raw, items, context);
  }
}

/** The value as it is to be saved. Throws `UsageError` unless some option that the key stands for accepts it. */
export async function validateForKey(host: Host, key: ConfigKey, raw: unknown): Promise<unknown> {
  const verdicts = await Promise.all(key.options.map(({ field }) => validateAlone(host, field.spec, raw)));

  const errors: string[] = [];
  for (const verdict of verdicts) {
    if (!("error" in verdict)) return verdict.input;

    errors.push(verdict.error);
  }

  throw new UsageError(`${key.text}: ${errors[0]}`);
}
