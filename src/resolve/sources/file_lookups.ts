// Look-ups in parsed files, which several sources share. They load only when there is such a file.
import { UsageError } from "../../core/errors.ts";
import { isNull, type MapNode, type Node, toData } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import { describeLocation } from "../../files/source.ts";
import { fromFileSpelling, fromPrintedSpelling } from "../../options/file_spelling.ts";
import { longFlag } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import type { Lookup } from "./source.ts";

/** The keys under which a file may give a field: its name, its flag, or the head of its nested path. */
export function fileKeys(field: Field): string[] {
  const keys = new Set([field.name, longFlag(field) ?? field.name]);
  if (field.spec.partOf) keys.add(field.spec.partOf[0]);

  return [...keys];
}

function child(node: Node | undefined, key: string): Node | undefined {
  return node?.kind === "map" ? node.entries.get(key)?.value : undefined;
}

function findNode(map: MapNode, field: Field): Node | undefined {
  const direct = child(map, field.name) ?? child(map, longFlag(field) ?? field.name);

  return direct ?? field.spec.partOf?.reduce(child, map);
}

/** Looks in a YAML, JSON or TOML map. */
export function mapLookup(map: MapNode): Lookup {
  return (field) => {
    const node = findNode(map, field);
    if (!node || isNull(node)) return undefined;

    const location = describeLocation(node);
    const raw = fromFileSpelling(field.spec, toData(node));

    return { raw, from: `${location}: ${field.name}`, shortFrom: location, fileName: node.source.name };
  };
}

/** Looks in a map that `--print` may have written. */
export function printedValuesLookup(map: MapNode): Lookup {
  const lookup = mapLookup(map);

  return (field) => {
    const found = lookup(field);
    return found && { ...found, raw: fromPrintedSpelling(field.spec, found.raw) };
  };
}

/** Looks in the assignments of a dotenv file. */
export function assignmentsLookup(
  assignments: ReadonlyMap<string, Assignment>,
  variableFor: (field: Field) => string | undefined,
  skipped: readonly SkippedLine[] = [],
): Lookup {
  return (field) => {
    const variable = variableFor(field) ?? "";
    const assignment = assignments.get(variable);

    // A line that could not be read was meant for this option, so no earlier or weaker value may take its place.
    const assignedAt = assignment?.at.offset ?? -1;
    const unread = skipped.findLast(({ name, at }) => name === variable && at.offset > assignedAt);
    if (unread) {
      throw new UsageError(`${describeLocation(unread.at)}: ${variable}: ${unread.message}`, { hint: unread.hint });
    }
    if (!assignment) return undefined;

    const location = describeLocation(assignment.at);
    const shortFrom = variable === field.name ? location : undefined;
    return { raw: assignment.value, from: `${location}: ${variable}`, shortFrom };
  };
}
