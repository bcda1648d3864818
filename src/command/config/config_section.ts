// Reads the part of a file that is a program's config.
import { isNull, type MapNode } from "../../files/formats/document.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { problemError } from "../../files/problems.ts";
import type { SourceFile } from "../../files/source.ts";
import type { ConfigLocation } from "./config_location.ts";

/** Gives undefined if the file lacks the location's key. */
export async function parseConfig(
  source: SourceFile,
  { keys = [], format }: ConfigLocation,
): Promise<MapNode | undefined> {
  let map = await parseMap(source, format);

  for (const key of keys) {
    const value = map.entries.get(key)?.value;
    if (!value || isNull(value)) return undefined;
    if (value.kind !== "map") throw problemError({ at: value, message: `expected names with values under "${key}"` });

    map = value;
  }

  return map;
}
