import assert from "node:assert/strict";
import { option } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { body, foot, shows, submit } from "../support.ts";

Deno.test("text shows its help and placeholder, and folds to one line", async () => {
  const session = await start(option.text({ message: "Name?", hint: "As on the door", placeholder: "Ada" }));
  shows(session, "◆  Name?", "│  As on the door", "│  Ada", "└  enter submit · esc cancel");
  await session.type("Bo");
  shows(session, "◆  Name?", "│  As on the door", "│  Bo", "└  enter submit · esc cancel");
  assert.equal(await submit(session, "enter"), "Bo");
  shows(session, "◇  Name? · Bo");
});

Deno.test("Enter on a placeholder is no answer, and on a default is the default, validated", async () => {
  assert.equal(await submit(await start(option.text({ placeholder: "Ada" })), "enter"), undefined);
  assert.equal(await submit(await start(option.text({ default: "Ada" })), "enter"), "Ada");
  const session = await start(option.text({ message: "Name?", default: "Ada", min: 4 }));
  await session.press("enter");
  shows(session, "▲  Name?", "│  Ada", "└  Use at least 4 characters");
  await session.type("Adam");
  assert.equal(await submit(session, "enter"), "Adam");
});

Deno.test("an initial value is edited behind a marker", async () => {
  const session = await start(option.text({ message: "Run?", initial: "ls -l", marker: "$ " }));
  await session.press("left", "a");
  shows(session, "◆  Run?", "│  $ ls -al", "└  enter submit · esc cancel");
  assert.equal(await submit(session, "enter"), "ls -al");
});

Deno.test("long text wraps by cell", async () => {
  const session = await start(option.text({ message: "Where?" }), { columns: 15 });
  await session.type("東京都東京都abc");
  shows(session, "◆  Where?", "│  東京都東京", "│  都abc", "└  esc cancel");
  assert.equal(await submit(session, "enter"), "東京都東京都abc");
});

Deno.test("Tab completes what is shared, then goes through the suggestions", async () => {
  const session = await start(option.text({ message: "Run?", suggest: ["build", "build:docs", "test"] }));
  await session.press("b", "tab");
  shows(session, "◆  Run?", "│  build", "│  build", "│  build:docs", "└  tab complete · enter submit · esc cancel");
  await session.press("tab", "tab");
  assert.equal(body(session)[0], "build:docs");
  assert.equal(await submit(session, "shift+tab", "enter"), "build");
});

Deno.test("a long list of suggestions says how many are left", async () => {
  const session = await start(option.text({ suggest: [..."abcdefgh"] }));
  await session.press("tab");
  assert.deepEqual(body(session), ["", ..."abcdef", "and 2 more"]);
  await submit(session, "enter");
});

Deno.test("keys wait for a suggest function, and its failure shows inline", async () => {
  const suggest = (text: string) => text ? Promise.resolve([`${text}ing`]) : Promise.reject(new Error("Offline"));
  const session = await start(option.text({ suggest }));
  await session.press("tab");
  assert.equal(foot(session), "Offline");
  await session.type("go\t!\r");
  assert.equal(await submit(session), "going!");
});

Deno.test("a secret is masked while typed, in an error and when folded", async () => {
  const session = await start(option.secret({ message: "Token?", pattern: /^\d+$/ }));
  await session.type("abc\r");
  shows(session, "▲  Token?", "│  •••", "└  ******** does not match the pattern /^\\d+$/");
  assert.equal(await submit(session, "ctrl+u", "7", "enter"), "7");
  shows(session, "◇  Token? · ********");
});

Deno.test("a secret takes its own mask or none, and hides its default", async () => {
  for (const [mask, drawn] of [["#", "##"], ["", ""]]) {
    const session = await start(option.secret({ mask, default: "old" }));
    assert.deepEqual(body(session), ["(unchanged)"]);
    await session.type("ab");
    assert.deepEqual(body(session), [drawn]);
    assert.equal(await submit(session, "enter"), "ab");
  }
});

Deno.test("newlines in a paste suit the field, and never submit", async () => {
  const cases = [
    [option.text(), "a b", "enter"],
    [option.secret(), "a\nb", "enter"],
    [option.list(), ["a", "b"], "enter"],
    [option.multiline(), "a\nb\n", "ctrl+d"],
  ] as const;
  for (const [asked, value, key] of cases) {
    const session = await start(asked);
    await session.paste("a\r\nb\r\n");
    assert.deepEqual(await submit(session, key), value);
  }
});

Deno.test("multiline moves between lines, and Ctrl+D submits", async () => {
  const session = await start(option.multiline({ message: "Notes?" }));
  await session.type("one\rtwo!");
  await session.press("up", "?", "down", "home", ">");
  shows(session, "◆  Notes?", "│  one?", "│  >two!", "└  enter new line · ctrl+d submit · esc cancel");
  assert.equal(await submit(session, "ctrl+d"), "one?\n>two!");
  shows(session, "◇  Notes? · one? >two!");
});

Deno.test("a list is split at its separator, and an item that holds one survives editing", async () => {
  const session = await start(option.list({ message: "Tags?", separator: ";", initial: ["a", "b"] }));
  shows(session, "◆  Tags?", "│  a;b", '└  ";" between items · enter submit · esc cancel');
  await session.type("; c,d");
  assert.deepEqual(await submit(session, "enter"), ["a", "b", "c,d"]);
  assert.deepEqual(await submit(await start(option.list({ initial: ["a,b", "c"] })), "enter"), ["a,b", "c"]);
});

Deno.test("a pause goes on at any key, and leaves nothing behind", async () => {
  const session = await start(option.pause({ message: "Plug it in" }));
  shows(session, "◆  Plug it in", "└  any key continue · esc cancel");
  await submit(session, "x");
  shows(session);
});

Deno.test("Ctrl+D cancels an empty field, and deletes in any other", async () => {
  assert.equal((await play(option.text(), { keys: "<ctrl+d>" })).status, 130);
  assert.equal((await play(option.text(), { keys: "ab<home><ctrl+d><enter>" })).value, "b");
});

Deno.test("the editor is VISUAL before EDITOR, may have arguments, and starts from the initial text", async () => {
  using here = folder({ "append.sh": 'printf "\\n%s\\n" "$1" >> "$2"' });
  const env = { VISUAL: `sh ${here.path}/append.sh more`, EDITOR: "false" };
  const session = await start(option.text({ message: "Why?", widget: "editor", initial: "first" }), { env });
  shows(session, "◆  Why?", "│  first", "└  enter open the editor · ctrl+d submit · esc cancel");
  assert.equal(await submit(session, "enter"), "first\nmore");
});

Deno.test("an editor that fails changes nothing", async () => {
  const asked = option.text({ message: "Why?", widget: "editor", initial: "first" });
  const session = await start(asked, { env: { EDITOR: "false" } });
  await session.press("enter");
  shows(session, "▲  Why?", "│  first", "└  false ended with status 1, so nothing changed. Set VISUAL to use another");
  assert.equal(await submit(session, "ctrl+d"), "first");
});

Deno.test("a burst of characters keeps its order among other keys, and stops at Enter", async () => {
  const questions = { first: option.text({ required: true }), second: option.text({ required: true }) };
  const session = await start(questions);
  await session.type("space\x01a b\x05é😀\x7fz\rnext\r");
  assert.deepEqual(await submit(session), { first: "a bspaceéz", second: "next" });
});
