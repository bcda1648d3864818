import assert from "node:assert/strict";
import * as fc from "fast-check";
import { UsageError } from "../../../src/core/errors.ts";
import { toData } from "../../../src/files/formats/document.ts";
import { setInYaml } from "../../../src/files/formats/edit_yaml.ts";
import { parseDocument } from "../../../src/files/formats/parse.ts";

const read = async (text: string, path: string) => toData(await parseDocument({ name: path, path, text }));

Deno.test("scalars are kept as written in every format, which is found without an ending too", async () => {
  const texts = {
    yaml: "a: 2.10\nb: [2.1, 2025-03-01]",
    json: '{ "a": 2.10, "b": [2.1, "2025-03-01"] }',
    toml: '# a = 2.100\na = 2.10\nb = [ # "2.100"\n  2.1, 2025-03-01]',
  };
  for (const [ending, text] of Object.entries(texts)) {
    for (const path of [`f.${ending}`, ""]) {
      assert.deepEqual(await read(text, path), { a: "2.10", b: ["2.1", "2025-03-01"] });
    }
  }
});

Deno.test("YAML anchors, merges and a formatter's closing brackets are read", async () => {
  const text = "a: &base { x: 1, y: 2 }\nb: {\n  <<: *base,\n  y: 3,\n}\nc: |\n  f() {\n  }\n";
  assert.deepEqual(await read(text, "f.yaml"), { a: { x: "1", y: "2" }, b: { x: "1", y: "3" }, c: "f() {\n}\n" });
});

Deno.test("an alias bomb, an alias cycle and deep nesting are refused by name", async () => {
  const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);
  await assert.rejects(read(["a0: &a0 x", ...levels].join("\n"), "f.yaml"), /limit of 200000 values/);
  await assert.rejects(read("a: &a [*a]", "f.yaml"), /cycle/);
  const deep = "[".repeat(10_000) + "]".repeat(10_000);
  for (const [text, path] of [[deep, "f.yaml"], [deep, "f.json"], [`a = ${deep}`, "f.toml"]]) {
    await assert.rejects(read(text, path), /limit of 64 levels/, path);
  }
});

Deno.test("a key __proto__ is refused in every format, and pollutes nothing", async () => {
  const texts = { yaml: "__proto__: { bad: 1 }", json: '{ "__proto__": { "bad": 1 } }', toml: "[__proto__]\nbad = 1" };
  for (const [ending, text] of Object.entries(texts)) await assert.rejects(read(text, `f.${ending}`), /__proto__/);
  assert.ok(!("bad" in {}));
});

Deno.test("each reader ends with a document or our own error", async () => {
  const unit = fc.constantFrom(
    "a: ",
    "- ",
    "a = ",
    "&a ",
    "*a",
    "<<: ",
    "---\n",
    "...\n",
    ..."{}[],\"'|>?!#%\\\n\t 1.",
  );
  const ends = (text: string, path: string) =>
    read(text, path).then(() => true, (error) => error instanceof UsageError);
  const paths = fc.constantFrom("f.yaml", "f.yaml", "f.json", "f.toml");
  await fc.assert(fc.asyncProperty(fc.string({ unit, maxLength: 12 }), paths, ends), { seed: 3, numRuns: 4000 });
});

Deno.test("setting a YAML value keeps comments and other lines", async () => {
  const source = { name: "f.yaml", path: "f.yaml", text: "# top\na: 1 # why\ndb:\n    b: 2.10\n# end\n" };
  assert.equal(await setInYaml(source, ["a"], "x"), "# top\na: x # why\ndb:\n    b: 2.10\n# end\n");
  assert.equal(await setInYaml(source, ["db", "c"], [1]), "# top\na: 1 # why\ndb:\n    b: 2.10\n    c: [1]\n# end\n");
  assert.equal(await setInYaml(source, ["a"], undefined), "# top\ndb:\n    b: 2.10\n# end\n");
  await assert.rejects(setInYaml({ ...source, text: "{ a: 1, b: 2 }" }, ["a"], 3), /without disturbing/);
});
