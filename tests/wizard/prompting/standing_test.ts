// After any jump, the screen shows the answers that stand and no others.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { option, type Options, output, questions, wizard } from "../../../mod.ts";
import { type Session, start, type StartOptions } from "../../../src/testing/mod.ts";

const text = option.text({ required: true });

function begin(flow: Options, fullscreen: boolean, world: StartOptions = {}) {
  return start(() => wizard(flow, { fullscreen }), { env: { LANG: "C.UTF-8" }, ...world });
}

/** The lines above the open question, and its title. */
function history(session: Session): string[] {
  const lines = session.screen().split("\n").filter((line) => line !== "│");
  return lines.slice(0, lines.findIndex((line) => line.startsWith("◆")) + 1);
}

async function expectHistory(session: Session, lines: string[]) {
  const shown = history(session);
  await session.press("ctrl+c");
  assert.deepEqual(shown, lines);
}

const onNo = (target: string) => (answer: unknown) => answer === "no" ? { goto: target } : undefined;
const twoAnswers = questions().ask("a", text).ask("b", text);

/** Each goes back to `b` when `c` is "no". */
const JUMPS: Record<string, (target: string) => Options> = {
  onLeave: (target) => twoAnswers.ask("c", text, { onLeave: onNo(target) }),
  routes: (target) => twoAnswers.ask("c", text, { routes: { no: target } }),
  next: (target) => twoAnswers.ask("c", text, { next: () => target }),
};

for (const fullscreen of [false, true]) {
  const mode = fullscreen ? "fullscreen" : "inline";

  for (const [kind, flowTo] of Object.entries(JUMPS)) {
    Deno.test(`${mode}: ${kind} back to a question takes away the answers from there on`, async () => {
      for (const target of ["$back", "b"]) {
        const session = await begin(flowTo(target), fullscreen);
        await session.type("1\r2\rno\r");
        await expectHistory(session, ["◇  A · 1", "◆  B"]);
      }
    });
  }

  Deno.test(`${mode}: onEnter and a step go back as an answer does`, async () => {
    const flows = [
      twoAnswers.ask("c", text, { onEnter: () => Promise.resolve({ goto: "$back" }) }),
      twoAnswers.step("c", () => "no", { onLeave: onNo("$back") }),
    ];
    for (const flow of flows) {
      const session = await begin(flow, fullscreen);
      await session.type("1\r2\r");
      await expectHistory(session, ["◇  A · 1", "◆  B"]);
    }
  });

  Deno.test(`${mode}: answers outlast every kind of hook, and Esc still takes them away`, async () => {
    const flow = questions().ask("a", text, { onLeave() {} }).step("work", () => 1).ask("b", text, { onEnter() {} })
      .ask("c", text, { onEnter() {} });
    const session = await begin(flow, fullscreen);
    await session.type("1\r2\r");
    assert.deepEqual(history(session), ["◇  A · 1", "◇  B · 2", "◆  C"]);

    await session.press("escape", "escape");
    await expectHistory(session, ["◆  A"]);
  });

  Deno.test(`${mode}: a step's refusal stays, and the refused answer goes`, async () => {
    const session = await begin(twoAnswers.step("c", () => 1, { onLeave: () => ({ refuse: "Taken" }) }), fullscreen);
    await session.type("1\r2\r");
    await expectHistory(session, ["◇  A · 1", "■  Taken", "◆  B"]);
  });

  Deno.test(`${mode}: a jump back over a note and a heading shows each once, afresh`, async () => {
    let visits = 0;
    const flow = questions().ask("a", text).step("count", () => ++visits)
      .ask("visit", option.note({ message: ({ count }) => `Visit ${count}`, group: "Rest" }))
      .ask("b", option.text({ group: "Rest" }), { onLeave: onNo("count") });
    const session = await begin(flow, fullscreen);
    await session.type("1\rno\r");
    await expectHistory(session, ["◇  A · 1", "◇  Rest", "◇  Visit 2", "◆  B"]);
  });

  Deno.test(`${mode}: a jump into a page, or out of it, leaves only its answers that stand`, async () => {
    const into = await begin(questions().page("P", { a: text, b: text }).ask("c", text, { next: "b" }), fullscreen);
    await into.type("1\r2\r3\r");
    await expectHistory(into, ["◇  A · 1", "◆  B"]);

    const page = questions()
      .ask("a", option.text({ page: "P" }), { onLeave: onNo("c") })
      .ask("b", option.text({ page: "P" }));
    const out = await begin(page.ask("c", text), fullscreen);
    await out.type("no\r2\r");
    await expectHistory(out, ["◇  A · no", "◆  C"]);
  });

  Deno.test(`${mode}: a resize does not keep Esc from taking an answer away`, async () => {
    const session = await begin(twoAnswers.ask("c", text), fullscreen);
    await session.type("1\r2\r");
    await session.resize(50, 20);
    await session.press("escape");
    await expectHistory(session, ["◇  A · 1", "◆  B"]);
  });

  Deno.test(`${mode}: after any run of answers, jumps and Esc, the screen shows the answers that stand`, async () => {
    const names = ["A", "B", "C", "D", "E", "F", "G"];
    const onLeave = (answer: string) => answer === "<" ? { goto: "$back" } : undefined;
    let flow = questions();
    for (const name of names) flow = flow.ask(name.toLowerCase(), text, { onEnter() {}, onLeave });
    const moves = fc.array(fc.constantFrom("x", "y", "<", "escape"), { minLength: 3, maxLength: names.length - 1 });

    const property = fc.asyncProperty(moves, async (moves) => {
      const session = await begin(flow, fullscreen);
      const standing: string[] = [];
      for (const move of moves) {
        const goesBack = move === "<" || move === "escape";
        if (goesBack && standing.length === 0) continue;

        await session.press(...move === "escape" ? [move] : ["ctrl+u", move, "enter"]);
        if (goesBack) standing.pop();
        else standing.push(`◇  ${names[standing.length]} · ${move}`);
      }
      await expectHistory(session, [...standing, `◆  ${names[standing.length]}`]);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });
}

Deno.test("going back keeps what a hook printed, in order, and takes away the answers round it", async () => {
  const flow = twoAnswers.step("work", async () => {
    console.log("x".repeat(50));
    (await output()).warn("Careful");
  }).ask("c", text, { next: "b" });
  const session = await begin(flow, false, { columns: 40 });
  await session.type("1\r2\r3\r");
  await expectHistory(session, ["◇  A · 1", "x".repeat(40), "x".repeat(10), "▲  Careful", "◆  B"]);
});

Deno.test("where a stale answer has scrolled out of reach, those that stand are listed again", async () => {
  const flow = twoAnswers.step("work", () => console.log("line\n".repeat(12))).ask("c", text);
  const session = await begin(flow, false, { rows: 10 });
  await session.type("1\r2\r");
  await session.press("escape");
  assert.equal(session.screen().match(/^line$/gm)?.length, 12);
  assert.deepEqual(history(session).slice(-3), ["●  Went back. These are your current answers:", "◇  A · 1", "◆  B"]);
  await session.press("ctrl+c");
});
