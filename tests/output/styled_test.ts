import assert from "node:assert/strict";
import { type FullOutput, option, output, styled, type StyledText } from "../../mod.ts";
import { stripStyles } from "../../src/terminal/styles.ts";
import { play, start } from "../../src/testing/mod.ts";
import { SECRET, written } from "./written.ts";

const KITTY = { TERM: "xterm-kitty" };
const DOCS = styled.link("the docs", "https://a.example/");
const linked = (text: string, address = "https://a.example/") => `\x1b]8;;${address}\x1b\\${text}\x1b]8;;\x1b\\`;

/** A message as it is written, without the rail before it. */
async function said(text: StyledText, env = {}, terminal = true): Promise<string> {
  const line = await written((ui) => ui.message(text), { env, terminal });
  return line.slice(line.indexOf("  ") + 2, -1);
}

Deno.test("styles nest, and are left out without colour", async () => {
  const text = styled`a ${styled.bold(styled`b${styled.error(1)}`)} ${styled.italic("c")}`;

  assert.equal(await said(text), "a \x1b[1mb\x1b[22m\x1b[1m\x1b[31m1\x1b[39m\x1b[22m \x1b[3mc\x1b[23m");
  assert.equal(await said(text, { NO_COLOR: "1" }), "a b1 c");
  assert.equal(await said(text, {}, false), "a b1 c");
  assert.equal(`${text} ${DOCS}`, "a b1 c the docs (https://a.example/)");
});

Deno.test("neither a string nor parsed data can pass for styles or a link", async () => {
  assert.equal(await said(styled`${`\x1b[31m${linked("a")}`}`, KITTY), "a");
  assert.equal(await said(styled`${JSON.parse(JSON.stringify(DOCS))}`, KITTY), "[object Object]");
  assert.ok(!(await written((ui) => ui.info(linked("a")), { env: KITTY })).includes("]8"));
});

Deno.test("a link shows its address unless the terminal is known to have links", async () => {
  for (const env of [KITTY, { WT_SESSION: "1" }, { VTE_VERSION: "7600" }, { FORCE_HYPERLINK: "1" }]) {
    assert.equal(await said(DOCS, env), linked("the docs"));
  }
  for (const env of [{ TERM: "xterm" }, { TMUX: "1" }, { NO_COLOR: "1" }, { FORCE_HYPERLINK: "0" }]) {
    assert.equal(await said(DOCS, { ...KITTY, ...env }), "the docs (https://a.example/)");
  }
  assert.equal(await said(DOCS, { ...KITTY, FORCE_COLOR: "1" }, false), "the docs (https://a.example/)");
  assert.equal(await said(styled.link("https://a.example/", "https://a.example/")), "https://a.example/");
});

Deno.test("an address stays text", async () => {
  assert.equal(await said(styled.link("a", "file:///é b"), KITTY), linked("a", "file:///%C3%A9%20b"));
  assert.equal(await said(styled.link("a", "https://b/\x07\x1b[2J"), KITTY), "a (https://b/?)");
  assert.equal(await said(styled.link("a", "ssh://b"), KITTY), "a (ssh://b)");
});

Deno.test("a secret is masked in styled text, across styles and in an address", async () => {
  assert.equal(await said(styled.bold(SECRET)), "\x1b[1m********\x1b[22m");
  assert.equal(await said(styled`${SECRET.slice(0, 5)}${styled.bold(SECRET.slice(5))}`), "********");
  assert.equal(await said(styled.link("a", `https://b/${SECRET}`), KITTY), "a (https://b/********)");
});

Deno.test("a link takes no room, and ends where its line is wrapped or cut", async () => {
  const text = await written((ui) => ui.box(DOCS, { title: DOCS, width: 10 }), { env: KITTY });

  assert.equal(stripStyles(text), "╭─ the… ─╮\n│ the    │\n│ docs   │\n╰────────╯\n");
  for (const part of ["the…", "the", "docs"]) assert.ok(text.includes(linked(part)), part);
});

Deno.test("every message, title and cell takes styled text", async () => {
  const uses: ((ui: FullOutput) => unknown)[] = [
    ...(["info", "success", "warn", "error", "step", "message", "intro", "outro", "note", "box"] as const)
      .map((method) => (ui: FullOutput) => ui[method](DOCS)),
    (ui) => ui.note("", DOCS),
    (ui) => ui.box("", { title: DOCS }),
    (ui) => ui.table([[DOCS]]),
    (ui) => ui.table([["a"]], { columns: [{ title: DOCS }] }),
    (ui) => ui.spin(DOCS, () => {}),
    (ui) => ui.spinner("a").stop(DOCS),
    (ui) => ui.progress({ title: DOCS, total: 1 }, () => {}),
    (ui) => ui.tasks([{ title: DOCS, skip: true, run() {} }]),
  ];

  for (const use of uses) assert.ok((await written(use, { env: KITTY })).includes(linked("the docs")), String(use));
});

Deno.test("a running spinner shows the address of a link", async () => {
  const text = await written((ui) => ui.spinner(DOCS).stop("Done"), { env: KITTY });
  assert.ok(text.includes("the docs (https://a.example/)"));
});

Deno.test("a step has a mark of its own and a message has none, also as notes", async () => {
  const { screen } = await play(async () => {
    const ui = await output();
    ui.step("One");
    ui.message("Two");
  });
  assert.equal(screen, "◇  One\n│  Two");

  const session = await start({
    one: option.note({ message: "One", level: "step" }),
    two: option.note({ message: "Two", level: "message" }),
    name: option.text(),
  });
  assert.match(session.screen(), /^◇ {2}One\n(│\n)?│ {2}Two\n/m);
  await session.press("enter");
  await session.result();
});

Deno.test("a box has a border and padding, which gives way in a narrow one", async () => {
  const drawn = (options: Parameters<FullOutput["box"]>[1], env = {}) =>
    written((ui) => ui.box("abcd", options), { terminal: false, env });

  assert.equal(await drawn({ border: "square", padding: 0 }), "┌────┐\n│abcd│\n└────┘\n");
  assert.equal(await drawn({ border: "heavy", padding: 0, title: "T" }), "┏━ T ━┓\n┃abcd ┃\n┗━━━━━┛\n");
  assert.equal(await drawn({ border: "double" }, { LANG: "C" }), "+------+\n| abcd |\n+------+\n");
  assert.equal(await drawn({ border: "hidden", padding: [1, 0] }), "      \n      \n abcd \n      \n      \n");
  assert.equal(await drawn({ padding: [0, 9], width: 6 }), "╭────╮\n│ ab │\n│ cd │\n╰────╯\n");

  await assert.rejects(drawn({ border: "dotted" as never }), /no border "dotted". The borders are rounded/);
  await assert.rejects(drawn({ padding: -1 }), /padding is a whole number/);
});
