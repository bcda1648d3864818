import assert from "node:assert/strict";
import * as fc from "fast-check";
import { belt } from "../../src/cli/belt.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";
import { inBash } from "../support/pty.ts";

const table = (stdin: string, ...flags: string[]) =>
  play(() => belt(), { terminal: false, stdin, args: ["show", "table", ...flags] });

const PEOPLE = "name\tage\nAda, B\t36\n東京\t1.10\n";

const SPELLINGS: Record<string, string> = {
  "CSV": 'name,age\n"Ada, B",36\n東京,1.10',
  "CSV with spaces and empty rows": '\nname , age\n\n "Ada, B" , 36\n,\n東京,1.10\n\n',
  "CSV from Excel": "\ufeffname;age;;\r\nAda, B;36;;\r\n東京;1.10;;\r\n;;;\r\n",
  "CSV that names its separator": "sep=:\nname:age\nAda, B:36\n東京:1.10\n",
  "cells between bars": "name|age\nAda, B|36\n東京|1.10\n",
  "TSV": PEOPLE,
  "a block of code": `\`\`\`tsv\n${PEOPLE}\`\`\`\n`,
  "quoted TSV": '"name"\t"age"\n"Ada, B"\t36\n東京\t1.10\n',
  "JSON objects": '[{"name": "Ada, B", "age": 36}, {"age": 1.10, "name": "東京"}]',
  "JSON lists": '// people\n[["name", "age"], ["Ada, B", 36], ["東京", 1.10],]',
  "JSON Lines": '{"name":"Ada, B","age":36}\n{"name":"東京","age":1.10}\n',
  "the output of jq": '{\n "name": "Ada, B",\n "age": 36\n}\n{\n "name": "東京",\n "age": 1.10\n}\n',
};

for (const [name, input] of Object.entries(SPELLINGS)) {
  Deno.test(`show table reads ${name}`, async () => {
    const { status, stdout, stderr } = await table(input);
    assert.deepEqual([status, stdout, stderr], [0, PEOPLE, ""]);
  });
}

const RESULTS: [input: string, flags: string[], output: string][] = [
  ["", [], ""],
  ["[]", [], ""],
  ["a,b\n", [], "a\tb\n"],
  ["name\nAda; B\nCy\n", [], "name\nAda; B\nCy\n"],
  ["a;b\n1,5;2,5\n", [], "a\tb\n1,5\t2,5\n"],
  ["a,b\nx|y,p;q\n", [], "a\tb\nx|y\tp;q\n"],
  ["[id],a,a\n1,2\n", [], "[id]\ta\ta\n1\t2\t\n"],
  ['a\tb\n"5 in\t\n\t6" x\n', [], 'a\tb\n"5 in\t\n\t6" x\n'],
  ['a,b\n5" disk,"x\n""y"""\n', [], 'a\tb\n5" disk\tx\\n"y"\n'],
  ["a,b\n\x1b[2J,\x07\n", [], "a\tb\n\\u001b[2J\t\\u0007\n"],
  ['["a", 2, null]', [], "a\n2\n\n"],
  [
    '{"b": {"c": [12345678901234567890, "1", null]}, "1": true}',
    [],
    'b\t1\n{"c":[12345678901234567890,"1",null]}\ttrue\n',
  ],
  ["a,b,c\n1,2,3\n", ["--columns", "c,1"], "c\ta\n3\t1\n"],
  ["1 2\n", ["--separator", " ", "--titles", "a,b"], "a\tb\n1\t2\n"],
  ["a,b\tc\n", ["-s", ",", "--no-header"], "a\tb\\tc\n"],
  ['[{"a": 1}]', ["--no-header"], "1\n"],
  ["{a},b\n", ["--format", "csv"], "{a}\tb\n"],
  ["a,n\nx y z,10\n", ["--width", "20"], "a       n\n─────  ──\nx y z  10\n"],
];

Deno.test("show table keeps every cell as it was written", async () => {
  for (const [input, flags, expected] of RESULTS) {
    const { stdout, stderr } = await table(input, ...flags);
    assert.deepEqual([stdout, stderr], [expected, ""], input);
  }
});

const ERRORS: [input: string, flags: string[], error: RegExp][] = [
  ['a,b\n1,"x\n2,y\n', [], /stdin: not valid CSV: a quote in row 2 is never closed/],
  ['{"a": 1}\n{"a" 2}\n', [], /stdin:2:6: not valid JSON: colon expected/],
  ['[{"a": 1},\n 2]', [], /stdin:2:2: this row is a single value, but the first is an object/],
  ["name,age\n", ["--columns", "nmae"], /there is no column "nmae"\n.*name/],
  ["name,city\nAda\0,Oslo\n", [], /stdin holds NUL bytes/],
  ["a", ["--format", "json", "-s", ";"], /--separator cannot be used with --format json/],
  ["a", ["-s", '"'], /--separator.*a quote/],
];

Deno.test("show table says what is wrong with its input, and where", async () => {
  for (const [input, flags, error] of ERRORS) {
    const { status, stdout, stderr } = await table(input, ...flags);
    assert.deepEqual([status, stdout], [2, ""], input);
    assert.match(stderr, error);
  }
});

Deno.test("a row that is longer than the header is shown whole, with a warning", async () => {
  const { stdout, stderr } = await table("Report;\na;b\n1;2\n");

  assert.equal(stdout, "Report\t\na\tb\n1\t2\n");
  assert.match(stderr, /^warning: Row 1 has 2 cells, but the header has 1/);
});

Deno.test("on a terminal, show table lays out a file, and does not wait for the keyboard", async () => {
  using here = folder({ "a.csv": "name,n\n\x1b[2Jweb,12\n" });
  await using terminal = inBash(`belt show table '${here.path}/a.csv'; belt show table`);

  assert.equal(await terminal.status(), 2);
  assert.match(terminal.screen(), /^name {3}n\n──── {2}──\nweb {3}12\nerror: There is no table to show/);
});

Deno.test("quoted cells come back whole, whatever the separator", async () => {
  const cell = fc.string({ unit: fc.constantFrom("a", ",", ";", "|", '"', " ", "é") }).map((text) => `x${text}`);
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 4 });

  const property = fc.asyncProperty(rows, fc.constantFrom(",", ";", "\t", "|"), async (body, separator) => {
    const all = [["a", "b"], ...body];
    const input = all.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator)).join("\n");

    assert.equal((await table(input)).stdout, all.map((row) => `${row.join("\t")}\n`).join(""));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
