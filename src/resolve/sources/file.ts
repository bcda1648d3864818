// Going away: pass `answersFile`, `dotenv` and `configs` to `openSources` in mod.ts instead.
import type { MapNode } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import type { Field } from "../../options/spec.ts";
import { assignmentsLookup, mapLookup } from "./file_lookups.ts";
import { type Origin, toValueSource, type ValueSource } from "./mod.ts";

export { fileKeys as keysOf } from "./file_lookups.ts"; // TEMP

export function mapSource(map: MapNode, origin: Origin): ValueSource {
  return toValueSource(origin, mapLookup(map));
}

export function assignmentSource(
  assignments: ReadonlyMap<string, Assignment>,
  nameOf: (field: Field) => string | undefined,
  origin: Origin,
  skipped: readonly SkippedLine[] = [],
): ValueSource {
  return toValueSource(origin, assignmentsLookup(assignments, nameOf, skipped));
}
