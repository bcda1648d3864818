import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseDotenv, type SkippedLine } from "../../../src/files/formats/dotenv.ts";
import { describeProblem } from "../../../src/files/problems.ts";
import { lineAt } from "../../../src/files/source.ts";

const ENV: Record<string, string> = { SET: "v", EMPTY: "" };

function read(text: string, skipped?: SkippedLine[]): Record<string, string> {
  const found = parseDotenv({ name: ".env", path: "", text }, (name) => ENV[name], new Map(), skipped);
  return Object.fromEntries([...found].map(([name, { value }]) => [name, value]));
}

function assertValues(cases: Record<string, string>): void {
  for (const [written, value] of Object.entries(cases)) assert.equal(read(`A=${written}`).A, value, written);
}

Deno.test("the names and separators of Compose and Node are read", () => {
  const text = "2FA_SECRET=x\nKEY: a: b\nexport a.b-c = 1\nlist[0]=2\nGRÖSSE=3\nNONE:\nQUOTED: 'x' # note";
  assert.deepEqual(read(text), {
    "2FA_SECRET": "x",
    KEY: "a: b",
    "a.b-c": "1",
    "list[0]": "2",
    GRÖSSE: "3",
    NONE: "",
    QUOTED: "x",
  });
});

Deno.test("backticks and single quotes keep their text", () => {
  assertValues({
    '`it\'s "$SET" # all`': 'it\'s "$SET" # all',
    "`one\nB=two` # note": "one\nB=two",
    "`date`-1": "`date`-1",
    "`open": "`open",
    "'it\\'s'": "it's",
    "'C:\\dir\\'\nB='x'": "C:\\dir\\",
    "'$$ ${NONE:?m}'": "$$ ${NONE:?m}",
  });
});

Deno.test("Compose's operators tell an unset variable from an empty one", () => {
  const results = {
    "-d": ["v", "", "d"],
    ":-d": ["v", "d", "d"],
    "+x": ["x", "x", ""],
    ":+x": ["x", "", ""],
  };
  for (const [operator, [set, empty, unset]] of Object.entries(results)) {
    assertValues({ [`\${SET${operator}}`]: set, [`\${EMPTY${operator}}`]: empty, [`"\${NONE${operator}}"`]: unset });
  }

  assertValues({ "${SET:?m}": "v", "${EMPTY?m}": "", "${SET:-${NONE:?unused}}": "v" });
  assert.throws(() => read("A=${EMPTY:?m}"), /\.env:1:1: EMPTY is empty: m\n/);
  assert.throws(() => read("\nA=${NONE?not $SET}"), /\.env:2:1: NONE is not set: not \$SET\n/);
});

Deno.test("operators nest, $$ is a dollar, and what is no variable stays", () => {
  assertValues({
    "${NONE-${EMPTY:-${SET:+<$SET>}}}!": "<v>!",
    '${NONE:-{"a":{}}}': '{"a":{}}',
    '${SET:-{"a":1}}': "v",
    "${NONE:-{}": "{",
    "pa$$word": "pa$word",
    '"$${SET} $$$SET \\$\\$"': "${SET} $v $$",
    "${NONE} $NONE ${SET ${SET:=x} $(id) $": " $NONE ${SET ${SET:=x} $(id) $",
  });
});

Deno.test("operators nested beyond all use do not overflow the stack", () => {
  assert.match(read(`A=${"${N:-".repeat(5000)}x${"}".repeat(5000)}`).A, /^\$\{N:-.*x\}+$/);
});

const text = fc.string({ unit: fc.constantFrom("$SET", "${SET}", "B=", ..."'\"`\\#=:${} \t\nné"), maxLength: 8 });
const holdsNone = (characters: RegExp) => text.filter((value) => !characters.test(value));

/** A value, and one way to write it. */
const spelling = fc.oneof(
  text.map((value) => [value, `"${value.replace(/["\\$]/g, "\\$&")}"`]),
  text.map((value) => [value, `"${value.replace(/["\\]/g, "\\$&").replaceAll("$", "$$$$").replaceAll("\n", "\\n")}"`]),
  holdsNone(/'/).map((value) => [value, `'${value}'`]),
  holdsNone(/`/).map((value) => [value, `\`${value}\``]),
  holdsNone(/^[\s#'"`]|\s$|\s#|[\n\\]/).map((value) => [value, value.replaceAll("$", "$$$$")]),
);

const assignment = fc.record({
  name: fc.constantFrom("A", "2FA", "a.b", "x-y", "export_to"),
  prefix: fc.constantFrom("", "  ", "export "),
  separator: fc.constantFrom("=", " = ", ": "),
  spelling,
  suffix: fc.constantFrom("", "  ", " # it's a note", "\n"),
}).map(({ name, prefix, separator, spelling: [value, written], suffix }) => ({
  text: prefix + name + separator + written + suffix,
  entry: [name, value],
}));

const junk = fc.constantFrom("hunter2 and more", "=hunter2", "[hunter2]", "https://hunter2", "A='x'hunter2'y")
  .map((text) => ({ text, entry: undefined }));

Deno.test("any spelling of any values is read back, and a bad line costs only itself and shows nothing", () => {
  const property = fc.property(fc.array(fc.oneof(assignment, assignment, junk), { maxLength: 6 }), (lines) => {
    const skipped: SkippedLine[] = [];
    const values = read(lines.map(({ text }) => text).join("\n"), skipped);

    assert.deepEqual(values, Object.fromEntries(lines.flatMap(({ entry }) => entry ? [entry] : [])));
    assert.deepEqual(skipped.map(({ at }) => lineAt(at).text), lines.flatMap(({ text, entry }) => entry ? [] : [text]));
    assert.doesNotMatch(skipped.map(describeProblem).join(), /hunter2/);
  });
  fc.assert(property, { seed: 10, numRuns: 2000 });
});

Deno.test("any text is read to its end when lines may be skipped, and is refused otherwise just if one was", () => {
  const unit = fc.constantFrom("A=", "B: ", "export ", "$A", "${A", ":-", ":?", "+", ..."{}$'\"`\\#= \n\udce9A");
  const property = fc.property(fc.string({ unit, maxLength: 20 }), (text) => {
    const skipped: SkippedLine[] = [];
    const values = read(text, skipped);

    if (skipped.length === 0) assert.deepEqual(read(text), values);
    else assert.throws(() => read(text), { message: describeProblem(skipped[0]) });
  });
  fc.assert(property, { seed: 10, numRuns: 3000 });
});
