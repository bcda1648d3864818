import assert from "node:assert/strict";
import { type Activity, FailedError, type Output, output, type ThemeOptions } from "../../mod.ts";
import { type Session, start, type StartOptions } from "../../src/testing/mod.ts";

function watch(work: (ui: Output) => unknown, options: StartOptions & { theme?: ThemeOptions } = {}) {
  return start(async () => await work(await output({ theme: options.theme })), { watchProgress: true, ...options });
}

/** Work that goes on until the test ends it. */
function held<A extends Activity = Activity>() {
  const { promise, resolve, reject } = Promise.withResolvers<unknown>();
  const work = {
    activity: undefined as unknown as A,
    finish: resolve,
    fail: () => reject(new FailedError("")),
    run(activity: A) {
      work.activity = activity;
      return promise;
    },
  };
  return work;
}

async function frame(session: Session, after = 0): Promise<string[]> {
  await session.advance(after);
  return session.screen().split("\n");
}

async function ending(session: Session): Promise<[number, ...string[]]> {
  const { status, screen } = await session.result();
  return [status, ...screen.split("\n")];
}

const numbered = (from: number, to: number, lead = "") =>
  Array.from({ length: to - from + 1 }, (_, index) => `${lead}line ${from + index}`);

Deno.test("a spinner turns, shows its message and time, and folds to one line", async () => {
  const work = held();
  const session = await watch((ui) => ui.spin("Build", work.run));
  assert.deepEqual(await frame(session), ["◒  Build"]);
  work.activity.message("linking");
  assert.deepEqual(await frame(session, 100), ["◐  Build  linking"]);
  assert.deepEqual(await frame(session, 2400), ["◐  Build  linking  2s"]);
  work.finish(42);
  assert.deepEqual(await ending(session), [0, "◇  Build (2.5s)"]);
  assert.equal((await session.result()).value, 42);
});

Deno.test("a spinner takes the theme's frames and is cut to the window", async () => {
  const work = held();
  const theme = { spinner: { frames: ["a", "b"], interval: 50 } };
  const session = await watch((ui) => ui.spin("A title that is far too long", work.run), { theme, columns: 20 });
  assert.deepEqual(await frame(session, 50), ["b  A title that is…"]);
  work.finish(0);
  await session.result();
});

Deno.test("a spinner ends when its work throws or skips", async () => {
  const thrown = await watch((ui) =>
    ui.spin("Build", () => {
      throw new FailedError("No compiler");
    })
  );
  assert.deepEqual(await ending(thrown), [1, "■  Build (failed)", "error: No compiler"]);
  const skipped = await watch((ui) => ui.spin("Build", ({ skip }) => skip("up to date")));
  assert.deepEqual(await ending(skipped), [0, "○  Build (skipped: up to date)"]);
});

Deno.test("a log shows its tail, clears on success and stays on failure", async () => {
  for (const passes of [true, false]) {
    const work = held();
    const session = await watch((ui) => ui.spin("Test", work.run));
    for (const line of numbered(1, 40)) work.activity.log(line);
    assert.deepEqual(await frame(session), ["◒  Test", ...numbered(36, 40, "│  ")]);
    if (passes) work.finish(0);
    else work.fail();
    const expected = passes ? [0, "◇  Test"] : [1, "■  Test (failed)", ...numbered(11, 40, "│  ")];
    assert.deepEqual(await ending(session), expected);
  }
});

Deno.test("logging while something spins prints above it, also through console", async () => {
  const work = held();
  const { log } = console;
  const session = await watch((ui) =>
    ui.spin("A long title", (activity) => {
      ui.warn("one");
      console.log("two");
      console.error("three");
      return work.run(activity);
    })
  );
  assert.deepEqual(await frame(session), ["▲  one", "two", "three", "◒  A long title"]);
  work.finish(0);
  assert.equal((await session.result()).stdout, "two\n");
  assert.equal(console.log, log);
});

Deno.test("Ctrl+C ends a spinner at once if its work cannot be told", async () => {
  const session = await watch((ui) => ui.spin("Wait", held().run));
  await session.press("ctrl+c");
  assert.deepEqual(await ending(session), [130, "■  Wait (cancelled)"]);
});

Deno.test("work that took its signal may tidy up, until the signal repeats", async () => {
  for (const repeats of [false, true]) {
    const work = held();
    const session = await watch((ui) => ui.spin("Wait", work.run));
    const { signal } = work.activity;
    await session.signal("SIGTERM");
    assert.deepEqual([signal.aborted, await frame(session)], [true, ["◒  Wait"]]);
    if (repeats) await session.signal("SIGTERM");
    else work.finish(0);
    assert.deepEqual(await ending(session), [143, "■  Wait (cancelled)"]);
  }
});

Deno.test("an AbortSignal ends a spinner with its reason", async () => {
  const controller = new AbortController();
  const session = await watch((ui) => ui.spin("Wait", held().run, controller));
  controller.abort(new FailedError("", { status: 5 }));
  assert.deepEqual(await ending(session), [5, "■  Wait (cancelled)"]);
});

Deno.test("a spinner of one's own is stopped, failed or ended by its block", async () => {
  const session = await watch((ui) => {
    ui.spinner("One").stop("One is done");
    const second = ui.spinner("Two");
    second.log("why");
    second.fail();
    second.stop();
    using _third = ui.spinner("Three");
  });
  assert.deepEqual(await ending(session), [0, "◇  One is done", "■  Two (failed)", "│  why", "■  Three (cancelled)"]);
});

Deno.test("a bar shows the share, the rate and the time left", async () => {
  const work = held<Activity & { advance(by?: number): void }>();
  const session = await watch((ui) => ui.progress({ title: "Copy", total: 100 }, work.run));
  assert.deepEqual(await frame(session), ["◒  Copy  ──────────────────────── 0%  0/100"]);
  work.activity.advance(29);
  assert.deepEqual(await frame(session, 2000), ["◒  Copy  ━━━━━━────────────────── 29%  29/100  14.5/s  5s left"]);
  work.activity.advance(80);
  assert.deepEqual(await frame(session), ["◒  Copy  ━━━━━━━━━━━━━━━━━━━━━━━━ 100%  109/100  54.5/s"]);
  work.finish(0);
  assert.deepEqual(await ending(session), [0, "◇  Copy (2s)"]);
});

Deno.test("a bar counts bytes, also with no known total", async () => {
  const expected = new Map([
    [4e6, "◒  Get  ━━━━━─────────────────── 24%  1 MB/4 MB  500 kB/s  7s left"],
    [NaN, "◒  Get  1 MB  500 kB/s"],
    [0, "◒  Get  1 MB  500 kB/s"],
  ]);
  for (const [total, line] of expected) {
    const work = held<Activity & { advance(by?: number): void }>();
    const session = await watch((ui) => ui.progress({ title: "Get", total, unit: "bytes" }, work.run));
    work.activity.advance(999_900);
    assert.deepEqual(await frame(session, 2000), [line]);
    work.finish(0);
    await session.result();
  }
});

Deno.test("tasks run in order, with the waiting ones below, and give their results", async () => {
  const [first, last] = [held(), held()];
  const session = await watch((ui) =>
    ui.tasks([
      { title: "Fetch", run: first.run },
      { title: "Lint", skip: "no config", run: () => assert.fail() },
      { title: "Pack", run: last.run },
    ])
  );
  first.activity.message("3 of 9");
  assert.deepEqual(await frame(session), ["◒  Fetch  3 of 9", "○  Lint", "○  Pack"]);
  first.finish("a");
  await session.waitFor("◒  Pack");
  assert.deepEqual(await frame(session), ["◇  Fetch", "○  Lint (skipped: no config)", "◒  Pack"]);
  last.finish("c");
  assert.deepEqual((await session.result()).value, ["a", undefined, "c"]);
});

Deno.test("tasks run at once up to a limit, and a failure stops the others", async () => {
  const [one, two] = [held(), held()];
  const session = await watch((ui) =>
    ui.tasks([
      { title: "One", run: one.run },
      { title: "Never", skip: true, run: () => assert.fail() },
      { title: "Two", run: two.run },
      { title: "Three", run: () => assert.fail() },
    ], { concurrency: 2 })
  );
  assert.deepEqual(await frame(session), ["○  Never (skipped)", "◒  One", "◒  Two", "○  Three"]);
  one.activity.signal.addEventListener("abort", one.finish);
  two.fail();
  assert.deepEqual(await ending(session), [
    1,
    "○  Never (skipped)",
    "■  Two (failed)",
    "■  One (cancelled)",
    "○  Three (skipped)",
  ]);
});

Deno.test("Ctrl+C in a task list leaves no waiting task on screen", async () => {
  const session = await watch((ui) => ui.tasks([{ title: "One", run: held().run }, { title: "Two", run() {} }]));
  await session.press("ctrl+c");
  assert.deepEqual(await ending(session), [130, "■  One (cancelled)"]);
});

Deno.test("any concurrency runs every task", async () => {
  for (const concurrency of [0, -1, NaN, Infinity]) {
    const session = await watch((ui) => ui.tasks([1, 2].map((n) => ({ title: "T", run: () => n })), { concurrency }));
    assert.deepEqual((await session.result()).value, [1, 2]);
  }
});

const PLAIN: Record<string, StartOptions> = {
  "without a terminal": { terminal: false },
  "in CI": { env: { CI: "1" } },
};

for (const [where, options] of Object.entries(PLAIN)) {
  Deno.test(`${where}, progress is plain lines`, async () => {
    const session = await watch(async (ui) => {
      await ui.spin("Build", ({ log }) => log("hidden"));
      ui.spinner("Own").stop();
      await ui.progress({ title: "Copy", total: 8 }, ({ advance }) => numbered(1, 8).forEach(() => advance()));
      await ui.tasks([{ title: "Lint", skip: true, run() {} }, {
        title: "Test",
        run({ log }) {
          log("1 failed");
          throw new FailedError("");
        },
      }]);
    }, options);
    assert.deepEqual((await session.result()).stderr.split("\n"), [
      "○  Build",
      "◇  Build",
      "○  Own",
      "◇  Own",
      "○  Copy",
      "│  25%  2/8",
      "│  50%  4/8",
      "│  75%  6/8",
      "│  100%  8/8",
      "◇  Copy",
      "○  Lint (skipped)",
      "○  Test",
      "■  Test (failed)",
      "│  1 failed",
      "",
    ]);
  });
}

Deno.test("in plain mode nothing is redrawn", async () => {
  const session = await watch((ui) => ui.spin("Build", () => {}), { env: { TERM: "dumb" } });
  assert.equal((await session.result()).stderr, "-  Build\no  Build\n");
});
