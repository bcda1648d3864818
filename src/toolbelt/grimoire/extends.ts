// The `extends` key, by which a grimoire file builds on another.
import type { MapNode, Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { FileReader } from "../load/file_reader.ts";
import { createList, createMap, createMapFromEntries, getValue, readItems } from "./nodes.ts";

function mergeDeep(parent: Node | undefined, child: Node | undefined): Node | undefined {
  if (parent?.kind !== "map" || child?.kind !== "map") return child ?? parent;

  const keys = new Set([...parent.entries.keys(), ...child.entries.keys()]);
  const entries = [...keys].map((key) => [key, mergeDeep(getValue(parent, key), getValue(child, key))] as const);

  return createMapFromEntries(child, entries);
}

/** A file with all that it extends. `meta` and `theme` are merged, `checks` add up, and other keys are replaced. */
export async function resolveExtends(
  file: MapNode,
  reader: FileReader,
  descendants: readonly string[] = [],
): Promise<MapNode> {
  const parentPath = getValue(file, "extends");
  if (!parentPath) return file;
  if (parentPath.kind !== "scalar") throw problemError({ at: parentPath, message: "expected the path of one file" });

  const chain = [...descendants, file.source.path];
  const parentFile = await reader.readNamed(parentPath, chain);
  const parent = await resolveExtends(parentFile, reader, chain);

  const checks = [...readItems(getValue(parent, "checks")), ...readItems(getValue(file, "checks"))];
  const merged = createMap(file, {
    meta: mergeDeep(getValue(parent, "meta"), getValue(file, "meta")),
    theme: mergeDeep(getValue(parent, "theme"), getValue(file, "theme")),
    checks: createList(file, checks),
  });

  return { ...file, entries: new Map([...parent.entries, ...file.entries, ...merged.entries]) };
}
