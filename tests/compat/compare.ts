import assert from "node:assert/strict";

/**
 * | Comparison | May be added                                  | For                     |
 * | ---------- | --------------------------------------------- | ----------------------- |
 * | `exact`    | Nothing                                       | Results                 |
 * | `lines`    | Whole lines                                   | Dry runs and completion |
 * | `words`    | Words; wrapping and alignment may change too  | Help and stderr         |
 * | `json`     | Keys of an object, and objects in their lists | `self describe`         |
 */
export type Comparison = "exact" | "lines" | "words" | "json";

/** The index of the first wanted item that is not among `actual` in its turn, or -1. */
function firstLost<T>(wanted: readonly T[], actual: readonly T[], matches: (wanted: T, actual: T) => boolean): number {
  let next = 0;
  return wanted.findIndex((item) => {
    while (next < actual.length) {
      if (matches(item, actual[next++])) return false;
    }
    return true;
  });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function holds(wanted: unknown, actual: unknown): boolean {
  if (isObject(wanted)) {
    return isObject(actual) && Object.entries(wanted).every(([key, value]) => holds(value, actual[key]));
  }
  if (Array.isArray(wanted) && Array.isArray(actual) && wanted.some(isObject)) {
    return firstLost(wanted, actual, holds) < 0;
  }
  return JSON.stringify(wanted) === JSON.stringify(actual);
}

const SPLITTERS = {
  lines: (text: string): string[] => text.split("\n"),
  words: (text: string): string[] => text.match(/[^\s,;:.()]+/g) ?? [],
};

/** Messages that have been reworded on purpose. CHANGELOG.md lists them. */
const REWORDED = new Map([["nobody can be asked because", "the run is non-interactive because"]]);

function reword(text: string): string {
  return [...REWORDED].reduce((result, [released, current]) => result.replaceAll(released, current), text);
}

/** Throws unless `actual` still has all that the release gave. */
export function assertKept(comparison: Comparison, released: string, actual: string, what: string): void {
  const report = `Changed since the release: ${what}\n--- released\n${released}\n--- now\n${actual}`;
  if (comparison === "exact") return assert.ok(actual === released, report);
  if (comparison === "json") return assert.ok(holds(JSON.parse(released), JSON.parse(actual)), report);

  const split = SPLITTERS[comparison];
  const wanted = split(reword(released));
  const lost = firstLost(wanted, split(actual), Object.is);
  assert.ok(lost < 0, `${report}\n--- first lost\n${wanted[lost]}`);
}
