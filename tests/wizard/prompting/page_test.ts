import assert from "node:assert/strict";
import { option, type PageSettings, questions, wizard } from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { unattended, walked } from "../person.ts";

const env = { LANG: "C.UTF-8" };
const plain = { env: { ...env, ACCESSIBLE: "1" } };

function card(settings: PageSettings<"number" | "name" | "code">) {
  return questions().page("Card", { number: option.text(), name: option.text(), code: option.text() }, settings);
}

const skipToCode = card({
  submitLabel: "Pay",
  onEdit: (name, value) => name === "number" && String(value).length === 4 ? { focus: "code" } : undefined,
});

Deno.test("onEdit sees each change with what the page holds, and no key that changes nothing", async () => {
  const seen: unknown[] = [];
  const page = card({ onEdit: (name, value, { number }) => void seen.push([name, value, number]) });
  await play(() => wizard(page), { keys: "12<left><right><backspace><tab>a<enter><enter>" });

  assert.deepEqual(seen, [["number", "1", "1"], ["number", "12", "12"], ["number", "1", "1"], ["name", "a", "1"]]);
});

Deno.test("onEdit moves the focus, also within one burst of keys and from async code", async () => {
  const slow = card({ onEdit: (_, value) => Promise.resolve(value === "1234" ? { focus: "code" } : undefined) });

  for (const page of [skipToCode, slow]) {
    const { value } = await play(() => wizard(page), { keys: "1234567<enter>" });
    assert.deepEqual(value, { number: "1234", code: "567" });
  }
});

Deno.test("a focus on a field that a source has answered is passed over, and on no field is an error", async () => {
  const given = await play(() => wizard(skipToCode, { answers: { code: "9" } }), { keys: "12345<enter><enter>" });
  assert.deepEqual(given.value, { number: "12345", code: "9" });

  // @ts-expect-error: there is no such field.
  const misspelt = card({ onEdit: () => ({ focus: "cod" }) });
  const { stderr } = await play(() => wizard(misspelt), { keys: "1" });
  assert.match(stderr, /The onEdit hook of "number" gives the focus to "cod", which is not an option/);
});

Deno.test("in follow-ups, onEdit has the short names", async () => {
  const names: string[] = [];
  const onEdit = (name: string) => names.push(name) ? { focus: "b" } : undefined;
  const flow = questions()
    .ask("picks", option.multiselect(["db"]))
    .each("config", "picks", () => ({ a: option.text({ page: "P", onEdit }), b: option.text({ page: "P" }) }));
  const { value } = await play(() => wizard(flow, { answers: { picks: ["db"] } }), { keys: "xy<enter>" });

  assert.deepEqual([names, value], [["a"], { picks: ["db"], config: { db: { a: "x", b: "y" } } }]);
});

Deno.test("the submit action is shown under the fields, and in the key hints where Enter triggers it", async () => {
  const session = await start(() => wizard(skipToCode), { env });
  assert.match(session.screen(), /│ {4}\[ Pay \]\n└ {2}tab next · enter submit/);

  await session.press("tab", "tab");
  assert.match(session.screen(), /│ {4}\[ Pay \]\n└ {2}tab next · enter Pay/);
  await session.press("ctrl+c");
});

Deno.test("of a page on several screens, only the last has the submit label", async () => {
  const options = { a: option.text(), b: option.text({ message: ({ a }) => `After ${a}` }), c: option.text() };
  const { turns } = await walked(questions().page("P", options, { submitLabel: "Go" }), ["1", "2", "3"]);

  assert.deepEqual(turns.map(({ submitLabel }) => submitLabel), [undefined, "Go"]);
});

Deno.test("in plain mode each answer is an edit, and what the focus passes over is asked last", async () => {
  const { value, screen } = await play(() => wizard(skipToCode), {
    ...plain,
    keys: "1234<enter>567<enter>Ada<enter><enter>",
  });

  assert.deepEqual(value, { number: "1234", name: "Ada", code: "567" });
  assert.match(screen, /Number: 1234\nCode: 567\nName: Ada\n\(The next answer submits the page: Pay\)\nCode/);
});

Deno.test("a non-interactive run has no edits", async () => {
  const page = card({ submitLabel: "Pay", onEdit: () => assert.fail() });
  const { value, stderr } = await unattended(page, { answers: { number: "1" } });

  assert.deepEqual([value, stderr], [{ number: "1" }, ""]);
});
