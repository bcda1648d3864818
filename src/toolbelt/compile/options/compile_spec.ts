// From the data of one option to the library's spec.
import type { Scalar } from "../../../files/formats/document.ts";
import { toItems } from "../../../options/choices.ts";
import { fromFileSpelling } from "../../../options/file_spelling.ts";
import { parseNumericLimit } from "../../../options/limits.ts";
import { splitOwnMessages } from "../../../options/option.ts";
import type { OptionType, Spec } from "../../../options/spec.ts";
import { hasChoices, isMap, isPlural, OPTION_TYPE_NAMES, typeDefinition } from "../../../options/types/mod.ts";
import { isFetched, type OptionData, PLAIN_OPTION_KEYS } from "../../schema/option_shape.ts";
import { pickKeys, valueLocation } from "../../schema/shape.ts";
import type { Scope } from "../../template/scope.ts";
import type { Slot } from "../../template/template.ts";
import { compileChoices } from "./choices.ts";
import { compileFetched, dryRunStandIn } from "./fetched.ts";
import { checkFixedValue, type Computed, readWhenUsed } from "./fixed_values.ts";
import { compilePreview } from "./preview.ts";
import { compileRules } from "./rules.ts";
import { compileText, compileValue, compileWhen, type OptionCompilation, tryAt } from "./settings.ts";

/** A setting, with the command that gives it, if one does. */
interface Sourced<T> {
  readonly setting: T;
  readonly command?: string;
  /** It may read a variable that a dry run cannot know. */
  readonly mayBeUnknown?: boolean;
}

/** `data` must not be of type `each`, which is no type of the library. */
export function compileSpec(data: OptionData, compilation: OptionCompilation): Spec {
  const { scope } = compilation;
  const type = inferType(data);
  checkChoicesFitType(data, type, scope);

  const choices = noteVariables(compilation, (inner) => compileChoicesSetting(data, type, inner));
  const defaultValue = noteVariables(compilation, (inner) => compileDefault(data, type, inner));
  const otherwise = compileValue(data.otherwise, type, compilation);

  const spec: Spec = {
    ...splitOwnMessages(pickKeys(data, PLAIN_OPTION_KEYS)),
    type,
    isLinted: true,
    rules: compileRules(data, scope),
    message: compileText(data.message, compilation),
    hint: compileText(data.hint, compilation),
    min: compileLimit(data.min, type, scope),
    max: compileLimit(data.max, type, scope),
    long: customName(data.long),
    env: customName(data.env),
    choices: choices.setting,
    preview: compilePreview(data.preview, compilation),
    default: defaultValue.setting,
    implicit: fromFileSpelling({ type }, data.implicit),
    initial: compileValue(data.initial, type, compilation),
    when: compileWhen(data, compilation),
    routes: data.routes && Object.fromEntries(data.routes.map(({ name, value }) => [name, value])),
  };
  if (!compilation.isGrimoire) checkRoutes(data, spec, scope);

  return {
    ...spec,
    default: checkFixedValue(spec.default, spec, valueLocation(data.node, "default"), compilation),
    otherwise: checkOtherwise(otherwise, data, spec, compilation),
    inDryRun: dryRunStandIn(spec, choices, defaultValue),
  };
}

function noteVariables<T>(
  compilation: OptionCompilation,
  compile: (compilation: OptionCompilation) => Sourced<T>,
): Sourced<T> {
  const slots: Slot[] = [];
  const sourced = compile({ ...compilation, scope: { ...compilation.scope, slots } });

  return { ...sourced, mayBeUnknown: slots.some(({ awaits }) => awaits === "command") };
}

function inferType({ type, choices }: OptionData): OptionType {
  if (type) return type as OptionType;

  return choices ? "select" : "text";
}

/** For `long` and `env`, `true` asks for the usual name, which is the same as not writing the key. */
function customName(written: string | boolean | undefined): string | false | undefined {
  return written === true ? undefined : written;
}

function compileLimit(node: Scalar | undefined, type: OptionType, scope: Scope): Spec["min"] {
  if (!node) return undefined;

  // On a type with no limits the key draws a warning, but it must still be readable.
  const parse = typeDefinition({ type }).limits?.parse ?? parseNumericLimit;
  return tryAt(node, scope, () => parse(node.text));
}

function checkChoicesFitType(data: OptionData, type: OptionType, scope: Scope): void {
  const at = valueLocation(data.node, "choices");

  if (hasChoices({ type })) {
    // Choices that are written but could not be read have been reported for that already.
    if (!data.node.entries.has("choices")) scope.problems.push({ at, message: `a ${type} needs choices` });
  } else if (data.choices) {
    const choiceTypes = OPTION_TYPE_NAMES.filter((name) => hasChoices({ type: name }));
    scope.problems.push({ at, message: `choices go only with ${choiceTypes.join(" and ")}` });
  }
}

function compileChoicesSetting(
  { choices }: OptionData,
  type: OptionType,
  compilation: OptionCompilation,
): Sourced<Spec["choices"]> {
  if (isFetched(choices)) {
    const { fetch, command } = compileFetched(choices, "choices", compilation);
    return { setting: fetch as Spec["choices"], command };
  }

  return { setting: hasChoices({ type }) ? compileChoices(choices ?? [], compilation) : undefined };
}

function compileDefault(data: OptionData, type: OptionType, compilation: OptionCompilation): Sourced<Spec["default"]> {
  if (!isFetched(data.default)) return { setting: compileValue(data.default, type, compilation) };

  const format = isPlural({ type }) ? "lines" : "text";
  const { fetch, command } = compileFetched(data.default, format, compilation);
  return { setting: fetch, command };
}

/** The value of a skipped option need not be one of its choices, but must otherwise fit its type. */
function checkOtherwise(otherwise: unknown, data: OptionData, spec: Spec, compilation: OptionCompilation): unknown {
  const needsReading = typeof otherwise === "function" && typeDefinition(spec).spell !== undefined;
  if (needsReading) return readWhenUsed(otherwise as Computed, spec, compilation);

  const isWritten = typeof otherwise === "string" || isMap(spec);
  if (!isWritten || hasChoices(spec)) return otherwise;

  return checkFixedValue(otherwise, spec, valueLocation(data.node, "otherwise"), compilation);
}

/** All the answers that an option can have, if they are known before it runs. */
function possibleAnswers(spec: Spec): readonly unknown[] | undefined {
  if (spec.acceptQuery) return undefined;
  if (typeof spec.choices === "object") return toItems(spec.choices).map(({ value }) => value);

  return typeDefinition(spec).valueKind === "boolean" ? ["true", "false"] : undefined;
}

function checkRoutes({ routes }: OptionData, spec: Spec, scope: Scope): void {
  if (!routes) return;

  const answers = possibleAnswers(spec);
  if (!answers) return;

  for (const { name, at } of routes) {
    if (answers.includes(name)) continue;

    scope.problems.push({ at, message: `"${name}" is not one of the answers, so this route is never taken` });
  }
}
