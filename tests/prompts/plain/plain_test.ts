import assert from "node:assert/strict";
import { ask, type Option, option, plainPrompter, TimeoutError, UsageError, wizard } from "../../../mod.ts";

/** A prompter whose transcript shows each reply where a terminal would echo it. */
function talk(replies: string[]) {
  const said = { text: "" };
  async function* input() {
    for (const reply of replies) {
      said.text += `${reply}\n`;
      yield `${reply}\n`;
    }
  }
  return { said, prompter: plainPrompter(input(), (text) => said.text += text) };
}

function plain(name: string, asked: Option<unknown, unknown>, replies: string[], value: unknown, ...lines: string[]) {
  Deno.test(`plain ${name}`, async () => {
    const { said, prompter } = talk(replies);
    assert.deepEqual(await ask(asked, { prompter }), value);
    assert.equal(said.text, `${lines.join("\n")}\n`);
  });
}

const message = "Q";
const ONE = "Q (a number or a name)";
const SEVERAL = "Q (numbers or names with commas between them, or - for none)";

plain(
  "text gives help and an example, and asks again after an error",
  option.text({ message, hint: "Help", placeholder: "Ada", required: true }),
  ["", "\\<"],
  "<",
  "Help",
  "Q (for example Ada): ",
  "Error: A value is required",
  "Q (for example Ada): \\<",
);
plain("text takes its initial value", option.text({ message, initial: "a", default: "b" }), [""], "a", "Q [a]: ");
plain("secret hides its default", option.secret({ message, default: "old" }), [""], "old", "Q [unchanged]: ");
plain("path", option.path({ message: "Where?", widget: "search" }), ["a/b"], "a/b", "Where? a/b");
plain("pause takes any line", option.pause({ message }), ["go"], undefined, "Q (press Enter): go");
plain("list", option.list({ message }), ["a, b"], ["a", "b"], 'Q (items with "," between them): a, b');
plain("number", option.number({ message, max: 1 }), ["0.5"], 0.5, "Q (a number up to 1): 0.5");
plain("date", option.date({ message, format: "eu" }), ["4/3/2026"], "2026-03-04", "Q (DD/MM/YYYY): 4/3/2026");
plain("toggle", option.boolean({ message, widget: "toggle", default: true }), [""], true, "Q (y/n) [yes]: ");
plain("confirm", option.boolean({ message, yes: "Go", no: "Wait" }), ["N"], false, "Q (y for Go, n for Wait): N");
plain(
  "slider",
  option.integer({ message, widget: "slider", min: 1, max: 5 }),
  ["6", "5"],
  5,
  "Q (a whole number from 1 to 5): 6",
  "Error: 6 is out of range: it must be at most 5",
  "Q (a whole number from 1 to 5): 5",
);
for (const [name, asked] of [["multiline", option.multiline], ["editor", option.text]] as const) {
  plain(
    `${name} ends at a dot`,
    asked({ message, widget: name === "editor" ? name : undefined }),
    ["a", "", "\\.", "."],
    "a\n\n.",
    "Q (end with a line of just a dot):",
    "a\n\n\\.\n.",
  );
}
plain(
  "select numbers its choices, and says why one is refused",
  option.select([{ value: "a", hint: "first" }, { separator: "More" }, { value: "b", disabled: "gone" }, "c"], {
    message,
  }),
  ["2", "3"],
  "c",
  ONE,
  "  1. a (first)\n  More:\n  2. b (unavailable: gone)\n  3. c",
  "Choice: 2",
  'Error: "b" is not available: gone',
  "Choice: 3",
);
plain(
  "select takes a label",
  option.select({ de: "German" }, { message }),
  ["german"],
  "de",
  `${ONE}\n  1. German\nChoice: german`,
);
plain(
  "select takes its default on a blank line",
  option.select({ de: "German" }, { message, default: "de" }),
  [" "],
  "de",
  `${ONE} [German]\n  1. German\nChoice:  `,
);
plain(
  "key takes a choice's own key",
  option.select([{ value: "quit", key: "x" }], { message, widget: "key" }),
  ["x"],
  "quit",
  `${ONE}\n  1. quit\nChoice: x`,
);
plain(
  "multiselect takes numbers, under group headings",
  option.multiselect([{ value: "a", group: "G" }, { value: "b", group: "G" }], { message }),
  ["1 2"],
  ["a", "b"],
  `${SEVERAL}\n  G:\n  1. a\n  2. b\nChoice: 1 2`,
);
plain(
  "multiselect takes - for none",
  option.multiselect(["a"], { message, default: ["a"] }),
  ["-"],
  [],
  `${SEVERAL} [a]\n  1. a\nChoice: -`,
);
plain(
  "multiselect applies onToggle",
  option.multiselect(["a", "b"], { message, onToggle: (picked) => ["a" as const, ...picked] }),
  ["b"],
  ["a", "b"],
  `${SEVERAL}\n  1. a\n  2. b\nChoice: b`,
);
plain(
  "search numbers the matches of its own filter",
  option.select(["ab", "ba"], { message, widget: "search", filter: (query, { value }) => value.endsWith(query) }),
  ["a", "1"],
  "ba",
  `${ONE}\n  1. ab\n  2. ba\nChoice: a\n  1. ba\nChoice: 1`,
);
plain(
  "lookup survives a failure",
  option.select([] as string[], { message, lookup: (query) => query ? [`${query}!`] : Promise.reject("Offline") }),
  ["hi", "1"],
  "hi!",
  `${ONE}\nError: Offline\nChoice: hi\n  1. hi!\nChoice: 1`,
);
plain(
  "warning is accepted by Enter, or asks again",
  option.text({ message }).validate(() => ({ warning: "Odd." })),
  ["a", "n", "b", ""],
  "b",
  "Q: a\nWarning: Odd. Press Enter to accept, or type n: n",
  "Q: b\nWarning: Odd. Press Enter to accept, or type n: ",
);
plain(
  "labels are harmless",
  option.select([{ value: "a", label: "a\x1b[2J\nb" }], { message: "Q\x1b]0;title\x07" }),
  ["1"],
  "a",
  `${ONE}\n  1. a b\nChoice: 1`,
);

Deno.test("a plain list stops at 40 choices, and is searched for the rest", async () => {
  const { said, prompter } = talk(["50", "1"]);
  const choices = Array.from({ length: 50 }, (_, index) => `n${index + 1}`).reverse();
  assert.equal(await ask(option.select(choices), { prompter }), "n50");
  assert.ok(
    said.text.endsWith("40. n11\n  and 10 more; type part of a name to search\nChoice: 50\n  1. n50\nChoice: 1\n"),
  );
});

Deno.test("< goes back in plain mode, with the answer prefilled", async () => {
  const { said, prompter } = talk(["Ada", "<", "", "Oslo"]);
  assert.deepEqual(await wizard({ name: option.text(), city: option.text() }, { prompter }), {
    name: "Ada",
    city: "Oslo",
  });
  assert.equal(said.text, "Name: Ada\n(Type < to go back.)\nCity: <\nName [Ada]: \nCity: Oslo\n");
});

Deno.test("plain input may be bytes cut anywhere, with CRLF and no last newline", async () => {
  const bytes = [...new TextEncoder().encode("東京\r\nb")].map((byte) => Uint8Array.of(byte));
  const prompter = plainPrompter(ReadableStream.from(bytes), () => {});
  assert.deepEqual(await wizard({ a: option.text(), b: option.text() }, { prompter }), { a: "東京", b: "b" });
});

Deno.test("the end of plain input is an error, never a loop", async () => {
  const required = { message, required: true };
  for (
    const asked of [option.integer(required), option.select(["a"], required), option.multiline({ message, min: 9 })]
  ) {
    await assert.rejects(
      ask<unknown>(asked, { prompter: talk(["x"]).prompter }),
      new UsageError('The input ended before "Q" was answered'),
    );
  }
});

Deno.test("a plain timeout takes the default or throws", async () => {
  const silent = () => plainPrompter(new ReadableStream<string>(), () => {});
  assert.equal(await ask(option.text({ default: "a", timeout: 1 }), { prompter: silent() }), "a");
  await assert.rejects(ask(option.text({ timeout: 1 }), { prompter: silent() }), TimeoutError);
});

Deno.test("an AbortSignal ends a plain prompt on any streams", async () => {
  const controller = new AbortController();
  const prompter = plainPrompter(new ReadableStream<string>(), () => queueMicrotask(() => controller.abort("stop")));
  await assert.rejects(ask(option.text(), { prompter, signal: controller.signal }), (reason) => reason === "stop");
});
