// Finds the settings of a flag, and the implied values, that cannot take effect.
import { fromFileSpelling } from "../file_spelling.ts";
import { hasFlag } from "../names.ts";
import type { Field, Spec } from "../spec.ts";
import { isPlural, isSwitch, takesValue } from "../types/mod.ts";
import { validateByType } from "./values.ts";
import type { SettingWarning } from "./warning.ts";

/** Why an option can never have a value, if that is known without running anything or looking at the disk. */
function findRefusal(spec: Spec, raw: unknown): string | undefined {
  const verdict = validateByType(spec, raw);

  return verdict && "error" in verdict ? verdict.error : undefined;
}

export function* lintFlagForm(field: Field): Generator<SettingWarning> {
  const { spec } = field;
  const isFlagless = !hasFlag(field) && !spec.aliases?.length;

  if (spec.variadic && !isPlural(spec)) {
    yield { setting: "variadic", reason: `does not apply to type ${spec.type}`, hint: "It is for a list of values." };
  } else if (spec.variadic && isFlagless) {
    yield { setting: "variadic", reason: "applies only to a flag", hint: "A positional list takes all the words." };
  }

  if (spec.greedy && isSwitch(spec)) {
    yield { setting: "greedy", reason: `does not apply to type ${spec.type}`, hint: "Its flag stands alone." };
  } else if (spec.greedy && isFlagless) {
    yield { setting: "greedy", reason: "applies only to a flag", hint: "After --, a positional takes any word." };
  }

  if (spec.implicit === undefined) return;

  if (isSwitch(spec)) {
    yield { setting: "implicit", reason: `does not apply to type ${spec.type}`, hint: "Its flag stands alone anyway." };
  } else if (isFlagless) {
    yield { setting: "implicit", reason: "applies only to a flag", hint: 'Use "default".' };
  } else {
    // Further uses of a list's flag may add the items that it lacks.
    const refusal = findRefusal(isPlural(spec) ? { ...spec, min: undefined } : spec, spec.implicit);
    if (refusal) yield { setting: "implicit", reason: `cannot be used: ${refusal}` };
  }
}

export function* lintImplies({ name, spec }: Field, fields: readonly Field[]): Generator<SettingWarning> {
  for (const [entry, raw] of Object.entries(spec.implies ?? {})) {
    const target = fields.find((field) => field.name === entry)?.spec;
    if (!target || raw === undefined) continue;

    const warning = { setting: "implies", entry } as const;
    if (entry === name) {
      yield { ...warning, reason: "names the option itself" };
    } else if (!takesValue(target)) {
      yield { ...warning, reason: `names "${entry}", which has no value` };
    } else {
      const refusal = findRefusal(target, fromFileSpelling(target, raw));
      if (refusal) yield { ...warning, reason: `has a value that "${entry}" refuses: ${refusal}` };
    }
  }
}
