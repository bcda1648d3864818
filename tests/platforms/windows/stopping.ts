import assert from "node:assert/strict";
import { exec } from "../../support/process.ts";
import { entryUrl, testOnBoth, windowsFolder, windowsTest } from "./support.ts";

const note = (event: string) => ({ run: ["tool", "note", event] });
const around = (step: object) => ({ steps: [step, note("later")], finally: [note("finally")] });

/** A Windows process is also a Linux one, whose command line `ps` shows. */
async function isRunning(mark: string): Promise<boolean> {
  const { stdout } = await exec(["ps", "-A", "-ww", "-o", "args="]);
  return stdout.includes(mark);
}

for (const title of [undefined, "Work"]) {
  testOnBoth(`Ctrl+C lets a ${title ? "titled" : "plain"} step tidy up, and runs finally`, async (runtime) => {
    using here = windowsFolder(runtime, around({ title, run: ["tool", "tidy"] }));
    await using terminal = here.beltOnConsole([]);

    await terminal.waitForEvent("ready");
    terminal.write("\x03");

    assert.equal(await terminal.status(), 130);
    assert.deepEqual(here.events(), ["ready", "tidied", "finally"]);
  });
}

windowsTest("a second Ctrl+C ends a step that ignores the first", async () => {
  using here = windowsFolder("Deno", { run: ["tool", "ignore"] });
  await using terminal = here.beltOnConsole([]);

  await terminal.waitForEvent("ready");
  terminal.write("\x03");
  await terminal.waitForEvent("ignored");

  // Two signals that are pending together count as one, so this repeats as a person would.
  const repeat = setInterval(() => terminal.write("\x03"), 500);
  assert.equal(await terminal.status().finally(() => clearInterval(repeat)), 130);
});

windowsTest("Ctrl+C at a prompt ends a background step", async () => {
  const steps = [{ run: ["tool", "nap"], background: true }, { run: ["tool", "note", "asked"], confirm: "Go on?" }];
  using here = windowsFolder("Deno", { steps });
  await using terminal = here.beltOnConsole([]);

  await terminal.waitForEvent("ready");
  await terminal.answerPrompt("\x03");

  assert.equal(await terminal.status(), 130);
});

windowsTest("Ctrl+C in an interactive step is the program's own", async () => {
  using here = windowsFolder("Deno", around({ interactive: true, run: ["tool", "tidy"] }));
  await using terminal = here.beltOnConsole([]);

  await terminal.waitForEvent("ready");
  terminal.write("\x03");

  assert.equal(await terminal.status(), 0);
  assert.deepEqual(here.events(), ["ready", "tidied", "later", "finally"]);
});

testOnBoth("Ctrl+Break ends the step, runs finally and gives 131", async (runtime) => {
  using here = windowsFolder(runtime, around({ run: ["tool", "break"] }));
  await using terminal = here.beltOnConsole([]);

  assert.equal(await terminal.status(), 131);
  assert.deepEqual(here.events(), ["finally"]);
});

testOnBoth("a step that fails ends the whole tree of the one beside it", async (runtime) => {
  const mark = crypto.randomUUID();
  const failing = { steps: [{ wait: { file: "events" } }, { run: ["tool", "exit", "9"] }] };
  using here = windowsFolder(runtime, { steps: [{ parallel: [{ shell: "cmd", run: `tool nap ${mark}` }, failing] }] });
  Deno.removeSync(`${here.path}/events`);

  assert.equal((await here.belt([])).status, 9);
  assert.equal(await isRunning(mark), false);
});

windowsTest("a timeout gives 124", async () => {
  using here = windowsFolder("Deno", around({ run: ["tool", "nap"], timeout: "200ms" }));

  assert.equal((await here.belt([])).status, 124);
  assert.equal(here.events().at(-1), "finally");
});

windowsTest("the test kit's Ctrl+C reaches a step", async () => {
  using here = windowsFolder("Deno");
  const status = await here.runScript(`
    import { readFileSync } from "node:fs";
    import { loadToolbelt } from "${entryUrl("./runner")}";
    import { start } from "${entryUrl("./testing")}";

    const session = await start(await loadToolbelt({ steps: [{ title: "Work", run: ["tool", "tidy"] }] }), {
      watchProgress: true,
    });
    while (!readFileSync("events", "utf8")) await new Promise((resolve) => setTimeout(resolve, 20));

    await session.signal("SIGINT");
    console.log((await session.result()).status);`);

  assert.equal(status, "130\n");
});
