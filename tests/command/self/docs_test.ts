import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { marked } from "marked";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";

const AWKWARD = [
  ".SH not a heading",
  "'quoted' \"twice\" \\fB \\n a-b ^ ~x~ café",
  "# *one* _two_ `three` <b>four</b> [five](six) &amp; a|b",
  "- item",
  "1. item",
  "===",
];

const app = command({
  name: "app",
  version: "1.0",
  description: `Does things\n\n${AWKWARD.join("\n")}`,
  help: { after: "Bye", sections: [{ title: 'The "files"', text: "Some", rows: { ".a`b": "<c>" } }] },
  commands: {
    up: {
      load: () =>
        command({
          examples: ["app up ```", ".app"],
          options: { port: option.integer({ default: 80 }), key: option.secret({ default: "hunter2" }) },
        }),
    },
    inner: command({ hidden: true, commands: { deeper: command({}) } }),
  },
});

async function docs(...args: string[]) {
  const env = { SOURCE_DATE_EPOCH: "86400" };
  const { stdout, stderr } = await play(app, { args: ["self", "docs", ...args], env, terminal: false });
  assert.equal(stderr, "");
  assert.doesNotMatch(stdout, /hunter2|inner|deeper/);

  return stdout;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
const unescapeHtml = (html: string) => html.replace(/&(#?\w+);/g, (_, name) => ENTITIES[name]);

Deno.test("the Markdown reference reads back as the author's text", async () => {
  const html = await marked.parse(await docs());
  const headings = [...html.matchAll(/<h(\d)>(.*?)</g)].map(([, level, title]) => level + unescapeHtml(title));

  assert.deepEqual(headings, [
    ...["1app", "2Commands", '2The "files"', "2app up", "3Options", "3Examples"],
    ...["2Built-in commands", "2Built-in flags"],
  ]);
  assert.deepEqual(/<p>(\.SH.*?)<\/p>/s.exec(html)![1].split("<br>").map(unescapeHtml), AWKWARD);
  assert.ok(html.includes("<code>.a`b</code>: &lt;c&gt;"));
  assert.ok(html.includes("app up ```\n.app\n</code>"));
  assert.ok(html.includes("<code>--port N</code>: (default: 80; env: APP_PORT)"));
});

function formatter(name: string, args: string[], input: string) {
  try {
    const result = spawnSync(name, args, { input, encoding: "utf8" });
    return result.error ? undefined : result;
  } catch {
    return undefined;
  }
}

Deno.test("the manual page is ASCII, and has the date that a build names", async () => {
  const page = await docs("--format", "man");

  assert.match(page, /^\.TH "APP" 1 1970-01-02 "app 1.0"\n[ -~\n]+$/);
  assert.ok(page.includes("\n\\&.SH not a heading\n"));
});

const FORMATTERS = { groff: ["-man", "-ww", "-Tutf8", "-P-cbou"], mandoc: ["-man", "-Wwarning", "-Tutf8"] };
for (const [name, args] of Object.entries(FORMATTERS)) {
  const ignore = formatter(name, [], "") === undefined;

  Deno.test(`${name} shows the author's text with no warning (skipped if not installed)`, { ignore }, async () => {
    const { stdout, stderr } = formatter(name, args, await docs("--format", "man"))!;
    const lines = stdout.replace(/.[\b]/g, "").split("\n").map((line) => line.trim());

    assert.equal(stderr, "");
    for (const line of [...AWKWARD, 'THE "FILES"', "--port N", "app up ```", ".app", "Bye"]) {
      assert.ok(lines.includes(line), `${line}\n${stdout}`);
    }
  });
}
