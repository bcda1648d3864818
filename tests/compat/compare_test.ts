import assert from "node:assert/strict";
import { assertKept, type Comparison } from "./compare.ts";

const DESCRIBED = '{"format":1,"options":[{"name":"a","choices":["x"]}]}';

const CASES: Record<Comparison, { released: string; passes: string[]; fails: string[] }> = {
  exact: { released: "a\n", passes: ["a\n"], fails: ["a", "a\nb\n", ""] },
  lines: {
    released: "$ rm a\n$ ls\n",
    passes: ["$ rm a\n# new\n$ ls\n"],
    fails: ["$ rm a b\n$ ls\n", "$ ls\n$ rm a\n", "$ ls\n"],
  },
  words: {
    released: "-c, --count  How many (default: 5)",
    passes: ["--new-flag  New\n-c, --count     How\n  many (default: 5)"],
    fails: [
      "--count  How many (default: 5)",
      "-c, --counts  How many (default: 5)",
      "-c, --count  How many (default: 6)",
    ],
  },
  json: {
    released: DESCRIBED,
    passes: ['{"format":1,"new":2,"options":[{"name":"b"},{"name":"a","new":3,"choices":["x"]}]}'],
    fails: [DESCRIBED.replace("1", '"1"'), DESCRIBED.replace('"x"', '"x","y"'), '{"format":1,"options":[]}'],
  },
};

for (const [comparison, { released, passes, fails }] of Object.entries(CASES)) {
  Deno.test(`the ${comparison} comparison fails on a loss or a change, and on nothing else`, () => {
    const compare = (actual: string) => assertKept(comparison as Comparison, released, actual, "a sample");

    passes.forEach(compare);
    for (const actual of fails) assert.throws(() => compare(actual), assert.AssertionError, actual);
  });
}
