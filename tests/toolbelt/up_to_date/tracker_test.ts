import assert from "node:assert/strict";
import * as fc from "fast-check";
import { getRedactor } from "../../../src/output/redaction.ts";
import { systemOf } from "../../../src/platform/mod.ts";
import { Tracker, type Work } from "../../../src/toolbelt/up_to_date/tracker.ts";
import { folder } from "../../support/folder.ts";
import { hostWith } from "../../support/host.ts";
import { DENO, exec } from "../../support/process.ts";

const NO_RECORD = "there is no record that its last run succeeded";
const UNFINISHED = "another run of it has not finished";
const SETTINGS = { steps: "s", values: "v", env: "e" };

async function setUp(overrides: Partial<Work> = {}, files = { "src/a": "1", "src/deep/b": "2" }) {
  const here = folder(files);
  const warnings: string[] = [];
  const stderr = { write: (text: string | Uint8Array) => warnings.push(String(text)), isTerminal: () => false };
  const host = await hostWith({ stderr }, { cwd: here.path, env: { XDG_CACHE_HOME: `${here.path}/cache` } });
  const work = { name: "gen", key: "k", folder: here.path, sources: ["src"], outputs: ["out"], settings: SETTINGS };

  const tracker = (more: Partial<Work> = {}, on = host) =>
    new Tracker(on, { ...work, ...overrides, ...more }, new AbortController().signal);
  const stored = () => {
    const [{ name }] = Deno.readDirSync(`${here.path}/cache/toolbelt/runs`);
    return [...Deno.readDirSync(`${here.path}/cache/toolbelt/runs/${name}`)]
      .map((file) => `cache/toolbelt/runs/${name}/${file.name}`);
  };

  return {
    ...here,
    host,
    warnings,
    tracker,
    stored,
    reason: (more?: Partial<Work>) => tracker(more).findReasonToRun(),
    run: (during: () => unknown = () => {}, more?: Partial<Work>) =>
      tracker(more).record(async () => {
        here.write("out/result", "made");
        await during();
      }),
    remove: (name: string) => Deno.removeSync(`${here.path}/${name}`, { recursive: true }),
  };
}

type Here = Awaited<ReturnType<typeof setUp>>;

const CHANGES: [string, (here: Here) => unknown, string | undefined][] = [
  ["nothing", () => {}, undefined],
  ["a source is written with the same text", (here) => here.write("src/a", "1"), undefined],
  ["a file beside the sources", (here) => here.write("other", ""), undefined],
  ["an output is added", (here) => here.write("out/more", ""), undefined],
  ["a source's text", (here) => here.write("src/deep/b", "3"), "src/deep/b changed"],
  ["a new source", (here) => here.write("src/.hidden", ""), "src/.hidden is new"],
  ["a source is removed", (here) => here.remove("src/a"), "src/a is gone"],
  ["a source is renamed", ({ path }) => Deno.renameSync(`${path}/src/a`, `${path}/src/c`), "src/c is new"],
  ["a source becomes executable", ({ path }) => Deno.chmodSync(`${path}/src/a`, 0o755), "src/a changed"],
  ["the output is removed", (here) => here.remove("out"), "its output out is missing"],
  ["a file of the output is removed", (here) => here.remove("out/result"), "its output out/result is missing"],
  ["an output's text", (here) => here.write("out/result", "mode"), "its output out/result changed"],
  ["an output is written with the same text", (here) => here.write("out/result", "made"), undefined],
  ["a source is a pipe", ({ path }) => exec(["mkfifo", `${path}/src/p`]), "src/p cannot be read as a file"],
  ["a source's text, with its size and time kept", (here) => {
    const { mtime } = Deno.statSync(`${here.path}/src/a`);
    here.write("src/a", "9");
    Deno.utimeSync(`${here.path}/src/a`, mtime!, mtime!);
  }, "src/a changed"],
];

for (const [name, change, reason] of CHANGES) {
  Deno.test(`after a run, this changes: ${name}`, async () => {
    using here = await setUp();
    assert.equal(await here.reason(), NO_RECORD);

    await here.run();
    await change(here);

    assert.equal(await here.reason(), reason);
  });
}

Deno.test("only the last run counts, with its steps, values and env", async () => {
  using here = await setUp();

  for (const name of ["steps", "values", "env"]) {
    const changed = { settings: { ...SETTINGS, [name]: "other" } };
    await here.run();
    assert.equal(await here.reason(changed), `its ${name} changed`);

    await here.run(undefined, changed);
    assert.equal(await here.reason(), `its ${name} changed`);
  }
});

Deno.test("a link counts with what it leads to", async () => {
  using here = await setUp();
  here.write("elsewhere/x", "1");
  Deno.symlinkSync("../elsewhere", `${here.path}/src/link`);
  Deno.symlinkSync("..", `${here.path}/src/deep/loop`);

  await here.run();
  assert.equal(await here.reason(), undefined);

  here.write("elsewhere/x", "2");
  assert.equal(await here.reason(), "src/link/x changed");
});

Deno.test("a failed run undoes the record of the success before it", async () => {
  using here = await setUp();
  await here.run();
  await assert.rejects(here.run(() => Promise.reject(new Error("failed"))));

  assert.equal(await here.reason(), NO_RECORD);
});

Deno.test("a run during which a source was written is not recorded, even if the old text is back", async () => {
  using here = await setUp();

  await here.run(() => here.write("src/a", "2"));
  assert.equal(await here.reason(), NO_RECORD);

  await here.run(() => {
    here.write("src/a", "other");
    here.write("src/a", "2");
    Deno.utimeSync(`${here.path}/src/a`, 1, 1);
  });
  assert.equal(await here.reason(), NO_RECORD);
});

Deno.test("a source that is written with its old text draws a warning, whose advice works", async () => {
  using here = await setUp();
  const rewriteAt = (time: number) => () => {
    here.write("src/a", "1");
    Deno.utimeSync(`${here.path}/src/a`, time, time);
  };

  await here.run(rewriteAt(1));
  assert.match(here.warnings.splice(0).join(), /"gen" will run again, because its source src\/a was written.*outputs/);

  const advised = { outputs: ["out", "src/a"] };
  await here.run(rewriteAt(2), advised);
  assert.deepEqual(here.warnings, []);
  assert.equal(await here.reason(advised), undefined);
});

Deno.test("a command that rewrites a source which is also its output settles", async () => {
  using here = await setUp({ sources: ["src", "out"] });

  await here.run();
  assert.equal(await here.reason(), NO_RECORD);

  await here.run();
  assert.equal(await here.reason(), undefined);
});

Deno.test("runs that overlap leave no record, whichever ends first", async () => {
  using here = await setUp();

  for (const order of [[0, 1], [1, 0]]) {
    const runs = [];
    for (let count = 0; count < 2; count++) {
      const [started, end] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
      const done = here.run(() => {
        started.resolve();
        return end.promise;
      });
      runs.push({ done, end: end.resolve });
      await started.promise;
    }

    for (const [position, index] of order.entries()) {
      runs[index].end();
      await runs[index].done;
      assert.equal(await here.reason(), position === 0 ? UNFINISHED : NO_RECORD);
    }
  }
});

Deno.test("the marker of a killed run means running, once", async () => {
  using here = await setUp();
  await here.run();

  const deadPid = (await exec([DENO, "eval", "console.log(String(Deno.pid))"])).stdout.trim();
  for (const pid of [deadPid, Deno.pid]) {
    here.write(here.stored()[0].replace(/[^/]+$/, `running-${pid}-x`), "");
    assert.equal(await here.reason(), UNFINISHED);

    await here.run();
    assert.equal(await here.reason(), undefined);
  }
});

Deno.test("a damaged or newer record means running, and a damaged index costs only time", async () => {
  using here = await setUp();
  const damages = [
    () => "",
    () => "null",
    (text: string) => text.slice(0, -9),
    (text: string) => text.replace('"format":1', '"format":2'),
    (text: string) => text.replace('"outputs"', '"x"'),
  ];

  for (const damage of damages) {
    await here.run();
    const record = here.stored().find((file) => file.endsWith("last-run.json"))!;

    for (const file of here.stored().filter((file) => file !== record)) here.write(file, damage(here.read(file)));
    assert.equal(await here.reason(), undefined);

    here.write(record, damage(here.read(record)));
    assert.equal(await here.reason(), NO_RECORD);
  }
});

Deno.test("nothing stored holds a value, and a read-only check stores nothing", async () => {
  using here = await setUp({ settings: { steps: "step-text", values: "hunter2", env: "token-text" } });
  getRedactor(here.host).add("hunter2");

  await here.tracker().findReasonToRun({ readOnly: true });
  assert.equal(here.has("cache"), false);

  await here.run();
  assert.equal(await here.reason(), undefined);
  for (const file of here.stored()) assert.doesNotMatch(here.read(file), /hunter2|-text/);
});

Deno.test("globs are read as a shell reads them, and one that matches nothing draws a warning", async () => {
  using here = await setUp({ sources: ["*.md", "src/**/*.ts", "!src/gen", "lib/*.c"], outputs: ["out", "dist"] });
  for (const name of ["a.md", "docs/b.md", "src/x/c.ts", "src/gen/d.ts", "src/node_modules/e.ts"]) here.write(name, "");

  await here.run();
  assert.deepEqual(here.warnings, [
    'warning: "lib/*.c" in the sources of "gen" matches nothing\n',
    'warning: "dist" in the outputs of "gen" matches nothing\n',
  ]);

  here.write("dist", "");
  for (const name of ["docs/b.md", "src/gen/d.ts", "src/node_modules/e.ts"]) here.write(name, "changed");
  assert.equal(await here.reason(), undefined);

  here.write("src/x/c.ts", "changed");
  assert.equal(await here.reason(), "src/x/c.ts changed");
  assert.equal(await here.reason({ sources: ["nothing"] }), "its sources match no file");
});

Deno.test("a stamp spares reading a file only if the file was old when it was read", async () => {
  for (const [age, isReadAgain] of [[60_000, false], [-60_000, true]] as const) {
    using here = await setUp();
    const system = systemOf(here.host);
    const time = Date.now() - age;
    const opened: string[] = [];

    const files: typeof system.files = {
      ...system.files,
      stat: (path) => ({ ...system.files.stat(path), modifiedAt: time, changedAt: time }),
      open(path, ...rest) {
        opened.push(path);
        return system.files.open(path, ...rest);
      },
    };
    const host = { ...here.host, system: { ...system, files } };

    await here.tracker({}, host).record(() => Promise.resolve(here.write("out", "")));
    opened.length = 0;

    assert.equal(await here.tracker({}, host).findReasonToRun(), undefined);
    assert.equal(opened.includes(`${here.path}/src/a`), isReadAgain);

    here.write("src/a", "longer");
    assert.equal(await here.tracker({}, host).findReasonToRun(), "src/a changed");
  }
});

Deno.test("after any edits, runs and failures, it is up to date exactly when the last run made these sources", async () => {
  const edit = fc.record({ name: fc.constantFrom("a", "b", "d/c"), text: fc.constantFrom("1", "2", undefined) });
  const actions = fc.array(fc.oneof(edit, fc.constantFrom("run" as const, "fail" as const)), { maxLength: 12 });

  await fc.assert(
    fc.asyncProperty(actions, async (actions) => {
      using here = await setUp();
      const texts = new Map([["a", "1"]]);
      const state = () => JSON.stringify([...texts].sort());
      let built: string | undefined;

      for (const action of actions) {
        if (action === "run") {
          await here.run();
          built = state();
        } else if (action === "fail") {
          await here.run(() => Promise.reject(new Error())).catch(() => {});
          built = undefined;
        } else if (action.text) {
          here.write(`src/${action.name}`, action.text);
          texts.set(action.name, action.text);
        } else if (texts.delete(action.name)) {
          here.remove(`src/${action.name}`);
        }

        assert.equal(await here.reason() === undefined, built === state());
      }
    }),
    { seed: 7, numRuns: 40 },
  );
});
