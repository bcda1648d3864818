import assert from "node:assert/strict";
import { option, questions, savedAnswers } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { BACK, CANCEL, ENTER, unattended, walked } from "../person.ts";

const text = option.text({ required: true });
const app = { name: "app" };
const remembering = { city: option.text({ remember: true }) };
const four = { a: text, b: option.text(), c: text, d: text };
const RESUME = "Resume where you left off, with 3 answers?";

function home() {
  const here = folder();
  const file = (record: string) => `state/toolbelt/app/${record}.json`;
  return {
    ...here,
    file,
    world: { cwd: here.path, env: { XDG_STATE_HOME: `${here.path}/state` } },
    saved: (record: string) => JSON.parse(here.read(file(record))),
  };
}

Deno.test("remember prefills the last answer, and never answers", async () => {
  using here = home();
  const options = { city: option.text({ remember: true, required: true }), other: text };
  await walked(options, ["Oslo", "x"], app, here.world);
  assert.deepEqual((await walked(options, [ENTER, "y"], app, here.world)).log, ["city[Oslo]", "other"]);
  assert.equal((await unattended(options, { ...app, answers: { other: "y" } }, here.world)).status, 2);
});

Deno.test("an answer that is erased is forgotten", async () => {
  using here = home();
  await walked(remembering, ["Oslo"], app, here.world);
  await walked(remembering, [undefined], app, here.world);
  assert.deepEqual((await walked(remembering, [ENTER], app, here.world)).log, ["city"]);
});

Deno.test("saved answers are versioned and private, under the platform's state folder", async () => {
  using here = home();
  await walked(remembering, ["Oslo"], app, here.world);
  assert.deepEqual(here.saved("remembered"), { version: 1, answers: { city: "Oslo" } });
  const mode = (path: string) => Deno.statSync(`${here.path}/${path}`).mode! & 0o777;
  assert.deepEqual([mode("state/toolbelt/app"), mode(here.file("remembered"))], [0o700, 0o600]);
  await walked(remembering, ["Rome"], app, { env: { HOME: here.path } });
  const state = Deno.build.os === "darwin" ? "Library/Application Support" : ".local/state";
  assert.ok(here.has(`${state}/toolbelt/app/remembered.json`));
});

Deno.test("an interrupted wizard offers to resume, once, and an answer left empty stays answered", async () => {
  using here = home();
  await walked(four, ["1", ENTER, "3", CANCEL], app, here.world);
  const { value, log } = await walked(four, [true, BACK, ENTER, "4"], app, here.world);
  assert.deepEqual(log, [RESUME, "d", "c[3]", "d"]);
  assert.deepEqual(value, { a: "1", c: "3", d: "4" });
  assert.ok(!here.has(here.file("interrupted")));
});

Deno.test("a resume can be declined, and is never taken in a non-interactive run", async () => {
  using here = home();
  await walked(four, ["1", "2", "3", CANCEL], app, here.world);
  assert.equal((await unattended(four, { ...app, answers: { d: "4" } }, here.world)).status, 2);
  assert.deepEqual((await walked(four, [false, CANCEL], app, here.world)).log, [RESUME, "a"]);
  assert.ok(!here.has(here.file("interrupted")));
});

Deno.test("by default three answers are worth resuming; resume lowers that to one, or turns it off", async () => {
  for (const [resume, count, saves] of [[undefined, 2, false], [true, 1, true], [false, 3, false]] as const) {
    using here = home();
    await walked(four, [...["1", "2", "3"].slice(0, count), CANCEL], { ...app, resume }, here.world);
    assert.equal(here.has(here.file("interrupted")), saves);
  }
});

Deno.test("a resumed answer is checked again", async () => {
  using here = home();
  await walked(four, ["1", "two", "3", CANCEL], app, here.world);
  const { log } = await walked({ ...four, b: option.integer() }, [true, 2, "4"], app, here.world);
  assert.deepEqual(log, [RESUME, "b[two]", "d"]);
});

Deno.test("no answer is lost to a cancel during a change, a step that throws, or an output that cannot be written", async () => {
  const three = questions().ask("a", text).ask("b", text).ask("c", text);
  const endings = [
    { options: three, moves: ["a", CANCEL], settings: { review: true } },
    { options: three.step("fetch", () => Promise.reject(new TypeError("offline"))), moves: [], settings: {} },
    { options: three, moves: [], settings: { output: { path: "taken/out.json" } } },
  ];
  for (const { options, moves, settings } of endings) {
    using here = home();
    here.write("taken", "a file");
    const { status } = await walked(options, ["1", "2", "3", ...moves], { ...app, ...settings }, here.world);
    assert.notEqual(status, 0);
    assert.deepEqual(here.saved("interrupted").answers, { a: "1", b: "2", c: "3" });
  }
});

Deno.test("presets are saved, used, listed and deleted", async () => {
  using here = home();
  const options = { a: text, b: text };
  await walked(options, ["1", "2"], { ...app, savePreset: "../Tôkyo" }, here.world);
  const used = await unattended(options, { ...app, preset: "../Tôkyo", answers: { b: "9" } }, here.world);
  assert.deepEqual(used.value, { a: "1", b: "9" });
  const unknown = await unattended(options, { ...app, preset: "other" }, here.world);
  assert.match(unknown.stderr, /There is no preset "other"\nSaved presets: \.\.\/Tôkyo/);
  const { value } = await play(async () => {
    const saved = await savedAnswers("app");
    const before = saved.presets();
    saved.deletePreset("../Tôkyo");
    return [before, saved.presets()];
  }, here.world);
  assert.deepEqual(value, [["../Tôkyo"], []]);
  assert.match((await unattended(options, { preset: "x" }, here.world)).stderr, /needs a name/);
});

Deno.test("forget clears what is remembered", async () => {
  using here = home();
  await walked(remembering, ["Oslo"], app, here.world);
  await play(async () => (await savedAnswers("app")).forget(), here.world);
  assert.ok(!here.has(here.file("remembered")));
});

Deno.test("no saved state holds a secret, or text made from one", async () => {
  using here = home();
  const flow = questions()
    .ask("user", option.text({ remember: true }))
    .ask("token", option.secret({ remember: true } as never))
    .ask("url", option.text({ remember: true }), { default: ({ token }) => `db://${token}@host` })
    .ask("last", option.text());
  await walked(flow, ["ada", "hunter2", ENTER, ENTER], { ...app, savePreset: "p" }, here.world);
  await walked(flow, ["ada", "hunter2", ENTER, CANCEL], { ...app, resume: true }, here.world);
  for (const record of ["remembered", "preset.p"]) {
    assert.deepEqual(here.saved(record).answers, { user: "ada" }, record);
  }
  assert.deepEqual(here.saved("interrupted").answers, { user: "ada", url: null });
});

Deno.test("answers that Esc has passed are offered again too", async () => {
  using here = home();
  await walked(four, ["1", "2", "3", BACK, BACK, CANCEL], app, here.world);
  const { log, value } = await walked(four, [true, "4"], app, here.world);
  assert.deepEqual([log, value], [[RESUME, "d"], { a: "1", b: "2", c: "3", d: "4" }]);
});

Deno.test("a resumed default follows a changed earlier answer", async () => {
  using here = home();
  const flow = questions().ask("name", text).ask("dir", text, { default: ({ name }) => `./${name}` }).ask("last", text);
  await walked(flow, ["a", ENTER, CANCEL], { ...app, resume: true }, here.world);
  const { value } = await walked(flow, [true, "x"], { ...app, answers: { name: "b" } }, here.world);
  assert.deepEqual(value, { name: "b", dir: "./b", last: "x" });
});

Deno.test("a corrupt state file is passed over, and then replaced", async () => {
  const damaged = ["", '{"version":1,"answ', "null", "[]", "\0\xff", '{"version":1,"answers":{"city":{"a":1}}}'];
  for (const content of damaged) {
    using here = home();
    for (const record of ["remembered", "interrupted"]) here.write(here.file(record), content);
    assert.deepEqual((await walked(remembering, ["Oslo"], app, here.world)).log, ["city"]);
    assert.deepEqual(here.saved("remembered").answers, { city: "Oslo" });
  }
});

Deno.test("a file of a newer format is neither used nor overwritten", async () => {
  using here = home();
  const newer = { version: 2, answers: { city: "Rome" } };
  for (const record of ["remembered", "preset.p"]) here.write(here.file(record), JSON.stringify(newer));
  assert.deepEqual((await walked(remembering, ["Oslo"], app, here.world)).log, ["city"]);
  assert.match((await unattended(remembering, { ...app, preset: "p" }, here.world)).stderr, /damaged or too new/);
  assert.match((await unattended(remembering, { ...app, savePreset: "p" }, here.world)).stderr, /a newer version/);
  assert.deepEqual([here.saved("remembered"), here.saved("preset.p")], [newer, newer]);
});

Deno.test("with a home that cannot be written, or none, the wizard still runs, and only saving a preset fails", async () => {
  // A file in the folder's place stops root too, which permissions do not.
  using here = folder({ home: "" });
  for (const env of [{ HOME: `${here.path}/home` }, {}] as Record<string, string>[]) {
    assert.deepEqual((await walked(remembering, ["Oslo"], app, { env })).value, { city: "Oslo" });
    assert.equal((await walked(four, ["1", "2", "3", CANCEL], app, { env })).status, 130);
    assert.equal((await unattended(remembering, { ...app, savePreset: "p" }, { env })).status, 1);
  }
});
