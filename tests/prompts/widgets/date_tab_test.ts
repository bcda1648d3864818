import assert from "node:assert/strict";
import { option } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { submit } from "../support.ts";

Deno.test("Tab and Shift+Tab go round a date's segments", async () => {
  const session = await start(option.date({ initial: "2026-03-04" }));

  const columns = [];
  for (const key of ["tab", "tab", "tab", "shift+tab", "shift+tab"]) {
    await session.press(key);
    columns.push(session.cursor()?.column);
  }

  assert.deepEqual(columns, [8, 11, 3, 11, 8]);
  assert.equal(await submit(session, "up", "enter"), "2026-04-04");
});

Deno.test("a Tab after a full segment skips nothing, and after one digit it adds the zero", async () => {
  for (const keys of ["2026<tab>03<tab>04", "2026<tab>3<tab>4", "2026<tab><tab>04<shift+tab>03"]) {
    assert.equal((await play(option.date(), { keys: `${keys}<enter>` })).value, "2026-03-04", keys);
  }
});

Deno.test("on a page Tab leaves a date, and Ctrl+Space moves within it", async () => {
  const questions = { due: option.date({ page: "Task", initial: "2026-03-04" }), who: option.text({ page: "Task" }) };
  const session = await start(questions);

  await session.press("ctrl+space", "up", "tab", "a", "enter");
  assert.deepEqual((await session.result()).value, { due: "2026-04-04", who: "a" });
});
