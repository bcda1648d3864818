// The errors for placeholders that are misspelt or malformed.
import { didYouMean } from "../../core/suggest.ts";
import type { Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import { isMap } from "../../options/types/mod.ts";
import { type Filter, FILTER_NAMES, findFilter, isQuoted, isRaw } from "./filters.ts";
import { BUILT_IN_NAMES } from "./names/built_in.ts";
import { type FilterCall, isPlaceholderAt, locatePlaceholder, type Placeholder } from "./scan.ts";
import type { Scope } from "./scope.ts";
import type { Slot } from "./template.ts";

const LOOKS_LIKE_ENV_VARIABLE = /^[A-Z][A-Z\d_]+$/;

const BUILT_IN_NAMESPACE = /^(vars|env|belt)\./;

/** Braces and a name, followed by a `|` or by more braces. */
const PLACEHOLDER_START = /(?<!\\)\{\{[ \t]*([\w.-]+)(?:[ \t]*\||(\{\{))/g;

const FILTER_SYNTAX =
  `Write them like {{name | replace "a" 'b' | default other}}: texts in quotes, names with no braces.`;

function whereToDeclare(path: string, scope: Scope): string {
  if (scope.lenient) return "It must be the id of a step.";
  if (path.startsWith("vars.")) return "Declare it under vars.";
  if (LOOKS_LIKE_ENV_VARIABLE.test(path)) return `For the environment, write env.${path}.`;

  return "Declare it under options, or capture it in an earlier step.";
}

/** The error for a name that stands for no value. `written` is how the message shows it. */
export function unknownNameProblem(path: string, at: SourceLocation, scope: Scope, written = `"${path}"`): Problem {
  if (scope.vars.has(path)) {
    return {
      at,
      message: `${written} holds a map, not a value`,
      hint: "Name one of its keys. A computed variable has only run; or file and key; or if, then and else.",
    };
  }

  const known = [...scope.names.keys(), ...scope.vars.keys(), ...BUILT_IN_NAMES, "args"];
  const intended = scope.vars.has(`vars.${path}`) ? `vars.${path}` : path;

  let hint = didYouMean(intended, known) ?? whereToDeclare(path, scope);
  if (written.startsWith("{{")) hint += ` For plain braces write \\${written}`;

  return { at, message: `unknown name ${written}`, hint };
}

function describeFilters(): string {
  return `The filters are ${FILTER_NAMES.join(", ")}.`;
}

function countProblem({ name, args }: FilterCall, filter: Filter): Omit<Problem, "at"> | undefined {
  const { parameters = [], optionalParameters = 0 } = filter;
  const fits = args.length <= parameters.length && args.length >= parameters.length - optionalParameters;
  if (fits) return undefined;

  const count = ["no arguments", "one argument", "two arguments"][parameters.length];
  return { message: `the filter ${name} takes ${count}`, hint: `Write ${[name, ...parameters].join(" ")}.` };
}

function filterProblem(call: FilterCall, isLast: boolean): Omit<Problem, "at"> | undefined {
  const filter = findFilter(call.name);
  if (!filter) {
    return { message: `unknown filter "${call.name}"`, hint: didYouMean(call.name, FILTER_NAMES) ?? describeFilters() };
  }

  if (call.name === "raw" && !isLast) return { message: "raw must be the last filter", hint: "Move it to the end." };
  return countProblem(call, filter);
}

/** Whether `raw` would paste the values inside a variable along with its text. */
function makesValuesCode(slot: Slot, scope: Scope): boolean {
  if (!isRaw(slot) || !slot.holdsValues) return false;

  const before = slot.filters.slice(0, -1);
  if (isQuoted({ filters: before })) return false;

  // On a list that is written out, raw asks for just that.
  return before.length > 0 || scope.vars.get(slot.path)?.kind !== "list";
}

/** Reports a filter that does not exist, has the wrong arguments, or cannot stand where it does. */
export function checkFilters(slot: Slot, scope: Scope): void {
  const { at, filters, written } = slot;

  for (const [index, call] of filters.entries()) {
    const problem = filterProblem(call, index === filters.length - 1);
    if (problem) scope.problems.push({ at, ...problem });
  }

  if (makesValuesCode(slot, scope)) {
    scope.problems.push({
      at,
      message: `${written} would run the values inside the variable as code`,
      hint: "Make the variable a list of arguments and leave out raw, or give each value in it | quote | raw.",
    });
  }
}

function isOwnName(path: string, scope: Scope): boolean {
  if (BUILT_IN_NAMESPACE.test(path) || scope.names.has(path)) return true;

  const owner = scope.names.get(path.split(".")[0]);
  return owner !== undefined && isMap(owner.spec);
}

/** Helm and Jinja chain filters too, so such braces are a placeholder only if they start with a name of this file. */
export function acceptsChain(placeholder: Placeholder, node: Scalar, scope: Scope): boolean {
  const { path, filters, written } = placeholder;
  if (isOwnName(path, scope)) return true;

  const hasOurFilters = filters.every(({ name }) => findFilter(name));
  if (!hasOurFilters) return false;
  if (path === "args") return true;

  const { at, hint } = unknownNameProblem(path, locatePlaceholder(node, placeholder), scope, written);
  scope.advice?.push({ at, message: `${written} stays plain text, because "${path}" is not a name here`, hint });
  return false;
}

/** Braces that start with a known name were meant as a placeholder, and must not reach a shell as a pipeline. */
export function checkMalformedPlaceholders(node: Scalar, scope: Scope): void {
  if (!node.text.includes("{{")) return;

  for (const { 0: written, 1: path, 2: innerBraces, index } of node.text.matchAll(PLACEHOLDER_START)) {
    const report = (message: string, hint: string) => {
      const at = locatePlaceholder(node, { written });
      scope.problems.push({ at, message, hint: `${hint} For plain braces write \\{{.` });
    };

    if (innerBraces) {
      const isVariable = path.startsWith("vars.") || path.startsWith("env.");
      if (isVariable) report("a placeholder cannot hold another", "Use a variable with if, or steps with when.");
    } else if (isOwnName(path, scope) && !isPlaceholderAt(node.text, index)) {
      report("the filters of this placeholder cannot be read", FILTER_SYNTAX);
    }
  }
}
