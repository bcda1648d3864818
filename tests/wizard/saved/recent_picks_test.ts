import assert from "node:assert/strict";
import { type Choices, command, type Option, option } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { body } from "../../prompts/support.ts";
import { folder } from "../../support/folder.ts";

const SETTINGS = { required: true, remember: true, recentFirst: true };
const select = (choices: Choices<string> = ["a", "b", "c", "d"]) => option.select(choices, SETTINGS);

/** A program with one question, and a home in which it keeps its answers. */
function setUp() {
  const home = folder();
  const env = { HOME: home.path, XDG_STATE_HOME: home.path };
  const program = (pick: Option<unknown, unknown>) =>
    command({ name: "tool", self: true, options: { pick }, run() {} });

  return {
    state: `${home.path}/toolbelt/tool`,
    answer: (question: Option<unknown, unknown>, pick: unknown) => play(program(question), { env, answers: { pick } }),
    run: (...args: string[]) => play(program(select()), { env, args }),

    async rows(question: Option<unknown, unknown>, more = {}) {
      const session = await start(program(question), { env: { ...env, ...more } });
      const rows = "ACCESSIBLE" in more ? session.screen().split("\n").slice(1, -1) : body(session);
      await session.press("ctrl+c");
      return rows;
    },

    [Symbol.dispose]: () => home[Symbol.dispose](),
  };
}

Deno.test("recent picks come first, newest on top and each once, until they are forgotten", async () => {
  using tool = setUp();
  for (const pick of ["d", "c", "b", "d"]) await tool.answer(select(), pick);
  await tool.run("--pick=a");

  assert.deepEqual(await tool.rows(select()), ["› ● d", "  ○ b", "  ○ c", "  ○ a"]);
  assert.deepEqual(await tool.rows(select(), { ACCESSIBLE: "1" }), ["  1. d", "  2. b", "  3. c", "  4. a"]);

  const stored = JSON.parse(Deno.readTextFileSync(`${tool.state}/recent.json`));
  assert.deepEqual(stored, { version: 1, answers: { pick: ["d", "b", "c"] } });

  await tool.run("self", "forget");
  assert.deepEqual(await tool.rows(select()), ["› ● a", "  ○ b", "  ○ c", "  ○ d"]);
});

Deno.test("an answer that was remembered without the setting is the first recent pick", async () => {
  using tool = setUp();
  const plain = option.select(["a", "b", "c", "d"], { required: true, remember: true });
  await tool.answer(plain, "c");
  assert.deepEqual(await tool.rows(plain), ["  ○ a", "  ○ b", "› ● c", "  ○ d"]);

  await tool.answer(select(), "d");
  assert.deepEqual(await tool.rows(select()), ["› ● d", "  ○ c", "  ○ a", "  ○ b"]);
});

Deno.test("a pick leaves its group, and one that is gone or disabled does not move", async () => {
  using tool = setUp();
  for (const pick of ["a", "b", "c", "d"]) await tool.answer(select(), pick);

  const choices = [
    { value: "x", group: "G" },
    { value: "c", group: "G" },
    { value: "b", disabled: true },
    { separator: "Last" },
    "d",
  ];
  assert.deepEqual(await tool.rows(select(choices)), ["› ● d", "  ○ c", "  G", "    ○ x", "  ○ b  (unavailable)"]);
});

Deno.test("a multiselect and a stream of choices list them first too", async () => {
  using tool = setUp();
  const several = option.multiselect(["a", "b", "c", "d"], SETTINGS);
  await tool.answer(several, ["d"]);
  await tool.answer(several, ["b", "c"]);
  assert.deepEqual(await tool.rows(several), ["› ◼ b", "  ◼ c", "  ◻ d", "  ◻ a"]);

  async function* stream() {
    yield* ["a", "c", "b"];
  }
  assert.deepEqual(await tool.rows(option.select(stream, SETTINGS)), ["› ● b", "  ○ c", "  ○ a"]);
});
