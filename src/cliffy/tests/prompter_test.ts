import assert from "node:assert/strict";
import type { TerminalOptions } from "../../../tests/support/pty.ts";
import { BACKSPACE, CTRL_C, DOWN, ESC, exec, folder, inShell, script, Terminal } from "./support.ts";

const line = (...args: string[]) => script("tests/programs/questions.ts", args);
const asking = (args: string[], options?: TerminalOptions) => new Terminal(line(...args), { columns: 300, ...options });

async function answersOf(terminal: Terminal): Promise<unknown> {
  assert.equal(await terminal.status(), 0, terminal.screen());
  return JSON.parse(/^\{.*\}$/m.exec(terminal.screen())![0]);
}

Deno.test("every option type is asked for, and comes back typed", async () => {
  using files = folder({ "docs/guide.md": "" });
  await using terminal = asking(["all"], { cwd: files.path });
  await terminal.answer("Text", "G\t Hopper 😀日本語日本語\r");
  await terminal.answer("Secret", "s3cret-value\r");
  await terminal.answer("Integer", "-12\r");
  await terminal.answer("Number", "3.14159\r");
  await terminal.answer("Boolean", "n\r");
  await terminal.answer("Kill / Keep", "\x1b[C\r");
  await terminal.answer("Select", "\r");
  await terminal.answer(/Half way\nKeep going\nBreathe/, " ");
  await terminal.answer("b (unavailable: sold out)", ` ${DOWN} \r`);
  await terminal.answer("List", "a,b|c\r");
  await terminal.answer("Path", "d\tg\t\r");
  await terminal.answer("DD/MM/YYYY", "31/01/2030\r");
  await terminal.answer("Multiline", `on\r${BACKSPACE}e\r\r\ttwo\r.\r`);
  assert.deepEqual(await answersOf(terminal), {
    text: "Grace Hopper 😀日本語日本語",
    secret: "s3cret-value",
    integer: -12,
    number: 3.14159,
    boolean: false,
    toggle: true,
    select: 0,
    multiselect: ["a", "c"],
    list: ["a,b", "c"],
    path: "docs/guide.md",
    date: "2030-01-31",
    multiline: "one\n\n\ttwo",
  });
  assert.match(terminal.screen(), /^\? Secret › \*{8}$/m);
  assert.equal(terminal.raw.split("s3cret").length, 2, "only the printed answers hold the secret");
  assert(terminal.cursorVisible);
});

Deno.test("Enter takes defaults, and prefilled text can be edited", async () => {
  await using terminal = asking(["defaults"]);
  await terminal.answer("Port (0)", "\r");
  await terminal.answer("Name › Ad", "a\r");
  await terminal.answer("❯ L", "\r");
  await terminal.answer("Extras", "\r");
  await terminal.waitFor("keep the current value");
  assert(!terminal.raw.includes("hunter2"));
  terminal.write("\r");
  await terminal.answer("(none)", `${DOWN}\r`);
  await terminal.answer("Sure (Y/n)", "\r");
  const expected = { port: 0, name: "Ada", size: { cm: 2 }, extras: ["y"], token: "hunter2", sure: true };
  assert.deepEqual(await answersOf(terminal), expected);
});

Deno.test("the library's validator judges each answer, defaults too", async () => {
  await using terminal = asking(["checks"]);
  await terminal.answer("Count", "\r");
  await terminal.answer("A value is required", "1.5\r");
  await terminal.answer('"1.5" is not a whole number', `${BACKSPACE}${BACKSPACE}0\r`);
  await terminal.answer("That is a lot (Enter again to accept)", "\r");
  await terminal.answer("Terms", "\r");
  await terminal.answer("This must be accepted", "y\r");
  assert.deepEqual(await answersOf(terminal), { count: 10, terms: true });
});

for (const set of ["two", "page"]) {
  Deno.test(`Esc goes back to the earlier answer (${set})`, async () => {
    await using terminal = asking([set]);
    await terminal.answer("First", "a\r");
    await terminal.answer("Second", ESC);
    await terminal.answer(/First › a\n\? First › a$/, "b\rtyped ahead\r");
    assert.deepEqual(await answersOf(terminal), { first: "ab", second: "typed ahead" });
  });
}

Deno.test("a page has its labels, and asks last what a move of the focus has skipped", async () => {
  await using terminal = asking(["card"]);
  await terminal.answer("Number", "1\r");
  await terminal.answer(/No\. › 1\n\[ Pay \]\n\? Code/, "2\r");
  await terminal.answer("Holder", "Ada\r\r");
  assert.deepEqual(await answersOf(terminal), { number: "1", holder: "Ada", code: "2" });
});

Deno.test("the review changes an answer and leaves no menu behind", async () => {
  await using terminal = asking(["two", "--review"]);
  await terminal.answer("First", "a\rb\r");
  await terminal.answer("All correct", `${DOWN}\r!\r\r`);
  assert.deepEqual(await answersOf(terminal), { first: "a!", second: "b" });
  assert.doesNotMatch(terminal.screen(), /Review/);
});

Deno.test("a search starts at its best match, and survives Enter with none", async () => {
  await using terminal = asking(["search"]);
  await terminal.answer("❯ Oslo", "zzzzzzzz\r");
  await terminal.answer("Nothing that can be picked", `${BACKSPACE.repeat(8)}Bon\r`);
  assert.deepEqual(await answersOf(terminal), { town: "Bonn" });
});

Deno.test("a search starts with its query and accepts typed text, and what is ignored is said once", async () => {
  await using terminal = asking(["query"]);
  await terminal.answer("❯ Oslo", "\r");
  await terminal.answer("Typed", ESC);
  await terminal.answer(/First[^\n]*Osl\n❯ Oslo/, "\r");
  await terminal.answer(/Typed[^]*Bern/, "zzzzzzzz\r");
  await terminal.answer(/Many[^]*Bonn/, `${DOWN} \r`);

  assert.deepEqual(await answersOf(terminal), { first: "Oslo", typed: "zzzzzzzz", many: ["Bonn"] });
  assert.deepEqual(terminal.screen().match(/^warning: .*/gm), [
    `warning: "First": "preview" has no effect with Cliffy's prompts`,
    `warning: "First": "sort" has no effect with Cliffy's prompts`,
  ]);
});

Deno.test("picks are kept from one lookup to the next", async () => {
  await using terminal = asking(["lookup"]);
  await terminal.answer("Bern", ` ${DOWN} \r`);
  await terminal.answer("Type what to search for", "O\r");
  await terminal.answer("Oslo", `${DOWN} \r`);
  assert.deepEqual(await answersOf(terminal), { towns: ["Bern", "Oslo"] });
});

Deno.test("a timeout takes the default, or ends with 124", async () => {
  await using terminal = asking(["timeout"]);
  assert.equal(await terminal.status(), 124);
  assert.equal(terminal.screen(), '? Soft › taken\nTidied up\nerror: No answer to "Hard" within 50ms');
});

for (const [name, key] of [["Ctrl+C", CTRL_C], ["Esc on the first question", ESC]]) {
  Deno.test(`${name} throws, so that the program tidies up, and the terminal is restored`, async () => {
    await using terminal = inShell(
      'was=$(stty -g); "$@"; echo "status $?"; [ "$was" = "$(stty -g)" ] && echo restored',
      line("search"),
    );
    await terminal.answer("Oslo", key);
    await terminal.status();
    assert.equal(terminal.screen(), "Tidied up\nstatus 130\nrestored");
    assert(terminal.cursorVisible);
  });
}

Deno.test("a stop signal ends a prompt with its status", async () => {
  await using terminal = asking(["two"]);
  await terminal.waitFor("First");
  terminal.process.kill("SIGTERM");
  assert.equal(await terminal.status(), 143);
  assert.equal(terminal.screen(), "Tidied up");
});

Deno.test("slow work gets a spinner, which Ctrl+C ends", async () => {
  await using terminal = asking(["slow"]);
  await terminal.answer("First", "a\r");
  await terminal.answer(/[⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏] Working/, CTRL_C);
  assert.equal(await terminal.status(), 130);
  assert.equal(terminal.screen(), "? First › a\nTidied up");
});

Deno.test("control sequences in a question do not reach the terminal, and values keep them", async () => {
  await using terminal = asking(["hostile"]);
  await terminal.answer("›", "\r");
  await terminal.answer("Pick", "\r");
  const hostile = "a\x1b]0;owned\x07b\x1b[2Jc";
  assert.deepEqual(await answersOf(terminal), { text: hostile, pick: hostile });
  assert.equal(terminal.title, "");
  assert(!terminal.raw.includes("\x1b[2J"));
});

Deno.test("in a non-interactive run, a question is an error", async () => {
  const { status, stderr } = await exec(line("two"));
  assert.equal(status, 2);
  assert.equal(stderr, 'error: "First" needs an answer, and the run is non-interactive because there is no terminal\n');
});

Deno.test("an Enter pressed before a confirmation appears does not pass it", async () => {
  await using terminal = asking(["confirm"]);
  terminal.write("\r");
  await terminal.answer("Sure (Y/n)", "n\r");
  assert.deepEqual(await answersOf(terminal), { sure: false });
});

Deno.test("an AbortSignal ends a prompt with its reason", async () => {
  await using terminal = asking(["two"]);
  await terminal.waitFor("First");
  terminal.process.kill("SIGUSR2");
  assert.equal(await terminal.status(), 1);
  assert.match(terminal.screen(), /Tidied up\nerror: Aborted by the program/);
  assert.ok(terminal.cursorVisible);
});
