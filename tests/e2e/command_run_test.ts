import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { exec, scriptRun } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";
import { LACKS_PERMISSIONS, RUNTIME } from "../support/runtime.ts";
import { test } from "../support/skip.ts";

const GREET = scriptRun("examples/greet.ts", []);
const EVERYTHING = scriptRun("tests/e2e/fixtures/command_everything.ts", []);

Deno.test("with half its flags, an example asks for the other half and runs", async () => {
  await using terminal = new Terminal([...GREET, "--name", "Ada Lovelace"]);
  await terminal.answer("In which language?", "\x1b[B\r");
  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /Next time: greet --name 'Ada Lovelace' --language de\nHallo, Ada Lovelace!$/);
  assert.doesNotMatch(terminal.raw, /Who is it for|Deno requests/);
});

Deno.test("with all its flags it runs unattended, and writes nothing but its result", async () => {
  await using terminal = new Terminal([...GREET, "--name", "Ada", "--language", "fr"]);
  assert.equal(await terminal.status(), 0);
  assert.equal(terminal.screen(), "Bonjour, Ada!");
});

test(
  "with no flags and no terminal it lists everything missing, and what it could not read",
  LACKS_PERMISSIONS,
  async () => {
    const { status, stdout, stderr } = await exec(GREET, { env: { GREET_NAME: "Ada" } });
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /2 required values[^]*--name or GREET_NAME[^]*--language or GREET_LANGUAGE[^]*--allow-env/);
  },
);

test(
  "a run with all its flags, help and an error need no permission and prompt for none",
  LACKS_PERMISSIONS,
  async () => {
    using here = folder({ ".env": "TOKEN=x", ".command_everything.yaml": "name: Bob" });
    const runs: [string[], number, RegExp][] = [
      [["--name", "Ada", "--file", "~/a"], 0, /Ran with Ada and ~\/a/],
      [["--help"], 0, /Usage: command_everything/],
      [["--name", "Ada", "--print", "yaml"], 0, /^name: Ada$/],
      [["--no-input"], 2, /--allow-read/],
    ];
    for (const [args, status, shown] of runs) {
      await using terminal = new Terminal([...EVERYTHING, ...args], { cwd: here.path, env: { HOME: here.path } });
      assert.equal(await terminal.status(), status, terminal.screen());
      assert.match(terminal.screen(), shown);
      assert.doesNotMatch(terminal.raw, /Deno requests/);
    }
  },
);

test("todo loses no item when several runs add at once", RUNTIME !== "deno" && "it locks with Deno's API", async () => {
  using here = folder();
  const todo = (...args: string[]) => exec([...scriptRun("examples/todo.ts", ["-RWE"]), ...args], { cwd: here.path });
  await Promise.all(["a", "b", "c"].map((title) => todo("add", title)));
  const { items } = JSON.parse(here.read("todo.json"));
  assert.deepEqual(items.map(({ title }: { title: string }) => title).sort(), ["a", "b", "c"]);
});
