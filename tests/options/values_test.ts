import assert from "node:assert/strict";
import * as fc from "fast-check";
import { command, type Option, option, parse } from "../../mod.ts";
import { Redactor } from "../../src/core/redactor.ts";
import { formatDuration, readDuration } from "../../src/options/parse/duration.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

type Any = Pick<Option, "spec">;
const read = (x: Any, ...texts: string[]) => (parse({ x }, texts.map((text) => `--x=${text}`)) as { x: unknown }).x;
const refuses = (x: Any, text: string, message: string) =>
  assert.throws(() => read(x, text), { name: "UsageError", message: `--x: ${message}` });

Deno.test("text is kept as written, within its length and pattern", () => {
  for (const x of [option.text(), option.secret(), option.multiline()]) {
    for (const text of ["", " a ", "007", "2.10", "no", "a\nb", "$(x)"]) assert.equal(read(x, text), text);
  }
  assert.equal(read(option.text({ max: 2 }), "😀😀"), "😀😀");
  refuses(option.text({ min: 1 }), "", "Use at least 1 character");
  refuses(option.text({ max: 2 }), "abc", "Use at most 2 characters");
  refuses(option.text({ pattern: "^a" }), "ba", '"ba" does not match the pattern ^a');
  const global = option.text({ pattern: /a/g });
  assert.deepEqual([read(global, "a"), read(global, "a")], ["a", "a"]);
});

Deno.test("a number that is not plainly one is an error naming the cause, never a guess", () => {
  const limit = "is too large to hold exactly (the limit is 9007199254740991)";
  refuses(option.integer(), "", '"" is empty, not a whole number');
  for (const text of ["12abc", "1.5", "0x10", "1_000", "1 2", ".", "-", "1.0000000000000000001", "15e-1", "1e-400"]) {
    refuses(option.integer(), text, `"${text}" is not a whole number`);
  }
  for (const text of ["NaN", "Infinity", "e5"]) refuses(option.number(), text, `"${text}" is not a number`);
  refuses(option.integer(), "9007199254740992", `"9007199254740992" ${limit}`);
  refuses(option.number(), "9007199254740993", `"9007199254740993" ${limit}`);
  refuses(option.number(), "1e999", `"1e999" ${limit}`);
  refuses(option.number(), "1,5", '"1,5" has a comma: write decimals with a point, and thousands with nothing');
  refuses(option.integer({ min: 1 }), "0", "0 is out of range: it must be at least 1");
  refuses(option.number({ max: 0 }), "0.1", "0.1 is out of range: it must be at most 0");
});

Deno.test("numbers are read in their usual forms", () => {
  const whole = { "+4": 4, "-0": 0, "007": 7, " 3 ": 3, "2.0": 2, "1.5e3": 1500, "9007199254740991": 2 ** 53 - 1 };
  for (const [text, value] of Object.entries(whole)) assert.equal(read(option.integer(), text), value);
  assert.equal(read(option.number(), "-.5"), -0.5);
  assert.equal(read(option.number({ default: 1e18 })), 1e18);
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (n) => read(option.number(), String(n)) === n),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a boolean takes the usual words and is false when not given", () => {
  for (const word of ["true", "YES", "y", "on", "1"]) assert.equal(read(option.boolean(), word), true);
  for (const word of ["false", "No", "n", "off", "0"]) assert.equal(read(option.boolean(), word), false);
  assert.equal(read(option.boolean()), false);
  refuses(option.boolean(), "maybe", '"maybe" is not true or false (or yes, no, 1, 0)');
  refuses(option.boolean({ mustBeYes: true }), "no", "This must be accepted to continue");
});

Deno.test("a date is a day of the calendar, and day and month are never guessed", () => {
  assert.equal(read(option.date(), "2024-2-29"), "2024-02-29");
  assert.equal(read(option.date({ format: "us" }), "03/04/2026"), "2026-03-04");
  assert.equal(read(option.date({ format: "eu" }), "03.04.2026"), "2026-04-03");
  assert.equal(read(option.date({ format: "eu" }), "2026-03-04"), "2026-03-04");
  refuses(option.date(), "03/04/2026", '"03/04/2026" is ambiguous (day or month first?): write YYYY-MM-DD');
  for (const day of ["2100-02-29", "2026-13-01", "2026-04-31", "2026-01-00"]) {
    refuses(option.date(), day, `"${day}" is not a day of the calendar`);
  }
  refuses(option.date({ format: "us" }), "soon", '"soon" is not a date: write MM/DD/YYYY');
  refuses(option.date({ min: "2026-01-02" }), "2026-01-01", "2026-01-01 is before 2026-01-02");
  refuses(option.date({ max: "2026-01-02" }), "2026-01-03", "2026-01-03 is after 2026-01-02");
});

Deno.test("choices are strings, objects with any value, or a record", () => {
  const big = { cores: 8 };
  const size = option.select([1, { value: big, label: "big" }, { separator: "More" }, { value: false }, {
    value: "old",
    disabled: "sold out",
  }]);
  assert.deepEqual([read(size, "1"), read(size, "false")], [1, false]);
  assert.equal(read(size, "big"), big);
  assert.equal(read(option.select([{ value: big, label: "big" }], { default: big })), big);
  assert.equal(read(option.select({ de: "Germany" }), "de"), "de");
  refuses(size, "old", '"old" is not available: sold out');
  refuses(size, "More", '"More" is not one of 1, big, false');
  refuses(option.select(["staging", "prod"]), "prdo", '"prdo" is not one of staging, prod. Did you mean "prod"?');
  refuses(option.select([]), "a", '"a" is not a choice, and there are none to pick from');
});

Deno.test("a multiselect takes repeats and commas, once each", () => {
  const parts = option.multiselect(["a", "b", "c,d"], { max: 2 });
  assert.deepEqual(read(parts, "b,a", "b"), ["b", "a"]);
  assert.deepEqual(read(parts, "c,d"), ["c,d"]);
  assert.deepEqual(read(parts, ""), []);
  assert.throws(() => read(parts, "a,b", "c,d"), /Pick at most 2/);
  const many = Array.from({ length: 50 }, (_, index) => index);
  assert.deepEqual(read(option.multiselect(many), many.join()), many);
});

Deno.test("a list's flag is split only at a separator that was set; a variable also at commas", async () => {
  assert.deepEqual(read(option.list(), "a,b", "", "[1]"), ["a,b", "", "[1]"]);
  assert.deepEqual(read(option.list({ separator: ";" }), "a; b;", "c"), ["a", "b", "c"]);
  refuses(option.list({ min: 2 }), "a", "Give at least 2 items");
  refuses(option.list({ pattern: /^\d/ }), "a", '"a" does not match the pattern /^\\d/');
  const tags = command({ options: { tags: option.list({ env: "T" }) }, run: ({ tags }) => tags });
  for (const [T, items] of [["a, b", ["a", "b"]], ['["a,b"]', ["a,b"]], ["[x]", ["[x]"]], ["", []]] as const) {
    assert.deepEqual((await play(tags, { env: { T } })).value, items);
  }
});

Deno.test("a path expands ~ and can be held to what is there", async () => {
  using here = folder({ "dir/file": "" });
  const given = async (x: Any, text: string) => {
    const world = { args: ["--x", text], cwd: here.path, env: { HOME: here.path } };
    const { value, stderr } = await play(command({ options: { x }, run: ({ x }) => x }), world);
    return value ?? stderr.trim();
  };
  assert.equal(await given(option.path({ mustExist: true }), "~/dir"), `${here.path}/dir`);
  assert.equal(await given(option.path({ only: "files" }), "~new"), "~new");
  assert.equal(await given(option.path({ mustExist: true }), "gone"), 'error: --x: "gone" does not exist');
  assert.equal(await given(option.path({ only: "files" }), "dir"), 'error: --x: "dir" is a folder, not a file');
  assert.match(String(await given(option.path({ only: "folders" }), "dir/file")), /is a file, not a folder/);
});

Deno.test("an author's mistake is told apart from a user's", () => {
  const mistakes: [Record<string, Any>, RegExp][] = [
    [{ a: option.text({ short: "ab" }) }, /must be one character/],
    [{ a: option.text({ long: "--a" }) }, /no dashes in front/],
    [{ a: option.text({ long: false }) }, /neither a long flag nor a short one/],
    [{ a: option.text({ short: "x" }), b: option.text({ short: "x" }) }, /shares the flag -x with "a"/],
    [{ dryRun: option.boolean(), dry_run: option.boolean() }, /shares the flag --dry-run/],
    [{ help: option.text() }, /cannot take the flag --help/],
    [{ a: option.integer({ min: 2, max: 1 }) }, /min above its max/],
    [{ a: option.integer({ widget: "slider" }) }, /needs min and max/],
    [{ a: option.text({ pattern: "(" }) }, /pattern that cannot be read/],
    [{ a: option.date({ min: "tomorrow" }) }, /limit that cannot be read/],
    [{ a: option.list({ positional: true }), b: option.text({ positional: true }) }, /takes all the arguments/],
    [{ user: option.text(), a: option.text({ needs: ["usr"] }) }, /Did you mean "user"/],
    [{ a: "text" as never }, /is not an option/],
  ];
  for (const [options, message] of mistakes) {
    assert.throws(() => parse(options, []), { name: "DefinitionError", status: 1, message });
  }
  assert.throws(() => option.text().validate(/a/ as never), { name: "DefinitionError" });
});

Deno.test("masking finds a secret however it is quoted, and leaves other words whole", () => {
  assert.equal(new Redactor(["hunter2", 'a"b\nc']).mask('xhunter2x "a\\"b\\nc"'), "x********x ********");
  assert.equal(new Redactor(["a", "", " "]).mask("a banana, pin=a"), "******** banana, pin=********");
});

Deno.test("durations are read and written in their largest units", () => {
  assert.deepEqual(["500ms", "1.5s", "2", "5m", "1h", 7].map(readDuration), [500, 1500, 2000, 3e5, 3.6e6, 7]);
  assert.throws(() => readDuration("soon"), /is not a duration/);
  const written = [12, 1500, 59_600, 61_000, 3_600_000, 3_720_000].map(formatDuration);
  assert.deepEqual(written, ["12ms", "1.5s", "1m", "1m 1s", "1h", "1h 2m"]);
});
