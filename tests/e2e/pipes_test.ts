import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { exec } from "../support/process.ts";
import { inBash } from "../support/pty.ts";

Deno.test("under $(…) the question is visible, and the variable is the answer alone or empty", async () => {
  const cases = [["", "Ada\r", "0 [Ada]"], ["", "Ad\x03", "130 []"], ["2>/dev/null", "Ada\r", "0 [Ada]"]];
  for (const [redirect, keys, expected] of cases) {
    await using terminal = inBash(`v=$(belt ask text Name ${redirect}); echo "$? [$v]"`);
    await terminal.answer("Name", keys);
    await terminal.status();
    assert.equal(terminal.screen().split("\n").at(-1), expected);
  }
});

Deno.test("with choices piped in, keys come from the terminal and no CR reaches the result", async () => {
  for (const [type, keys] of [["select", "\x1b[B\r"], ["search", "tw\r"], ["multiselect", "\x1b[B \r"]]) {
    using here = folder();
    await using terminal = inBash(`printf 'one\\r\\ntwo\\r\\n' | belt ask ${type} Pick > answer`, { cwd: here.path });
    await terminal.answer("two", keys);
    assert.deepEqual([await terminal.status(), here.read("answer")], [0, "two\n"]);
  }
});

Deno.test("a question inside a read loop leaves the loop's input alone", async () => {
  await using terminal = inBash(
    `printf 'a\\nb\\n' | while read -r x; do belt ask confirm "Keep $x?"; echo $x=$?; done`,
  );
  await terminal.answer("Keep a?", "y\r");
  await terminal.answer("Keep b?", "n\r");
  await terminal.status();
  assert.match(terminal.screen(), /a=0\n.*\nb=1$/);
});

const TOOLBELT = `
name: shop
options:
  country: { required: true }
  token: { type: secret, required: true }
steps:
  - { title: Build, run: echo noise }
  - echo {{country}}
`;
/** Opened for writing too, the pipe never closes. */
const ENDLESS = "<> pipe";

for (const [name, stdin] of [["/dev/null", "< /dev/null"], ["a pipe that never closes", ENDLESS]]) {
  Deno.test(`with no terminal and stdin ${name}, all missing values are listed and progress is plain`, async () => {
    using here = folder({ "toolbelt.yaml": TOOLBELT });
    const belt = (line: string) =>
      exec(["sh", "-c", `[ -p pipe ] || mkfifo pipe; belt ${line} ${stdin}`], { cwd: here.path });
    const missing = await belt("");
    assert.deepEqual([missing.status, missing.stdout], [2, ""]);
    assert.match(missing.stderr, /--country or SHOP_COUNTRY\n.*--token or SHOP_TOKEN\n$/);
    const { status, stdout, stderr } = await belt("--country de --token hunter2");
    assert.deepEqual([status, stdout], [0, "de\n"]);
    assert.match(stderr, /^○ {2}Build\n◇ {2}Build( \(.*\))?\n$/);
    for (const type of ["text", "select"]) assert.equal((await belt(`ask ${type} Name`)).status, 2);
  });
}

Deno.test("a plain step owns stdin, and a titled one leaves it alone", async () => {
  using here = folder({ "toolbelt.yaml": "steps:\n  - { title: Greedy, run: cat }\n  - cat\n" });
  const { status, stdout } = await exec(["belt"], { cwd: here.path, stdin: "a line\n" });
  assert.deepEqual([status, stdout], [0, "a line\n"]);
});

Deno.test("a reader that has gone causes no error", async () => {
  const { stdout, stderr } = await exec(["sh", "-c", "seq 50000 | belt show box 2>&1 | head -n 1"]);
  assert.deepEqual([stdout, stderr], ["╭───────╮\n", ""]);
});

Deno.test("the bar moves as lines arrive", async () => {
  using here = folder();
  const feed = "{ echo first; until [ -e go ]; do sleep 0.05; done; echo second; }";
  await using terminal = inBash(`${feed} | belt show progress --total 2`, { cwd: here.path });
  await terminal.waitFor(/50% {2}1\/2.*first/).finally(() => here.write("go", ""));
  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /^◇ {2}Working( \(.*\))?$/);
});
