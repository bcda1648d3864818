import assert from "node:assert/strict";
import { globMatcher, nameMatcher } from "../../src/files/glob.ts";

Deno.test("a name matches an extension as it does in a whole glob", () => {
  const names = ["a.ts", ".ts", ".a.ts", "a.b.ts", "a.tsx", "ats", "a.TS", "a.ts.map", "a b.ts", "ts"];
  const matching = ["a.ts", ".ts", ".a.ts", "a.b.ts", "a b.ts"];

  assert.deepEqual(names.filter(nameMatcher("*.ts")), matching);
  assert.deepEqual(names.filter(globMatcher(["*.ts"])), matching);
});
