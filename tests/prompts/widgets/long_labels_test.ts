import assert from "node:assert/strict";
import * as fc from "fast-check";
import { option } from "../../../mod.ts";
import { elide } from "../../../src/prompts/widgets/parts/elide.ts";
import { displayWidth } from "../../../src/terminal/width.ts";
import { start } from "../../../src/testing/mod.ts";
import { body } from "../support.ts";

const DEEP = "/srv/projects/customers/acme/services/billing/deploy/overlays";

Deno.test("every kind of list shows the part in which long labels differ", async () => {
  const paths = ["one", "two", "six"].map((name) => `${DEEP}/${name}.yaml`);
  const lists = [
    option.select(paths),
    option.multiselect(paths),
    option.select(paths, { widget: "search" }),
    option.select(paths.map((value) => ({ value, hint: "a hint" }))),
  ];
  for (const asked of lists) {
    const session = await start(asked, { columns: 40, rows: 6 });
    assert.deepEqual(session.screen().match(/\w+\.yaml/g), ["one.yaml", "two.yaml", "six.yaml"], session.screen());
    await session.press("ctrl+c");
  }
});

Deno.test("suggestions show it too", async () => {
  const session = await start(option.text({ suggest: [`${DEEP}/one`, `${DEEP}/two`] }), { columns: 30 });
  await session.press("tab");
  assert.deepEqual(body(session).slice(-2).map((line) => line.slice(-4)), ["/one", "/two"]);
  await session.press("ctrl+c");
});

Deno.test("a label that differs early is cut at its end", () => {
  assert.equal(elide(`one${DEEP}`, [`two${DEEP}`], 12, "…"), "one/srv/pro…");
});

Deno.test("labels that differ in two far places all look different, and fit", () => {
  const filler = fc.string({ unit: fc.constantFrom(..."ab/東"), maxLength: 80, size: "max" });
  fc.assert(
    fc.property(filler, filler, filler, fc.integer({ min: 16, max: 70 }), (head, middle, tail, width) => {
      const labels = ["X", "Y"].flatMap((first) => ["1", "2"].map((second) => head + first + middle + second + tail));
      const shown = labels.map((label) => elide(label, labels, width, "…"));
      assert.equal(new Set(shown).size, labels.length, shown.join("\n"));
      assert.ok(shown.every((text) => displayWidth(text) <= width));
    }),
    { seed: 7, numRuns: 200 },
  );
});
