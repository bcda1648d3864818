import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ask, type Option, option, wizard } from "../../mod.ts";
import { play, start, type Target } from "../../src/testing/mod.ts";
import { body, foot, shows, submit } from "./support.ts";

const REFUSED = "refused";

/** Types or pastes text and presses Enter twice, since a refusal must hold. */
async function answerTo(target: Target, text: string, how: "type" | "paste" = "type"): Promise<unknown> {
  const session = await start(target);
  await session[how](text);
  for (let presses = 0; presses < 2 && !session.screen().startsWith("◇"); presses++) await session.press("enter");
  if (session.screen().startsWith("◇")) return (await session.result()).value;

  await session.press("ctrl+c");
  return REFUSED;
}

async function expectAnswers(asked: Option<unknown, unknown>, cases: Record<string, unknown>): Promise<void> {
  for (const [text, expected] of Object.entries(cases)) assert.deepEqual(await answerTo(asked, text), expected, text);
}

Deno.test("a confirm takes its labels, and text that fits neither is never a yes", async () => {
  for (const fallback of [true, false]) {
    await expectAnswers(option.boolean({ yes: "Proceed", no: "Abort", default: fallback }), {
      abort: false,
      " ABORT ": false,
      a: false,
      proceed: true,
      yes: true,
      nay: false,
      why: REFUSED,
      yikes: REFUSED,
      "yes but wait": REFUSED,
      "proceed later": REFUSED,
      halt: REFUSED,
    });
  }
});

Deno.test("a confirm's labels may start with its keys", async () => {
  await expectAnswers(option.boolean({ yes: "Next", no: "Yield" }), { next: true, yield: false, y: true, n: false });
  await expectAnswers(option.boolean({ yes: "Now", no: "Later", default: false }), { no: false, now: true, l: false });
  await expectAnswers(option.boolean({ yes: "Kill", no: "Keep" }), { keep: false, kill: true, k: REFUSED });
  await expectAnswers(option.boolean({ widget: "toggle" }), { h: true, jk: false, " ": true, "n ": false });
});

Deno.test("an instant confirm does not take a letter in a word for its key", async () => {
  await expectAnswers(option.boolean({ instant: true }), { why: REFUSED, cancel: false });
  await expectAnswers(option.boolean({ instant: true, yes: "Continue", no: "Yield" }), {
    continue: true,
    yield: false,
  });
});

Deno.test("typed text shows, and after a refusal it is replaced, corrected or dropped", async () => {
  const session = await start(option.boolean({ message: "Wipe?", yes: "Proceed", no: "Abort" }));
  await session.type("why\r");
  shows(session, "▲  Wipe?", "│  ○ Proceed  ○ Abort", "│  Typed: why", '└  "why" is not Proceed or Abort');

  await session.type("abx");
  await session.press("backspace");
  assert.deepEqual(body(session), ["○ Proceed  ● Abort", "Typed: ab"]);

  await session.press("ctrl+u");
  assert.deepEqual(body(session), ["● Proceed  ○ Abort"]);

  await session.press("x", "alt+x", "tab", "enter");
  assert.equal(foot(session), '"x" is not Proceed or Abort');
  assert.equal(await submit(session, "right", "enter"), false);
});

Deno.test("a select takes a name or the start of just one, and its keys still move", async () => {
  const choices = [
    "production",
    "staging",
    "java",
    "kafka",
    { value: "eu", label: "Île de France" },
    { value: "prod", disabled: true },
    "stage 2",
  ];
  await expectAnswers(option.select(choices, { required: true }), {
    staging: "staging",
    "stage 2": "stage 2",
    java: "java",
    KAF: "kafka",
    ile: "eu",
    eu: "eu",
    j: "staging",
    "jj ": "java",
    k: "stage 2",
    4: "kafka",
    stag: REFUSED,
    prod: REFUSED,
    junk: REFUSED,
    6: REFUSED,
    9: REFUSED,
  });
});

Deno.test("several digits are a name before they are keys", async () => {
  await expectAnswers(option.select([18, 20, 22]), { 22: 22, 20: 20, 18: 18, 3: 22, 24: REFUSED });
  await expectAnswers(option.select([..."abcdefghijklmn"]), { 12: REFUSED });
});

Deno.test("any label of two characters or more picks its own choice", async () => {
  const label = fc.string({ unit: fc.constantFrom(..."jkaiyn12s"), minLength: 2, maxLength: 4 });
  const isKeyHeldDown = (text: string) => /^(\D)\1+$/.test(text);
  const labels = fc.uniqueArray(label.filter((text) => !isKeyHeldDown(text)), { minLength: 2, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(labels, async (all) => {
      const wanted = all.at(-1)!;
      assert.equal(await answerTo(option.select(all), wanted), wanted);
      assert.deepEqual(await answerTo(option.multiselect(all), wanted), [wanted]);
    }),
    { seed: 5, numRuns: 30 },
  );
});

Deno.test("a pause ends a run of keys, but not a word that is typed slowly", async () => {
  const session = await start(option.select(["production", "java", "staging"]));
  await session.press("j");
  await session.advance(1000);
  assert.equal(await submit(session, "s", "enter"), "staging");

  const slow = await start(option.boolean({ yes: "OK" }));
  await slow.press("n");
  await slow.advance(1000);
  assert.equal(await submit(slow, "o", "enter"), false);
});

Deno.test("a multiselect ticks typed names, and takes back the keys that began them", async () => {
  await expectAnswers(option.multiselect(["web", "api", "infra", "data base"], { default: ["web"] }), {
    api: ["web", "api"],
    "infra, api": ["web", "api", "infra"],
    "web data base": ["web", "data base"],
    a: ["web", "api", "infra", "data base"],
    "j j ": ["web", "api", "infra"],
    13: ["infra"],
    abort: REFUSED,
    "api mail": REFUSED,
  });
});

Deno.test("a paste is text, never keys", async () => {
  assert.equal(await answerTo(option.boolean({ no: "Abort" }), "abort\n", "paste"), false);
  assert.equal(await answerTo(option.boolean(), "rm -rf y\n", "paste"), REFUSED);
  assert.equal(await answerTo(option.select(["a", "b"]), "j", "paste"), REFUSED);
  assert.equal(await answerTo(option.select([1, 2, 4, 8]), "4", "paste"), 4);
  assert.deepEqual(await answerTo(option.multiselect(["a", "b", "c"]), "a\nc\n", "paste"), ["a", "c"]);
  assert.equal(await answerTo(option.multiselect(["a", "b"]), "x, b", "paste"), REFUSED);
  assert.equal(await answerTo(option.date({ default: "2026-01-01" }), "soon", "paste"), REFUSED);
});

Deno.test("the key widget, the slider and the date do not pass over typed text", async () => {
  await expectAnswers(option.select(["overwrite", "skip"], { widget: "key" }), { abort: REFUSED, s: "skip" });
  await expectAnswers(option.integer({ widget: "slider", min: 0, max: 90 }), { 80: 80, 95: REFUSED, low: REFUSED });
  await expectAnswers(option.date({ default: "2026-01-01" }), { tomorrow: REFUSED, "2027-02-03": "2027-02-03" });
});

Deno.test("text typed ahead is read by the prompt that it reaches", async () => {
  const asked = { stage: option.select(["production", "staging"]), go: option.boolean({ no: "Abort" }) };
  assert.deepEqual((await play(asked, { keys: "staging\rabort\r" })).value, { stage: "staging", go: false });
});

Deno.test("on a page, leaving a field with Tab does not get its text past the check", async () => {
  const asked = { go: option.boolean({ page: "Deploy" }), why: option.text({ page: "Deploy" }) };
  const session = await start(() => wizard(asked));
  await session.type("wait\t\r");
  assert.equal(foot(session), '"wait" is not Yes or No');
  assert.equal((await submit(session, "ctrl+u", "n", "enter", "enter") as { go: boolean }).go, false);
});

Deno.test("a rebound character is a key at the start of text, and a letter inside it", async () => {
  const asked = () => ask(option.select(["tea", "cocoa", "espresso"]), { theme: { keys: { s: "down" } } });
  assert.equal(await answerTo(asked, "s"), "cocoa");
  assert.equal(await answerTo(asked, "esp"), "espresso");
});
