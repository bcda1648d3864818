import assert from "node:assert/strict";
import { belt } from "../../src/cli/belt.ts";
import { play, start, type StartOptions } from "../../src/testing/mod.ts";

const show = (args: string[], options: StartOptions = {}) =>
  play(() => belt(), { terminal: false, ...options, args: ["show", ...args] });

/** Takes the log that a failure names. */
function takeLog(stderr: string): string {
  const path = /^Full log: (.*)$/m.exec(stderr)![1];
  const text = Deno.readTextFileSync(path);
  Deno.removeSync(path);
  return text;
}

const FORMS: [string[], string][] = [
  [["info"], "●  a b"],
  [["success"], "◆  a b"],
  [["warn"], "▲  a b"],
  [["error"], "■  a b"],
  [["step"], "◇  a b"],
  [["message"], "│  a b"],
  [["box", "--border", "double", "--padding", "1,2"], "╔═══════╗\n║       ║\n║  a b  ║\n║       ║\n╚═══════╝"],
  [["intro"], "┌  a b"],
  [["note"], "◇  Note\n│  a b"],
  [["note", "--title", "Next"], "◇  Next\n│  a b"],
  [["box", "--title", "T", "--width", "10", "--align", "right"], "╭─ T ────╮\n│    a b │\n╰────────╯"],
];

for (const [form, expected] of FORMS) {
  Deno.test(`show ${form.join(" ")} writes arguments or stdin to stderr, with status 0`, async () => {
    for (
      const { status, stdout, stderr } of [await show([...form, "a", "b"]), await show(form, { stdin: "a b\r\n" })]
    ) {
      assert.deepEqual([status, stdout, stderr], [0, "", `${expected}\n`]);
    }
    assert.equal((await show([...form, "a b"], { terminal: true })).screen, expected);
  });
}

Deno.test("show outro closes the rail", async () => {
  assert.equal((await show(["outro", "Bye"], { terminal: true })).screen, "│\n└  Bye");
});

Deno.test("BELT_THEME picks the colours", async () => {
  const env = { BELT_THEME: "dracula", FORCE_COLOR: "1", COLORTERM: "truecolor" };
  for (const line of [["success", "x"], ["spin", "--", "true"]]) {
    assert.ok((await show(line, { env })).stderr.includes("38;2;80;250;123"));
  }
});

Deno.test("a form with nothing to work on is status 2", async () => {
  for (const line of [["info"], ["spin"], ["progress", "--total", "3"], ["progress", "--total", "0"]]) {
    const { status, stderr } = await show(line, { terminal: true });
    assert.equal(status, 2, line.join(" "));
    assert.match(stderr, /^error: /);
  }
});

Deno.test("show spin hides the output of a command that succeeds", async () => {
  const { status, stdout, stderr } = await show(["spin", "--title", "Build", "--", "echo", "noise"]);
  assert.deepEqual([status, stdout, stderr], [0, "", "○  Build\n◇  Build\n"]);
});

Deno.test("show spin shows the output of one that fails, and passes on its status", async () => {
  const { status, stderr } = await show(["spin", "--title", "Build", "--", "sh", "-c", "echo why; exit 7"]);
  assert.equal(status, 7);
  assert.match(stderr, /^○ {2}Build\n■ {2}Build \(failed\)\n│ {2}why\nerror: "Build" ended with status 7\nFull log: /);
  assert.equal(takeLog(stderr), "why\n");
});

Deno.test("show spin --stdout prints the output, and arguments arrive unchanged", async () => {
  const words = ["two  words", "$(exit 1)", "{{title}}", "", "--help", "*"];
  const { stdout } = await show(["spin", "--title", "{{x}}", "--stdout", "--", "printf", "[%s]", ...words]);
  assert.equal(stdout, `${words.map((word) => `[${word}]`).join("")}\n`);
});

Deno.test("show spin --stdout keeps stdout, which may be a token, out of a failure and its log", async () => {
  const { status, stdout, stderr } = await show([
    "spin",
    "--stdout",
    "--",
    "sh",
    "-c",
    "echo $((6 * 7)); echo why >&2; exit 3",
  ]);
  assert.deepEqual([status, stdout], [3, ""]);
  assert.doesNotMatch(stderr.replace(/^Full log.*/m, ""), /42/);
  assert.equal(takeLog(stderr), "why\n");
});

Deno.test("show spin gives 127 for a missing program and 124 for a timeout", async () => {
  assert.equal((await show(["spin", "--", "no-such-program"])).status, 127);
  const { status, stderr } = await show(["spin", "--title", "Nap", "--timeout", "50ms", "--", "sleep", "60"]);
  assert.equal(status, 124);
  assert.match(stderr, /"Nap" timed out after 50ms/);
});

Deno.test("show spin shows the last lines while it runs, and Ctrl+C is 130", async () => {
  const args = ["show", "spin", "--title", "Serve", "--", "sh", "-c", "echo up; exec sleep 60"];
  const session = await start(() => belt(), { args, watchProgress: true });
  await session.waitFor("up");
  assert.equal(session.screen(), "◒  Serve\n│  up");
  await session.press("ctrl+c");
  const { status, screen } = await session.result();
  assert.deepEqual([status, screen], [130, "■  Serve (cancelled)"]);
});

Deno.test("the tail of a failure is whole lines, however long they are", async () => {
  const { stderr } = await show(["spin", "--", "sh", "-c", "seq -f %0300g 1 500; exit 1"]);
  const tail = stderr.split("\n").filter((line) => line.startsWith("│")).map((line) => line.slice(3));
  assert.deepEqual(tail, takeLog(stderr).trimEnd().split("\n").slice(-30));
});

Deno.test("show progress counts lines, and says if they end early", async () => {
  const whole = await show(["progress", "--total", "2", "--title", "Shrink"], { stdin: "a\nb" });
  assert.deepEqual([whole.status, whole.stdout], [0, ""]);
  assert.equal(whole.stderr, "○  Shrink\n│  50%  1/2\n│  100%  2/2\n◇  Shrink\n");
  const early = await show(["progress", "--total", "3"], { stdin: "a\n", terminal: true });
  assert.deepEqual([early.status, early.screen], [0, "○  Working (skipped: the input ended after 1 of 3)"]);
});
