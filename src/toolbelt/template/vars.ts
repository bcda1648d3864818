import type { MapNode, Node, Scalar } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { locationOf, type Placeholder, scanTemplate } from "./template.ts";

const MOST_EXPANDED = 100_000;
const MOST_CHAINED = 64;

/** Variables by dotted path. */
export type Vars = ReadonlyMap<string, Node>;

/** Where a placeholder in a variable stands. */
export interface Use {
  readonly node: Scalar;
  readonly placeholder: Placeholder;
}

function scalarsIn(node: Node): Scalar[] {
  if (node.kind === "scalar") return [node];
  return node.kind === "list" ? node.items.flatMap(scalarsIn) : [];
}

export function usesIn(node: Node): Use[] {
  return scalarsIn(node).flatMap((node) =>
    scanTemplate(node.text).flatMap((placeholder) => typeof placeholder === "string" ? [] : { node, placeholder })
  );
}

/** Adds a `vars` map. A variable that is part of a cycle, or that expands too far, is reported and becomes empty. */
export function withVars(outer: Vars, map: MapNode, problems: Problem[]): Vars {
  const vars = new Map(outer);
  const add = (node: Node, path: string) => {
    vars.set(path, node);
    if (node.kind !== "map") return;
    for (const [name, { value }] of node.entries) add(value, `${path}.${name}`);
  };
  add(map, "vars");

  const measured = new Map<string, { size: number; depth: number }>();
  function measure(path: string, chain: readonly string[]): { size: number; depth: number } {
    const node = vars.get(path);
    if (!node || measured.has(path)) return measured.get(path) ?? { size: 1, depth: 0 };
    let size = scalarsIn(node).reduce((sum, { text }) => sum + text.length + 1, 0);
    let depth = 0;
    let problem: Problem | undefined;
    for (const use of usesIn(node)) {
      const [next, trail] = [use.placeholder.path, [...chain, path]];
      if (trail.includes(next)) {
        const cycle = [...trail.slice(trail.indexOf(next)), next].join(" -> ");
        problem = { at: locationOf(use.node, use.placeholder), message: `the variables make a cycle: ${cycle}` };
        break;
      }
      const inner = trail.length > MOST_CHAINED ? { size: 0, depth: Infinity } : measure(next, trail);
      [size, depth] = [size + inner.size, Math.max(depth, inner.depth + 1)];
    }
    if (size > MOST_EXPANDED) {
      problem ??= { at: node, message: `${path} expands past the limit of ${MOST_EXPANDED} characters` };
    }
    if (depth > MOST_CHAINED) {
      problem ??= { at: node, message: `${path} is part of a chain past the limit of ${MOST_CHAINED} variables` };
    }
    if (problem) {
      problems.push(problem);
      vars.set(path, { ...problem.at, kind: "scalar", text: "" });
    }
    measured.set(path, problem ? { size: 1, depth: 0 } : { size, depth });
    return measured.get(path)!;
  }
  for (const path of vars.keys()) measure(path, []);
  return vars;
}
