import assert from "node:assert/strict";
import { option, parse } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { body, foot, shows, submit } from "../support.ts";

const TARGETS = [
  { value: "old", disabled: true },
  { value: "dev", hint: "yours" },
  { separator: "Live" },
  { value: "us", disabled: "frozen" },
  { value: "eu", label: "Europe", hint: "shared" },
] as const;
const GROUPED = [
  { value: "brie", group: "Cheese" },
  { value: "feta", group: "Cheese" },
  { value: "ham", group: "Meat", disabled: "sold out" },
];

Deno.test("select shows hints, reasons and separators, and steps over what cannot be picked", async () => {
  const session = await start(option.select(TARGETS, { message: "Where?" }));
  await session.press("down");
  shows(
    session,
    "◆  Where?",
    "│    ○ old     (unavailable)",
    "│    ○ dev     yours",
    "│    ── Live ──",
    "│    ○ us      (frozen)",
    "│  › ● Europe  shared",
    "└  ↑↓ move · enter submit · esc cancel",
  );
  assert.equal(await submit(session, "enter"), "eu");
  shows(session, "◇  Where? · Europe");
});

Deno.test("select moves by j, k, digits, Home and End, and wraps unless told not to", async () => {
  const pick = async (keys: string, loop?: boolean) =>
    (await play(option.select(TARGETS, { loop }), { keys: `${keys}<enter>` })).value;
  const cases = {
    "": "dev",
    j: "eu",
    jk: "dev",
    k: "eu",
    4: "eu",
    "<end>": "eu",
    "j<home>": "dev",
  };
  for (const [keys, value] of Object.entries(cases)) assert.equal(await pick(keys), value, keys);
  assert.deepEqual([await pick("k", false), await pick("jj", false)], ["dev", "eu"]);
});

Deno.test("a long list starts at its default, scrolls, and counts only choices", async () => {
  const session = await start(option.select([{ separator: true }, ..."abcdefgh"], { default: "e", pageSize: 3 }));
  assert.deepEqual(body(session), ["  ○ d", "› ● e", "  ○ f", "  5 of 8"]);
  await session.press("pagedown");
  assert.deepEqual(body(session), ["  ○ f", "  ○ g", "› ● h", "  8 of 8"]);
  await session.press("down");
  assert.deepEqual(body(session), ["  ────", "› ● a", "  ○ b", "  1 of 8"]);
  await submit(session, "enter");
});

Deno.test("a choice may have any value", async () => {
  const big = { cores: 8 };
  const choices = [{ value: { cores: 1 }, label: "small" }, { value: big, label: "big" }];
  assert.equal((await play(option.select(choices), { keys: "j<enter>" })).value, big);
  assert.equal((await play(option.select([1, 0]), { keys: "j<enter>" })).value, 0);
});

Deno.test("the key widget gives each choice a free key, and one press picks", async () => {
  const choices = ["skip", "save", { value: "quit", key: "x" }, { value: "diff", disabled: true }];
  const session = await start(option.select(choices, { message: "Now?", widget: "key" }));
  shows(
    session,
    "◆  Now?",
    "│  › [s] skip",
    "│    [a] save",
    "│    [x] quit",
    "│    [ ] diff  (unavailable)",
    "└  a letter picks · enter submit · esc cancel",
  );
  await session.press("d");
  await session.advance(1000);
  assert.equal(await submit(session, "A"), "save");
});

Deno.test("multiselect ticks one, all or the opposite, and answers in the order of the list", async () => {
  const session = await start(
    option.multiselect(["a", "b", "c", { value: "d", disabled: true }], { message: "Which?" }),
  );
  await session.press("3", "home", "space");
  shows(
    session,
    "◆  Which?",
    "│  › ◼ a",
    "│    ◻ b",
    "│    ◼ c",
    "│    ◻ d  (unavailable)",
    "└  ↑↓ move · space tick · a all · i invert · enter submit · esc cancel",
  );
  for (const [key, ticks] of [["i", "◻◼◻◻"], ["a", "◼◼◼◻"], ["a", "◻◻◻◻"]]) {
    await session.press(key);
    assert.equal(session.screen().match(/[◼◻]/g)!.join(""), ticks);
  }
  assert.deepEqual(await submit(session, "3", "1", "enter"), ["a", "c"]);
  shows(session, "◇  Which? · a, c");
});

Deno.test("in a narrow window the hint for ticking outlasts the obvious ones", async () => {
  const session = await start(option.multiselect(["a"]), { columns: 30 });
  assert.equal(foot(session), "space tick · a all");
  await submit(session, "enter");
});

Deno.test("multiselect holds to min and max, and a default can be unticked", async () => {
  const session = await start(option.multiselect(["a", "b", "c"], { min: 1, max: 2 }));
  await session.press("enter");
  assert.equal(foot(session), "Pick at least 1");
  await session.press("a", "enter");
  assert.equal(foot(session), "Pick at most 2");
  assert.deepEqual(await submit(session, "space", "enter"), ["b", "c"]);
  assert.deepEqual((await play(option.multiselect(["a"], { default: ["a"] }), { keys: " <enter>" })).value, []);
});

Deno.test("a group is ticked whole, unless none of it is available", async () => {
  const session = await start(option.multiselect(GROUPED));
  await session.press("space");
  assert.deepEqual(body(session), ["› ◼ Cheese", "    ◼ brie", "    ◼ feta", "  Meat", "    ◻ ham  (sold out)"]);
  await session.press("up", "space");
  assert.deepEqual(body(session).slice(0, 3), ["  ◻ Cheese", "    ◼ brie", "›   ◻ feta"]);
  assert.deepEqual(await submit(session, "enter"), ["brie"]);
});

Deno.test("in a select, a group is only a heading", async () => {
  const session = await start(option.select(GROUPED));
  assert.deepEqual(body(session), ["  Cheese", "›   ● brie", "    ○ feta", "  Meat", "    ○ ham  (sold out)"]);
  assert.equal(await submit(session, "2", "enter"), "feta");
});

Deno.test("onToggle rewrites the selection on each change", async () => {
  const onToggle = (picked: string[], before: string[]) =>
    picked.includes("none") && !before.includes("none") ? ["none"] : picked.filter((one) => one !== "none");
  const session = await start(option.multiselect(["a", "b", "none"] as string[], { onToggle }));
  await session.press("1", "2", "3");
  assert.deepEqual(body(session), ["  ◻ a", "  ◻ b", "› ◼ none"]);
  assert.deepEqual(await submit(session, "2", "enter"), ["b"]);
});

Deno.test("null is a value like any other", async () => {
  const asked = option.select([{ value: "a" }, { value: null, label: "None" }], { required: true });
  assert.equal(await submit(await start(asked), "down", "enter"), null);
});

Deno.test("objects with the same label are ticked, and named, one by one", async () => {
  const people = [1, 2].map((id) => ({ value: { id }, label: "Ann" }));
  const session = await start(option.multiselect(people));
  assert.deepEqual(await submit(session, "down", "space", "enter"), [{ id: 2 }]);
  assert.deepEqual(parse({ who: option.select(people) }, ["--who", "Ann (2)"]), { who: { id: 2 } });
});

Deno.test("the highlighted row wraps, so that long labels can be told apart", async () => {
  const paths = ["dev", "prod"].map((stage) => `/srv/projects/shop/config.${stage}.yaml`);
  const session = await start(option.select(paths), { columns: 32 });
  await session.press("down");
  assert.deepEqual(body(session), ["  ○ /srv/pro…config.dev.yaml", "› ● /srv/projects/shop/confi", "    g.prod.yaml"]);
});
