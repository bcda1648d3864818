import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assertHas, outputOf, refusalOf, runFile } from "../support.ts";

const lines = (text: string) => text.split("\n").filter((line) => line.includes("ran "));
const say = (name: string) => [{ print: `ran ${name}` }];
const range = (length: number) => Array.from({ length }, (_, index) => index);

/** Each command depends only on later ones, so there is no cycle. */
const graphs = fc.array(
  fc.record({ edges: fc.array(fc.nat(), { maxLength: 4 }), isParallel: fc.boolean() }),
  { minLength: 2, maxLength: 10 },
).map((nodes) =>
  nodes.map(({ edges, isParallel }, index) => {
    const later = nodes.length - index - 1;
    return { isParallel, deps: later === 0 ? [] : edges.map((edge) => index + 1 + edge % later) };
  })
);
type Graph = { isParallel: boolean; deps: number[] }[];

function toCommands(graph: Graph, extra: object = {}) {
  return Object.fromEntries(graph.map(({ isParallel, deps }, index) => {
    const names = deps.map((dep) => `c${dep}`);
    const written = isParallel && names.length > 0 ? [{ parallel: names }] : names;
    return [`c${index}`, { ...extra, deps: written, steps: say(String(index)) }];
  }));
}

function reachable(graph: Graph): number[] {
  const reached = new Set([0]);
  for (const index of reached) for (const dep of graph[index].deps) reached.add(dep);
  return [...reached].sort();
}

Deno.test("in any graph, each command that is needed runs once, after its deps", async () => {
  const property = fc.asyncProperty(graphs, async (graph) => {
    const { status, stdout, stderr } = await runFile({ commands: toCommands(graph) }, ["c0"]);
    const order = lines(stdout).map((line) => Number(line.split("ran ")[1]));

    assert.equal(status, 0, stderr);
    assert.deepEqual(order.toSorted(), reachable(graph));
    for (const index of order) {
      for (const dep of graph[index].deps) assert.ok(order.indexOf(dep) < order.indexOf(index));
    }
  });
  await fc.assert(property, { seed: 12, numRuns: 60 });
});

Deno.test("in any graph, the missing value of each command that is needed is listed once", async () => {
  const property = fc.asyncProperty(graphs, async (graph) => {
    const commands = toCommands(graph, { options: { v: { required: true } } });
    const { status, stdout, stderr } = await runFile({ commands }, ["c0"]);
    const listed = [...stderr.matchAll(/\(for c(\d)\)/g)].map(([, index]) => Number(index));

    assert.deepEqual([status, stdout, [0, ...listed].sort()], [2, "", reachable(graph)]);
  });
  await fc.assert(property, { seed: 12, numRuns: 30 });
});

Deno.test("in any graph, a dep back to the top is refused as a cycle", async () => {
  const property = fc.asyncProperty(graphs, async (graph) => {
    const last = reachable(graph).at(-1)!;
    const cyclic = graph.with(last, { isParallel: false, deps: [0] });

    assertHas(await refusalOf({ commands: toCommands(cyclic) }), "cycle: c0 -> ", `c${last} -> c0`);
  });
  await fc.assert(property, { seed: 12, numRuns: 20 });
});

const SIZE = 1000;
const chain: Graph = range(SIZE).map((index) => ({ isParallel: false, deps: index + 1 < SIZE ? [index + 1] : [] }));

Deno.test("1,000 deps run, and show in a dry run: wide, as a chain and as stacked diamonds", async () => {
  const wide = range(SIZE).map((index) => ({ isParallel: true, deps: index === 0 ? range(SIZE).slice(1) : [] }));
  // There are more routes through this than could ever be followed one by one.
  const diamonds = range(SIZE).map((index) => ({
    isParallel: true,
    deps: [index + 1, index + 2].filter((dep) => dep < SIZE),
  }));

  for (const graph of [wide, chain, diamonds]) {
    const file = { options: { idle: { default: { run: "exit 1" } } }, commands: toCommands(graph) };
    assert.equal(lines(await outputOf(file, ["c0"])).length, SIZE);
    assert.equal(lines(await outputOf(file, ["c0", "--dry-run"])).length, SIZE);
  }
});

Deno.test("a failure beside a chain of 1,000 deps stops the step at its end", async () => {
  const commands = {
    ...toCommands(chain),
    [`c${SIZE - 1}`]: "touch started; sleep 60",
    fail: "until test -e started; do sleep 0.02; done; exit 3",
    all: { deps: [{ parallel: ["c0", "fail"] }] },
  };
  const { status, stdout } = await runFile({ commands }, ["all"]);
  assert.deepEqual([status, stdout], [3, ""]);
});
