// The names that a file declares: options, captures and loop items.
import { valueText } from "../../../files/formats/format_values.ts";
import { itemToken, toItems } from "../../../options/choices.ts";
import type { Spec } from "../../../options/spec.ts";
import { isMap, isPlural, spellValue, typeDefinition } from "../../../options/types/mod.ts";
import { lookUpValue, type TemplateContext, UnsetCapture, UnsetValue } from "../context.ts";
import type { Scope } from "../scope.ts";
import { type Binding, toArguments } from "../template.ts";

const SHELL_SAFE_WORD = /^[\w.:/@-]+$/;

/** Whether every value that an option can have means nothing to a shell. */
function isShellSafe(spec: Spec): boolean {
  // What a skipped option falls back to may be filled from other values.
  if (typeof spec.otherwise === "function") return false;

  // A rule may transform the value. Only a number is trusted to stay one.
  const definition = typeDefinition(spec);
  if (spec.rules.length > 0 && definition.valueKind !== "number") return false;

  if (!spec.choices) return definition.isShellSafe;
  if (typeof spec.choices !== "object" || spec.acceptQuery) return false;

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
    const found = lookUpValue(context, name) ?? ifUnset;

    // A map stands for its KEY=VALUE pairs, which every filter and loop takes as a list.
    return isList && isMap(spec) ? spellValue(spec, found) : found;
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

/** Binds `NAME.KEY`, if NAME is an option of type map. Unless it is `optional`, the map must have the key. */
export function bindMapKey(path: string, scope: Scope, optional: boolean): Binding | undefined {
  const [name, ...keyParts] = path.split(".");
  const key = keyParts.join(".");
  const spec = scope.names.get(name)?.spec;
  if (!spec || !isMap(spec)) return undefined;

  const pairs = bindDeclared(name, scope, optional);
  const prefix = `${key}=`;

  function value(context: TemplateContext): unknown {
    const pair = toArguments(pairs.value(context)).findLast((text) => text.startsWith(prefix));
    if (pair !== undefined || optional) return pair?.slice(prefix.length);

    throw new UnsetValue(`"${name}" has no key "${key}"`, {
      hint: `Give it ${key}=VALUE, or write {{${path} | optional}} in the toolbelt.`,
    });
  }

  return { uses: [name], value };
}
