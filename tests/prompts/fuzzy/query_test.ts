import assert from "node:assert/strict";
import * as fc from "fast-check";
import { option } from "../../../mod.ts";
import { toItems } from "../../../src/options/choices.ts";
import { ChoiceIndex } from "../../../src/prompts/fuzzy/choice_index.ts";
import { matchPositions } from "../../../src/prompts/fuzzy/highlight.ts";
import { play } from "../../../src/testing/mod.ts";

const found = (choices: Parameters<typeof toItems>[0], query: string) =>
  new ChoiceIndex(toItems(choices)).search(query).map(({ label }) => label);

const FILES = ["src/main.ts", "src/main_test.ts", "docs/manual.md", "lib/src.tsx", "README.md"];

const OPERATORS: Record<string, string[]> = {
  "man": ["docs/manual.md", "src/main.ts", "src/main_test.ts"],
  "'man": ["docs/manual.md"],
  "^src": ["src/main.ts", "src/main_test.ts"],
  ".ts$": ["src/main.ts", "src/main_test.ts"],
  "'.ts$": ["src/main.ts", "src/main_test.ts"],
  "^src/main.ts$": ["src/main.ts"],
  "^main.ts$": [],
  "main !test": ["src/main.ts"],
  "!man": ["README.md", "lib/src.tsx", "src/main.ts", "src/main_test.ts"],
  "!'man": ["README.md", "lib/src.tsx"],
  "!^src !.md$": ["lib/src.tsx"],
  "tsx$ | md$ !^docs": ["README.md", "lib/src.tsx"],
  "^lib |": ["lib/src.tsx"],
  "^lib ! ' ^": ["lib/src.tsx"],
  "$": [],
};

Deno.test("each operator keeps the choices that it says", () => {
  for (const [query, expected] of Object.entries(OPERATORS)) {
    assert.deepEqual(found(FILES, query).sort(), expected, query);
  }
});

Deno.test("a query that only leaves out, or has no text yet, keeps the order of the list", () => {
  assert.deepEqual(found(FILES, "!main"), FILES.slice(2));
  for (const query of ["!", "^", "'", " ", "!^"]) assert.deepEqual(found(FILES, query), FILES);
});

Deno.test("a backslash makes an operator plain text, and is itself elsewhere", () => {
  const labels = ["!wip x", "^1.2 x", "'tis x", "US$ x", "a | b x", "C:\\Users", "wip", "1.2", "tis", "US", "ab"];
  const queries = ["\\!wip", "\\^1", "\\'t", "us\\$", "a \\| b", "c:\\u"];

  assert.deepEqual(queries.map((query) => found(labels, query)), labels.slice(0, 6).map((label) => [label]));
  assert.deepEqual(found(["york new", "new york city"], "'new\\ york"), ["new york city"]);
  assert.deepEqual(found(["a\\", "a$", "a\\b"], "a\\\\$"), ["a\\"]);
});

Deno.test("any text can be searched for exactly, once it is escaped", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab!^'$|\\ "), minLength: 1, maxLength: 4 });

  fc.assert(
    fc.property(fc.array(text), text, (labels, wanted) => {
      const query = `'${wanted.replace(/[^ab]/g, "\\$&")}`;
      const expected = labels.filter((label) => label.includes(wanted) || label === query);
      assert.deepEqual(found(labels, query).sort(), expected.sort());
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a label that is typed in full comes first, operators and all", async () => {
  const labels = ["1.2.0", "^1.2.0", "normal", "!important", "US", "US$"];
  for (const label of labels) assert.equal(found(labels, label)[0], label);

  const asked = option.select(labels, { widget: "search" });
  assert.equal((await play(asked, { keys: "!important<enter>" })).value, "!important");
});

Deno.test("an anchor passes over blanks and colours at the ends of a label", () => {
  assert.deepEqual(found(["  main ", "domain", "\x1b[32mmain\x1b[0m"], "^main$"), ["\x1b[32mmain\x1b[0m", "  main "]);
});

Deno.test("capitals must match, unless no choice has them", () => {
  const labels = ["readme.txt", "README.md", "Élan", "élan"];

  assert.deepEqual(found(labels, "read"), ["README.md", "readme.txt"]);
  assert.deepEqual(found(labels, "READ"), ["README.md"]);
  assert.deepEqual(found(labels, "READ md | txt"), ["README.md"]);
  assert.deepEqual(found(labels, "Ela"), ["Élan"]);
  assert.deepEqual(found(labels, "TXT"), ["readme.txt"]);
  assert.deepEqual(found(labels, "!READ !lan"), ["readme.txt"]);
});

Deno.test("accents need not be typed, and those that are typed come first", () => {
  assert.deepEqual(found(["cafe\u0301s"], "^cafes$"), ["cafe\u0301s"]);
  assert.deepEqual(found(["resume", "my résumé"], "résu"), ["my résumé", "resume"]);
  assert.deepEqual(found(["한글".normalize("NFD")], "'한"), ["한글".normalize("NFD")]);
});

Deno.test("half of one emoji and half of another are not a third", () => {
  assert.deepEqual(found(["\u{1f601}\u{1f200}"], "\u{1f600}"), []);
});

Deno.test("a hint matches unbroken, after all labels, and a negated term sees it", () => {
  const choices = [{ value: "tea", hint: "hot drink" }, { value: "a/the/other/one/t" }, { value: "x", hint: "h o t" }];

  assert.deepEqual(found(choices, "hot"), ["a/the/other/one/t", "tea"]);
  assert.deepEqual(found(choices, "!drink"), ["a/the/other/one/t", "x"]);
  assert.deepEqual(found(choices, "^hot"), []);
});

Deno.test("the underlined characters are those of the best match", () => {
  const marked = (label: string, query: string) => {
    const positions = matchPositions(label, query);
    return label.split("").map((char, position) => positions.has(position) ? `[${char}]` : char).join("");
  };

  assert.equal(marked("demo/deep_map.ts", "dm"), "demo/[d]eep_[m]ap.ts");
  assert.equal(marked("ts/a.ts", "ts$ !a"), "ts/a.[t][s]");
  assert.equal(marked("bar Bar", "B"), "bar [B]ar");
  assert.equal(marked("bar", "B"), "[b]ar");
  assert.equal(marked("e\u0301te\u0301 x", "'te x"), "e\u0301[t][e]\u0301 [x]");
  assert.deepEqual([...matchPositions("😀a😀b", "😀b")], [3, 5]);
});
