import { didYouMean } from "../../core/suggest.ts";
import type { MapNode } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import type { Host } from "../../platform/host.ts";

/** A problem for each key of a map that is not a known one. `prefix` is the dotted path of a nested map. */
export function findUnknownKeys(host: Host, map: MapNode, known: ReadonlySet<string>, prefix = ""): Problem[] {
  const unknown = [...map.entries].filter(([name]) => !known.has(name));

  return unknown.map(([name, entry]) => ({
    at: entry.key,
    message: `unknown key "${prefix}${name}"`,
    hint: didYouMean(name, known) ?? mentionBuiltin(host, "help", (flag) => `Run with ${flag} to list the options.`),
  }));
}
