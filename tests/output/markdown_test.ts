import assert from "node:assert/strict";
import * as fc from "fast-check";
import { displayWidth } from "../../src/terminal/width.ts";
import { SECRET, written } from "./written.ts";

const COLOR = { FORCE_COLOR: "1" };

const shown = (text: string, columns = 30) => written((ui) => ui.markdown(text), { columns, env: { NO_COLOR: "1" } });
const piped = (text: string, width?: number) => written((ui) => ui.markdown(text, { width }), { terminal: false });

const CASES: Record<string, [markdown: string, expected: string]> = {
  "headings": ["# Shop\n## 2.0 &amp; up &copy;\nText\n---", "Shop\n────\n\n2.0 & up ©\n\nText"],
  "a paragraph": [
    "A **long** line\nwith [a link](https://example.com) that wraps.  \nNext<br>last",
    "A long line with a link\n(https://example.com) that\nwraps.\nNext\nlast",
  ],
  "links": [
    "<a@b.io> https://b.io [up](#top)\\\n[ref][1] ![alt](a.png)\n\n[1]: /r",
    "a@b.io https://b.io up\nref (/r) alt (a.png)",
  ],
  "marks that are text": ["\\*a\\* `&amp; *b*` ~~c~~ <name>", "*a* `&amp; *b*` ~c~ <name>"],
  "a tight list": [
    "- one `a<b`\n  1. inner item that is long enough to wrap\n- [x] done\n-",
    "• one `a<b`\n  1. inner item that is long\n     enough to wrap\n• [x] done\n•",
  ],
  "a loose list": ["9. a\n\n   b\n10. [ ] c", " 9. a\n\n    b\n\n10. [ ] c"],
  "quotes": ["> a\n>\n> > b\n> - c", "│ a\n│\n│ │ b\n│\n│ • c"],
  "code": [
    "```sh\nshop up --with a-line-that-is-never-broken\n\n  # b\n```\n\n\tby tab",
    "    shop up --with a-line-that-is-never-broken\n\n      # b\n\n    by tab",
  ],
  "a table": [
    "| Key | Does |\n| -: | - |\n| 東京 | a \\| b and so much more that it wraps |\n| x |",
    " Key  Does\n────  ────────────────────────\n東京  a | b and so much more\n      that it wraps\n   x",
  ],
  "a rule and a comment": ["a\n\n***\n<!-- hidden -->", `a\n\n${"─".repeat(30)}`],
  "front matter": ["---\ntitle: A\n---\nText", "    title: A\n\nText"],
};

for (const [name, [markdown, expected]] of Object.entries(CASES)) {
  Deno.test(`Markdown on a terminal: ${name}`, async () => assert.equal(await shown(markdown), `${expected}\n`));
}

Deno.test("Markdown has styles on a terminal, and in a pipe none and no wrapping unless asked", async () => {
  assert.equal(await written((ui) => ui.markdown("**b** *i*"), { env: COLOR }), "\x1b[1mb\x1b[22m \x1b[3mi\x1b[23m\n");

  const long = "word ".repeat(40).trim();
  assert.equal(await piped(`**${long}**`), `${long}\n`);
  assert.equal(await piped("one two", 4), "one\ntwo\n");
  assert.equal(await piped(""), "");
  await assert.rejects(piped("a", 0), /A width is a whole number from 1 up, not 0/);
});

Deno.test("Markdown cannot act on the terminal, hide text or show a secret", async () => {
  const attacks = "a\x1b[2Jb \x1b]0;title\x07 &#27;[8m &#x1b;]0;t&#7; [x](&#27;[2J) \u202e \x9b2J\r";
  for (const text of [attacks, `# ${attacks}`, `| h |\n|-|\n| ${attacks} |`, `~~~\n${attacks}`, `<p>${attacks}`]) {
    const output = await written((ui) => ui.markdown(text), { env: COLOR });

    // deno-lint-ignore no-control-regex
    assert.doesNotMatch(output.replace(/\x1b\[(1|22|4|24|[39]\d)m|\n/g, ""), /[\p{Cc}\u202e]/u);
  }

  assert.doesNotMatch(await shown(`*${SECRET}* \`${SECRET}\` hunter2**secret**`, 8), /hunter/);
});

Deno.test("quotes nested beyond the stack are shown as text", async () => {
  assert.match(await piped(`${">".repeat(20000)} deep`), /deep\n$/);
});

Deno.test("any prose fits the window and keeps its words", async () => {
  const words = fc.array(fc.constantFrom("ab", "**cd**", "東京", "`ef`", "*gh ij*"), { minLength: 1, maxLength: 12 });
  const block = fc.tuple(fc.constantFrom("", "# ", "> ", "- ", "> 1. ", "- > "), words);
  const letters = (text: string) => text.replace(/\P{L}/gu, "");

  const property = fc.asyncProperty(fc.array(block), fc.integer({ min: 16, max: 60 }), async (blocks, columns) => {
    const markdown = blocks.map(([mark, line]) => mark + line.join(" ")).join("\n\n");
    const output = await shown(markdown, columns);

    assert.equal(letters(output), letters(markdown));
    for (const line of output.split("\n")) assert.ok(displayWidth(line) <= columns, line);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
