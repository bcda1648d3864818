// Parallel steps on a real terminal.
import assert from "node:assert/strict";
import { BELT } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";
import { assertHas, project, until } from "../toolbelt/support.ts";

/** The screen, with one mark for every frame of a spinner and without the times. */
function readScreen(terminal: Terminal): string {
  return terminal.screen().replace(/^[^\w\s◇┌│└◆] {2}(\w+)( {2}\d.*)?$/gm, "* $1").replace(/ \(\d.*s\)$/gm, "").trim();
}

function waitForScreen(terminal: Terminal, ...lines: string[]): Promise<void> {
  const expected = lines.join("\n");

  // The live lines stand in the order in which the branches start, and under Bun either may be first.
  return terminal.until(
    () => readScreen(terminal).replace("* tests\n* lint", "* lint\n* tests") === expected,
    expected,
  );
}

const COMMANDS = {
  lint: `printf '10%%\\r\\033[2Kclean\\n'; ${until("lint-may-end")}`,
  tests: `${until("tests-may-print")}; printf passed`,
};

const SCREENS: [log: string | undefined, lint: string[], tests: string[]][] = [
  ["prefixed", ["lint  | clean"], ["tests | passed"]],
  [undefined, ["clean"], ["passed"]],
];

for (const [log, lint, tests] of SCREENS) {
  Deno.test(`parallel deps with ${log ?? "no"} log have live lines, and their output scrolls above`, async () => {
    using here = project({ commands: { ...COMMANDS, ci: { deps: [{ parallel: ["lint", "tests"], log }] } } });
    await using terminal = new Terminal([...BELT, "ci"], { cwd: here.path });

    await waitForScreen(terminal, ...lint, "* lint", "* tests");
    here.write("tests-may-print", "");
    await waitForScreen(terminal, ...lint, ...tests, "◇  tests", "* lint");
    here.write("lint-may-end", "");

    assert.equal(await terminal.status(), 0);
    assert.equal(readScreen(terminal), [...lint, ...tests, "◇  tests", "◇  lint"].join("\n"));
    assert.ok(terminal.cursorVisible);
    if (log) assertHas(terminal.raw, "mlint  |\x1b[39m clean");
  });
}

Deno.test("grouped output appears above the line that ends its branch, and a skipped step has none", async () => {
  const parallel = ["lint", "tests", { call: "tests", when: false }];
  using here = project({ commands: { ...COMMANDS, ci: { deps: [{ parallel, log: "grouped" }] } } });
  await using terminal = new Terminal([...BELT, "ci"], { cwd: here.path });

  await waitForScreen(terminal, "* lint", "* tests");
  here.write("tests-may-print", "");
  await waitForScreen(terminal, "┌  tests", "passed", "◇  tests", "* lint");
  here.write("lint-may-end", "");

  assert.equal(await terminal.status(), 0);
});

Deno.test("with no log, the programs of a parallel step write to the terminal themselves", async () => {
  const probe = "test -t 1 && test -t 2 && echo terminal";
  using here = project({ steps: [{ parallel: [probe, probe] }] });
  await using terminal = new Terminal(BELT, { cwd: here.path });

  assert.equal(await terminal.status(), 0);
  assert.equal(readScreen(terminal), "terminal\nterminal");
});

Deno.test("a question from one branch stays whole while another prints", async () => {
  const noisy = { title: "noisy", run: `${until("asked")}; seq 3; ${until("answered")}` };
  const asking = { title: "asker", steps: [{ confirm: "Go ahead?" }, "touch answered"] };
  using here = project({ steps: [{ parallel: [noisy, asking], log: "prefixed" }] });
  await using terminal = new Terminal(BELT, { cwd: here.path });

  await terminal.waitFor("Go ahead?");
  here.write("asked", "");
  await terminal.until(
    () =>
      /^noisy \| 1\nnoisy \| 2\nnoisy \| 3\n(\* (noisy|asker)\n){2}[^|]*Go ahead\?\n.*Yes/.test(readScreen(terminal)),
    "the question under the output",
  );
  terminal.write("y\r");

  assert.equal(await terminal.status(), 0);
  assert.equal(terminal.screen().match(/Go ahead/g)?.length, 1);
});

Deno.test("in plain mode, output waits until a question is answered", async () => {
  const noisy = { title: "noisy", run: `${until("asked")}; echo said` };
  const asking = { title: "asker", steps: [{ confirm: "Go ahead?" }] };
  using here = project({ steps: [{ parallel: [noisy, asking, "touch said"], concurrency: 2, log: "prefixed" }] });
  await using terminal = new Terminal(BELT, { cwd: here.path, env: { ACCESSIBLE: "1" } });

  await terminal.waitFor("Go ahead?");
  here.write("asked", "");
  await terminal.until(() => here.has("said"), "the end of the noisy branch");
  terminal.write("y\r");

  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /Go ahead\?[^|]* y\nnoisy +\| said$/m);
});

function isAlive(pid: number): boolean {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", String(pid)] }).outputSync();

  // A zombie has ended, and only waits to be collected.
  return /^\s*[^\sZ]/.test(new TextDecoder().decode(stdout));
}

for (const log of ["prefixed", "grouped", undefined]) {
  Deno.test(`Ctrl+C with ${log ?? "no"} log stops every child, and starts nothing that was queued`, async () => {
    const run =
      "test {{item}} != bad || exit 3; echo from-{{item}}; sleep 600 & echo $! > p{{item}}; mv p{{item}} {{item}}; wait";
    using here = project({
      steps: [{ each: ["bad", "a", "b", "queued"], concurrency: 2, keepGoing: true, log, run }],
      finally: "echo cleaned up",
    });
    await using terminal = new Terminal(BELT, { cwd: here.path });

    await terminal.until(() => here.has("a") && here.has("b"), "two children");
    const pids = ["a", "b"].map((name) => Number(here.read(name)));
    assert.deepEqual(pids.map(isAlive), [true, true]);
    terminal.write("\x03");

    assert.equal(await terminal.status(), 130);
    assert.deepEqual(pids.map(isAlive), [false, false]);
    assertHas(terminal.screen(), "from-a", "from-b", "- bad: ", "cleaned up");
    assert.doesNotMatch(terminal.screen(), /queued/);
    assert.ok(terminal.cursorVisible);
  });
}
