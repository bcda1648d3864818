// From text to a template: scan it, bind each name, and apply its filters.
import type { Node, Scalar } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import { displayFlag, kebabCase } from "../../options/names.ts";
import { guardEmptyPaths } from "./empty_paths.ts";
import { applyFilter, bindLiteral } from "./filter_chain.ts";
import { allowsNoValue, type Filter, findFilter, isRaw } from "./filters.ts";
import { acceptsChain, checkFilters, checkMalformedPlaceholders, unknownNameProblem } from "./name_problems.ts";
import { bindArgs, bindBuiltIn } from "./names/built_in.ts";
import { bindDeclared, bindMapKey } from "./names/declared.ts";
import { bindEnvironment } from "./names/environment.ts";
import { type FilterCall, locatePlaceholder, type Placeholder, scanTemplate } from "./scan.ts";
import type { Scope } from "./scope.ts";
import {
  type Binding,
  combineNeeds,
  listSlots,
  render,
  renderArguments,
  type Slot,
  type Template,
} from "./template.ts";

const ENVIRONMENT_PATH = /^env\.([^.]+)$/;

/** Stands for a name whose mistake has been reported. */
const BROKEN: Binding = { uses: [], isShellSafe: true, value: () => "" };

/** Compiles a text of a file. Its mistakes, its slots and the names that it uses are added to the scope. */
export function compileTemplate(node: Scalar, scope: Scope): Template {
  const { lenient } = scope;
  if (!lenient) checkMalformedPlaceholders(node, scope);

  const template: (string | Slot)[] = [];
  let location: SourceLocation | undefined;

  for (const part of scanTemplate(node.text, { lenient, acceptsChain: (chain) => acceptsChain(chain, node, scope) })) {
    if (typeof part === "string") {
      template.push(part);
      continue;
    }

    location = locatePlaceholder(node, part, location);
    for (const compiled of compilePlaceholder(part, location, scope)) template.push(compiled);
  }

  for (const slot of listSlots(template)) scope.slots?.push(slot);
  return guardEmptyPaths(template, scope);
}

function compilePlaceholder(placeholder: Placeholder, at: SourceLocation, scope: Scope): Template {
  const { path, filters, written } = placeholder;

  const binding = bindName(path, scope, allowsNoValue(placeholder));
  if (!binding) {
    if (!scope.lenient) scope.problems.push(unknownNameProblem(path, at, scope, written));
    return [written];
  }

  const slot = { ...placeholder, at, ...bindFilters(binding, placeholder, at, scope) };
  for (const name of slot.uses) scope.used.add(name);

  // A raw variable is the author's code, but the values inside it are still only values.
  const isOnlyRaw = filters.length === 1 && isRaw(placeholder);
  if (isOnlyRaw && binding.parts) return binding.parts;

  checkFilters(slot, scope);
  return [slot];
}

function bindFilters(input: Binding, { path, filters }: Placeholder, at: SourceLocation, scope: Scope): Binding {
  function bindArguments({ args }: FilterCall, filter: Filter, optional: boolean): Binding[] {
    return args.map((argument, index) => {
      if ("text" in argument) return bindLiteral(argument.text, filter, index === args.length - 1);

      const binding = bindName(argument.path, scope, optional);
      if (binding) return binding;

      const problem = unknownNameProblem(argument.path, at, scope);
      scope.problems.push({ ...problem, hint: `${problem.hint} For the text itself, put it in quotes.` });
      return BROKEN;
    });
  }

  return filters.reduce((binding, call, index) => {
    const filter = findFilter(call.name);
    if (!filter) return binding;

    const args = bindArguments(call, filter, allowsNoValue({ filters: filters.slice(index + 1) }));
    const spec = index === 0 ? scope.names.get(path)?.spec : undefined;
    return applyFilter(binding, filter, args, { name: path.split(".").at(-1)!, flag: flagForName(path, scope), spec });
  }, input);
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

  return bindBuiltIn(path) ?? bindVariable(path, scope, optional) ?? bindMapKey(path, scope, optional);
}

function bindVariable(path: string, outer: Scope, optional: boolean): Binding | undefined {
  const node = outer.vars.get(path);
  if (!node) return undefined;

  // The slots inside a variable are read only through it.
  const scope = { ...outer, slots: undefined };
  const bindComputed = scope.computed?.get(path);

  return bindComputed ? bindComputed(scope, optional) ?? BROKEN : bindText(node, scope);
}

/** Binds an entry of `vars` that is a text or a list of texts. Each text is itself a template. */
function bindText(node: Node, scope: Scope): Binding | undefined {
  const items = node.kind === "list" ? node.items : [node];
  if (!items.every((item) => item.kind === "scalar")) return undefined;

  const templates = items.map((item) => compileTemplate(item, scope));
  const slots = templates.flatMap(listSlots);
  const traits = {
    ...combineNeeds(slots),
    isShellSafe: slots.every((slot) => slot.isShellSafe),
    holdsValues: slots.some((slot) => !slot.isShellSafe && !isRaw(slot)),
  };

  if (node.kind === "list") return { ...traits, isList: true, value: (context) => renderArguments(templates, context) };

  const [parts] = templates;
  const aliased = parts.length === 1 ? slots.at(0) : undefined;
  return { ...traits, parts, blameEmpty: aliased?.blameEmpty, value: (context) => render(parts, context) };
}
