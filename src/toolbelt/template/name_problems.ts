// The errors for placeholders that are misspelt or malformed.
import { didYouMean } from "../../core/suggest.ts";
import type { Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import { FILTER_NAMES } from "./filters.ts";
import { BUILT_IN_NAMES } from "./names/built_in.ts";
import { locatePlaceholder } from "./scan.ts";
import type { Scope } from "./scope.ts";

const LOOKS_LIKE_ENV_VARIABLE = /^[A-Z][A-Z\d_]+$/;

/** Braces and a name, followed by a `|` that is not one plain filter, or by more braces. */
const MALFORMED_PLACEHOLDER = /(?<!\\)\{\{[ \t]*([\w.-]+)(?:[ \t]*\|(?![ \t]*\w+[ \t]*\}\})|(\{\{))/g;

function whereToDeclare(path: string, scope: Scope): string {
  if (scope.lenient) return "It must be the id of a step.";
  if (path.startsWith("vars.")) return "Declare it under vars.";
  if (LOOKS_LIKE_ENV_VARIABLE.test(path)) return `For the environment, write env.${path}.`;

  return "Declare it under options, or capture it in an earlier step.";
}

/** The error for a name that stands for no value. `written` is how the message shows it. */
export function unknownNameProblem(path: string, at: SourceLocation, scope: Scope, written = `"${path}"`): Problem {
  if (scope.vars.has(path)) {
    return { at, message: `${written} holds a map, not a value`, hint: "Name one of its keys." };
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

/** Reports a filter that does not exist. */
export function checkFilterName(filter: string, at: SourceLocation, scope: Scope): void {
  if (FILTER_NAMES.includes(filter)) return;

  const hint = didYouMean(filter, FILTER_NAMES) ?? describeFilters();
  scope.problems.push({ at, message: `unknown filter "${filter}"`, hint });
}

/** Braces that start with a known name were meant as a placeholder, and must not reach a shell as a pipeline. */
export function checkMalformedPlaceholders(node: Scalar, scope: Scope): void {
  if (!node.text.includes("{{")) return;

  for (const [written, path, innerBraces] of node.text.matchAll(MALFORMED_PLACEHOLDER)) {
    const isVariable = path.startsWith("vars.") || path.startsWith("env.");
    const isKnown = isVariable || path.startsWith("belt.") || scope.names.has(path);

    const report = (message: string, hint: string) => {
      const at = locatePlaceholder(node, { written, path });
      scope.problems.push({ at, message, hint: `${hint} For plain braces write \\{{.` });
    };

    if (innerBraces && isVariable) report("a placeholder cannot hold another", "Use steps with when.");
    if (!innerBraces && isKnown) report("a placeholder takes one filter, with no arguments", describeFilters());
  }
}
