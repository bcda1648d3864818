// Variables and the output of commands often hold tokens that nobody has declared secret, and errors end up in logs.
import type { Context } from "../../command/command.ts";
import { isFailure } from "../../core/errors.ts";
import type { Field } from "../../options/spec.ts";
import { SOURCES } from "../../resolve/sources/mod.ts";
import type { StepState } from "../steps/action.ts";
import { lookUpValue, standInFor, type TemplateContext } from "../template/context.ts";
import { render, type Template } from "../template/template.ts";

function isPrivateOption({ name, spec }: Field, { origins, callSettings }: Context): boolean {
  const origin = origins[name];
  if (!origin) return false;
  if (SOURCES[origin].isVariable) return true;
  if (origin === "code") return callSettings?.showsValues?.[name] !== true;
  if (SOURCES[origin].isSupplied) return false;

  // A computed setting may have read a variable or run a command.
  const offered = origin === "default" ? [spec.default] : [spec.default, spec.initial, spec.choices];
  return offered.some((setting) => typeof setting === "function");
}

/** A boolean or an empty value gives nothing away, and decides the shape of the command. */
function hideValue(name: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map(() => standInFor(name));
  if (value === undefined || value === "" || typeof value === "boolean") return value;

  return standInFor(name);
}

/** Whether some templates are free of private values, which is when hiding those changes nothing. */
export function mayShow(templates: readonly Template[], context: TemplateContext, hidden: TemplateContext): boolean {
  try {
    return templates.every((template) => render(template, context) === render(template, hidden));
  } catch (error) {
    if (!isFailure(error)) throw error;

    return false;
  }
}

/** A step's context with a stand-in for each value that came from a variable or a command, by whatever way. */
export function hidePrivateValues({ context, commandContext, captures, loops = [] }: StepState): TemplateContext {
  const values = { ...captures.hideIn(context).values };
  for (const field of commandContext.fields) {
    if (!isPrivateOption(field, commandContext)) continue;

    values[field.name] = hideValue(field.name, lookUpValue({ values }, field.name));
  }

  const rest = commandContext.callSettings?.hidesRest ? context.rest.map(() => standInFor("args")) : context.rest;
  const items = { ...context.items };
  const hidden = { ...context, values, rest, items, hidesVariables: true };
  for (const loop of loops) {
    if (!mayShow(loop.items, context, hidden)) items[loop.name] = standInFor(loop.name);
  }

  return hidden;
}
