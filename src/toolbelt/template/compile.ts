// From text to a template: scan it, bind each name, and apply its filter.
import type { Scalar } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import { displayFlag, kebabCase } from "../../options/names.ts";
import { guardEmptyPaths } from "./empty_paths.ts";
import { allowsNoValue, applyFilter, isRaw } from "./filters.ts";
import { checkFilterName, checkMalformedPlaceholders, unknownNameProblem } from "./name_problems.ts";
import { bindArgs, bindBuiltIn } from "./names/built_in.ts";
import { bindDeclared } from "./names/declared.ts";
import { bindEnvironment } from "./names/environment.ts";
import { locatePlaceholder, type Placeholder, scanTemplate } from "./scan.ts";
import type { Scope } from "./scope.ts";
import { type Binding, listSlots, render, renderArguments, type Slot, type Template } from "./template.ts";

const ENVIRONMENT_PATH = /^env\.([^.]+)$/;

/** Compiles a text of a file. Its mistakes, and the names that it uses, are added to the scope. */
export function compileTemplate(node: Scalar, scope: Scope): Template {
  if (!scope.lenient) checkMalformedPlaceholders(node, scope);

  const template: (string | Slot)[] = [];
  let location: SourceLocation | undefined;

  for (const part of scanTemplate(node.text, scope.lenient)) {
    if (typeof part === "string") {
      template.push(part);
      continue;
    }

    location = locatePlaceholder(node, part, location);
    for (const compiled of compilePlaceholder(part, location, scope)) template.push(compiled);
  }

  return guardEmptyPaths(template, scope);
}

function compilePlaceholder(placeholder: Placeholder, at: SourceLocation, scope: Scope): Template {
  const { path, filter, written } = placeholder;

  const binding = bindName(path, scope, allowsNoValue(placeholder));
  if (!binding) {
    if (!scope.lenient) scope.problems.push(unknownNameProblem(path, at, scope, written));
    return [written];
  }

  for (const name of binding.uses) scope.used.add(name);
  if (!filter) return [{ ...placeholder, at, ...binding }];

  checkFilterName(filter, at, scope);

  // A raw variable is the author's code, but the values inside it are still only values.
  if (isRaw(placeholder) && binding.parts) return binding.parts;

  const filtered = applyFilter(binding, placeholder, { flag: flagForName(path, scope) });
  return [{ ...placeholder, at, ...filtered }];
}

/** The flag of an option. Any other name gives one made from its last part. */
function flagForName(path: string, scope: Scope): string {
  const field = scope.names.get(path);
  if (field) return displayFlag(field);

  const lastPart = path.split(".").at(-1)!;
  return `--${kebabCase(lastPart)}`;
}

/** Finds what a name stands for, if anything. With `optional`, a missing value is not an error. */
export function bindName(path: string, scope: Scope, optional = false): Binding | undefined {
  if (scope.names.has(path)) return bindDeclared(path, scope, optional);
  if (path === "args" && !scope.lenient) return bindArgs();

  const environmentName = ENVIRONMENT_PATH.exec(path)?.[1];
  if (environmentName) return bindEnvironment(environmentName, scope, optional);

  return bindBuiltIn(path) ?? bindVariable(path, scope);
}

/** Binds an entry of `vars` that is a text or a list of texts. Each text is itself a template. */
function bindVariable(path: string, scope: Scope): Binding | undefined {
  const node = scope.vars.get(path);
  if (!node) return undefined;

  const items = node.kind === "list" ? node.items : [node];
  if (!items.every((item) => item.kind === "scalar")) return undefined;

  const templates = items.map((item) => compileTemplate(item, scope));
  const slots = templates.flatMap(listSlots);
  const uses = slots.flatMap((slot) => slot.uses);
  const isShellSafe = slots.every((slot) => slot.isShellSafe);

  if (node.kind === "list") {
    return { uses, isShellSafe, isList: true, value: (context) => renderArguments(templates, context) };
  }

  const [parts] = templates;
  return { uses, isShellSafe, parts, value: (context) => render(parts, context) };
}
