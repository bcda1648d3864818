import assert from "node:assert/strict";
import { readDate } from "../../src/options/parse/date.ts";
import { project } from "../toolbelt/support.ts";

Deno.test("a date with one meaning is read in any spelling, whatever the format", () => {
  const spellings = [
    ...["2026/03/05", "2026.3.5", "2026. 3. 5.", "2026 03 05", "20260305", "2026年3月5日", "２０２６／０３／０５"],
    ...["5 Mar 2026", "05-MAR-2026", "5Mar2026", "March 5, 2026", "Mar. 5 2026", "2026-Mar-05", "5. March 2026"],
    ...["the 5th of March, 2026", "Thu, 05 Mar 2026", "Thursday March 5th 2026", "Thu 2026-03-05", "5\u00a0Mar 2026"],
    ...["2026-03-05 00:00:00", "2026-03-05T00:00:00.000Z", "5 Mar 2026 12:00 AM"],
  ];
  for (const format of ["iso", "us", "eu"] as const) {
    for (const text of spellings) assert.equal(readDate(text, format), "2026-03-05", text);
  }
  assert.equal(readDate("1st August 2026"), "2026-08-01");
  assert.equal(readDate("Sept 30 2026"), "2026-09-30");
});

Deno.test("with the year last, the order is the format's, or else the only one possible", () => {
  assert.equal(readDate("25.03.2026"), "2026-03-25");
  assert.equal(readDate("3/25/2026"), "2026-03-25");
  assert.equal(readDate("03/03/2026"), "2026-03-03");
  assert.throws(() => readDate("03/04/2026"), /ambiguous/);
  assert.throws(() => readDate("25/03/2026", "us"), /not a day of the calendar/);
});

Deno.test("what needs a guess, or would lose a part, is refused", () => {
  const refused = [
    ...["5 Mar 26", "26-03-05", "05032026", "Mar 2026", "5 Ju 2026", "5 6 Mar 2026", "5 Marble 2026", "2026--05"],
    ...["2026-03-05T07:32:00Z", "2026-03-05 10:00:00", "2026-03-05T00:00:00+09:00", "5 Mar 2026!", ""],
  ];
  for (const text of refused) assert.throws(() => readDate(text), /is not a date: write YYYY-MM-DD/, text);

  assert.throws(() => readDate("30 Feb 2026"), /not a day of the calendar/);
  assert.throws(() => readDate("Fri 5 Mar 2026"), /wrong day of the week for 2026-03-05/);
});

Deno.test("every source reads those spellings, and so do limits and both kinds of prompt", async () => {
  const day = { type: "date", min: "1 Mar 2026", max: "2026/03/31" };
  const options = { flag: day, env: day, dotenv: day, config: day, answer: day, own: { ...day, default: "2026.3.6" } };
  using here = project({ name: "t", options: { ...options, asked: { ...day, required: true } } }, {
    ".env": "T_DOTENV=3 Mar 2026",
    ".t.yaml": "config: 2026/03/04",
    "a.json": '{ "answer": "March 5, 2026" }',
  });

  const args = ["--flag", "1 Mar 2026", "--answers", "a.json"];
  const plain = await here.belt(args, { env: { T_ENV: "2026/03/02", TERM: "dumb" }, keys: "7 Mar 2026<enter>" });
  const pasted = await here.belt(args, { env: { T_ENV: "2026/03/02" }, keys: "\x1b[200~7 Mar 2026\x1b[201~<enter>" });
  for (const { stdout } of [plain, pasted]) {
    assert.deepEqual(Object.values(JSON.parse(stdout)), [1, 2, 3, 4, 5, 6, 7].map((day) => `2026-03-0${day}`));
  }
});
