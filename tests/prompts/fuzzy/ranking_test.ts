import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type Item, toItems } from "../../../src/options/choices.ts";
import { Aligner } from "../../../src/prompts/fuzzy/aligner.ts";
import { ChoiceIndex } from "../../../src/prompts/fuzzy/choice_index.ts";
import { endCost, NO_MATCH, placeAt, startCost, stepCost } from "../../../src/prompts/fuzzy/costs.ts";
import { Matcher, WRONG_CASE_COST } from "../../../src/prompts/fuzzy/matcher.ts";
import { parseQuery } from "../../../src/prompts/fuzzy/query.ts";
import { type SearchText, toSearchText } from "../../../src/prompts/fuzzy/search_text.ts";

const textOf = (units: string | string[], minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: "max" });

/** A query, the label that it should put first, and one that it also matches. */
const PREFERENCES = [
  ["deepmap", "collections/deep_map.ts", "deep/demo/heap.map"],
  ["map", "lib/util/map.ts", "map/a.ts"],
  ["map", "lib\\util\\map.ts", "map\\a.ts"],
  ["map", "lib/util/map/", "map/a/"],
  ["map", "deep_map.ts", "bitmap.ts"],
  ["fb", "FooBarBaz.java", "Fab.java"],
  ["hs", "HTTPServer", "HTTPS"],
  ["ber", "New Berlin", "Amber"],
  ["ber", "Aberdeen", "Belgrade"],
  ["conf", "config.ts", "c_o_n_f.ts"],
  ["test", "a_test/latest/the_test.ts", "attested.ts"],
  ["log", "log.ts", "login.ts"],
  ["mod", "a/mod.ts", "a/b/mod.ts"],
  ["v2", "view_v2", "v12"],
];

Deno.test("word starts, camelCase, runs and the file name rank first", () => {
  for (const [query, better, worse] of PREFERENCES) {
    const labels = new ChoiceIndex(toItems([worse, better])).search(query).map(({ label }) => label);
    assert.deepEqual(labels, [better, worse], query);
  }
});

/** Every way to find the letters in order. */
function placements(text: string, letters: string, from = 0): number[][] {
  if (letters === "") return [[]];

  return [...text].flatMap((char, position) => {
    if (position < from || char !== letters[0]) return [];
    return placements(text, letters.slice(1), position + 1).map((rest) => [position, ...rest]);
  });
}

function costOf(text: SearchText, positions: number[]): number {
  return positions.reduce((sum, position, nth) => {
    const place = placeAt(text, position);
    return sum + (nth === 0 ? startCost(place) : stepCost(place, position - positions[nth - 1] - 1));
  }, endCost(text, positions.at(-1)! + 1));
}

Deno.test("an alignment is the cheapest of all that are possible, and its positions cost that much", () => {
  const aligner = new Aligner();
  const label = textOf([..."aabbAB1/_", "x".repeat(15), "x".repeat(31)], 0, 14);
  const kinds = fc.constantFrom("fuzzy" as const, "exact" as const);

  fc.assert(
    fc.property(label, textOf("aabbA1/", 1, 4), kinds, (label, letters, kind) => {
      const text = toSearchText(label);
      const isRun = (positions: number[]) => positions.at(-1)! - positions[0] === letters.length - 1;
      const all = placements(letters.includes("A") ? label : label.toLowerCase(), letters)
        .filter((positions) => kind === "fuzzy" || isRun(positions));

      const matched = new Set<number>();
      const cost = aligner.align(text, kind, parseQuery(letters).groups[0][0].typed, matched);
      if (all.length === 0) return assert.deepEqual([cost, matched.size], [NO_MATCH, 0]);

      const positions = [...matched].sort((a, b) => a - b);
      assert.equal(cost, Math.min(...all.map((one) => costOf(text, one))));
      assert.equal(cost, costOf(text, positions));
      assert.ok(all.some((one) => String(one) === String(positions)));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

Deno.test("a huge label matches, also where a letter occurs too often to try every place", () => {
  const label = `${"a".repeat(100_000)}b${"a".repeat(100_000)}c`;
  const index = new ChoiceIndex(toItems([label]));

  assert.equal(index.search("aabaac").length, 1);
  assert.equal(index.search("acb").length, 0);
});

/** Scores every choice and sorts them, with no mask, narrowing or buckets. */
function rankPlainly(items: readonly Item[], text: string): readonly Item[] {
  const query = parseQuery(text);
  if (query.groups.length === 0) return items;

  const matcher = new Matcher(query);
  const costOfItem = (item: Item) =>
    matcher.cost(item, toSearchText(item.label), item.hint ? toSearchText(item.hint) : undefined);
  const matches = items.map((item) => ({ item, cost: costOfItem(item) }))
    .filter(({ cost }) => cost !== NO_MATCH)
    .sort((a, b) => a.cost - b.cost);
  const inRightCase = matches.filter(({ cost }) => cost < WRONG_CASE_COST);

  return (inRightCase.length > 0 ? inRightCase : matches).map(({ item }) => item);
}

Deno.test("however typing, arriving choices and slices of work interleave, the order is the same", () => {
  const label = textOf("aabbAé/ !$", 0, 5);
  const step = fc.record({
    key: fc.constantFrom(..."aaabbbAé  !^'$|\\", " | ", "backspace"),
    arriving: fc.array(fc.record({ value: label, hint: fc.option(label, { nil: undefined, freq: 2 }) })),
    budget: fc.constantFrom(0, 1, 200, Infinity),
  });

  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), fc.array(label), (steps, late) => {
      const index = new ChoiceIndex();
      let query = "";
      let ranking = index.rank(query);

      for (const { key, arriving, budget } of steps) {
        query = key === "backspace" ? query.slice(0, -1) : query + key;
        index.append(toItems(arriving));
        ranking = index.rank(query);
        ranking.advance(budget);
      }

      index.append(toItems([...late, query]));
      while (!ranking.advance(50)) ranking.slice(0, 2);

      const expected = rankPlainly(index.items, query);
      const indexes = expected.map((item) => index.items.indexOf(item));
      assert.deepEqual(ranking.slice(), expected);
      assert.deepEqual(ranking.slice(1, 4), expected.slice(1, 4));
      assert.deepEqual(expected.map((_, position) => ranking.indexAt(position)), indexes);
      assert.deepEqual(
        index.items.map((_, nth) => ranking.positionOf(nth) ?? -1),
        index.items.map((_, nth) => indexes.indexOf(nth)),
      );
    }),
    { seed: 1, numRuns: 1500 },
  );
});

/** Choices that record which of them a ranking has scored. */
function watchedItems(labels: string[], scored: Set<string>): Item[] {
  return labels.map((label) => ({
    value: label,
    label,
    get separator() {
      scored.add(label);
      return false;
    },
  }));
}

Deno.test("a longer query scores only the last matches, and new choices only themselves", () => {
  const scored = new Set<string>();
  const index = new ChoiceIndex(watchedItems(["abc", "cba", "ab c"], scored));
  index.search("ab");
  assert.deepEqual([...scored], ["abc", "cba", "ab c"]);

  scored.clear();
  const ranking = index.rank("abc");
  ranking.advance();
  assert.deepEqual([...scored], ["abc", "ab c"]);

  scored.clear();
  index.append(watchedItems(["a-b-c"], scored));
  assert.equal(ranking.isDone, false);
  ranking.advance();
  assert.deepEqual([[...scored], ranking.length], [["a-b-c"], 3]);
});

Deno.test("a slice of work takes in fewer choices where they are long", () => {
  const inOneSlice = (label: string) => {
    const ranking = new ChoiceIndex(toItems(new Array(20_000).fill(label))).rank("a");
    assert.equal(ranking.advance(), false);
    return ranking.length;
  };

  assert.ok(inOneSlice("a".padEnd(5000)) * 10 < inOneSlice("ab"));
});

Deno.test("a warm-up ends, and leaves the matches as they were", () => {
  const items = toItems(Array.from({ length: 20_000 }, (_, nth) => `tests/${nth}.ts`));
  const index = new ChoiceIndex(items);
  assert.equal(index.isCold, true);

  for (let slices = 0; slices < 100 && index.isCold; slices++) index.warmUp();
  assert.equal(index.isCold, false);
  assert.deepEqual(index.search("est999"), new ChoiceIndex(items).search("est999"));
});
