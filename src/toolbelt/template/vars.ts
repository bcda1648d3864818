// The `vars` of a file, and the limits that keep their expansion finite.
import type { MapNode, Node, Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import { findForm } from "./computed/forms.ts";
import { listNames, locatePlaceholder, type Placeholder, scanPlaceholders } from "./scan.ts";

const MAX_EXPANDED_LENGTH = 100_000;
const MAX_CHAIN_LENGTH = 64;

/** The keys of a condition that hold names or further conditions. */
const CONDITION_KEYS = ["field", "all", "any", "not"];

/** Variables by dotted path. */
export type Vars = ReadonlyMap<string, Node>;

/** A placeholder in a variable, and the text that it stands in. */
export interface Reference {
  readonly node: Scalar;
  readonly placeholder: Placeholder;
}

/** A name that a variable reads, and where that is written. */
interface Dependency {
  readonly path: string;
  readonly at: SourceLocation;
}

/** How far a variable expands: its characters, and the longest chain of variables below it. */
interface Extent {
  readonly length: number;
  readonly depth: number;
}

const PLAIN_VALUE: Extent = { length: 1, depth: 0 };
const TOO_DEEP: Extent = { length: 0, depth: Infinity };

function listScalars(node: Node): Scalar[] {
  if (node.kind === "scalar") return [node];
  if (node.kind === "list") return node.items.flatMap(listScalars);

  return [];
}

/** The placeholders in a variable's text, or in the texts of its list. */
export function listReferences(variable: Node): Reference[] {
  return listScalars(variable).flatMap((node) => {
    return scanPlaceholders(node.text).map((placeholder) => ({ node, placeholder }));
  });
}

function namesInTexts(variable: Node): Dependency[] {
  return listReferences(variable).flatMap(({ node, placeholder }) => {
    const at = locatePlaceholder(node, placeholder);
    return listNames(placeholder).map((path) => ({ path, at }));
  });
}

/** The names that a condition tests, and those in the texts that it compares them with. */
function namesInCondition(node: Node): Dependency[] {
  if (node.kind === "scalar") return [{ path: node.text, at: node }];
  if (node.kind === "list") return node.items.flatMap(namesInCondition);

  return [...node.entries].flatMap(([key, { value }]) => {
    return CONDITION_KEYS.includes(key) ? namesInCondition(value) : namesInTexts(value);
  });
}

/** Each key of a computed variable is a variable too, so it depends on those, and on what its condition tests. */
function listDependencies(path: string, node: Node): Dependency[] {
  if (node.kind !== "map") return namesInTexts(node);
  if (!findForm(node)) return [];

  return [...node.entries].flatMap(([key, { value }]) => {
    return key === "if" ? namesInCondition(value) : [{ path: `${path}.${key}`, at: value }];
  });
}

function addVariable(vars: Map<string, Node>, path: string, node: Node): void {
  vars.set(path, node);
  if (node.kind !== "map") return;

  for (const [name, { value }] of node.entries) addVariable(vars, `${path}.${name}`, value);
}

function cycleProblem({ path, at }: Dependency, chain: readonly string[]): Problem {
  const cycle = [...chain.slice(chain.indexOf(path)), path];

  return { at, message: `the variables make a cycle: ${cycle.join(" -> ")}` };
}

function limitProblem(path: string, at: Node, { length, depth }: Extent): Problem | undefined {
  if (length > MAX_EXPANDED_LENGTH) {
    return { at, message: `${path} expands past the limit of ${MAX_EXPANDED_LENGTH} characters` };
  }
  if (depth > MAX_CHAIN_LENGTH) {
    return { at, message: `${path} is part of a chain past the limit of ${MAX_CHAIN_LENGTH} variables` };
  }

  return undefined;
}

/** Reports each variable that is part of a cycle, or that expands too far, and makes it empty. */
function enforceLimits(vars: Map<string, Node>, problems: Problem[]): void {
  const extents = new Map<string, Extent>();

  function reject(path: string, problem: Problem): Extent {
    problems.push(problem);
    vars.set(path, { ...problem.at, kind: "scalar", text: "" });

    return PLAIN_VALUE;
  }

  function expand(path: string, node: Node, chain: readonly string[]): Extent {
    let length = listScalars(node).reduce((sum, { text }) => sum + text.length + 1, 0);
    let depth = 0;

    for (const dependency of listDependencies(path, node)) {
      const next = dependency.path;
      if (chain.includes(next)) return reject(path, cycleProblem(dependency, chain));

      const inner = chain.length > MAX_CHAIN_LENGTH ? TOO_DEEP : measure(next, chain);
      length += inner.length;
      depth = Math.max(depth, inner.depth + 1);
    }

    const problem = limitProblem(path, node, { length, depth });
    return problem ? reject(path, problem) : { length, depth };
  }

  function measure(path: string, referrers: readonly string[]): Extent {
    const node = vars.get(path);
    if (!node) return PLAIN_VALUE;

    const extent = extents.get(path) ?? expand(path, node, [...referrers, path]);
    extents.set(path, extent);

    return extent;
  }

  for (const path of vars.keys()) measure(path, []);
}

/** Adds a `vars` map to the variables round it. One that cannot be expanded is reported, and becomes empty. */
export function extendVars(outer: Vars, map: MapNode, problems: Problem[]): Vars {
  const vars = new Map(outer);
  addVariable(vars, "vars", map);
  enforceLimits(vars, problems);

  return vars;
}
