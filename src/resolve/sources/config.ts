import type { MapNode } from "../../files/formats/document.ts";
import { longFlag } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isMap } from "../../options/types/mod.ts";
import type { Lookup, Source } from "./source.ts";

/** The project's config file, then the user's. In each, a command's own section comes before the top level. */
export const configSource: Source = {
  pathsStartAt: "project",
  isSupplied: true,
  needsRepeating: false,
  isVariable: false,
  failsEarly: false,

  async open({ configs = [], commandPath = [], sectionNames = [] }) {
    if (configs.length === 0) return [];

    const { mapLookup } = await import("./file_lookups.ts");
    return configs.flatMap((config) => {
      const sections = sectionsOnPath(config, commandPath);
      const lookups = sections.map((map, depth) => ignoreSubsections(map, sectionNames[depth] ?? [], mapLookup(map)));

      return lookups.reverse();
    });
  },
};

/** The sections on the way to a command, from the top. */
function sectionsOnPath(map: MapNode, [name, ...below]: readonly string[]): MapNode[] {
  const inner = map.entries.get(name)?.value;
  if (inner?.kind !== "map") return [map];

  return [map, ...sectionsOnPath(inner, below)];
}

/**
 * A section may share its name with an option, as with a command "db" and an option "db". It is not a value. For an
 * option that takes a map, only what is named after a subcommand is skipped.
 */
function ignoreSubsections(section: MapNode, subcommands: readonly string[], lookup: Lookup): Lookup {
  function isSubsection(key: string, { spec }: Field): boolean {
    const node = section.entries.get(key)?.value;
    if (node?.kind !== "map") return false;

    return !isMap(spec) || subcommands.includes(key);
  }

  return (field) => {
    if (isSubsection(field.name, field) || isSubsection(longFlag(field) ?? "", field)) return undefined;

    return lookup(field);
  };
}
