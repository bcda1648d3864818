import assert from "node:assert/strict";
import { option, type Progress, questions, wizard } from "../../../mod.ts";
import { start } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { walked } from "../person.ts";

const env = { LANG: "C.UTF-8" };
const setup = questions()
  .ask("name", option.text({ message: "What is your project called?", label: "Name" }))
  .page("Server", { host: option.text(), port: option.text({ label: "Port" }) })
  .ask("tls", option.text({ message: "Which certificate?", label: "TLS" }), { when: ({ name }) => name !== "local" })
  .ask("owner", option.text());

const headerOf = (screen: string) => screen.split("\n").find((line) => /^│ {2}.*◆/.test(line))?.slice(3);

Deno.test("a label stands for the question in its folded line and in the review", async () => {
  const session = await start(() => wizard(setup, { review: true }), { env });
  assert.match(session.screen(), /◆ {2}What is your project called\?/);

  await session.type("shop\rh\r80\rown\rada\r");
  assert.match(session.screen(), /^◇ {2}Name · shop\n◇ {2}Host · h\n◇ {2}Port · 80\n◇ {2}TLS · own\n/);
  assert.match(session.screen(), /○ Name +shop\n[^]*○ TLS +own\n/);

  // The answers that an edit keeps are folded again.
  await session.press("down", "enter", "enter");
  assert.match(session.screen(), /◇ {2}TLS · own/);
  assert.doesNotMatch(session.screen(), /called|certificate/);
  await session.press("ctrl+c");
});

Deno.test("a header of names has one for each question or page, less those that are ruled out", async () => {
  const session = await start(() => wizard(setup, { header: "names" }), { env });
  assert.equal(headerOf(session.screen()), "◆ Name  ○ Server  ○ TLS  ○ Owner");

  await session.type("local\r");
  assert.equal(headerOf(session.screen()), "◇ Name  ◆ Server  ○ Owner");

  await session.type("\r\r");
  assert.equal(headerOf(session.screen()), "◇ Name  ◇ Server  ◆ Owner");
  await session.press("ctrl+c");
});

Deno.test("in a narrow window the names furthest from the current one give way", async () => {
  const many = Object.fromEntries([..."abcdefghij"].map((name) => [name, option.text({ label: name.repeat(4) })]));
  const session = await start(() => wizard(many, { header: "names" }), { env, columns: 34 });
  await session.type("\r\r\r\r");

  assert.equal(headerOf(session.screen()), "…  ◇ dddd  ◆ eeee  ○ ffff  …");
  await session.press("ctrl+c");
});

Deno.test("a header's own renderer gets the labels", async () => {
  const header = ({ done, current, coming }: Progress) => `${done.map(({ title }) => title)}|${current}|${coming}`;
  const { turns } = await walked(setup, ["shop", "h", "80", "own", "ada"], { header });

  assert.equal(turns[2].header, "Name,Host,Port|TLS|Owner");
});

Deno.test("a file has labels and a header of names, in plain mode too", async () => {
  const options = { a: { required: true, message: "First one?", label: "One" }, b: { required: true, label: "Two" } };
  using here = folder({ "toolbelt.json": JSON.stringify({ header: "names", options }) });
  const { screen, status } = await here.belt([], { keys: "1<enter>2<enter>", env: { ...env, ACCESSIBLE: "1" } });

  assert.equal(status, 0);
  assert.match(screen, /^\S One {2}\S Two\nFirst one\? 1\n/);
});
