import assert from "node:assert/strict";
import * as fc from "fast-check";
import { option } from "../../../mod.ts";
import { toItems } from "../../../src/options/choices.ts";
import { ChoiceIndex } from "../../../src/prompts/fuzzy/choice_index.ts";
import { matchPositions } from "../../../src/prompts/fuzzy/highlight.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { body, foot, shows, submit } from "../support.ts";

const CITIES = ["Aberdeen", "Berlin", "Bern", "Belgrade", "São Paulo"];
const found = (labels: string[], query: string) =>
  new ChoiceIndex(toItems(labels)).search(query).map(({ label }) => label);

Deno.test("search narrows and ranks as you type", async () => {
  const session = await start(option.select(CITIES, { message: "City?", widget: "search" }));
  await session.type("ber");
  shows(
    session,
    "◆  City?",
    "│  / ber",
    "│  › ● Bern",
    "│    ○ Berlin",
    "│    ○ Aberdeen",
    "│    ○ Belgrade",
    "└  type to search · ↑↓ move · enter submit · esc cancel",
  );
  assert.equal(await submit(session, "down", "enter"), "Berlin");
});

Deno.test("matching ignores case, accents and the order of words", () => {
  for (const query of ["SAO", "paulo são", "sa\u0303o"]) assert.deepEqual(found(CITIES, query), ["São Paulo"]);
  assert.deepEqual([...matchPositions("São Paulo", "sao pl")], [0, 1, 2, 4, 7]);
});

Deno.test("a filter gives the same matches whatever was asked before", () => {
  const text = fc.string({ unit: fc.constantFrom(..."abÁ -"), maxLength: 6 });
  fc.assert(
    fc.property(fc.array(text), text, (labels, query) => {
      const index = new ChoiceIndex(toItems(labels));
      for (let end = 0; end < query.length; end++) index.search(query.slice(0, end));
      assert.deepEqual(index.search(query).map(({ label }) => label), found(labels, query));
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("with no match, Enter does not take the default", async () => {
  const session = await start(option.select(CITIES, { widget: "search", default: "Bern" }));
  await session.type("zz\r");
  assert.deepEqual(body(session), ["/ zz", "No matches"]);
  assert.equal(await submit(session, "ctrl+u", "enter"), "Bern");
});

Deno.test("ticks survive a filter that matches nothing", async () => {
  const session = await start(option.multiselect(CITIES, { widget: "search" }));
  await session.type("sao\t\x15berl\tzz\t");
  assert.deepEqual(body(session), ["/ berlzz   2 ticked", "No matches"]);
  await session.type("\x15bel\x01");
  assert.deepEqual(body(session), ["/ bel   3 ticked", "› ◼ Belgrade", "  ◼ Berlin"]);
  assert.deepEqual(await submit(session, "enter"), ["Berlin", "Belgrade", "São Paulo"]);
});

Deno.test("groups show until there is a query", async () => {
  const session = await start(option.select([{ value: "tea", group: "Hot" }], { widget: "search" }));
  assert.deepEqual(body(session), ["/", "  Hot", "›   ● tea"]);
  await session.type("t");
  assert.deepEqual(body(session), ["/ t", "› ● tea"]);
  await submit(session, "enter");
});

Deno.test("a filter of your own replaces fuzzy matching", async () => {
  const asked = option.select(CITIES, { widget: "search", filter: (query, { value }) => value.endsWith(query) });
  const session = await start(asked);
  await session.type("e");
  assert.deepEqual(body(session), ["/ e", "› ● Belgrade"]);
  await submit(session, "enter");
});

Deno.test("a lookup shows that it is loading, and a stale reply is aborted and dropped", async () => {
  const calls = new Map<string, PromiseWithResolvers<string[]> & { signal: AbortSignal }>();
  const lookup = (query: string, signal: AbortSignal) =>
    calls.set(query, { ...Promise.withResolvers<string[]>(), signal }).get(query)!.promise;
  const session = await start(option.select([] as string[], { lookup }));
  await session.press("a", "b");
  assert.deepEqual(body(session), ["/ ab   Loading…"]);
  assert.deepEqual([...calls.values()].map(({ signal }) => signal.aborted), [true, true, false]);
  calls.get("ab")!.resolve(["fresh"]);
  await session.waitFor("fresh");
  calls.get("a")!.resolve(["stale"]);
  await session.press("down");
  assert.deepEqual(body(session), ["/ ab", "› ● fresh"]);
  assert.equal(await submit(session, "enter"), "fresh");
});

Deno.test("a failed lookup shows why, and Enter waits for the reply to what was typed", async () => {
  const lookup = (query: string) => query ? Promise.resolve([`${query}!`]) : Promise.reject(new Error("Offline"));
  const session = await start(option.select([] as string[], { lookup }));
  await session.waitFor("Offline");
  await session.type("hi\r");
  assert.equal(await submit(session), "hi!");
});

Deno.test("a lookup starts at the default", async () => {
  const asked = option.select([] as string[], { lookup: () => CITIES, default: "Bern" });
  assert.equal((await play(asked, { keys: "<enter>" })).value, "Bern");
});

Deno.test("100,000 choices can be searched and all ticked", async () => {
  const many = Array.from({ length: 100_000 }, (_, index) => `order-${index}`);
  const session = await start(option.multiselect(many, { widget: "search", pageSize: 1 }));
  await session.press("ctrl+a", ..."99999", "tab");
  assert.deepEqual(body(session), ["/ 99999   99999 ticked", "› ◻ order-99999"]);
  assert.deepEqual(await submit(session, "enter"), many.slice(0, -1));
});

const FILES = {
  ".gitignore": "dist/\n",
  "dist/a.ts": "",
  "src/a.ts": "",
  "src/b.md": "",
  "start.ts": "",
  "home/notes.txt": "",
};

Deno.test("Tab completes a path, and leaves out hidden files", async () => {
  using here = folder(FILES);
  const session = await start(option.path({ message: "File?" }), { cwd: here.path });
  await session.press("tab");
  assert.deepEqual(body(session), ["", "dist/", "home/", "src/", "start.ts"]);
  await session.type("sr\t\t");
  shows(session, "◆  File?", "│  src/", "│  src/a.ts", "│  src/b.md", "└  tab complete · enter submit · esc cancel");
  assert.equal(await submit(session, "b", "tab", "enter"), "src/b.md");
});

Deno.test("~ is the home folder, in completion and as the root of a search", async () => {
  using here = folder(FILES);
  const world = { cwd: here.path, env: { HOME: `${here.path}/home` } };
  const notes = `${here.path}/home/notes.txt`;
  assert.equal((await play(option.path(), { ...world, keys: "~<tab><tab><enter>" })).value, notes);
  assert.equal(
    (await play(option.path({ widget: "search", root: "~" }), { ...world, keys: "no<enter>" })).value,
    notes,
  );
});

Deno.test("a path can be held to folders that exist", async () => {
  using here = folder(FILES);
  const session = await start(option.path({ only: "folders", mustExist: true }), { cwd: here.path });
  await session.type("start\r");
  assert.equal(foot(session), '"start" does not exist');
  await session.type(".ts\r");
  assert.equal(foot(session), '"start.ts" is a file, not a folder');
  assert.equal(await submit(session, "ctrl+u", "s", "tab", "enter"), "src/");
});

Deno.test("the tree search honours its glob and .gitignore", async () => {
  using here = folder(FILES);
  const files = await start(option.path({ widget: "search", glob: "*.ts" }), { cwd: here.path });
  await files.waitFor("›");
  assert.deepEqual(body(files), ["/", "› ● src/a.ts", "  ○ start.ts"]);
  assert.equal(await submit(files, "s", "t", "enter"), "start.ts");
  const folders = await start(option.path({ widget: "search", only: "folders" }), { cwd: here.path });
  await folders.waitFor("›");
  assert.deepEqual(body(folders), ["/", "› ● home", "  ○ src"]);
  await submit(folders, "enter");
});

Deno.test("a highlight that was moved while a reply was on its way stays on its choice", async () => {
  const late = Promise.withResolvers<string[]>();
  const lookup = (query: string) => query ? late.promise : ["Ann", "Anna", "Bo"];
  const session = await start(option.select([] as string[], { lookup }));
  await session.waitFor("Anna");
  await session.press("a", "down");
  late.resolve(["Al", "Ann", "Anna"]);
  await session.waitFor("Al");
  assert.equal(await submit(session, "enter"), "Anna");
});

Deno.test("a value is known to a lookup that searches only labels", async () => {
  const people = [{ value: "c1", label: "Ann" }];
  const lookup = (query: string) => people.filter(({ label }) => label.includes(query));
  const asked = option.select([] as string[], { lookup, default: "c1" });
  assert.equal((await play(asked, { terminal: false })).value, "c1");
});

Deno.test("letters with a stroke are found by their plain forms", async () => {
  const asked = option.select(["Bern", "Łódź", "Øresund"], { widget: "search" });
  assert.equal((await play(asked, { keys: "lodz<enter>" })).value, "Łódź");
  assert.equal((await play(asked, { keys: "ores<enter>" })).value, "Øresund");
});

Deno.test("a path search with no folder to list takes a typed path", async () => {
  const asked = option.path({ widget: "search", root: "no/such/folder" });
  assert.equal((await play(asked, { keys: "a.txt<enter>" })).value, "a.txt");
});
