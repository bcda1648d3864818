import type { MapNode } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { mistakesInOption } from "../../options/declaration_errors.ts";
import { describeWarning, lintOptions } from "../../options/lint.ts";
import type { Warning } from "../../options/lint_values.ts";
import { type Field, takesValue } from "../../options/spec.ts";
import type { Scope } from "../template/scope.ts";

/** The keys of a file that make up a setting. */
function keysOf({ setting }: Warning, node: MapNode): string[] {
  const keys = setting === "rules" ? ["validate", "transform"] : [setting];

  return keys.filter((key) => node.entries.has(key));
}

function problemsFor(field: Field, warning: Warning, node: MapNode): Problem[] {
  return keysOf(warning, node).map((key) => {
    const { key: keyAt, value } = node.entries.get(key)!;
    const entry = value.kind === "map" && warning.entry !== undefined ? value.entries.get(warning.entry) : undefined;

    return { at: entry?.key ?? keyAt, message: describeWarning(field, warning, key), hint: warning.hint };
  });
}

/** Adds a warning once, although follow-up questions are compiled again for each choice. */
export function addWarning({ warnings }: Scope, problem: Problem): void {
  const isSame = ({ at, message }: Problem) =>
    at.offset === problem.at.offset && at.source === problem.at.source && message === problem.message;

  if (!warnings.some(isSame)) warnings.push(problem);
}

/** Warns, with its line, of each key that cannot take effect. `nodes` has each option with what the file says of it. */
export function lintFileOptions(nodes: ReadonlyMap<Field, MapNode>, scope: Scope): void {
  // Grimoire's steps have keys of their own, which its reader checks.
  if (scope.lenient) return;

  // An option that is refused anyway may not even be readable.
  const sound = [...nodes.keys()].filter((field) => mistakesInOption(field).length === 0);
  const isRefused = ({ at }: Problem) => scope.problems.some((problem) => problem.at === at);

  for (const { field, warning } of lintOptions(sound)) {
    // In a file a bad default is an error, and so are most routes that are never taken.
    if (warning.setting === "default" && takesValue(field.spec)) continue;

    for (const problem of problemsFor(field, warning, nodes.get(field)!)) {
      if (!isRefused(problem)) addWarning(scope, problem);
    }
  }
}
