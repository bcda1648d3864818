import assert from "node:assert/strict";
import { ask, option, type ThemeOptions, TimeoutError, validators, widget, wizard } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { body, foot, shows, submit } from "../support.ts";

Deno.test("an error shows inline until the next edit", async () => {
  const session = await start(option.text({ message: "Email?" }).validate(validators.email()));
  await session.type("ada\r");
  shows(session, "▲  Email?", "│  ada", "└  Write an email address, like name@example.com");
  await session.type("@example.com");
  shows(session, "◆  Email?", "│  ada@example.com", "└  enter submit · esc cancel");
  await submit(session, "enter");
});

Deno.test("a second Enter accepts a warning, but not after an edit", async () => {
  const session = await start(option.integer({ message: "Port?" }).validate(() => ({ warning: "Needs root" })));
  await session.type("8\r0\r");
  shows(session, "▲  Port?", "│  80", "└  Needs root (submit again to accept)");
  assert.equal(await submit(session, "enter"), 80);
});

Deno.test("a warning about one choice does not accept another", async () => {
  const session = await start(option.select(["a", "b"], { widget: "key" }).validate(() => ({ warning: "Sure?" })));
  await session.press("a", "b");
  assert.equal(foot(session), "Sure? (submit again to accept)");
  assert.equal(await submit(session, "b"), "b");
});

Deno.test("a slow check shows a busy state, and keys typed meanwhile are kept", async () => {
  const { promise, resolve } = Promise.withResolvers<undefined>();
  const session = await start({ user: option.text().validate(() => promise), city: option.text() });
  const typing = session.type("ada\rOslo\r");
  await session.waitFor("Checking");
  assert.match(session.screen(), /^◆ {2}User\n│ {2}ada\n└ {2}[◒◐◓◑] Checking$/);
  resolve(undefined);
  await typing;
  assert.deepEqual(await submit(session), { user: "ada", city: "Oslo" });
});

Deno.test("Ctrl+C ends a check that never answers", async () => {
  const session = await start(option.text({ message: "User?" }).validate(() => new Promise<undefined>(() => {})));
  await session.type("ada\r\x03");
  assert.equal((await session.result()).status, 130);
});

Deno.test("an AbortSignal ends a prompt with its reason, also when it has fired already", async () => {
  const [controller, reason] = [new AbortController(), new Error("Too late")];
  const question = () => ask(option.text({ message: "Code?" }), { signal: controller.signal }).catch((error) => error);
  const session = await start(question);
  controller.abort(reason);
  await session.waitFor("■");
  assert.equal((await session.result()).value, reason);
  shows(session, "■  Code?");
  assert.equal((await play(question)).value, reason);
});

Deno.test("a timeout counts down, starts again at a key, and takes the default", async () => {
  const session = await start(option.select(["eu", "us"], { message: "Region?", default: "eu", timeout: "5s" }));
  await session.advance(2000);
  shows(session, "◆  Region?", "│  › ● eu", "│    ○ us", "└  Taking the default in 3s");
  await session.press("down");
  assert.equal(foot(session), "Taking the default in 5s");
  assert.equal(await submit(session), "eu");
});

Deno.test("with no default a timeout throws, and its countdown stays in view under an error", async () => {
  const session = await start(option.text({ message: "Code?", required: true, timeout: 3000 }));
  await session.press("enter");
  shows(session, "▲  Code?", "│", "└  A value is required", "   Timing out in 3s");
  const { error, status } = await session.result();
  assert.ok(error instanceof TimeoutError);
  assert.deepEqual([error.message, status], ['No answer to "Code?" within 3s', 124]);
});

Deno.test("a pause with a timeout goes on by itself", async () => {
  const session = await start(option.pause({ message: "Wait", timeout: "2s" }));
  shows(session, "◆  Wait", "└  Continuing in 2s");
  await submit(session);
});

Deno.test("Esc goes back with the answer prefilled, and cancels on the first question", async () => {
  const session = await start({ name: option.text(), age: option.integer() });
  await session.type("Ada\r");
  shows(session, "◇  Name · Ada", "│", "◆  Age", "│", "└  ↑↓ adjust · enter submit · esc back");
  await session.press("escape");
  assert.match(session.screen(), /^(│\n)?◆ {2}Name\n│ {2}Ada\n└ {2}enter submit · esc cancel$/);
  await session.press("escape");
  assert.equal((await session.result()).status, 130);
});

Deno.test("on a page Tab moves on, and Ctrl+Space completes", async () => {
  const session = await start({
    host: option.text({ page: "Server", suggest: ["localhost"] }),
    port: option.integer({ page: "Server", required: true }),
  });
  await session.press("ctrl+space");
  shows(
    session,
    "◆  Server",
    "│  › Host",
    "│    localhost",
    "│    Port",
    "│",
    "└  ctrl+space complete · tab next · enter submit · esc cancel",
  );
  assert.deepEqual(await submit(session, "tab", "1", "enter"), { host: "localhost", port: 1 });
});

Deno.test("two questions asked at once are both answered, one at a time", async () => {
  const session = await start(() => Promise.all(["A", "B"].map((message) => ask(option.text({ message })))));
  await session.waitFor("◆  B");
  shows(session, "◆  B", "│", "└  enter submit · esc cancel");
  await session.type("b\ra\r");
  assert.deepEqual(await submit(session), ["a", "b"]);
});

Deno.test("a validator may ask a question of its own", async () => {
  const twice = async (text: string) => await ask(option.text({ message: "Again" })) === text ? undefined : "Differs";
  const session = await start(option.text({ message: "Word" }).validate(twice));
  await session.type("a\r");
  await session.type("b\r");
  assert.equal(foot(session), "Differs");
  await session.press("enter");
  await session.type("a\r");
  assert.equal(await submit(session), "a");
});

Deno.test("a widget of your own keeps the frame and the validation", async () => {
  const stars = widget(() => {
    let count = 0;
    return {
      keys: ["+ more"],
      key: ({ text }) => text === "+" && ++count > 0,
      view: () => ["*".repeat(count)],
      value: () => count,
    };
  });
  const session = await start(option.integer({ message: "Stars?", min: 2, widget: stars }));
  await session.press("+");
  shows(session, "◆  Stars?", "│  *", "└  + more · enter submit · esc cancel");
  assert.equal(await submit(session, "enter", "+", "enter"), 2);
});

Deno.test("a theme replaces symbols and takes the rail off", async () => {
  const theme: ThemeOptions = { rail: false, symbols: { active: "?", pointer: "->", radioOn: "x", radioOff: "." } };
  const session = await start(() => ask(option.select(["a", "b"], { message: "Which?" }), { theme }));
  shows(session, "?  Which?", "   -> x a", "      . b", "   ↑↓ move · enter submit · esc cancel");
  await submit(session, "enter");
});

Deno.test("extra bindings work, but never stop a character being typed", async () => {
  const theme = { keys: { s: "down", x: "space", q: "ctrl+c", "ctrl+o": "enter" } };
  const asked = () => wizard({ name: option.text(), picks: option.multiselect(["a", "b"]) }, { theme });
  assert.deepEqual((await play(asked, { keys: "sqx<ctrl+o>sx<ctrl+o>" })).value, { name: "sqx", picks: ["b"] });
  assert.equal((await play(asked, { keys: "<enter>q" })).status, 130);
});

Deno.test("a locale without UTF-8 gets ASCII", async () => {
  const session = await start(option.select(["a", "b"], { message: "Which?" }), { env: { LANG: "C" } });
  shows(session, "*  Which?", "|  > (*) a", "|    ( ) b", "`  up/down move - enter submit - esc cancel");
  await submit(session, "enter");
  shows(session, "o  Which? - a");
});

Deno.test("in a small window the trimmings give way, and the highlight stays", async () => {
  const asked = option.select([..."abcdefgh"], { message: "A question of far too many words to fit", hint: "Help" });
  const session = await start(asked, { columns: 20, rows: 6 });
  await session.press("end");
  shows(session, "◆  A question of", "│  far too many…", "│    ○ g", "│  › ● h", "│    8 of 8", "└  esc cancel");
  await session.resize(20, 2);
  assert.equal(body(session).at(-1), "› ● h");
  await submit(session, "enter");
});
