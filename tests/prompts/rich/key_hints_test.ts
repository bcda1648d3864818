import assert from "node:assert/strict";
import { option, widget } from "../../../mod.ts";
import { start } from "../../../src/testing/mod.ts";
import { foot } from "../support.ts";

/** The hints under a user's widget, alone or on a page. */
async function hintsFor(keys: string[], { columns = 80, page = undefined as string | undefined } = {}) {
  const custom = widget(() => ({ keys, key: () => false, view: () => [], value: () => undefined }));
  const options = { first: option.text({ widget: custom, page }), second: option.text({ page }) };
  const session = await start(options, { columns });

  const hints = foot(session);
  await session.press("ctrl+c");
  await session.result();

  return hints;
}

Deno.test("a user's key hints are shown as written, before the driver's", async () => {
  assert.equal(await hintsFor(["digits", "tab flip"]), "digits · tab flip · enter submit · esc cancel");
});

Deno.test("a user's hint for Enter or any key replaces the one for submitting", async () => {
  assert.equal(await hintsFor(["enter roll"]), "enter roll · esc cancel");
  assert.equal(await hintsFor(["any key stop"]), "any key stop · esc cancel");
});

Deno.test("on a page, a user's hint for Tab names Ctrl+Space", async () => {
  assert.equal(
    await hintsFor(["tab flip"], { page: "Both" }),
    "ctrl+space flip · tab next · enter submit · esc cancel",
  );
});

Deno.test("in a narrow window, a user's hints for typing and moving go first", async () => {
  const keys = ["type a name", "hjkl move", "x mark"];

  assert.equal(await hintsFor(keys, { columns: 40 }), "x mark · enter submit · esc cancel");
  assert.equal(await hintsFor(keys, { columns: 12 }), "x mark");
});
