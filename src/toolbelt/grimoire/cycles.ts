// Grimoire refuses a wizard whose steps can lead back to themselves.
import type { MapNode } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import { getText, getValue } from "./nodes.ts";

/** The ids that a step leads to, as grimoire counts them: one with routes does not lead to the step below it. */
function listSuccessors(option: MapNode, below: string | undefined): string[] {
  const routes = getValue(option, "routes");
  const ids = routes?.kind === "map" ? [...routes.entries.values()].map(({ value }) => getText(value)) : [];

  const next = getText(getValue(option, "next"));
  if (next !== undefined) ids.push(next);
  else if (!routes) ids.push(below);

  return ids.filter((id) => id !== undefined);
}

/**
 * Searches depth first, and removes each edge that it follows from `edges`. It keeps its own stack, because a long
 * file would overflow the call stack.
 */
function findCycle(start: string, edges: ReadonlyMap<string, string[]>): string[] | undefined {
  const path = [start];
  const onPath = new Set(path);

  while (path.length > 0) {
    const current = path.at(-1)!;
    const next = edges.get(current)?.pop();

    if (next === undefined) {
      path.pop();
      onPath.delete(current);
      continue;
    }

    if (onPath.has(next)) return [...path.slice(path.indexOf(next)), next];

    path.push(next);
    onPath.add(next);
  }

  return undefined;
}

/** Throws if the steps, given as options by id, make a cycle. */
export function assertNoCycles(options: ReadonlyMap<string, MapNode>): void {
  const ids = [...options.keys()];
  const edges = new Map(ids.map((id, index) => [id, listSuccessors(options.get(id)!, ids[index + 1])]));

  for (const id of ids) {
    const cycle = findCycle(id, edges);
    if (!cycle) continue;

    throw problemError({ at: options.get(cycle[0])!, message: `the steps make a cycle: ${cycle.join(" -> ")}` });
  }
}
