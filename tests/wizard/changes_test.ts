// What becomes of later answers when an earlier one changes, or a question has nothing to offer.
import assert from "node:assert/strict";
import { command, option, questions, wizard } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";
import { BACK, CANCEL, ENTER, walked } from "./person.ts";

const text = option.text({ required: true });
const stage = option.select(["dev", "prod"], { required: true });
const staged = questions().ask("stage", stage);
const DAYS = { dev: "2026-01-01", prod: "2026-02-02" };

Deno.test("a default taken with Enter follows a changed answer, in every widget", async () => {
  const flow = staged
    .ask("db", stage, { default: ({ stage }) => stage })
    .ask("all", option.multiselect(["dev", "prod"]), { default: ({ stage }) => [stage] })
    .ask("safe", option.boolean(), { default: ({ stage }) => stage === "prod" })
    .ask("day", option.date(), { default: ({ stage }) => DAYS[stage] })
    .ask("size", option.integer({ widget: "slider", min: 1, max: 9 }), { default: ({ stage }) => stage.length });
  const expected = { stage: "prod", db: "prod", all: ["prod"], safe: true, day: DAYS.prod, size: 4 };
  const byReview = `${"<enter>".repeat(6)}<down><enter><down><enter><enter>`;
  assert.deepEqual((await play(() => wizard(flow, { review: true }), { keys: byReview })).value, expected);
  const byEscape = `${"<enter>".repeat(5)}${"<escape>".repeat(5)}<down>${"<enter>".repeat(6)}`;
  assert.deepEqual((await play(flow, { keys: byEscape })).value, expected);
});

Deno.test("a pick other than the default stays when the default changes", async () => {
  const flow = staged.ask("db", option.select(["dev", "prod", "own"]), { default: ({ stage }) => stage });
  const keys = "<enter><up><enter><down><enter><down><enter><enter>";
  assert.deepEqual((await play(() => wizard(flow, { review: true }), { keys })).value, { stage: "prod", db: "own" });
});

Deno.test("a typed answer stays, even if it was the default too", async () => {
  const flow = staged.ask("wipe", option.boolean(), { default: ({ stage }) => stage === "prod" });
  const keys = "<enter>n<enter><down><enter><down><enter><enter>";
  assert.deepEqual((await play(() => wizard(flow, { review: true }), { keys })).value, { stage: "prod", wipe: false });
});

Deno.test("a given value that a change makes invalid is asked for, and one that never fitted is an error", async () => {
  const flow = staged.ask("db", option.select([], { required: true }), { choices: ({ stage }) => [`${stage}-a`] })
    .ask("note", text);
  const settings = { review: true, answers: { db: "dev-a" } };
  const { value, notices } = await walked(flow, ["dev", "hi", "stage", "prod", "prod-a", ENTER], settings);
  assert.deepEqual(value, { stage: "prod", db: "prod-a", note: "hi" });
  assert.match(notices[0].title, /"dev-a" is not one of prod-a/);
  assert.equal((await walked(flow, ["prod"], settings)).status, 2);
});

Deno.test("a cancel in the middle of a change gives onCancel all the answers", async () => {
  let seen;
  const onCancel = (answers: unknown) => void (seen = answers);
  await walked({ a: text, b: text }, ["1", "2", "a", CANCEL], { review: true, onCancel });
  assert.deepEqual(seen, { a: "1", b: "2" });
});

Deno.test("what was typed on a page is still there after Esc", async () => {
  const flow = questions().ask("first", text).page("Page", { a: text, b: stage, c: text });
  const { value } = await play(flow, { keys: "1<enter>x<enter><down><enter><escape><enter><enter><enter>z<enter>" });
  assert.deepEqual(value, { first: "1", a: "x", b: "prod", c: "z" });
});

Deno.test("with no choices left, an optional question is passed over and a required one leads back", async () => {
  const choices = ({ stage }: { stage: string }) => stage === "dev" ? [] : ["a"];
  const optional = staged.ask("pick", option.multiselect([] as string[]), { choices }).ask("last", text);
  assert.deepEqual((await walked(optional, ["dev", BACK, "dev", "x"])).value, { stage: "dev", last: "x" });
  const required = staged.ask("pick", option.select([], { required: true }), { choices });
  const { value, notices } = await walked(required, ["dev", "prod", "a"]);
  assert.deepEqual(value, { stage: "prod", pick: "a" });
  assert.equal(notices[0].title, 'There are no choices to pick from for "Pick"');
  assert.equal((await walked(required, ["dev", "dev"])).status, 2);
});

Deno.test("an optional select with no default can be left empty, and stays so on the way back", async () => {
  for (const widget of [undefined, "search", "key"] as const) {
    const session = await start({ size: option.select(["s", "m"], { widget }), last: text });
    assert.match(session.screen(), /m\n.*\(none\)\n/);
    await session.press("up", "enter", "escape", "enter", "x", "enter");
    assert.deepEqual((await session.result()).value, { last: "x" });
  }
  for (const settings of [{ required: true }, { default: "m" }] as const) {
    const { value } = await play({ size: option.select(["s", "m"], settings) }, { keys: "<end><enter>" });
    assert.deepEqual(value, { size: "m" });
  }
});

Deno.test("a default that is made from a secret does not show it", async () => {
  const flow = questions().ask("word", option.secret({ required: true }))
    .ask("url", text, { default: ({ word }) => `db://${word}@host` });
  for (const env of [{}, { ACCESSIBLE: "1" }] as Record<string, string>[]) {
    const session = await start(() => wizard(flow, { answers: { word: "hunter2" } }), { env });
    assert.match(session.screen(), /db:\/\/\*{8}@host/);
    await session.press("enter");
    assert.deepEqual((await session.result()).value, { word: "hunter2", url: "db://hunter2@host" });
  }
});

Deno.test("--print names the step that it did not run, if a later question needs it", async () => {
  const options = questions().step("info", () => ({ branch: "main" }))
    .ask("base", option.text(), { default: ({ info }) => info.branch });
  const { status, stderr } = await play(command({ options }), { args: ["--print", "json"] });
  assert.equal(status, 2);
  assert.match(stderr, /Cannot work out "base" without the step "info".*\n--dry-run and --print run no step/);
});

Deno.test("--dry-run shows the value of a skipped question, and --yes turns on no toggle", async () => {
  const options = questions().ask("on", option.boolean({ widget: "toggle", required: true }))
    .ask("count", option.integer(), { when: ({ on }) => on, otherwise: 5 });
  const app = command({ options });
  assert.match((await play(app, { args: ["--no-on", "--dry-run"] })).stdout, /count = 5 /);
  assert.equal((await play(app, { args: ["--yes"], terminal: false })).status, 2);
});
