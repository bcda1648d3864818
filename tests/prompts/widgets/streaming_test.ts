import assert from "node:assert/strict";
import { ask, type ChoiceEntry, command, option, parse, plainPrompter, questions, wizard } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { body, shows, submit } from "../support.ts";

/** A stream that the test feeds by hand. */
function producer<T = string>() {
  let controller!: ReadableStreamDefaultController<ChoiceEntry<T>>;
  const state = { isClosed: false };
  const choices = new ReadableStream<ChoiceEntry<T>>({
    start: (given) => void (controller = given),
    cancel: () => void (state.isClosed = true),
  });

  return {
    choices,
    state,
    send: (...entries: ChoiceEntry<T>[]) => entries.forEach((entry) => controller.enqueue(entry)),
    end: () => controller.close(),
    fail: (message: string) => controller.error(new Error(message)),
  };
}

function counting() {
  const state = { count: 0, isClosed: false };

  async function* choices() {
    try {
      while (true) yield `n${++state.count}`;
    } finally {
      state.isClosed = true;
    }
  }

  return { choices, state };
}

const NOT_LOADING = /^(?![^]*Loading)/;

Deno.test("the prompt opens before any choice has come, counts them, and a pick closes the stream", async () => {
  const { choices, send, state } = producer();
  const session = await start(option.select(choices, { message: "Pick", widget: "search" }));
  assert.deepEqual(body(session), ["/", "Loading… 0 so far"]);

  send("a", ["Bee", "b"]);
  await session.waitFor("2 so far");
  shows(
    session,
    "◆  Pick",
    "│  /",
    "│  › ● a",
    "│    ○ Bee",
    "│  Loading… 2 so far",
    "└  type to search · ↑↓ move · enter submit · esc cancel",
  );
  assert.equal(await submit(session, "down", "enter"), "b");
  assert.ok(state.isClosed);
});

Deno.test("a highlight that was moved stays on its choice when better matches arrive", async () => {
  const { choices, send } = producer();
  send("xaxb", "xxaxxb");
  const session = await start(option.select(choices, { widget: "search" }));
  await session.type("ab");

  send("a-b");
  await session.waitFor("3 so far");
  assert.equal(body(session)[1], "› ● a-b");

  await session.press("down");
  send("ab");
  await session.waitFor("4 so far");
  assert.deepEqual(body(session).slice(1, 4), ["  ○ ab", "  ○ a-b", "› ● xaxb"]);
  assert.equal(await submit(session, "enter"), "xaxb");
});

for (const widget of [undefined, "search"] as const) {
  const name = widget ?? "plain list";

  Deno.test(`${name}: nothing is highlighted until a late default arrives, and Enter waits for it`, async () => {
    const { choices, send } = producer();
    send("a");
    const session = await start(option.select(choices, { widget, default: "c" }));
    assert.ok(body(session).includes("  ○ a"));

    const submitting = submit(session, "enter");
    send("b", "c", "d");
    assert.equal(await submitting, "c");
  });

  Deno.test(`${name}: a late default does not take the highlight from the user`, async () => {
    const { choices, send } = producer();
    send("a", "b");
    const session = await start(option.select(choices, { widget, default: "c" }));
    await session.press("down");
    send("c");
    await session.waitFor("3 so far");
    assert.equal(await submit(session, "enter"), "a");
  });

  Deno.test(`${name}: with a default that never comes, the first choice is highlighted at the end`, async () => {
    const { choices, send, end } = producer();
    send("a", "b");
    const session = await start(option.select(choices, { widget, default: "c" }));
    end();
    await session.waitFor(NOT_LOADING);
    assert.equal(await submit(session, "enter"), "a");
  });

  Deno.test(`${name}: Enter on a default that never comes picks nothing else`, async () => {
    const { choices, send, end } = producer();
    send("a", "b");
    const session = await start(option.select(choices, { widget, default: "c" }));
    const pressing = session.press("enter");
    await session.waitFor("Waiting for more choices");
    end();
    await pressing;
    await session.waitFor("The default is not among the choices");
    assert.equal(await submit(session, "down", "enter"), "b");
  });

  Deno.test(`${name}: keys typed before the first choices act on them`, async () => {
    const { choices, send, end } = producer();
    const session = await start(option.select(choices, { widget }));
    const typing = session.type("st\r");
    send("production", "staging");
    end();
    await typing;
    assert.equal(await submit(session), "staging");
  });

  Deno.test(`${name}: default ticks are set as their choices arrive`, async () => {
    const { choices, send } = producer();
    send("a", "b");
    const session = await start(option.multiselect(choices, { widget, default: ["a", "d"] }));
    await session.press("down", widget ? "tab" : "space");
    send("c", "d");
    await session.waitFor("4 so far");
    assert.deepEqual(await submit(session, "enter"), ["a", "b", "d"]);
  });
}

Deno.test("a name typed at a select picks a choice that arrives later", async () => {
  const { choices, send } = producer();
  send("production");
  const session = await start(option.select(choices));
  await session.type("sta");
  send("staging");
  await session.waitFor("2 so far");
  assert.equal(await submit(session, "enter"), "staging");
});

Deno.test("groups and the row for none keep their places as choices arrive", async () => {
  const { choices, send } = producer();
  send({ value: "tea", group: "Hot" });
  const session = await start(option.select(choices, { required: false }));
  await session.press("down");
  send({ value: "soup", group: "Hot" }, { value: "ice", group: "Cold" });
  await session.waitFor("3 so far");
  assert.deepEqual(body(session).slice(0, -1), [
    "  Hot",
    "    ○ tea",
    "    ○ soup",
    "  Cold",
    "    ○ ice",
    "› ● (none)",
  ]);
  assert.equal(await submit(session, "enter"), undefined);
});

Deno.test("a producer's error shows under what it gave, which can still be picked", async () => {
  const { choices, send, fail } = producer();
  send("a");
  const session = await start(option.select(choices, { widget: "search" }));
  fail("Offline");
  await session.waitFor("Offline");
  assert.deepEqual(body(session), ["/", "› ● a", "The list is incomplete: Offline"]);
  assert.equal(await submit(session, "enter"), "a");
});

Deno.test("a stream that fails or ends with no choice ends the prompt", async () => {
  for (const [finish, expected] of [["fail", /Offline/], ["end", /no choices to pick from for "Pick"/]] as const) {
    const source = producer();
    const failed = Promise.withResolvers<unknown>();
    const asked = option.select(source.choices, { message: "Pick", widget: "search" });
    const session = await start(() => ask(asked).catch(failed.resolve));

    source[finish]("Offline");
    assert.match(String(await failed.promise), expected);
    await session.result();
  }
});

Deno.test("a generator that never waits leaves room for keys, and is closed by the pick", async () => {
  const { choices, state } = counting();
  assert.equal((await play(option.select(choices, { widget: "search" }), { keys: "<down><enter>" })).value, "n2");
  assert.ok(state.isClosed);
});

Deno.test("a flag's value is looked for only until it is found", async () => {
  const { choices, state } = counting();
  const program = command({ options: { ids: option.multiselect(choices) }, run: ({ ids }) => ids });
  assert.deepEqual((await play(program, { args: ["--ids", "n7,n3"] })).value, ["n7", "n3"]);
  assert.deepEqual(state, { count: 7, isClosed: true });
});

Deno.test("a flag's value that the stream does not give is refused, or its failure is told", async () => {
  async function* choices(fails: boolean) {
    yield "a";
    if (fails) throw new Error("Offline");
  }
  const run = (fails: boolean) => {
    const program = command({ options: { id: option.select(choices(fails)) }, run: () => {} });
    return play(program, { args: ["--id", "b"] });
  };

  assert.match((await run(false)).stderr, /"b" is not one of a/);
  assert.match((await run(true)).stderr, /Offline/);
});

Deno.test("help, completion and a run that needs no value leave a stream unread", async () => {
  const { choices, state } = counting();
  const program = command({ name: "p", options: { id: option.select(choices()) }, run: () => {} });

  for (const args of [["--help"], ["self", "complete", "--", "--id="], ["self", "describe"], []]) {
    assert.equal((await play(program, { args })).status, 0);
  }
  assert.equal(state.count, 0);
});

Deno.test("parse() says that it cannot wait for a stream", () => {
  assert.throws(() => parse({ id: option.select(counting().choices()) }, ["--id", "n1"]), /cannot wait for the option/);
});

Deno.test("going back takes a stream up where it was, and calls a function afresh", async () => {
  const { choices, send, state } = producer();
  send("a", "b");
  const calls: ReturnType<typeof producer<string>>[] = [];
  function fresh() {
    const source = producer();
    calls.push(source);
    source.send("x");
    return source.choices;
  }
  const flow = questions()
    .ask("first", option.select([] as string[], { widget: "search" }), { choices })
    .ask("second", option.select(fresh))
    .ask("third", option.text());

  const session = await start(() => wizard(flow));
  await session.press("down", "enter", "enter");
  assert.deepEqual([state.isClosed, calls[0].state.isClosed], [false, true]);

  await session.press("escape", "escape");
  send("c");
  await session.waitFor("3 so far");
  assert.ok(body(session).includes("› ● b"));
  assert.deepEqual(await submit(session, "down", "enter", "enter", "enter"), {
    first: "c",
    second: "x",
  });
  assert.ok(state.isClosed && calls.every((call) => call.state.isClosed));
});

Deno.test("a timeout takes a default that has yet to arrive", async () => {
  const { choices, send } = producer();
  send("a");
  const session = await start(option.select(choices, { default: "b", timeout: "5s" }));
  const advancing = session.advance(5000);
  send("b");
  await advancing;
  assert.equal(await submit(session), "b");
});

Deno.test("the key widget, and a prompter of your own, get all the choices", async () => {
  async function* choices() {
    yield "a";
    await new Promise((resolve) => setTimeout(resolve, 100));
    yield "b";
  }

  assert.equal((await play(option.select(choices, { widget: "key" }), { keys: "b" })).value, "b");
  assert.equal((await play(option.select(choices, { message: "Pick" }), { answers: { Pick: "b" } })).value, "b");
});

Deno.test("plain mode lists the start of an endless stream, and does not wait for an unknown name", async () => {
  const { choices, send, state } = producer();
  send(...Array.from({ length: 50 }, (_, index) => `n${index + 1}`));
  let written = "";
  const prompter = plainPrompter(ReadableStream.from(["zz\n", "n45\n"]), (text) => written += text);

  assert.equal(await ask(option.select(choices), { prompter }), "n45");
  assert.match(written, /40\. n40\n.*\nMore choices are loading[^]*No matches\n/);
  assert.ok(state.isClosed);
});

Deno.test("objects that share a label stay apart in a stream", async () => {
  async function* people() {
    yield ["Ada", { id: 1 }] as const;
    yield ["Ada", { id: 2 }] as const;
  }

  assert.deepEqual((await play(option.select(people), { keys: "<down><enter>" })).value, { id: 2 });
});
