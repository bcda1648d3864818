import assert from "node:assert/strict";
import * as fc from "fast-check";
import { UsageError } from "../../../src/core/errors.ts";
import { parseDotenv } from "../../../src/files/formats/dotenv.ts";
import { formatValues } from "../../../src/files/formats/format_values.ts";

function read(text: string, env: Record<string, string> = {}): Record<string, string> {
  const found = parseDotenv({ name: ".env", path: "", text }, (name) => env[name]);
  return Object.fromEntries([...found].map(([name, { value }]) => [name, value]));
}

Deno.test("dotenv values stay intact", () => {
  const values = {
    "export A=1": "1",
    "A='k$y#1'": "k$y#1",
    "A=k$y#1": "k$y#1",
    "A=$A:x": "$A:x",
    "A=1\nA=$A:x": "1:x",
    'A="one\ntwo\\n\\"\\$B" # note': 'one\ntwo\n"$B',
    "A='one\n\\n'": "one\n\\n",
    "  A = a b  # note": "a b",
    "A=": "",
    "A=a=b==": "a=b==",
    "A=C:\\new\\tools": "C:\\new\\tools",
    "A=${B}/${C:-none}": "outer/none",
    "# note\n\nPASSED_ON\nexport B\nA=it's": "it's",
  };
  for (const [text, value] of Object.entries(values)) assert.deepEqual(read(text, { B: "outer" }), { A: value }, text);
});

Deno.test("a dotenv mistake is located without showing the line, which may hold a secret", () => {
  for (const text of ['A=1\nB="hunter2', "A=1\nB='a'hunter2", "A=1\nB hunter2"]) {
    assert.throws(() => read(text), ({ message }) => message.startsWith(".env:2:") && !message.includes("hunter2"));
  }
});

Deno.test("dotenv values that explode are refused with the limit", () => {
  assert.throws(() => read(`A=x\n${"A=$A$A\n".repeat(60)}`), /limit of 8 MB/);
  assert.throws(() => read(`A=x\n${"A=$A$A\n".repeat(19)}${"B=-$A\n".repeat(100)}`), /limit of 8 MB/);
});

Deno.test("the dotenv reader ends with values or our own error", () => {
  const unit = fc.constantFrom("A=", "B=", "export ", "$A", "${", ":-", ..."}$'\"\\#= \t\n\u2028éA");
  const ends = (text: string) => {
    try {
      return Object.values(read(text)).every((value) => typeof value === "string");
    } catch (error) {
      return error instanceof UsageError;
    }
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 20 }), ends), { seed: 3, numRuns: 5000 });
});

Deno.test("what is printed as env is read back unchanged", async () => {
  const values = fc.string({ unit: fc.constantFrom("$B", ..."'\"\\`#= \t\r\nné") });
  const returns = async (a: string) => assert.deepEqual(read(await formatValues({ a }, "env"), { B: "x" }), { A: a });
  await fc.assert(fc.asyncProperty(values, returns), { seed: 3, numRuns: 500 });
});
