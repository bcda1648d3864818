import { UsageError } from "../../core/errors.ts";
import { isNull, type MapNode, type Node, toData } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import { describeLocation } from "../../files/source.ts";
import { inDecimalFor } from "../../options/scalars.ts";
import { type Field, longFlag } from "../../options/spec.ts";
import type { GivenValue, Origin, ValueSource } from "../plan.ts";

/** The keys under which a file may give a field: its name, its flag, or the head of its nested path. */
export function keysOf(field: Field): string[] {
  return [...new Set([field.name, longFlag(field) ?? field.name, ...field.spec.partOf?.slice(0, 1) ?? []])];
}

export function mapSource(map: MapNode, origin: Origin): ValueSource {
  const at = (node: Node | undefined, key: string) => node?.kind === "map" ? node.entries.get(key)?.value : undefined;
  return (field): GivenValue | undefined => {
    const node = at(map, field.name) ?? at(map, longFlag(field) ?? field.name) ?? field.spec.partOf?.reduce(at, map);
    if (!node || isNull(node)) return undefined;

    return { raw: inDecimalFor(field.spec, toData(node)), origin, from: `${describeLocation(node)}: ${field.name}` };
  };
}

export function assignmentSource(
  assignments: ReadonlyMap<string, Assignment>,
  nameOf: (field: Field) => string | undefined,
  origin: Origin,
  skipped: readonly SkippedLine[] = [],
): ValueSource {
  return (field) => {
    const variable = nameOf(field) ?? "";
    const found = assignments.get(variable);

    // The line was meant for this option, so no weaker value may take its place.
    const lost = skipped.findLast(({ name, at }) => name === variable && at.offset > (found?.at.offset ?? -1));
    if (lost) throw new UsageError(`${describeLocation(lost.at)}: ${variable}: ${lost.message}`, { hint: lost.hint });

    return found && { raw: found.value, origin, from: `${describeLocation(found.at)}: ${nameOf(field)}` };
  };
}
