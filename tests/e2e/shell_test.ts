import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { exec, ROOT } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";

const OPTIONS = `
name: greet
version: 1.2.3
description: Says $(touch ran) hello
options:
  name: { required: true }
  count: { type: integer, default: 1 }
  dry-mode: { type: boolean }
  tags: { type: list }
  path: {}
`;
const SCRIPT = `set -eu
path=stale
eval "$(belt -f options.yaml --print sh "$@")"
printf '[%s]' "$name" "$count" "$dry_mode" "$tags" "$path"
`;
const HOSTILE = [
  "o'clock",
  "two  words",
  "$(touch ran)",
  "`touch ran`",
  "a;touch ran",
  "'; touch ran; '",
  "*",
  "~",
  "a:~",
  "\\",
  '"',
  "#",
  "!!",
  "{{name}}",
  "東京",
  "\x1b[2J",
  "a\nexit 9\n",
];

for (const shell of ["sh", "bash"]) {
  const script = async (args: string[], options = OPTIONS) => {
    using here = folder({ "options.yaml": options, "greet.sh": SCRIPT });
    const result = await exec([shell, "greet.sh", ...args], { cwd: here.path });
    assert.ok(!here.has("ran"));
    return result;
  };

  Deno.test(`${shell} gets every option as a variable, an empty one if it has no value`, async () => {
    assert.deepEqual(await script(["--name", "", "--dry-mode"]), { status: 0, stdout: "[][1][true][][]", stderr: "" });
  });

  Deno.test(`${shell} gets hostile values unchanged, and runs none`, async () => {
    const names = HOSTILE.map((_, index) => `v${index}`);
    using here = folder({
      "options.yaml": `options:\n${names.map((name) => `  ${name}: {}\n`).join("")}  all: { type: list }\n`,
    });
    const line = `eval "$(belt -f options.yaml --print sh "$@")"; printf '%s\\0' "$${names.join('" "$')}" "$all"`;
    const args = HOSTILE.flatMap((value, index) => [`--${names[index]}`, value, "--all", value]);
    const { stdout } = await exec([shell, "-c", line, shell, ...args], { cwd: here.path });
    assert.deepEqual(stdout.split("\0"), [...HOSTILE, HOSTILE.join("\n"), ""]);
    assert.ok(!here.has("ran"));
  });

  Deno.test(`help and version go to stderr and end a ${shell} script with 0`, async () => {
    for (
      const [flag, text] of [["--help", /Says \$\(touch ran\) hello[^]*--count/], ["--version", /1\.2\.3/]] as const
    ) {
      const { status, stdout, stderr } = await script([flag]);
      assert.deepEqual([status, stdout], [0, ""]);
      assert.match(stderr, text);
    }
  });

  Deno.test(`a missing value, a bad one, an unknown flag or a broken file ends a ${shell} script with 2`, async () => {
    const endings = [
      await script([]),
      await script(["--name", "a", "--count", "$(touch ran)"]),
      await script(["--name", "a", "--nope"]),
      await script([], "options: ["),
    ];
    for (const { status, stdout, stderr } of endings) {
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, /^error: /);
    }
  });

  Deno.test(`a ${shell} script asks for what is missing, and cancelling ends it with 130`, async () => {
    using here = folder({ "options.yaml": OPTIONS, "greet.sh": SCRIPT });
    for (const [keys, status] of [["Ada\r", 0], ["\x03", 130]] as const) {
      await using terminal = new Terminal([shell, "greet.sh"], { cwd: here.path });
      await terminal.answer("Name", keys);
      assert.equal(await terminal.status(), status);
      assert.equal(terminal.screen().includes("[Ada][1][false][][]"), status === 0);
    }
  });
}

Deno.test("a script's own arguments cannot make it evaluate anything but assignments", async () => {
  using here = folder({ "options.yaml": OPTIONS, "greet.sh": SCRIPT });
  const lines = [
    ["--name", "$(touch ran)", "--print", "json"],
    ["--name", "$(touch ran)", "--dry-run", "--verbose"],
    ["--help", "--print", "json"],
    ["self", "describe"],
    ["ask", "text", "--default", "touch ran"],
  ];
  for (const args of lines) {
    const { stdout } = await here.belt(["-f", "options.yaml", "--print", "sh", ...args]);
    assert.match(stdout, /^((\w+=.*|exit \d+)\n)+$/, args.join(" "));
  }
});

Deno.test("the example script packs a folder, and will not replace an archive unasked", async () => {
  using here = folder({ "my site/index.html": "", "my site/debug.log": "" });
  const args = [`${ROOT}/examples/script/backup.sh`, "my site", "-F", "tar.gz", "--exclude", "*.log"];
  const first = await exec(args, { cwd: here.path });
  assert.equal(first.status, 0, first.stderr);
  assert.equal((await exec(["tar", "-tzf", "my site.tar.gz"], { cwd: here.path })).stdout, "./\n./index.html\n");
  assert.equal((await exec(args, { cwd: here.path })).status, 1);
});
