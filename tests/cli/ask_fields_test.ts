import assert from "node:assert/strict";
import { belt } from "../../src/cli/belt.ts";
import { labelFromFields, readFieldRanges } from "../../src/cli/ask/fields.ts";
import { play, start } from "../../src/testing/mod.ts";

const search = (flags: string[], stdin: string, keys?: string) =>
  play(() => belt(), { terminal: keys !== undefined, args: ["ask", "search", "Which?", ...flags], stdin, keys });

Deno.test("fields are picked by numbers and ranges", () => {
  const cases: [line: string, fields: string, delimiter: string | undefined, label: string][] = [
    [" a  b\tc", "2..", undefined, "b\tc"],
    ["a b c", "-1,1", undefined, "c a"],
    ["a b c", "..-2", undefined, "a b"],
    ["a b c", "-9..2", undefined, "a b"],
    ["a::c:d", "1..3", ":", "a::c"],
    ["a.b", "2", ".", "b"],
    ["a b", "3", undefined, "a b"],
    ["a b", "-5", undefined, "a b"],
  ];

  for (const [line, fields, delimiter, label] of cases) {
    assert.equal(labelFromFields(line, { fields: readFieldRanges(fields), delimiter }), label);
  }
  for (const wrong of ["", "0", "a", "1-2", "1,,2", "1...2"]) {
    assert.throws(() => readFieldRanges(wrong), /Write numbers/);
  }
});

Deno.test("only the fields are shown and searched, and the whole line is printed", async () => {
  const flags = ["--delimiter", "\\t", "--fields", "2"];
  const lines = "id7\tweb\nweb9\tdb\n";

  const { stdout, screen } = await search(flags, lines, "web<enter>");
  assert.deepEqual([stdout, screen.split("\n")[0]], ["id7\tweb\n", "◇  Which? · web"]);
  assert.equal((await search([...flags, "--filter", "web"], lines)).stdout, "id7\tweb\n");
  assert.equal((await search(["--fields", "2", "--filter", "a", "a b", "b a"], "")).stdout, "b a\n");
});

Deno.test("--no-trim keeps the spaces round a line", async () => {
  const lines = " M a.txt \r\n\n  \nM a.txt\n";

  assert.equal((await search(["--no-trim"], lines, "<enter>")).stdout, " M a.txt \n");
  assert.equal((await search(["--no-trim", "--multiple"], lines, "<ctrl+a><enter>")).stdout, " M a.txt \nM a.txt\n");
  assert.equal((await search([], lines, "<enter>")).stdout, "M a.txt\n");
});

Deno.test("--no-sort keeps the matches in the order of the list", async () => {
  const lines = "first, in a box\nnothing\nfix\n";

  assert.equal((await search([], lines, "fix<enter>")).stdout, "fix\n");
  assert.equal((await search(["--no-sort"], lines, "fix<enter>")).stdout, "first, in a box\n");
  assert.equal((await search(["--no-sort", "--filter", "fix"], lines)).stdout, "first, in a box\nfix\n");
});

Deno.test("--preview-shell runs the preview in that shell, which gets the fields in variables", async () => {
  const flags = [
    "--preview",
    'tr a-z A-Z <<< "$BELT_FIELD_2[$BELT_FIELD_3]"',
    "--delimiter",
    ":",
    "--preview-shell",
    "bash",
  ];
  const session = await start(() => belt(), { args: ["ask", "search", "Which?", "7:$(a) b", ...flags] });

  await session.waitFor("$(A) B[]");
  await session.press("enter");
  assert.equal((await session.result()).stdout, "7:$(a) b\n");
});

Deno.test("a flag that lacks its partner is reported", async () => {
  assert.match(
    (await search(["--delimiter", ":", "--filter", "a"], "a:b\n")).stderr,
    /--delimiter is not used without/,
  );
  assert.match((await search(["--fields", "1", "--label-delimiter", ":"], "a:b\n")).stderr, /^error: .*--fields/);
});
