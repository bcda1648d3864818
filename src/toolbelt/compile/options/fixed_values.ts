// Gives a `default` or `otherwise` its type: while the file loads, if it depends on nothing.
import { UsageError } from "../../../core/errors.ts";
import type { SourceLocation } from "../../../files/source.ts";
import { toItems } from "../../../options/choices.ts";
import type { Answers } from "../../../options/settings.ts";
import type { Spec } from "../../../options/spec.ts";
import { takesValue, typeDefinition } from "../../../options/types/mod.ts";
import { validateValue } from "../../../options/validate.ts";
import { anchorPath } from "../../../resolve/anchor_path.ts";
import { createCheckContext } from "../../../resolve/validate_answer.ts";
import type { OptionData } from "../../schema/option_shape.ts";
import type { Named } from "../../schema/shape.ts";
import type { OptionCompilation } from "./settings.ts";

/** An option's `implies`, with its paths anchored as a default is. They may be for any of `siblings`, or for an inherited option. */
export function anchorImpliedPaths(
  { implies }: OptionData,
  siblings: readonly Named<OptionData>[],
  compilation: OptionCompilation,
): OptionData["implies"] {
  if (!implies) return undefined;

  const entries = Object.entries(implies).map(([name, value]) => {
    const target = siblings.find((sibling) => sibling.name === name)?.value ?? compilation.scope.names.get(name)?.spec;
    const isPath = target?.type === "path" && typeof value === "string";

    return [name, isPath ? anchorPath(compilation.host, target, value, () => compilation.folder) : value];
  });
  return Object.fromEntries(entries);
}

/**
 * Checks a value of an option, if it and the option's choices are fixed. It comes back with its type, so that help shows
 * it as it will be used. Any other value comes back as it is.
 */
export function checkFixedValue(
  value: unknown,
  spec: Spec,
  at: SourceLocation,
  compilation: OptionCompilation,
): unknown {
  const { choices } = spec;
  if (value === undefined || !takesValue(spec)) return value;
  if (typeof value === "function" || typeof choices === "function") return value;

  // What is at a path may change before the command runs, so it is not checked now.
  const isPath = typeDefinition(spec).valueKind === "path";
  if (isPath && typeof value === "string") return anchorPath(compilation.host, spec, value, () => compilation.folder);

  const withoutRules = { ...spec, rules: [], mustBeYes: false };
  const verdict = validateValue(withoutRules, value, toItems(choices!), createCheckContext(compilation.host, {}));
  if ("input" in verdict) return typeDefinition(spec).spell ? verdict.value : verdict.input;

  // Grimoire passes over a default that does not fit.
  if (compilation.isGrimoire) return undefined;

  if ("error" in verdict) compilation.scope.problems.push({ at, message: `bad default: ${verdict.error}` });
  return value;
}

export type Computed = (answers: Answers) => unknown;

/** An `otherwise` is not validated, so one that templates give as text is turned into its type's value here. */
export function readWhenUsed(compute: Computed, spec: Spec, { host }: OptionCompilation): Computed {
  return async (answers) => {
    const raw = await compute(answers);
    if (raw === undefined) return undefined;

    const verdict = await validateValue({ ...spec, rules: [] }, raw, [], createCheckContext(host, answers));
    if ("error" in verdict) throw new UsageError(`The "otherwise" of a ${spec.type} cannot be used: ${verdict.error}`);

    return verdict.value;
  };
}
