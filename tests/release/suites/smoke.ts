import assert from "node:assert/strict";
import { VERSION } from "../../../src/cli/version.ts";
import { folder } from "../../support/folder.ts";
import { BELT, NO_PTY, OFFLINE, ok, onTerminal, run, test } from "./fixtures.ts";

const TOOLBELT = `commands:
  greet:
    options:
      name: { required: true, message: Who is it for? }
    steps:
      - { title: Warm up, run: "true" }
      - printf '[%s]\\n' {{name}}
  pass: { run: [sh, -c, 'printf "[%s]" "$@"', sh] }
  plain: { run: exit 7 }
  titled: { steps: [{ title: Fail, run: exit 7 }] }
  hold: { run: "echo ready; cat" }
`;

Deno.test("belt: version and help", async () => {
  assert.equal(await ok([BELT, "--version"]), `belt ${VERSION}\n`);
  assert.match(await ok([BELT, "self", "--help"]), /build +Make an executable/);
});

Deno.test("belt: values reach steps unchanged, whatever config the folder has for Deno", async () => {
  using project = folder({ "toolbelt.yaml": TOOLBELT, "deno.json": "{ broken", "package.json": "{ broken" });
  const cwd = project.path;
  assert.equal(await ok([BELT, "greet", "--name", "o'clock  $HOME *"], { cwd }), "[o'clock  $HOME *]\n");
  assert.equal(await ok([BELT, "pass", "--", "", "a b", "--help"], { cwd }), "[][a b][--help]");
});

Deno.test("belt: statuses", async () => {
  using project = folder({ "toolbelt.yaml": TOOLBELT });
  const statuses = [];
  for (const name of ["plain", "titled", "greet", "nope"]) {
    statuses.push((await run([BELT, name], { cwd: project.path })).status);
  }
  assert.deepEqual(statuses, [7, 7, 2, 2]);
});

test("belt: a prompt on a terminal, answered and cancelled", NO_PTY, async () => {
  using project = folder({ "toolbelt.yaml": TOOLBELT });
  await using answered = await onTerminal([BELT, "greet"], project.path);
  await answered.answer("Who is it for?", "Ada\r");
  await answered.waitFor("[Ada]");
  assert.equal(await answered.status(), 0);
  await using cancelled = await onTerminal([BELT, "ask", "text", "Name"], project.path);
  await cancelled.answer("Name", "\x03");
  assert.equal(await cancelled.status(), 130);
  assert.ok(cancelled.cursorVisible);
});

test("belt: what is on the terminal's line stays there", NO_PTY, async () => {
  using project = folder();
  await using terminal = await onTerminal(["sh", "-c", 'printf KEEP; "$0" --version', BELT], project.path);
  assert.equal(await terminal.status(), 0);
  assert.equal(terminal.screen(), `KEEPbelt ${VERSION}`);
});

test("belt: SIGTERM reaches the program itself", NO_PTY, async () => {
  using project = folder({ "toolbelt.yaml": TOOLBELT });
  await using terminal = await onTerminal([BELT, "hold"], project.path);
  await terminal.waitFor("ready");
  terminal.process.kill("SIGTERM");
  assert.equal(await terminal.status(), 143);
});

const BODY = `command({
  options: { n: option.integer({ default: 21 }) },
  run: ({ n }: { n: number }) => console.log(n * 2),
})`;

for (const from of ["@toolbelt/belt", "jsr:@toolbelt/belt", `jsr:@toolbelt/belt@^${VERSION}`, undefined]) {
  Deno.test(`belt: a toolbelt.ts that ${from ? `imports ${from}` : "is handed the library"}`, async () => {
    using project = folder({
      "toolbelt.ts": from
        ? `import { command, option } from "${from}";\nexport default ${BODY};`
        : `export default ({ command, option }) => ${BODY};`,
    });
    assert.equal(await ok([BELT, "--n", "4"], { cwd: project.path }), "8\n");
  });
}

test("belt: building with no Deno says how to get it", OFFLINE && "an offline belt holds its own Deno", async () => {
  using project = folder({ "toolbelt.yaml": TOOLBELT });
  const { status, stderr } = await run([BELT, "self", "build", "-o", "tool"], { cwd: project.path });
  assert.equal(status, 1);
  assert.match(stderr, /needs Deno.*\nInstall it with/);
});
