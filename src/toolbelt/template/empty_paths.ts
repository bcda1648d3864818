// An option with no value is empty, which turns `rm -r {{out}}/lib` into `rm -r /lib`.
import { displayFlag } from "../../options/names.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { hasChoices, isPlural, isSwitch, typeDefinition } from "../../options/types/mod.ts";
import { warn } from "../../output/print.ts";
import { type Host, sharedBy } from "../../platform/host.ts";
import { type TemplateContext, UnsetValue } from "./context.ts";
import { allowsNoValue, isEmpty } from "./filters.ts";
import { isTrustedPath } from "./paths.ts";
import type { Scope } from "./scope.ts";
import { flatten, render, type Slot, type Template } from "./template.ts";

/** The text next to a slot, without the quotes that a shell would drop. */
interface AdjacentText {
  readonly before: string;
  readonly after: string;
}

/** Only the end of the text before a slot matters, and a pattern is slow to find the end of a long one. */
const MAX_LOOKBEHIND = 8;

const LEADING_QUOTES = /^["']+/;
const TRAILING_QUOTES = /["']+$/;
const STARTS_WITH_SLASH_OR_GLOB = /^(\/|\.?\*)/;
const STARTS_WITH_EXTENSION = /^\.\w/;

function adjacentText(template: Template, index: number): AdjacentText {
  const before = flatten(template.slice(Math.max(0, index - 1), index)).at(-1);
  const after = flatten(template.slice(index + 1, index + 2)).at(0);

  return {
    before: typeof before === "string" ? before.slice(-MAX_LOOKBEHIND).replace(TRAILING_QUOTES, "") : "",
    after: typeof after === "string" ? after.replace(LEADING_QUOTES, "") : "",
  };
}

/** The slot that a variable is another name for, or else the slot itself. */
function followAliases(slot: Slot): Slot {
  const [only, ...others] = slot.parts ?? [];
  const isAlias = typeof only === "object" && others.length === 0;

  return isAlias ? followAliases(only) : slot;
}

function mayBeEmpty(spec: Spec): boolean {
  if (isSwitch(spec)) return false;
  if (spec.when) return spec.otherwise === undefined;

  const isAlwaysPicked = spec.ask && hasChoices(spec) && !isPlural(spec);
  return !spec.required && !isAlwaysPicked && spec.default === undefined;
}

/** A copy of a slot that throws where it would have been empty. */
function requireValue(slot: Slot, field: Field): Slot {
  function value(context: TemplateContext): unknown {
    const found = slot.value(context);
    if (found !== undefined && found !== "") return found;

    throw new UnsetValue(`The option ${field.name} has no value, so ${slot.written} would lead to another path`, {
      hint: `Give it with ${displayFlag(field)}, or write {{${field.name} | optional}} if the rest may stand alone.`,
    });
  }

  // Without its parts, a variable cannot be written out past this check.
  return { ...slot, parts: undefined, isPath: isTrustedPath(slot), value };
}

/** Likewise for a value that is computed or filtered, where only the run shows whether it is empty by accident. */
function requireResult(slot: Slot): Slot {
  function value(context: TemplateContext): unknown {
    const found = slot.value(context);
    const name = isEmpty(found) ? slot.blameEmpty?.(context) : undefined;
    if (name === undefined) return found;

    throw new UnsetValue(`${name} has no value, so ${slot.written} would lead to another path`, {
      hint: 'End the placeholder with | default "text", or with | optional if the rest may stand alone.',
    });
  }

  return { ...slot, parts: undefined, isPath: isTrustedPath(slot), value };
}

/** A variable that is empty was written so on purpose. */
function isAuthorsText({ parts, isShellSafe }: Slot): boolean {
  return parts !== undefined || Boolean(isShellSafe);
}

/** An empty capture or environment variable may be meant, as in `{{env.DESTDIR}}/usr`, so it only draws a warning. */
function warnIfEmpty(slot: Slot, { path }: Slot): Slot {
  const warning =
    `${path} is empty, so ${slot.written} leads to another path. If that is meant, write {{${path} | optional}}.`;

  function value(context: TemplateContext): unknown {
    const found = slot.value(context);
    if (found === "") warnOnceNow(context.host, warning);

    return found;
  }

  return {
    ...slot,
    parts: slot.parts?.map((part) => typeof part === "string" ? part : warnIfEmpty(part, followAliases(part))),
    value,
  };
}

/** The warning must be out before the step starts, and a template cannot wait. */
function warnOnceNow(host: Host, warning: string): void {
  const shown = sharedBy(host, "shown warnings", () => new Set<string>());
  if (!shown.has(warning)) warn(host, warning);
  shown.add(warning);
}

function guardSlot(slot: Slot, { before, after }: AdjacentText, scope: Scope): Slot {
  const isInPath = before.endsWith("/") || STARTS_WITH_SLASH_OR_GLOB.test(after);

  const target = followAliases(slot);
  if (scope.testedByScript?.has(slot.path) || scope.testedByScript?.has(target.path)) return slot;

  const field = scope.names.get(target.path);
  const isOptional = allowsNoValue(slot) || allowsNoValue(target);
  if (!field || isOptional) {
    if (!isInPath) return slot;
    if (slot.blameEmpty) return requireResult(slot);

    return isOptional || isAuthorsText(target) ? slot : warnIfEmpty(slot, target);
  }

  if (typeDefinition(field.spec).valueKind === "path") {
    const needsValue = isInPath || STARTS_WITH_EXTENSION.test(after);
    return needsValue ? requireValue(slot, field) : slot;
  }

  const isTested = scope.tested?.includes(field.name);
  if (isInPath && mayBeEmpty(field.spec) && !isTested) {
    scope.advice?.push({
      at: slot.at,
      message: `"${field.name}" may have no value, and ${slot.written} then leads to another path`,
      hint: `Give the option required: true, a default or the type path. Or write {{${target.path} | optional}}.`,
    });
  }

  return slot;
}

/** Where an option is part of a longer path, a `path` must have a value, and `self check` warns of other types. */
export function guardEmptyPaths(template: Template, scope: Scope): Template {
  if (scope.lenient) return template;

  return template.map((part, index) => {
    if (typeof part === "string") return part;

    return guardSlot(part, adjacentText(template, index), scope);
  });
}

/** A copy of a slot that throws if the part of a folder's path that it stands in is empty. */
function requireFolder(slot: Slot, part: Template): Slot {
  function value(context: TemplateContext): unknown {
    if (render(part, context) !== "") return slot.value(context);

    throw new UnsetValue(`${slot.path} has no value, so ${slot.written} would lead to another folder`, {
      hint: `Give it a value, or write {{${slot.path} | optional}} if it may be left out.`,
    });
  }

  return { ...slot, value };
}

/** An empty `cwd` is the folder above, so all of it must have a value, as must an option that is one name in it. */
export function guardEmptyFolder(written: Template, scope: Scope): Template {
  if (scope.lenient) return written;

  const template = flatten(written).filter((part) => part !== "");
  const hasText = template.some((part) => typeof part === "string");

  return template.map((part, index) => {
    if (typeof part === "string" || allowsNoValue(part)) return part;

    const spec = scope.names.get(part.path)?.spec;
    if (spec?.default === "") return part;
    if (!hasText) return requireFolder(part, template);

    const { before, after } = adjacentText(template, index);
    const startsName = index === 0 || before.endsWith("/");
    const endsName = index === template.length - 1 || after.startsWith("/");
    return spec && startsName && endsName ? requireFolder(part, [part]) : part;
  });
}
