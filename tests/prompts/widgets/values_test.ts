import assert from "node:assert/strict";
import { option } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { body, foot, shows, submit } from "../support.ts";

Deno.test("confirm has its own labels, and y and n wait for Enter", async () => {
  const session = await start(option.boolean({ message: "Deploy?", yes: "Go", no: "Wait" }));
  shows(session, "◆  Deploy?", "│  ● Go  ○ Wait", "└  ←→ or y/n choose · enter submit · esc cancel");
  await session.press("N");
  assert.deepEqual(body(session), ["○ Go  ● Wait"]);
  assert.equal(await submit(session, "left", "space", "enter"), false);
  shows(session, "◇  Deploy? · Wait");
});

Deno.test("confirm starts at its default, and an instant one submits at y or n", async () => {
  assert.equal((await play(option.boolean({ default: false }), { keys: "<enter>" })).value, false);
  assert.equal((await play(option.boolean({ instant: true }), { keys: "xn" })).value, false);
  assert.equal((await play(option.boolean({ instant: true, default: false }), { keys: "y" })).value, true);
});

Deno.test("a confirm that must be yes starts at no and refuses it", async () => {
  const session = await start(option.boolean({ message: "Agree?", mustBeYes: true }));
  await session.press("enter");
  shows(session, "▲  Agree?", "│  ○ Yes  ● No", "└  This must be accepted to continue");
  assert.equal(await submit(session, "y", "enter"), true);
});

Deno.test("a toggle is a switch", async () => {
  const session = await start(option.boolean({ message: "Cache", widget: "toggle", yes: "On", no: "Off" }));
  shows(session, "◆  Cache", "│  Off  ●──  On", "└  ←→ or y/n choose · enter submit · esc cancel");
  await session.press("right");
  assert.deepEqual(body(session), ["Off  ━━●  On"]);
  assert.equal(await submit(session, "enter"), true);
});

Deno.test("a number steps from its default, within its limits", async () => {
  const session = await start(option.integer({ message: "Size?", default: 4, min: 1, max: 9, step: 3 }));
  await session.press("up");
  shows(session, "◆  Size?", "│  7", "└  ↑↓ adjust · enter submit · esc cancel");
  await session.press("up", "0", "enter");
  shows(session, "▲  Size?", "│  90", "└  90 is out of range: it must be at most 9");
  await session.press("x", "up", "enter");
  assert.equal(foot(session), '"90x" is not a whole number');
  assert.equal(await submit(session, "ctrl+u", "down", "down", "enter"), 1);
});

Deno.test("steps are exact", async () => {
  const cases = [[0.2, 0.1, "up", 0.3], [100.1, 100, "down", 0.1], [
    1234567890123456,
    1,
    "up",
    1234567890123457,
  ]] as const;
  for (const [initial, step, key, value] of cases) {
    assert.equal(await submit(await start(option.number({ initial, step })), key, "enter"), value);
  }
});

Deno.test("a slider moves by step, page and end", async () => {
  const asked = option.integer({ message: "Volume", widget: "slider", min: 0, max: 100, step: 5, default: 40 });
  const session = await start(asked, { columns: 23 });
  await session.press("right", "l");
  shows(session, "◆  Volume", "│  ━━━━━●───── 50", "└  ←→ adjust");
  await session.press("end", "up");
  assert.deepEqual(body(session), ["━━━━━━━━━━● 100"]);
  assert.equal(await submit(session, "pagedown", "left", "enter"), 45);
});

Deno.test("a narrow range of numbers gets a step to suit it", async () => {
  const session = await start(option.number({ widget: "slider", min: 0, max: 1 }));
  assert.equal(await submit(session, "right", "right", "right", "enter"), 0.3);
});

Deno.test("a date is typed by segments, in any of three orders", async () => {
  const cases = [
    ["iso", "yyyy-mm-dd", "20260304", "2026-03-04"],
    ["us", "mm/dd/yyyy", "3/4/2026", "03/04/2026"],
    ["eu", "dd/mm/yyyy", "04.03.2026", "04/03/2026"],
  ] as const;
  for (const [format, empty, typed, drawn] of cases) {
    const session = await start(option.date({ message: "When?", format }));
    shows(session, "◆  When?", `│  ${empty}`, "└  ←→ move · ↑↓ adjust · enter submit · esc cancel");
    await session.type(typed);
    assert.deepEqual(body(session), [drawn]);
    assert.equal(await submit(session, "enter"), "2026-03-04");
  }
});

Deno.test("arrows keep a date on the calendar and within its limits", async () => {
  const session = await start(option.date({ default: "2024-01-31", max: "2024-03-10" }));
  await session.press("right", "up");
  assert.deepEqual(body(session), ["2024-02-29"]);
  assert.equal(await submit(session, "up", "enter"), "2024-03-10");
});

Deno.test("an arrow fills the empty segments from today, and keeps the typed ones", async () => {
  const session = await start(option.date(), { now: new Date(2026, 4, 17, 12) });
  await session.type("1999");
  assert.equal(await submit(session, "up", "enter"), "1999-05-17");
});

Deno.test("an impossible or early date is refused, and a pasted one is taken", async () => {
  const session = await start(option.date({ min: "2025-01-01" }));
  await session.type("20250230\r");
  assert.equal(foot(session), '"2025-02-30" is not a day of the calendar');
  await session.paste("2024-12-31\n");
  await session.press("enter");
  assert.equal(foot(session), "2024-12-31 is before 2025-01-01");
  assert.equal(await submit(session, "ctrl+u", "enter"), undefined);
});

Deno.test("the rest of a typed word does not turn a confirm round", async () => {
  for (
    const [word, expected] of [["no ", false], ["nah", false], ["no way", false], ["yeah", true], ["ny", true], [
      "yes no",
      false,
    ]]
  ) {
    assert.equal((await play(option.boolean(), { keys: `${word}<enter>` })).value, expected, String(word));
  }
});

Deno.test("a message that is too tall keeps its last line", async () => {
  const message = `${"a file\n".repeat(20)}Delete these?`;
  const session = await start(option.boolean({ message }), { rows: 12 });
  assert.match(session.screen(), /a file…\n│ {2}Delete these\?\n/);
  await submit(session, "enter");
});

Deno.test("a slider comes back to its steps from its end", async () => {
  const asked = option.integer({ widget: "slider", min: 0, max: 100, step: 30 });
  assert.equal((await play(asked, { keys: "<end><left><enter>" })).value, 90);
});

Deno.test("a bad date is quoted in the order it was typed", async () => {
  const session = await start(option.date({ format: "us" }));
  await session.type("3/4/26\r");
  assert.match(session.screen(), /"03\/04\/26" is not a date: write MM\/DD\/YYYY/);
  await session.press("ctrl+c");
});

Deno.test("plain mode takes a confirm's own labels, shows a date in its format, and edits the line", async () => {
  const env = { ACCESSIBLE: "1" };
  assert.equal((await play(option.boolean({ yes: "Deploy", no: "Wait" }), { env, keys: "wait<enter>" })).value, false);
  const { screen } = await play(option.date({ format: "eu", default: "2026-03-04" }), { env, keys: "<enter>" });
  assert.match(screen, /\[04\/03\/2026\]/);
  assert.equal((await play(option.text(), { env, keys: "ab<backspace><enter>" })).value, "a");
});
