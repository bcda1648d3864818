import assert from "node:assert/strict";
import { option, questions } from "../../../mod.ts";
import { start, type Target } from "../../../src/testing/mod.ts";

const numbered = (count: number) => Array.from({ length: count }, (_, index) => `file ${index + 1}`).join("\n");

/** The screen of a prompt in a window of 24 rows, after some typing. */
async function screenOf(target: Target, keys = ""): Promise<string> {
  const session = await start(target, { rows: 24 });
  await session.type(keys);
  const screen = session.screen();
  await session.press("ctrl+c");
  assert.ok(screen.split("\n").length <= 24, screen);
  return screen;
}

const filesIn = (screen: string) => screen.match(/file \d+/g)?.join("\n");

Deno.test("a message that fits the window to the last row is shown whole, with its widget", async () => {
  const cases = [
    [option.boolean({ message: numbered(22) }), 22, /Yes.*No/],
    [option.text({ message: numbered(22), initial: "Ada" }), 22, /Ada/],
    [option.select(["tea", "coffee"], { message: numbered(21) }), 21, /tea\n.*coffee/],
    [questions().page("Page", { sure: option.boolean({ message: numbered(15) }), b: option.text() }), 15, /Yes.*No/],
  ] as const;
  for (const [target, count, widget] of cases) {
    const screen = await screenOf(target);
    assert.equal(filesIn(screen), numbered(count), screen);
    assert.match(screen, widget);
  }
});

Deno.test("a message that is one line too tall loses only that line", async () => {
  const screen = await screenOf(option.boolean({ message: numbered(23) }));
  assert.equal(filesIn(screen), `${numbered(21)}\nfile 23`);
  assert.match(screen, /file 21…\n.*file 23\n.*Yes.*No/);
});

Deno.test("a long list keeps three rows under a tall message", async () => {
  const choices = Array.from({ length: 30 }, (_, index) => `choice ${index + 1}`);
  assert.match(await screenOf(option.select(choices, { message: numbered(40) })), /choice 1\n.*choice 2\n.*1 of 30/);
});

Deno.test("a refusal of many lines is shown whole if it fits", async () => {
  assert.equal(filesIn(await screenOf(option.text().validate(() => numbered(15)), "x\r")), numbered(15));
});
