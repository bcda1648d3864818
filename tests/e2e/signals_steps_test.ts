import assert from "node:assert/strict";
import { launch, PLACES, until } from "./signals_support.ts";

const note = (event: string) => `echo ${event} >> events`;

/** Notes each signal. After the first it tidies for a moment, and then until the file `hold` has gone. */
const TIDY = `
echo $$ >> pids
trap 'echo INT >> events; told=1' INT
trap 'echo TERM >> events; told=1' TERM
trap 'echo HUP >> events; told=1' HUP
echo ready >> events
until [ -n "$told" ]; do sleep 0.05; done
sleep "\${1:-0.2}"
while [ -e hold ]; do sleep 0.05; done
echo tidied >> events
`;
const NAP = "echo $$ >> pids; echo ready >> events; exec sleep 60";
const FILES = { "tidy.sh": TIDY, "nap.sh": NAP };
/** A pipeline, a background job, and an orphan. */
const FAMILY = "(sh nap.sh &); sh nap.sh & sh nap.sh | cat";

for (const place of PLACES) {
  for (const title of [undefined, "Work"]) {
    const where = `a ${title ? "titled" : "plain"} step ${place}`;
    const toolbelt = (run: string | string[], more = {}) => ({
      steps: [{ title, run, ...more }, note("later")],
      finally: [note("finally")],
    });

    Deno.test(`one Ctrl+C lets ${where} tidy up, skips later steps and runs finally`, async () => {
      await using run = launch(place, toolbelt(["sh", "tidy.sh"]), FILES);
      await run.waitFor("ready");
      run.interrupt();
      assert.equal(await run.status(), 130);
      assert.deepEqual(run.events(), ["ready", "INT", "tidied", "finally"]);
    });

    Deno.test(`a child of ${where} tidies up in peace though its parent dies of the Ctrl+C`, async () => {
      // A shell cannot give a background job its SIGINT back, so perl does.
      const parent = `trap 'exit 130' INT; perl -e '$SIG{INT} = "DEFAULT"; exec "sh", "tidy.sh"' & wait`;
      await using run = launch(place, toolbelt(parent), FILES);
      await run.waitFor("ready");
      run.interrupt();
      assert.equal(await run.status(), 130);
      assert.deepEqual(run.events(), ["ready", "INT", "tidied", "finally"]);
    });

    Deno.test(`a repeated Ctrl+C forces ${where} to end`, async () => {
      await using run = launch(place, toolbelt("sh tidy.sh | cat"), { ...FILES, hold: "" });
      await run.waitFor("ready");
      run.interrupt();
      await run.waitFor("INT");
      // Two signals that are pending together count as one, so this repeats as a person would.
      let status: number | undefined;
      const ended = run.status().then((code) => status = code);
      while (status === undefined) {
        await Promise.race([ended, new Promise((resolve) => setTimeout(resolve, 200))]);
        if (status === undefined) run.interrupt();
      }
      assert.equal(status, 130);
      assert.deepEqual(run.events().filter((event) => event !== "INT"), ["ready"]);
      assert.deepEqual(run.survivors(), []);
    });

    Deno.test(`Ctrl+C leaves no descendant of ${where}`, async () => {
      await using run = launch(place, toolbelt(FAMILY), FILES);
      await run.waitFor("ready", 3);
      run.interrupt();
      assert.deepEqual([await run.status(), run.survivors()], [130, []]);
    });

    Deno.test(`SIGTERM to the tool alone leaves no descendant of ${where}`, async () => {
      await using run = launch(place, toolbelt(FAMILY), FILES);
      await run.waitFor("ready", 3);
      Deno.kill(run.pid, "SIGTERM");
      assert.deepEqual([await run.status(), run.survivors(), run.events().slice(3)], [143, [], ["finally"]]);
    });

    Deno.test(`SIGQUIT leaves no descendant of ${where}`, async () => {
      await using run = launch(place, toolbelt("sh nap.sh | cat"), FILES);
      await run.waitFor("ready");
      Deno.kill(run.pid, "SIGQUIT");
      assert.deepEqual([await run.status(), run.survivors(), run.events().at(-1)], [131, [], "finally"]);
    });

    Deno.test(`a timeout leaves no descendant of ${where}`, async () => {
      await using run = launch(place, toolbelt(FAMILY, { timeout: "500ms" }), FILES);
      assert.deepEqual([await run.status(), run.survivors(), run.events().at(-1)], [124, [], "finally"]);
      assert.match(run.output(), /timed out after 500ms/);
    });

    Deno.test(`exit 7 in ${where}, also in a called command, is status 7`, async () => {
      const commands = { db: { commands: { fail: toolbelt("exit 7") } }, outer: { steps: [{ call: "db fail" }] } };
      for (const args of [["db", "fail"], ["outer"]]) {
        await using run = launch(place, { commands }, {}, args);
        assert.deepEqual([await run.status(), run.events()], [7, ["finally"]]);
      }
    });
  }

  Deno.test(`a step of a belt that a step runs gets one signal ${place}`, async () => {
    const commands = {
      outer: { title: "Outer", run: "belt inner; true" },
      inner: { title: "Inner", run: ["sh", "tidy.sh"] },
    };
    const signal = place === "on a terminal" ? "INT" : "TERM";
    await using run = launch(place, { commands }, FILES, ["outer"]);
    await run.waitFor("ready");
    if (signal === "INT") run.interrupt();
    else Deno.kill(run.pid, "SIGTERM");
    assert.equal(await run.status(), signal === "INT" ? 130 : 143);
    assert.deepEqual(run.events(), ["ready", signal, "tidied"]);
  });
}

Deno.test("a step may tidy up for longer than the grace that a timeout gives", async () => {
  await using run = launch("on a terminal", { steps: [["sh", "tidy.sh", "3.5"]] }, FILES);
  await run.waitFor("ready");
  run.interrupt();
  assert.deepEqual([await run.status(), run.events()], [130, ["ready", "INT", "tidied"]]);
});

Deno.test("a step that ends at once with status 0 on Ctrl+C still stops the run", async () => {
  const steps = ["trap 'exit 0' INT; echo ready >> events; while :; do sleep 0.05; done", note("later")];
  await using run = launch("on a terminal", { steps });
  await run.waitFor("ready");
  run.interrupt();
  assert.deepEqual([await run.status(), run.events()], [130, ["ready"]]);
});

Deno.test("a step that ignores its timeout is killed", async () => {
  const step = { run: "trap '' TERM; sh nap.sh | cat", timeout: "300ms" };
  await using run = launch("with no terminal", { steps: [step] }, FILES);
  assert.deepEqual([await run.status(), run.survivors()], [124, []]);
});

Deno.test("SIGHUP reaches the step, and is status 129", async () => {
  await using run = launch("with no terminal", { title: "Work", run: ["sh", "tidy.sh"] }, FILES);
  await run.waitFor("ready");
  Deno.kill(run.pid, "SIGHUP");
  assert.deepEqual([await run.status(), run.events()], [129, ["ready", "HUP", "tidied"]]);
});

Deno.test("a step killed by a signal gives 128 plus its number", async () => {
  await using run = launch("with no terminal", { run: "kill -KILL $$" });
  assert.equal(await run.status(), 137);
});

Deno.test("Ctrl+C stops every parallel and background step", async () => {
  const nap = "sh nap.sh | cat";
  const steps = [{ run: nap, background: true }, { parallel: [nap, { title: "Nap", run: nap }] }];
  await using run = launch("on a terminal", { steps }, FILES);
  await run.waitFor("ready", 3);
  run.interrupt();
  assert.deepEqual([await run.status(), run.survivors()], [130, []]);
});

Deno.test("a second Ctrl+C stops a finally step, and those after it", async () => {
  await using run = launch("on a terminal", { steps: ["sh nap.sh"], finally: ["sh nap.sh", note("last")] }, FILES);
  for (const times of [1, 2]) {
    await run.waitFor("ready", times);
    run.interrupt();
  }
  assert.deepEqual([await run.status(), run.survivors(), run.events()], [130, [], ["ready", "ready"]]);
});

Deno.test("an interactive step keeps Ctrl+C for itself, however often, and the run goes on", async () => {
  const steps = [{ run: ["sh", "tidy.sh", "0"], interactive: true }, note("later")];
  await using run = launch("on a terminal", { steps }, { ...FILES, hold: "" });
  await run.waitFor("ready");
  for (const times of [1, 2, 3]) {
    run.interrupt();
    await run.waitFor("INT", times);
  }
  Deno.removeSync(`${run.here.path}/hold`);
  assert.deepEqual([await run.status(), run.events().slice(4)], [0, ["tidied", "later"]]);
});

Deno.test("an interactive step is still stopped by SIGTERM, and by SIGINT with no terminal", async () => {
  for (const [place, signal, status] of [["on a terminal", "SIGTERM", 143], [PLACES[1], "SIGINT", 130]] as const) {
    await using run = launch(place, { run: "sh nap.sh | cat", interactive: true }, FILES);
    await run.waitFor("ready");
    Deno.kill(run.pid, signal);
    assert.deepEqual([await run.status(), run.survivors()], [status, []]);
  }
});

Deno.test("a daemon that a titled step starts neither holds it up nor is stopped", async () => {
  await using run = launch("with no terminal", { title: "Start", run: "sh nap.sh &" }, FILES);
  assert.equal(await run.status(), 0);
  await until(() => run.survivors().length === 1, () => "the daemon");
});

for (const place of PLACES) {
  Deno.test(`a titled step that floods ${place} shows its tail and names the full log`, async () => {
    const flood = "yes 0123456789012345678 | head -c 40000000; echo the end; exit 7";
    await using run = launch(place, { title: "Flood", run: flood });
    assert.equal(await run.status(), 7);
    const [, path] = /^Full log: ([^]*)/m.exec(run.output())!;
    assert.deepEqual(run.output().split("\n").filter((line) => line.startsWith("│")), [
      ...Array(29).fill("│  0123456789012345678"),
      "│  the end",
    ]);
    const { size, mode } = Deno.statSync(path.replaceAll("\n", ""));
    assert.deepEqual([size, mode! & 0o777], [40_000_008, 0o600]);
  });
}

Deno.test("a titled step that succeeds leaves no log behind", async () => {
  await using run = launch("with no terminal", { title: "Talk", run: "echo hello" });
  assert.equal(await run.status(), 0);
  assert.deepEqual([...Deno.readDirSync(run.here.path)].filter(({ name }) => name.endsWith(".log")), []);
});
