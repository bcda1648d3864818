// What a search has beyond matching: a starting query, typed answers, previews and its keys.
import assert from "node:assert/strict";
import { ask, command, type Option, option, plainPrompter, type PreviewContext } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { body, foot, submit } from "../support.ts";

const FRUIT = ["apple", "apricot", "banana"];
const widget = "search";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type ValueOf<O> = O extends Option<infer Value, infer _Input> ? Value : never;
const hasType = <Expected>() => <O>(given: O & (Equal<ValueOf<O>, Expected> extends true ? unknown : never)): O =>
  given;

Deno.test("a pair is a label and a value of any type, also from a function or a stream", async () => {
  const pairs = hasType<1 | 2>()(option.select([["One", 1], ["Two", 2]], { required: true }));
  const session = await start(pairs);
  assert.deepEqual(body(session), ["› ● One", "  ○ Two"]);
  assert.equal(await submit(session, "down", "enter"), 2);

  const entries = hasType<number[] | undefined>()(option.multiselect(() => Object.entries<number>({ One: 1 })));
  assert.deepEqual((await play(entries, { keys: "<space><enter>" })).value, [1]);

  async function* stream(): AsyncGenerator<[string, Date]> {
    yield ["Epoch", new Date(0)];
  }
  const streamed = hasType<Date>()(option.select(stream(), { required: true }));
  assert.deepEqual((await play(streamed, { keys: "<enter>" })).value, new Date(0));
});

Deno.test("a value that is itself a list of two is no pair", async () => {
  const asked = hasType<readonly ["a", "b"]>()(option.select([{ value: ["a", "b"] }], { required: true }));
  assert.deepEqual((await play(asked, { keys: "<enter>" })).value, ["a", "b"]);
});

Deno.test("a search starts with its query, on the default if that matches", async () => {
  const session = await start(option.select(FRUIT, { widget, query: "ap", default: "apricot" }));
  assert.deepEqual(body(session), ["/ ap", "  ○ apple", "› ● apricot"]);
  assert.equal(await submit(session, "ctrl+u", "b", "enter"), "banana");
});

Deno.test("selectIfOne takes the only match unasked, with no terminal too", async () => {
  const asked = (query: string) => option.select(FRUIT, { widget, query, selectIfOne: true, required: true });
  for (const terminal of [true, false]) {
    const { value, screen } = await play(asked("ban"), { terminal });
    assert.deepEqual([value, screen], ["banana", ""]);
  }

  assert.equal((await play(asked("ap"), { keys: "<down><enter>" })).value, "apricot");
  assert.equal((await play(asked("ap"), { terminal: false })).status, 2);
  assert.equal((await play(asked("zz"), { terminal: false })).status, 2);

  const several = option.multiselect(["a,b", { value: "c", disabled: true }], { widget, selectIfOne: true });
  assert.deepEqual((await play(several, { terminal: false })).value, ["a,b"]);
});

Deno.test("selectIfOne yields to a flag, and calls for the choices once", async () => {
  let calls = 0;
  const choices = () => (calls++, FRUIT);
  const program = (query: string) =>
    command({
      options: { fruit: option.select(choices, { widget, query, selectIfOne: true, required: true }) },
      run: ({ fruit }) => fruit,
    });

  assert.equal((await play(program("ap"), { keys: "<enter>" })).value, "apple");
  assert.equal(calls, 1);
  assert.equal((await play(program("ban"), { args: ["--fruit", "apple"] })).value, "apple");
});

Deno.test("acceptQuery takes text that matches nothing, and a match wins over the text", async () => {
  const asked = hasType<string | 1>()(option.select(["apple", 1], { widget, acceptQuery: true, required: true }));
  const session = await start(asked);
  await session.type("kiwi");
  assert.deepEqual(body(session), ["/ kiwi", "No matches. Enter takes what you typed"]);
  assert.equal(await submit(session, "enter"), "kiwi");

  assert.equal((await play(asked, { keys: "app<enter>" })).value, "apple");
  const program = command({ options: { fruit: asked }, run: ({ fruit }) => fruit });
  assert.equal((await play(program, { args: ["--fruit", "fig"] })).value, "fig");
  assert.equal((await play(program, { args: ["--fruit", "1"] })).value, 1);
});

Deno.test("acceptQuery in a multiselect ticks typed texts, commas and all", async () => {
  const asked = option.multiselect(FRUIT, { widget, acceptQuery: true });
  const { value } = await play(asked, { keys: "<tab>x,y<tab><ctrl+u>zz<enter>" });
  assert.deepEqual(value, ["apple", "x,y", "zz"]);
});

Deno.test("going back to typed text shows it again", async () => {
  const options = { fruit: option.select(FRUIT, { widget, acceptQuery: true }), note: option.text() };
  const { value } = await play(options, { keys: "kiwi<enter><escape>s<enter><enter>" });
  assert.deepEqual(value, { fruit: "kiwis" });
});

Deno.test("with nothing ticked, Enter takes the highlighted choice only where none would be refused", async () => {
  const pick = (required: boolean) => play(option.multiselect(FRUIT, { widget, required }), { keys: "ban<enter>" });
  assert.deepEqual((await pick(true)).value, ["banana"]);
  assert.deepEqual((await pick(false)).value, []);
});

Deno.test("Ctrl+J, Ctrl+K and Tab move in a search", async () => {
  const pick = async (...keys: string[]) =>
    await submit(await start(option.select(FRUIT, { widget })), ...keys, "enter");
  assert.equal(await pick("ctrl+j", "ctrl+j", "ctrl+k"), "apricot");
  assert.equal(await pick("tab", "tab", "shift+tab"), "apricot");
});

Deno.test("Ctrl+K still deletes the text after the caret", async () => {
  const session = await start(option.select(FRUIT, { widget }));
  await session.press("b", "z", "left", "ctrl+k");
  assert.deepEqual(body(session), ["/ b", "› ● banana"]);
  await submit(session, "enter");
});

Deno.test("a line feed submits after text, on a single match, and in any other widget", async () => {
  const send = async (asked: Option<unknown, unknown>, ...writes: string[]) => {
    const session = await start(asked);
    for (const text of writes) await session.type(text);
    return await submit(session);
  };

  assert.equal(await send(option.select(FRUIT, { widget }), "ap\n"), "apple");
  assert.equal(await send(option.select(FRUIT, { widget }), "ban", "\n"), "banana");
  assert.equal(await send(option.select(FRUIT), "\t", "\n"), "apricot");
});

Deno.test("a long list is ranked between keys, and Enter picks from all of it", async () => {
  let calls = 0;
  const many = Array.from({ length: 100_000 }, (_, index) => `item-${index}`);
  const filter = (query: string, { value }: { value: string }) => (calls++, value.endsWith(query));
  const session = await start(option.select(many, { widget, filter }));

  await session.type("-99999");
  assert.ok(calls < many.length, "The frame waited for the whole ranking");
  assert.deepEqual(body(session), ["/ -99999   Searching…"]);
  assert.equal(await submit(session, "enter"), "item-99999");
});

Deno.test("a preview stands beside the list, or under it in a narrow window", async () => {
  const asked = option.select(FRUIT, { widget, pageSize: 3, preview: (value) => `About ${value}\nMore` });
  const session = await start(asked);
  await session.waitFor("About apple");
  assert.deepEqual(body(session), [
    "/",
    "› ● apple                            │ About apple",
    "  ○ apricot                          │ More",
    "  ○ banana                           │",
    "                                     │",
  ]);

  await session.resize(20, 24);
  assert.deepEqual(body(session).slice(3, 7), ["  ○ banana", "─".repeat(16), "About apple", "More"]);
  await submit(session, "enter");
});

Deno.test("a preview is aborted when the highlight moves or the prompt ends, and its late text is dropped", async () => {
  const signals: AbortSignal[] = [];
  const late = Promise.withResolvers<void>();
  async function* preview(value: string, { signal }: PreviewContext) {
    signals.push(signal);
    yield `About ${value}`;
    await (value === "apple" ? late.promise : new Promise(() => {}));
    yield "stale";
  }

  const session = await start(option.select(FRUIT, { widget, preview }));
  await session.waitFor("About apple");
  await session.press("down");
  late.resolve();
  await session.waitFor("About apricot");
  assert.doesNotMatch(session.screen(), /stale/);
  assert.deepEqual(signals.map(({ aborted }) => aborted), [true, false]);

  await submit(session, "enter");
  assert.ok(signals[1].aborted);
});

Deno.test("an endless preview is stopped, scrolls, and cannot move the cursor or erase", async () => {
  const stopped = Promise.withResolvers<void>();
  async function* preview() {
    try {
      for (let line = 1;; line++) yield `\x1b[2J\x1b[H\x1b]0;title\x07\x1b[31mline ${line}${"w".repeat(line)}\r\n`;
    } finally {
      stopped.resolve();
    }
  }

  const session = await start(option.select(FRUIT, { message: "Pick", widget, preview }));
  await stopped.promise;
  await session.waitFor("line 11");
  assert.match(foot(session), /alt\+↑↓ scroll preview/);
  await session.type("\x1b[1;3B");
  assert.match(session.screen(), /^◆ {2}Pick\n│ {2}\/\n│ {2}› ● apple +│ line 2ww\n/);
  await submit(session, "enter");
});

Deno.test("a preview that throws shows why, and sees the earlier answers", async () => {
  const preview = (_value: string, { answers }: PreviewContext) => Promise.reject(new Error(`No ${answers.size} one`));
  const session = await start({ size: option.text(), fruit: option.select(FRUIT, { widget, preview }) });
  await session.type("big\r");
  await session.waitFor("No big one");
  assert.deepEqual(await submit(session, "enter"), { size: "big", fruit: "apple" });
});

Deno.test("plain mode lists the query's matches, shows a preview on request, and takes typed text", async () => {
  let written = "";
  const prompter = plainPrompter(ReadableStream.from(["?2\n", "kiwi\n"]), (text) => written += text);
  const preview = (value: string) => `\x1b[1mAbout\x1b[0m ${value}`;

  assert.equal(
    await ask(option.select(FRUIT, { widget, query: "ap", acceptQuery: true, preview }), { prompter }),
    "kiwi",
  );
  assert.match(
    written,
    /Matches of "ap":\n {2}1\. apple\n {2}2\. apricot\nType \? and a number[^]* {2}About apricot\n/,
  );
});
