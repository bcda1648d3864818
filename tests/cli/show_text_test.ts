import assert from "node:assert/strict";
import { belt } from "../../src/cli/belt.ts";
import { play, type StartOptions } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";
import { inBash } from "../support/pty.ts";

const show = (args: string[], options: StartOptions = {}) =>
  play(() => belt(), { terminal: false, ...options, args: ["show", ...args] });

const printed = async (args: string[], env = {}) => (await show(args, { env })).stdout;

Deno.test("show markdown takes stdin, or one argument a line", async () => {
  assert.equal((await show(["markdown"], { stdin: "## A\r\n* b, c\r\n" })).stdout, "A\n\n• b, c\n");
  assert.equal(await printed(["markdown", "--width", "4", "--", "## A", "- b, c"]), "A\n\n• b, c\n");
});

Deno.test("show markdown says that the name of a file is only text", async () => {
  using here = folder({ "a.md": "# A" });

  assert.match((await here.belt(["show", "markdown", "a.md"])).stderr, /^warning: .*write < a\.md/);
});

Deno.test("show style lays out lines with padding, a border and a margin", async () => {
  const flags = ["--border", "double", "--padding", "0 1", "--margin", "1 0 0 2", "--align", "right"];

  assert.equal(
    await printed(["style", ...flags, "東京", "a"]),
    "          \n  ╔══════╗\n  ║ 東京 ║\n  ║    a ║\n  ╚══════╝\n",
  );
  assert.equal(await printed(["style", "--width", "5", "--height", "3", "one two"]), "one  \ntwo  \n     \n");
  assert.equal(await printed(["style", "--bold", "a\x1b[2J\x1b[31m,b"]), "a,b\n");
  assert.equal(await printed(["style", "--foreground", "", ""]), "\n");
});

Deno.test("show style fits each kind of colour to the terminal", async () => {
  const cases: [flag: string, color: string, level: string, code: string][] = [
    ["--foreground", "cyan", "1", "36"],
    ["--foreground", "9", "3", "91"],
    ["--foreground", "212", "2", "38;5;212"],
    ["--foreground", "46", "1", "32"],
    ["--background", "240", "1", "100"],
    ["--background", "#04B575", "3", "48;2;4;181;117"],
  ];

  for (const [flag, color, level, code] of cases) {
    const env = { FORCE_COLOR: level, TERM: "xterm" };
    assert.equal(await printed(["style", flag, color, "a"], env), `\x1b[${code}ma\x1b[0m\n`);
  }
});

Deno.test("show style refuses a wrong colour or spacing", async () => {
  for (const flag of ["--foreground=256", "--background=pink", "--margin=1 2 3 4 5"]) {
    const { status, stderr } = await show(["style", flag, "a"]);
    assert.equal(status, 2);
    assert.match(stderr, /Write /);
  }
});

Deno.test("show join puts blocks beside or above each other", async () => {
  assert.equal(await printed(["join", "a\n東\nc", "x"]), "a x\n東 \nc  \n");
  assert.equal(await printed(["join", "--align", "middle", "a\nb\nc", "x"]), "a \nbx\nc \n");
  assert.equal(await printed(["join", "--vertical", "--align", "right", "abc", "x"]), "abc\n  x\n");
});

Deno.test("styled text keeps its colour through $(…), and the outer style goes on after it", async () => {
  const inner = "$(belt show style --foreground 1 b)";
  await using terminal = inBash(`unset NO_COLOR; belt show style --bold "a${inner}c" | cat -v`);

  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /^\^\[\[1ma\^\[\[31mb\^\[\[0m\^\[\[1mc/);
});
