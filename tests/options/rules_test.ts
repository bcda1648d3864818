import assert from "node:assert/strict";
import * as v from "valibot";
import { z } from "zod";
import { command, type Option, option, transforms, type Validator, validators } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

/** The value, or else what was said on stderr. */
async function outcome(x: Pick<Option, "spec">, text: string, cwd?: string): Promise<unknown> {
  const world = { args: [`--x=${text}`], cwd, now: new Date(2026, 5, 15, 23, 59), terminal: false };
  const { value, stderr } = await play(command({ options: { x }, run: ({ x }) => x }), world);
  return stderr.trim().replace("--x: ", "") || value;
}

Deno.test("rules run in order, may be async, and stop at the first refusal", async () => {
  const seen: unknown[] = [];
  const x = option.text()
    .validate((text) => Promise.resolve(text === "no" ? "Refused" : void seen.push(text)))
    .transform((text) => Promise.resolve(text.length))
    .validate((length) => void seen.push(length));
  assert.equal(await outcome(x, "abc"), 3);
  assert.equal(await outcome(x, "no"), "error: Refused");
  assert.deepEqual(seen, ["abc", 3]);
});

Deno.test("adding a rule leaves the option it came from as it was", async () => {
  const plain = option.text();
  assert.equal(await outcome(plain.transform(transforms.upperCase), "a"), "A");
  assert.equal(await outcome(plain, "a"), "a");
  assert.ok(Object.isFrozen(plain) && Object.isFrozen(plain.spec));
});

Deno.test("a transform that throws or rejects is a validation error, and false is a refusal", async () => {
  assert.match(String(await outcome(option.text().transform((text) => new URL(text)), "x")), /^error: Invalid URL.*$/);
  assert.equal(await outcome(option.text().transform(() => Promise.reject(new Error("No"))), "x"), "error: No");
  assert.equal(await outcome(option.text().validate((() => false) as never), "x"), "error: Not valid");
});

Deno.test("zod and valibot schemas refuse with their message and give their output", async () => {
  const schemas = [
    z.string().min(2, "Too short").transform((text) => text.length),
    z.string().refine((text) => Promise.resolve(text.length > 1), "Too short").transform((text) => text.length),
    v.pipe(v.string(), v.minLength(2, "Too short"), v.transform((text) => text.length)),
    v.pipeAsync(v.string(), v.checkAsync((text) => text.length > 1, "Too short"), v.transform((text) => text.length)),
  ];
  for (const schema of schemas) {
    assert.equal(await outcome(option.text().validate(schema), "abc"), 3);
    assert.equal(await outcome(option.text().validate(schema), "a"), "error: Too short");
  }
});

Deno.test("each ready validator accepts and refuses", async () => {
  using here = folder({ "dir/file": "" });
  const cases: [Validator<string>, string, string[], string][] = [
    [validators.required(), "a", ["", "  "], "error: A value is required"],
    [validators.length({ min: 2 }), "ab", ["😀"], "error: Use at least 2 characters"],
    [validators.length({ max: 1 }, "Mine"), "a", ["ab"], "error: Mine"],
    [validators.pattern(/^a/), "ab", ["ba"], "error: Must match /^a/"],
    [validators.email("Mine"), "o'b+x@a.example", ["a@b", "a b@c.de", "a@b..c", "@a.bc"], "error: Mine"],
    [validators.url("Mine"), "HTTP://localhost:1/a", ["example.com", "ftp://a", "http://", "http://[x"], "error: Mine"],
    [validators.oneOf(["a", "b"]), "a", ["c"], "error: Must be one of a, b"],
    [validators.pathExists(), "dir/file", ["gone", ""], "error: Nothing exists at this path"],
    [validators.folderExists(), "dir", ["dir/file", "gone"], "error: No folder exists at this path"],
    [validators.pastDate(), "2026-06-14", ["2026-06-15"], "error: Must be before today"],
    [validators.futureDate(), "2026-06-16", ["2026-06-15"], "error: Must be after today"],
    [validators.overwrite(), "new", ["dir/file"], "warning: This exists already and will be overwritten"],
    [validators.warning(validators.pattern("a", "Odd")), "a", ["b"], "warning: Odd"],
    [validators.warning(z.email("Odd")), "a@b.de", ["b"], "warning: Odd"],
  ];
  for (const [validator, good, bad, message] of cases) {
    const x = option.text().validate(validator);
    assert.equal(await outcome(x, good, here.path), good);
    for (const text of bad) assert.equal(await outcome(x, text, here.path), message, text);
  }
  const ranged = option.number().validate(validators.range({ min: 0, max: 1 }));
  assert.deepEqual([await outcome(ranged, "0"), await outcome(ranged, "2")], [0, "error: Must be at most 1"]);
});

Deno.test("the date validators compare days, never other text", async () => {
  for (const validator of [validators.pastDate(), validators.futureDate()]) {
    assert.equal(
      await outcome(option.text().validate(validator), "1 May"),
      'error: "1 May" is not a date: write YYYY-MM-DD',
    );
  }
  assert.equal(await outcome(option.text().validate(validators.pastDate()), "2026-1-1"), "2026-1-1");
});

Deno.test("the ready transforms", () => {
  assert.equal(transforms.trim("\t a b \n"), "a b");
  assert.equal(transforms.lowerCase("ÄB"), "äb");
  assert.equal(transforms.upperCase("äb"), "ÄB");
  assert.equal(transforms.titleCase("éCOLE jean-luc o'neil"), "École Jean-Luc O'neil");
  assert.equal(transforms.squish(" a \n\t b "), "a b");
  assert.equal(transforms.digits("+49 (0)30-12"), "4903012");
});
