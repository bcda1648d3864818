import assert from "node:assert/strict";
import { type DISPLAYS, gallery, type PROMPTS } from "../../../examples/gallery.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";

const RUNS: Record<keyof typeof PROMPTS, [keys: string, answers: unknown[]]> = {
  text: ["a<enter>", ["a"]],
  initial: ["a<enter>", ["feature/a"]],
  complete: ["t<tab><enter>", ["test"]],
  secret: ["a<enter>", ["a"]],
  multiline: ["a<enter>b<ctrl+d>", ["a\nb"]],
  editor: ["<enter>", ["edited"]],
  list: ["a,b<enter>", [["a", "b"]]],
  pause: ["a", []],
  confirm: ["<enter>", [true]],
  instant: ["n", [false]],
  terms: ["y<enter>", [true]],
  toggle: ["<right><enter>", [true]],
  number: ["<up><enter>", [3]],
  slider: ["<right><enter>", [45]],
  date: ["04032026<enter>", ["2026-03-04"]],
  select: ["jj<enter>", ["prod-eu"]],
  key: ["d", ["diff"]],
  multiselect: [" <enter>", [["mozzarella", "gorgonzola"]]],
  rewrite: ["2<enter>", [["read", "write"]]],
  search: ["krak<enter>", ["Kraków"]],
  multisearch: ["osl<tab><enter>", [["Oslo"]]],
  lookup: ["osl<enter>", ["Oslo"]],
  huge: ["100000<enter>", ["order-100000"]],
  path: ["s<tab><enter>", ["src/"]],
  tree: ["<enter>", ["src/a.ts"]],
  browse: ["<right><enter>", ["src/a.ts"]],
  error: ["a<enter>@example.com<enter>", ["a@example.com"]],
  warning: ["80<enter><enter>", [80]],
  busy: ["a<enter>", ["a"]],
  timeout: ["", ["eu"]],
  deadline: ["a<enter>", ["a"]],
  tidy: [" new   york<enter>", ["New York"]],
  pin: ["12-34<enter>", ["1234"]],
  suggest: ["a<tab><tab><enter>", ["a.ts"]],
  filter: ["l<down><enter>", ["London"]],
  dates: ["03041990<enter>29990102<enter>", ["1990-03-04", "2999-01-02"]],
  checks: [
    "https://a.example<enter>a<enter>M<enter>src<enter>src<enter>src/a.ts<enter><enter>",
    ["https://a.example", "a", "M", "src", "src", "src/a.ts"],
  ],
  page: ["<enter><enter><enter>", ["localhost", 5432, true]],
};

Deno.test("every prompt of the gallery runs", async () => {
  using here = folder({ "src/a.ts": "" });
  for (const [name, [keys, answers]] of Object.entries(RUNS)) {
    const { stdout, screen } = await play(gallery, {
      args: [name],
      keys,
      cwd: here.path,
      env: { EDITOR: "echo edited >" },
    });
    assert.deepEqual(Object.values(JSON.parse(stdout)), answers, screen);
  }
});

Deno.test("every display of the gallery runs when picked from the menu", async () => {
  const LAST_WORDS: Record<keyof typeof DISPLAYS, string> = {
    log: "Nothing was published",
    note: "deno task dev",
    box: "Version 2 is out",
    stream: "Linking",
    spinner: "Installing",
    progress: "Downloading",
    tasks: "Pack",
    tasklog: "Building",
    failure: "a brace is missing",
    process: `deno ${Deno.version.deno}`,
  };
  await Promise.all(
    Object.entries(LAST_WORDS).map(async ([name, words]) => {
      const { status, screen } = await play(gallery, { keys: `${name}<enter>` });
      assert.deepEqual([status, screen.includes(words)], [0, true], screen);
    }),
  );
});

Deno.test("the gallery shows a look of its own, and a timeout that throws", async () => {
  assert.equal((await play(gallery, { args: ["text", "--own"], keys: "a<ctrl+o>" })).stdout, '{"name":"a"}\n');
  assert.equal((await play(gallery, { args: ["deadline"] })).status, 124);
});
