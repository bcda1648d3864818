// The library's warnings about options, each placed at its key in the file.
import type { MapNode } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import { findOptionErrors } from "../../options/declaration_errors.ts";
import { describeWarning, lintOptions } from "../../options/lint/mod.ts";
import type { SettingWarning } from "../../options/lint/warning.ts";
import type { Field } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { Scope } from "../template/scope.ts";

/** The keys of the option that make up the setting that a warning is about. */
function writtenKeys({ setting }: SettingWarning, option: MapNode): string[] {
  const keys = setting === "rules" ? ["validate", "transform"] : [setting];

  return keys.filter((key) => option.entries.has(key));
}

/** Where the key is, or the one entry under it that the warning is about. */
function locateWarning({ entry }: SettingWarning, option: MapNode, key: string): SourceLocation {
  const { key: keyAt, value } = option.entries.get(key)!;
  if (entry === undefined || value.kind !== "map") return keyAt;

  return value.entries.get(entry)?.key ?? keyAt;
}

function isSameProblem(first: Problem, second: Problem): boolean {
  const isSameLocation = first.at.source === second.at.source && first.at.offset === second.at.offset;

  return isSameLocation && first.message === second.message;
}

/** Adds a warning once, although follow-up questions are compiled again for each choice. */
export function addWarningOnce({ warnings }: Scope, warning: Problem): void {
  const isKnown = warnings.some((existing) => isSameProblem(existing, warning));
  if (!isKnown) warnings.push(warning);
}

/** Warns of each key that cannot take effect. `nodes` has each option with what the file says of it. */
export function lintFileOptions(nodes: ReadonlyMap<Field, MapNode>, scope: Scope): void {
  // Grimoire's steps have keys of their own, which its reader checks.
  if (scope.lenient) return;

  // An option that is refused anyway may not even be readable.
  const validFields = [...nodes.keys()].filter((field) => findOptionErrors(field).length === 0);

  for (const { field, warning } of lintOptions(validFields)) {
    // In a file, a bad default is an error.
    if (warning.setting === "default" && takesValue(field.spec)) continue;

    const option = nodes.get(field)!;
    for (const key of writtenKeys(warning, option)) {
      // So are most routes that are never taken.
      const at = locateWarning(warning, option, key);
      const isMistakeAlready = scope.problems.some((problem) => problem.at === at);
      if (isMistakeAlready) continue;

      addWarningOnce(scope, { at, message: describeWarning(field, warning, key), hint: warning.hint });
    }
  }
}
