// Esc in a question that a custom step asks, and hooks that refuse going back.
import assert from "node:assert/strict";
import { ask, CancelledError, option, questions, wizard } from "../../mod.ts";
import { play, type Session, start } from "../../src/testing/mod.ts";
import { BACK, unattended, walked } from "./person.ts";

const env = { LANG: "C.UTF-8" };
const text = option.text({ required: true });
const askCode = (message = "Code") => ask(option.text({ message, required: true }));
const onBack = () => ({ refuse: "It is made already" });

/** The lines above the open question, and its title. */
function history(session: Session): string[] {
  const lines = session.screen().split("\n").filter((line) => line !== "│");
  return lines.slice(0, lines.findIndex((line) => line.startsWith("◆")) + 1);
}

Deno.test("Esc in a step's question goes back in the wizard, and the step's lines go too", async () => {
  const flow = questions().ask("a", text).step("login", async () => await askCode() + await askCode("Pin")).ask(
    "b",
    text,
  );
  const session = await start(() => wizard(flow), { env });

  await session.type("1\rx\r");
  assert.deepEqual(history(session), ["◇  A · 1", "◇  Code · x", "◆  Pin"]);
  assert.match(session.screen(), /esc back/);
  await session.press("escape");
  assert.deepEqual(history(session), ["◆  A"]);

  await session.type("2\ry\rz\r");
  await session.press("escape");
  assert.deepEqual(history(session), ["◆  A"]);

  await session.type("\rp\rq\r3\r");
  assert.deepEqual((await session.result()).value, { a: "12", login: "pq", b: "3" });
});

Deno.test("a wizard inside a step goes back through its own questions first, in every mode", async () => {
  const flow = questions().ask("a", text).step("inner", () => wizard({ x: text, y: text }));
  const expected = { a: "12", inner: { x: "3", y: "4" } };

  for (const fullscreen of [false, true]) {
    const keys = "1<enter>x<enter><escape><escape>2<enter>3<enter>4<enter>";
    assert.deepEqual((await play(() => wizard(flow, { fullscreen }), { keys })).value, expected);
  }

  const session = await start(() => wizard(flow), { env: { ACCESSIBLE: "1" } });
  for (const line of ["1", "x", "<", "<", "12", "3", "4"]) await session.type(`${line}\r`);
  assert.deepEqual((await session.result()).value, expected);
});

Deno.test("in a step, Ctrl+C cancels, and so does Esc with no question before it", async () => {
  const cancels: unknown[] = [];
  const settings = { onCancel: (answers: unknown) => void cancels.push(answers) };
  const first = await play(() => wizard(questions().step("s", () => askCode()), settings), { keys: "<escape>" });
  const flow = questions().ask("a", text).step("s", () => askCode());
  const later = await play(() => wizard(flow, settings), { keys: "1<enter><ctrl+c>" });

  assert.deepEqual([first.status, later.status, cancels], [130, 130, [{}, { a: "1" }]]);
});

Deno.test("a step that catches the cancel keeps Esc for itself, and a later ask() has no way back", async () => {
  const skip = (error: unknown) => error instanceof CancelledError ? "skipped" : Promise.reject(error);
  const flow = questions().ask("a", text).step("s", () => askCode().catch(skip));
  const session = await start(async () => [(await wizard(flow)).s, await askCode()]);

  await session.type("1\r");
  await session.press("escape");
  assert.match(session.screen(), /esc cancel/);
  await session.type("2\r");
  assert.deepEqual((await session.result()).value, ["skipped", "2"]);
});

Deno.test("a refusal is shown once, keeps what was typed, and leaves with the question", async () => {
  let runs = 0;
  const flow = questions().ask("a", text).step("made", () => ++runs, { onBack }).ask("b", text).ask("c", text);
  const session = await start(() => wizard(flow), { env });

  await session.type("1\rty");
  await session.press("escape");
  await session.press("escape");
  assert.deepEqual(history(session), ["◇  A · 1", "▲  It is made already", "◆  B"]);

  await session.type("ped\r");
  assert.deepEqual(history(session), ["◇  A · 1", "◇  B · typed", "◆  C"]);

  // This goes back to a question after the step.
  await session.press("escape");
  await session.type("\r3\r");
  assert.deepEqual((await session.result()).value, { a: "1", made: 1, b: "typed", c: "3" });
});

Deno.test("after a refusal, typing goes on in the same field of a page", async () => {
  const flow = questions().ask("a", text).step("made", () => 1, { onBack }).page("P", { b: text, c: text });
  const { value } = await play(() => wizard(flow), { keys: "1<enter>2<enter>ty<escape>ped<enter>" });

  assert.deepEqual(value, { a: "1", made: 1, b: "2", c: "typed" });
});

Deno.test("onBack guards the way back from its question and not to it, and may allow it", async () => {
  const flow = questions().ask("a", text).ask("b", text, { onBack: ({ a }) => a === "fixed" ? onBack() : undefined })
    .ask("c", text);
  const { log, notices } = await walked(flow, ["free", BACK, "fixed", "2", BACK, BACK, "2", "3"]);

  assert.deepEqual(log, ["a", "b", "a[free]", "b", "c", "b[2]", "b[2]", "c"]);
  assert.deepEqual(notices.map(({ title }) => title), ["It is made already"]);
});

Deno.test("the review cannot change an answer from before a step that refuses", async () => {
  let runs = 0;
  const flow = questions().ask("a", text).step("made", () => ++runs, { onBack }).ask("b", text);
  const { value, notices } = await walked(flow, ["1", "2", "a", "b", "3", ""], { review: true });

  assert.deepEqual(value, { a: "1", made: 1, b: "3" });
  assert.equal(notices[0].title, "It is made already");
});

Deno.test("a step that refuses is not run again when Esc is pressed in its own question", async () => {
  let runs = 0;
  const flow = questions().ask("a", text).step("s", async () => `${++runs}${await askCode()}`, { onBack });

  const session = await start(() => wizard(flow), { env: { ACCESSIBLE: "1" } });
  for (const line of ["1", "<", "x"]) await session.type(`${line}\r`);
  const { value, screen } = await session.result();
  assert.deepEqual(value, { a: "1", s: "1x" });
  assert.match(screen, /Warning: It is made already\nCode: x/);

  const rich = await play(() => wizard(flow), { keys: "1<enter>x<escape>y<enter>" });
  assert.deepEqual(rich.value, { a: "1", s: "2xy" });
});

Deno.test("onBack hides secrets, holds back no cancel, and does not run in a non-interactive run", async () => {
  const flow = questions().ask("key", option.secret(), { onBack })
    .ask("b", text, { onBack: ({ key }) => ({ refuse: `${key} is sent` }) });

  assert.equal((await walked(flow, ["hunter2", BACK, "2"])).notices[0].title, "******** is sent");
  assert.equal((await walked(flow, [BACK])).status, 130);
  assert.deepEqual((await unattended(flow, { answers: { b: "2" } })).value, { b: "2" });
});
