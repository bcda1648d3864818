// An option with no value is empty, which turns `rm -r {{out}}/lib` into `rm -r /lib`.
import { type Field, flagOf, type Spec } from "../../options/spec.ts";
import type { Scope } from "./scope.ts";
import { flatten, type Slot, type Template, type TemplateContext, UnsetValue } from "./template.ts";

const FILTERS_FOR_NO_VALUE = ["optional", "flag"];

/** The text next to a placeholder, without the quotes that a shell would drop. */
function textAround(template: Template, index: number): { before: string; after: string } {
  const before = flatten(template.slice(Math.max(0, index - 1), index)).at(-1);
  const after = flatten(template.slice(index + 1, index + 2)).at(0);

  return {
    before: typeof before === "string" ? before.slice(-8).replace(/["']+$/, "") : "",
    after: typeof after === "string" ? after.replace(/^["']+/, "") : "",
  };
}

/** The placeholder that a variable is another name for, or else the placeholder itself. */
function origin(slot: Slot): Slot {
  const [only, ...others] = slot.parts ?? [];
  const isAlias = typeof only === "object" && others.length === 0;

  return isAlias ? origin(only) : slot;
}

function mayBeEmpty(spec: Spec): boolean {
  if (spec.type === "boolean") return false;
  if (spec.when) return spec.otherwise === undefined;

  const isPicked = spec.ask && spec.type === "select";
  return !spec.required && !isPicked && spec.default === undefined;
}

function requiringValue(slot: Slot, option: Slot, field: Field): Slot {
  function value(frame: TemplateContext): unknown {
    const found = slot.value(frame);
    if (found !== undefined && found !== "") return found;

    throw new UnsetValue(`The option ${field.name} has no value, so ${slot.written} would lead to another path`, {
      hint: `Give it with ${flagOf(field)}, or write {{${option.path} | optional}} if the rest may stand alone.`,
    });
  }

  // Without its parts, a variable cannot be written out past this check.
  return { ...slot, parts: undefined, isPath: true, value };
}

function guarded(slot: Slot, { before, after }: ReturnType<typeof textAround>, scope: Scope): Slot {
  const option = origin(slot);
  const field = scope.names.get(option.path);
  const allowsNoValue = [slot, option].some(({ filter = "" }) => FILTERS_FOR_NO_VALUE.includes(filter));
  if (!field || allowsNoValue) return slot;

  const isInPath = before.endsWith("/") || /^(\/|\.?\*)/.test(after);
  if (field.spec.type === "path") return isInPath || /^\.\w/.test(after) ? requiringValue(slot, option, field) : slot;

  if (isInPath && mayBeEmpty(field.spec) && !scope.tested?.includes(field.name)) {
    scope.advice?.push({
      at: slot.at,
      message: `"${field.name}" may have no value, and ${slot.written} then leads to another path`,
      hint: `Give the option required: true, a default or the type path. Or write {{${option.path} | optional}}.`,
    });
  }

  return slot;
}

/** Where an option is part of a longer path, a `path` must have a value, and `self check` warns of other types. */
export function guardEmptyPaths(template: Template, scope: Scope): Template {
  if (scope.lenient) return template;

  return template.map((part, index) =>
    typeof part === "string" ? part : guarded(part, textAround(template, index), scope)
  );
}
