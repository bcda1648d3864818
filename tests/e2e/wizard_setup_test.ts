import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { exec, scriptRun } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";

const SETUP = scriptRun("examples/setup.ts");
const [ENTER, ESC, DOWN] = ["\r", "\x1b", "\x1b[B"];
/** Matches while this question is open. */
const open = (message: string) => new RegExp(`◆  ${RegExp.escape(message)}[^]*└`);

Deno.test("the set-up example is walked forward, back and through the review, and --answers gives the same", async () => {
  using here = folder();
  await using terminal = new Terminal(SETUP, { cwd: here.path, env: { HOME: here.path }, rows: 40 });
  const answer = (message: string, keys: string) => terminal.answer(open(message), keys);
  await answer("Project name", `shop${ENTER}`);
  await answer("What kind of project?", DOWN + DOWN + ENTER);
  await answer("Name of the executable", `abandoned${ENTER}`);
  await answer("Licence", ESC);
  await terminal.answer(/◆ {2}Name of the executable\n│ {2}abandoned/, ESC);
  await terminal.answer(/› ● Command-line tool/, DOWN + ENTER);
  await answer("Framework", ENTER);
  await answer("Data stores", ` ${ENTER}`);
  await answer("Connection", `\thunter22${ENTER}`);
  await answer("Licence", DOWN + ENTER);
  await answer("Review your answers", DOWN + DOWN + ENTER);
  await answer("What kind of project?", DOWN + ENTER);
  await terminal.answer(/› ● hono/, DOWN + ENTER);
  await terminal.answer(/Review your answers[^]*PostgreSQL: Password +\*{8}[^]*└/, ENTER);
  assert.equal(await terminal.status(), 0);

  assert.deepEqual(terminal.screen().split("\n").filter((line) => line.includes(" · ")), [
    "◇  Project name · shop",
    "◇  What kind of project? · HTTP API",
    "◇  Framework · oak",
    "◇  Data stores · PostgreSQL",
    "◇  Port · 5432",
    "◇  Password · ********",
    "◇  Licence · Apache-2.0",
  ]);
  assert.ok(!terminal.raw.includes("hunter22"));
  const written = here.read("shop.json");
  assert.deepEqual(JSON.parse(written), {
    name: "shop",
    kind: "api",
    framework: "oak",
    stores: ["postgres"],
    connections: { postgres: { port: 5432, password: "hunter22" } },
    license: "Apache-2.0",
  });

  using again = folder();
  const { status, stderr } = await exec([...SETUP, "--answers", "-"], { cwd: again.path, stdin: written });
  assert.equal(status, 0, stderr);
  assert.equal(again.read("shop.json"), written);
});

Deno.test("a wizard whose terminal hangs up writes nothing, and resumes on the next run", async () => {
  using here = folder();
  const options = { cwd: here.path, env: { HOME: here.path } };
  await using first = new Terminal(SETUP, options);
  await first.answer(open("Project name"), `shop${ENTER}`);
  await first.answer(open("What kind of project?"), DOWN + DOWN + ENTER);
  await first.answer(open("Name of the executable"), `sh${ENTER}`);
  await first.waitFor(open("Licence"));
  first.process.kill("SIGHUP");
  assert.deepEqual([await first.status(), here.has("shop.json")], [129, false]);

  await using second = new Terminal(SETUP, options);
  await second.answer(open("Resume where you left off, with 3 answers?"), ENTER);
  await second.answer(open("Licence"), ENTER);
  await second.answer(open("Review your answers"), ENTER);
  assert.equal(await second.status(), 0);
  assert.deepEqual(JSON.parse(here.read("shop.json")), { name: "shop", kind: "cli", binary: "sh", license: "MIT" });
});

Deno.test("fullscreen uses the alternate screen, and Ctrl+C in a custom step is a cancel that keeps the answers", async () => {
  using here = folder();
  await using terminal = new Terminal(scriptRun("tests/e2e/fixtures/wizard_slow_step.ts"), {
    env: { XDG_STATE_HOME: here.path },
  });
  const buffer = () => terminal.emulator.terminal.buffer.active.type;
  await terminal.waitFor(open("User"));
  assert.equal(buffer(), "alternate");
  terminal.write(`ada${ENTER}`);
  await terminal.answer("Looking up", "\x03");
  assert.deepEqual([await terminal.status(), buffer(), terminal.cursorVisible], [130, "normal", true]);
  assert.match(terminal.screen(), /Cancelled with \{"user":"ada"\}/);
  assert.deepEqual(JSON.parse(here.read("toolbelt/slow/interrupted.json")).answers, { user: "ada" });
});
