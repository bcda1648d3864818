// The settings of an option that are templates, and so may depend on earlier answers.
import { DefinitionError } from "../../../core/errors.ts";
import type { Scalar } from "../../../files/formats/document.ts";
import type { SourceLocation } from "../../../files/source.ts";
import { fromFileSpelling } from "../../../options/file_spelling.ts";
import { InvalidValue } from "../../../options/parse/invalid_value.ts";
import type { Answers, Dynamic } from "../../../options/settings.ts";
import type { OptionType, Spec } from "../../../options/spec.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import type { OptionData } from "../../schema/option_shape.ts";
import { compileTemplate } from "../../template/compile.ts";
import { withVariables } from "../../template/computed/compute.ts";
import { decide } from "../../template/computed/stand_ins.ts";
import { compileCondition } from "../../template/conditions.ts";
import { type TemplateContext, UnsetValue } from "../../template/context.ts";
import type { Scope } from "../../template/scope.ts";
import { evaluate, listSlots, render, type Template, toArguments } from "../../template/template.ts";
import type { Compilation } from "../compilation.ts";

/** A compilation, at the point where one command's options are compiled. */
export interface OptionCompilation extends Compilation {
  /** What the option's templates can name. */
  readonly scope: Scope;
  /** Where the commands that give defaults and choices run. */
  readonly environment: StepEnvironment;
}

/** Runs library code, and turns its refusal into a problem at a location in the file. */
export function tryAt<T>(at: SourceLocation, scope: Scope, run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    const isRefusal = error instanceof InvalidValue || error instanceof DefinitionError;
    if (!isRefusal) throw error;

    scope.problems.push({ at, message: error.message });
    return undefined;
  }
}

/** A setting made from templates: a plain value if they have no placeholder, and otherwise a function of the answers. */
export function dynamicSetting<T>(
  templates: readonly Template[],
  compilation: OptionCompilation,
  build: (context: TemplateContext) => T,
): Dynamic<T> {
  const isFixed = templates.every((template) => listSlots(template).length === 0);
  if (isFixed) return build(compilation.baseContext);

  return async (answers: Answers) => {
    const context = await compilation.contextFor(answers);
    return await withVariables(() => build(context));
  };
}

/** A setting that is shown, such as `message`. */
export function compileText(node: Scalar | undefined, compilation: OptionCompilation): Dynamic<string> | undefined {
  if (!node) return undefined;

  const template = compileTemplate(node, compilation.scope);
  return dynamicSetting([template], compilation, (context) => render(template, context));
}

/** A setting that is a value of the option, such as `default`. It has no value if it is made from one that is unset. */
export function compileValue(
  written: Scalar | Scalar[] | null | undefined,
  type: OptionType,
  compilation: OptionCompilation,
): Dynamic<unknown> {
  if (!written) return undefined;

  const templates = [written].flat().map((node) => compileTemplate(node, compilation.scope));

  return dynamicSetting(templates, compilation, (context) => {
    try {
      if (Array.isArray(written)) return templates.flatMap((item) => toArguments(evaluate(item, context)));

      return fromFileSpelling({ type }, evaluate(templates[0], context));
    } catch (error) {
      if (error instanceof UnsetValue) return undefined;
      throw error;
    }
  });
}

export function compileWhen({ when }: OptionData, compilation: OptionCompilation): Spec["when"] {
  if (!when) return undefined;

  const test = compileCondition(when, compilation.scope);
  return async (answers) => {
    const context = await compilation.contextFor(answers);

    // An option that a dry run cannot rule out applies.
    return await withVariables(() => decide(test, context)) !== false;
  };
}
