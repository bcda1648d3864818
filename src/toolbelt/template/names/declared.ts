// The names that a file declares: options, captures and loop items.
import { valueText } from "../../../files/formats/format_values.ts";
import { itemToken, toItems } from "../../../options/choices.ts";
import type { Spec } from "../../../options/spec.ts";
import { isPlural, typeDefinition } from "../../../options/types/mod.ts";
import { lookUpValue, type TemplateContext, UnsetCapture } from "../context.ts";
import type { Scope } from "../scope.ts";
import type { Binding } from "../template.ts";

const SHELL_SAFE_WORD = /^[\w.:/@-]+$/;

/** Whether every value that an option can have means nothing to a shell. */
function isShellSafe(spec: Spec): boolean {
  // What a skipped option falls back to may be filled from other values.
  if (typeof spec.otherwise === "function") return false;

  // A rule may transform the value. Only a number is trusted to stay one.
  const definition = typeDefinition(spec);
  if (spec.rules.length > 0 && definition.valueKind !== "number") return false;

  if (!spec.choices) return definition.isShellSafe;
  if (typeof spec.choices !== "object") return false;

  return toItems(spec.choices).every((item) => item.separator || SHELL_SAFE_WORD.test(itemToken(item)));
}

function isSet(name: string, { values, items = {} }: TemplateContext): boolean {
  return Object.hasOwn(values, name) || Object.hasOwn(items, name);
}

/** Binds an option, a capture or a loop item. Unless it is `optional`, a capture must have been made. */
export function bindDeclared(name: string, scope: Scope, optional: boolean): Binding {
  const spec = scope.names.get(name)?.spec;
  const isList = spec !== undefined && isPlural(spec) && !scope.lenient;
  const isPath = spec !== undefined && typeDefinition(spec).valueKind === "path";
  const mustBeSet = spec === undefined && !optional;

  function value(context: TemplateContext): unknown {
    if (scope.lenient) return valueText(lookUpValue(context, name), ", ");
    if (mustBeSet && !isSet(name, context)) throw new UnsetCapture(name, context.values);

    const ifUnset = isList ? [] : undefined;
    return lookUpValue(context, name) ?? ifUnset;
  }

  return {
    uses: [name],
    isList,
    isShellSafe: spec !== undefined && isShellSafe(spec),
    isPath,
    blameEmpty: isPath ? () => name : undefined,
    value,
  };
}
