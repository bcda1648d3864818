import assert from "node:assert/strict";
import { option, type Progress, questions, wizard } from "../../../mod.ts";
import { start } from "../../../src/testing/mod.ts";
import { BACK, ENTER, walked } from "../person.ts";

const text = option.text({ required: true });
const world = { env: { LANG: "C.UTF-8" } };
const linesOf = (screen: string) => screen.split("\n").map((line) => line.trimEnd()).filter((line) => line !== "│");
const branching = questions()
  .ask("kind", option.select(["web", "cli", "none"], { required: true }), { routes: { none: "$end" } })
  .ask("name", text)
  .ask("port", option.integer({ default: 80 }), { when: ({ kind }) => kind === "web" })
  .ask("owner", text);

Deno.test("the header counts what is done and to come, less what the answers rule out", async () => {
  const header = { done: "#", current: ">", coming: "." };
  const { turns } = await walked(branching, ["cli", BACK, "web", "n", ENTER, "o"], { header }, {
    env: { NO_COLOR: "1" },
  });
  assert.deepEqual(turns.map((turn) => turn.header), [
    "> . . .  1 of 4",
    "# > .  2 of 3",
    "> . . .  1 of 4",
    "# > . .  2 of 4",
    "# # > .  3 of 4",
    "# # # >  4 of 4",
  ]);
});

Deno.test("a header renderer gets what is done, current and to come", async () => {
  const seen: Progress[] = [];
  const header = (progress: Progress) => `step ${seen.push({ ...progress })}`;
  const { turns } = await walked(branching, ["cli", "n", "o"], { header });
  assert.equal(turns[1].header, "step 2");
  assert.deepEqual(seen[1], { done: [{ title: "Kind", answer: "cli" }], current: "Name", coming: ["Owner"] });
});

Deno.test("groups, notes, levels and answers stack up, and going back takes the later ones away", async () => {
  const flow = questions()
    .note("Welcome", { hint: "Two questions" })
    .ask("size", option.integer({ required: true, group: "Disk", display: (size) => `${size} GB` }))
    .note(({ size }) => `${size} is a lot`, { level: "warn", when: ({ size }) => size > 10 })
    .ask("owner", option.text({ required: true, group: "People" }));
  const session = await start(flow, world);
  await session.type("20\r");
  const top = ["◇  Welcome", "│  Two questions", "◇  Disk"];
  const history = [...top, "◇  Size · 20 GB", "▲  20 is a lot", "◇  People", "◆  Owner"];
  assert.deepEqual(linesOf(session.screen()).slice(0, 7), history);
  await session.press("escape", "backspace");
  await session.type("\rada\r");
  assert.deepEqual(linesOf((await session.result()).screen), [...top, "◇  Size · 2 GB", "◇  People", "◇  Owner · ada"]);
});

Deno.test("a note that starts a group comes under its heading", async () => {
  const options = { about: option.note({ message: "Read this", group: "Keys" }), key: option.text({ group: "Keys" }) };
  const { notices, turns } = await walked(options, [ENTER]);
  assert.deepEqual([notices.map(({ title }) => title), turns[0].heading], [["Keys", "Read this"], undefined]);
});

Deno.test("on a page one field claims the focus, Tab and Shift+Tab move it, and a failed submit finds the first fault", async () => {
  const flow = questions().page("Server", {
    host: text,
    user: option.text({ required: true, focus: true }),
    role: text,
  });
  const session = await start(flow, world);
  const focused = () => /› (\w+)/.exec(session.screen())?.[1];
  assert.equal(focused(), "User");
  await session.press("shift+tab");
  assert.equal(focused(), "Host");
  await session.press("h", "tab", "tab");
  assert.equal(focused(), "Role");
  await session.press("enter");
  assert.equal(focused(), "User");
  await session.press("u", "tab", "r", "enter");
  assert.deepEqual((await session.result()).value, { host: "h", user: "u", role: "r" });
});

const pagesOf = ({ turns }: Awaited<ReturnType<typeof walked>>) =>
  turns.map((turn) => turn.questions.map(({ name }) => name).join("+"));

Deno.test("Esc returns to a whole page, prefilled, and a field's check sees those above it", async () => {
  const again = text.validate((word, { answers }) => word === answers.word ? undefined : "They differ");
  const run = await walked(questions().page("Twice", { word: text, again }).ask("last", text), [
    ...["a", "b", "a", BACK],
    ...["c", ENTER, "c", "z"],
  ]);
  assert.deepEqual(pagesOf(run), ["word+again", "last", "word+again", "last"]);
  assert.deepEqual(run.log.slice(5, 8), ["word[a]", "again[a]", "! They differ"]);
  assert.deepEqual(run.value, { word: "c", again: "c", last: "z" });
});

Deno.test("a page breaks before a field that depends on an answer from it, and only then", async () => {
  const page = "Server";
  const run = await walked({
    tls: option.boolean(),
    host: option.text({ page, required: true }),
    cert: option.text({ page, when: ({ tls }) => tls === true }),
    port: option.integer({ page, default: ({ tls }) => tls ? 443 : 80 }),
    url: option.text({ page, default: ({ host, port }) => `${host}:${port}` }),
  }, [false, "h", ENTER, ENTER]);
  assert.deepEqual(pagesOf(run), ["tls", "host+port", "url"]);
  assert.deepEqual(run.value, { tls: false, host: "h", port: 80, url: "h:80" });
});

const review = { review: true };
const REVIEW = "Review your answers";

Deno.test("the review changes one answer and keeps the rest", async () => {
  const { value, log } = await walked(branching, ["web", "n", 81, "o", "name", "m", ENTER], review);
  assert.deepEqual(log.slice(4), [REVIEW, "name[n]", REVIEW]);
  assert.deepEqual(value, { kind: "web", name: "m", port: 81, owner: "o" });
});

Deno.test("a change in the review drops an abandoned branch, and asks what is new or stale", async () => {
  const dropped = await walked(branching, ["web", "n", 81, "o", "kind", "cli", ENTER], review);
  assert.deepEqual(dropped.value, { kind: "cli", name: "n", owner: "o" });
  const added = await walked(branching, ["cli", "n", "o", "kind", "web", 82, ENTER], review);
  assert.deepEqual(added.log.slice(4), ["kind[cli]", "port", REVIEW]);

  const upTo = questions().ask("most", option.integer({ required: true })).ask(
    "count",
    option.integer({ required: true }).validate((n, { answers }) => n > Number(answers.most) ? "Too many" : undefined),
  );
  const stale = await walked(upTo, [5, 4, "most", 3, ENTER, 2, ENTER], review);
  assert.deepEqual(stale.log.slice(4), ["count[4]", "! Too many", "count[4]", REVIEW]);
});

Deno.test("Esc leaves a change undone, and in the review goes to the last question", async () => {
  const { value, log } = await walked({ a: text, b: text }, ["1", "2", "a", BACK, BACK, "3", ENTER], review);
  assert.deepEqual(log, ["a", "b", REVIEW, "a[1]", REVIEW, "b[2]", REVIEW]);
  assert.deepEqual(value, { a: "1", b: "3" });
});

Deno.test("the review can change a value that was given, and does not show when nothing was asked", async () => {
  const settings = { ...review, answers: { a: "1" } };
  assert.deepEqual((await walked({ a: text, b: text }, ["2", "a", "9", ENTER], settings)).value, { a: "9", b: "2" });
  assert.deepEqual((await walked({ a: text }, [], settings)).value, { a: "1" });
});

Deno.test("after a change in the review the history reads as if it had been typed so", async () => {
  const options = { a: option.text({ group: "One" }), b: option.text({ group: "Two" }) };
  const session = await start(() => wizard(options, review), world);
  await session.type("x\ry\r");
  await session.press("down", "enter", "!", "enter", "enter");
  assert.deepEqual(linesOf((await session.result()).screen), ["◇  One", "◇  A · x!", "◇  Two", "◇  B · y"]);
});

Deno.test("a secret is in no review, history, message or refusal, nor is text made from it", async () => {
  const flow = questions()
    .ask("token", option.secret({ required: true }), {
      onLeave: (token) => token.length < 8 ? { refuse: `${token} is too short` } : undefined,
    })
    .ask("url", option.text(), {
      message: ({ token }) => `Address for ${token}`,
      default: ({ token }) => `db://me:${token}@host`,
    });
  const { log, turns, notices, value } = await walked(
    flow,
    ["hunt", "hunter2222", ENTER, "token", ENTER, ENTER],
    review,
  );
  assert.deepEqual(value, { token: "hunter2222", url: "db://me:hunter2222@host" });
  assert.equal(log[1], "! ******** is too short");
  assert.deepEqual(turns.at(-1)!.questions[0].items.slice(2).map(({ label, hint }) => [label, hint]), [
    ["Token", "********"],
    ["Address for ********", "db://me:********@host"],
  ]);
  assert.deepEqual(notices, [{ title: "Address for ********", answer: "db://me:********@host" }]);
});
