// Wine's console redraws the screen in its own way, so these tests look for words and do not compare frames.
import assert from "node:assert/strict";
import { assertHas } from "../../toolbelt/support.ts";
import { anywhere, beltCommand, entryUrl, testOnBoth, windowsFolder, windowsTest } from "./support.ts";

const SECRET = "hunter2hunter2";

testOnBoth("prompts read text and arrow keys, and a step after them reads the keyboard", async (runtime) => {
  using here = windowsFolder(runtime, {
    options: { name: { required: true }, size: { choices: ["small", "large"], required: true } },
    steps: [{ run: ["tool", "note", "{{name}}-{{size}}"] }, { run: ["tool", "read"] }],
  });
  await using terminal = here.beltOnConsole([]);

  await terminal.answerPrompt("Ada\r\x1b[B\r");
  await terminal.waitForEvent("reading");
  terminal.write("later\r");

  await terminal.waitFor(anywhere("read later"));
  assert.equal(await terminal.status(), 0);
  assert.deepEqual(here.events(), ["Ada-large", "reading"]);
});

testOnBoth("plain prompts hide a secret, and a step after them reads the keyboard", async (runtime) => {
  using here = windowsFolder(runtime, {
    options: { token: { type: "secret", required: true }, name: { required: true } },
    steps: [{ run: ["tool", "note", "{{token}}-{{name}}"] }, { run: ["tool", "read"] }],
  });
  await using terminal = here.beltOnConsole([], { ACCESSIBLE: "1" });

  await terminal.answer(anywhere("Token"), `${SECRET}\r`);
  await terminal.answer(anywhere("Name"), "Ada\r");
  await terminal.waitForEvent("reading");
  terminal.write("later\r");

  await terminal.waitFor(anywhere("read later"));
  assert.equal(await terminal.status(), 0);
  assert.deepEqual(here.events(), [`${SECRET}-Ada`, "reading"]);
  assert.match(terminal.screen(), anywhere("Ada"));
  assert.ok(!terminal.raw.includes("hunter"));
});

testOnBoth("a secret is masked when stdin is a pipe", async (runtime) => {
  using here = windowsFolder(runtime);
  here.write("ask.cmd", `@echo x | ${beltCommand(runtime).join(" ")} ask secret Token > answer\r\n`);
  await using terminal = here.onConsole(["cmd", "/c", "ask.cmd"]);

  await terminal.answerPrompt(`${SECRET}\r`);

  assert.equal(await terminal.status(), 0);
  assert.equal(here.read("answer").trim(), SECRET);
  assert.ok(!terminal.raw.includes("hunter"));
});

testOnBoth("Ctrl+C at a prompt ends with 130", async (runtime) => {
  using here = windowsFolder(runtime);
  await using terminal = here.beltOnConsole(["ask", "text", "Name"]);

  await terminal.answerPrompt("\x03");
  assert.equal(await terminal.status(), 130);
});

windowsTest("an editor that is a batch file is found and run", async () => {
  const toolbelt = { options: { note: { widget: "editor", required: true } }, run: ["tool", "note", "{{note}}"] };
  using here = windowsFolder("Deno", toolbelt, { "bin/code.cmd": "@echo edited>%2\r\n" });
  await using terminal = here.beltOnConsole([], { EDITOR: "bin\\code --wait" });

  await terminal.answerPrompt("\r");

  assert.equal(await terminal.status(), 0);
  assert.deepEqual(here.events(), ["edited"]);
});

windowsTest("the test kit draws the symbols that it draws on Linux", async () => {
  using here = windowsFolder("Deno");
  const screen = await here.runScript(`
    import { command, option } from "${entryUrl(".")}";
    import { start } from "${entryUrl("./testing")}";

    const session = await start(command({ options: { go: option.boolean({ ask: true }) }, run() {} }));
    console.log(session.screen());
    await session.press("enter");`);

  assertHas(screen, "◆");
});
