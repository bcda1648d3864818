import assert from "node:assert/strict";
import { ask, option, output, widget, wizard } from "../../../mod.ts";
import { type Session, start } from "../../../src/testing/mod.ts";
import { shows, submit } from "../support.ts";

/** The cursor's line, with `^` in front of the cursor's cell. It suits text whose characters are one cell wide. */
function atCursor(session: Session): string | undefined {
  const cursor = session.cursor();
  if (!cursor) return undefined;

  const line = session.screen().split("\n")[cursor.row].padEnd(cursor.column);
  return `${line.slice(0, cursor.column)}^${line.slice(cursor.column)}`;
}

const message = "Which?";
const CASES = {
  "an empty text": [option.text({ message, placeholder: "name" }), [], "│  ^name"],
  "a text": [option.text({ message, marker: "$ ", initial: "abc" }), ["left"], "│  $ ab^c"],
  "a secret": [option.secret({ message }), ["a", "b"], "│  ••^"],
  "a secret with no mask": [option.secret({ message, mask: "" }), ["a", "b", "left"], "│  ^"],
  "several lines": [option.multiline({ message, initial: "one\nfour" }), ["up"], "│  one^"],
  "a list": [option.list({ message }), ["a", ","], "│  a,^"],
  "a number": [option.integer({ message, initial: 9 }), ["up"], "│  10^"],
  "a path": [option.path({ message }), ["a"], "│  a^"],
  "a date": [option.date({ message }), [..."20261"], "│  2026-1^m-dd"],
  "a confirm": [option.boolean({ message }), ["n"], "│  ○ Yes  ^● No"],
  "a toggle": [option.boolean({ message, widget: "toggle" }), ["y"], "│  No  ━━●  ^Yes"],
  "a slider": [option.integer({ message, widget: "slider", min: 0, max: 1 }), [], `│  ●${"─".repeat(30)} ^0`],
  "a select": [option.select(["a", "b"], { message }), ["down"], "│  ^› ● b"],
  "a typed name": [option.select(["tea", "coffee"], { message }), ["c", "o"], "│  Typed: co^"],
  "a key select": [option.select(["a", "b"], { message, widget: "key" }), ["down"], "│  ^› [b] b"],
  "a multiselect": [option.multiselect(["a", "b"], { message }), ["down"], "│  ^› ◻ b"],
  "a search": [option.select(["ab", "ac"], { message, widget: "search" }), ["a", "down"], "│  / a^"],
  "a pause": [option.pause({ message }), [], "◆  Which?^"],
} as const;

for (const [name, [question, keys, expected]] of Object.entries(CASES)) {
  Deno.test(`the cursor is at the caret of ${name}`, async () => {
    const session = await start(question);
    await session.press(...keys);
    assert.equal(atCursor(session), expected);

    await session.press("ctrl+c");
    assert.deepEqual(session.cursor(), { row: 1, column: 0 });
  });
}

Deno.test("the cursor counts cells, and follows wrapped input", async () => {
  const session = await start(option.text({ message }), { columns: 14 });
  await session.type("東京e\u0301");
  assert.deepEqual(session.cursor(), { row: 1, column: 8 });

  await session.type("東京都");
  assert.deepEqual(session.cursor(), { row: 2, column: 5 });
  await submit(session, "enter");
});

Deno.test("on a page, only the focused field has the cursor", async () => {
  const session = await start({
    sure: option.boolean({ page: "Page" }),
    name: option.text({ page: "Page", initial: "ada" }),
  });
  assert.equal(atCursor(session), "│    ^● Yes  ○ No");

  await session.press("tab");
  assert.equal(atCursor(session), "│    ada^");
  await session.press("ctrl+c");
});

Deno.test("the cursor returns to the caret after a line is printed above, and hides under a spinner", async () => {
  const session = await start(async () => {
    const question = option.text({ message }).validate((text) => {
      console.log("checked");
      return text === "a" ? "Too short" : undefined;
    });
    await ask(question);
    await (await output()).spin("Working", ({ signal }) => new Promise((end) => signal.onabort = end));
  }, { watchProgress: true });

  await session.press("a", "enter");
  shows(session, "checked", "▲  Which?", "│  a", "└  Too short");
  assert.deepEqual(session.cursor(), { row: 2, column: 4 });

  await session.press("b", "enter");
  await session.waitFor("Working");
  assert.equal(session.cursor(), undefined);
  await session.signal("SIGINT");
  await session.result();
});

Deno.test("a widget of one's own places the cursor with area.caret, and otherwise has none", async () => {
  for (const [placesCursor, expected] of [[true, "│  #ab^cd"], [false, undefined]] as const) {
    const own = widget(() => ({
      key: () => false,
      view: ({ theme, caret }) => ["first", theme.inverse(`#ab${placesCursor ? caret : ""}cd`)],
      value: () => "abcd",
    }));
    const session = await start(option.text({ message, widget: own }));

    assert.equal(atCursor(session), expected);
    assert.equal(await submit(session, "enter"), "abcd");
  }
});

Deno.test("a label cannot place the cursor", async () => {
  const session = await start(option.select(["a\x1b_caret\x1b\\b", "c"], { message: "Wh\x1b_caret\x1b\\ich?" }));
  await session.press("down");

  assert.equal(atCursor(session), "│  ^› ● c");
  await submit(session, "enter");
});

const LONG = "A question that is long enough to wrap, 東京都 included?";
const SCENES = {
  text: { name: option.text({ message: LONG, initial: "東京 abcdefghij ".repeat(7) }) },
  select: { pick: option.select(["first ".repeat(9), "東京都".repeat(9), "last ".repeat(11)], { message: LONG }) },
  page: {
    name: option.text({ page: LONG, initial: "abcdefghij".repeat(5) }),
    other: option.text({ page: LONG, initial: "klmnopqrst".repeat(5) }),
  },
};

for (const [name, questions] of Object.entries(SCENES)) {
  for (const fullscreen of [false, true]) {
    Deno.test(`after each resize, a ${name} is as if drawn afresh${fullscreen ? ", in fullscreen" : ""}`, async () => {
      const open = (columns: number) =>
        start(() => {
          console.log("earlier");
          return wizard(questions, { fullscreen });
        }, { columns, rows: 50 });

      const frames = [];
      for (const columns of [79, 56, 55, 54, 40, 90, 19, 33, 80]) {
        const fresh = await open(columns);
        frames.push({ columns, screen: fresh.screen(), cursor: fresh.cursor() });
        await fresh.press("ctrl+c");
      }

      const session = await open(80);
      for (const frame of frames) {
        await session.resize(frame.columns, 50);
        assert.deepEqual({ columns: frame.columns, screen: session.screen(), cursor: session.cursor() }, frame);
      }
      await session.press("ctrl+c");
    });
  }
}
