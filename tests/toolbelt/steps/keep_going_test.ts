// `keepGoing` and `concurrency`, on groups, loops and deps.
import assert from "node:assert/strict";
import { assertHas, outputOf, project, refusalOf, runFile, until } from "../support.ts";

const countOf = (text: string, part: string) => text.split(part).length - 1;

Deno.test("keepGoing runs the rest, lists every failure, and ends with the status of the first", async () => {
  const commands = { lint: "exit 3", test: "exit 4", build: "echo built" };
  const calls = [{ call: "lint" }, { call: "test" }, { call: "build" }];
  const forms = [
    { steps: calls, keepGoing: true },
    { steps: [{ steps: calls, keepGoing: true }, "echo never"] },
    { steps: [{ parallel: calls, keepGoing: true, concurrency: 1 }, "echo never"] },
    { deps: [{ parallel: ["lint", "test", "build"], keepGoing: true, concurrency: 1 }], run: "echo never" },
  ];

  for (const ci of forms) {
    const { status, stdout, stderr } = await runFile({ commands: { ...commands, ci } }, ["ci"]);

    assert.deepEqual({ status, stdout }, { status: 3, stdout: "built\n" });
    assert.equal(
      stderr.replaceAll(/toolbelt.yaml:[\d:]+/g, "FILE"),
      "error: 2 steps failed:\n" +
        "- lint: The step at FILE ended with status 3\n  $ exit 3\n" +
        "- test: The step at FILE ended with status 4\n  $ exit 4\n",
    );
  }
});

Deno.test("a loop that keeps going names its items, and an item stops at its own first failure", async () => {
  const steps = [{ each: ["5", "0", "6"], keepGoing: true, steps: ["exit {{item}}", "echo after {{item}}"] }];
  const { status, stdout, stderr } = await runFile({ steps });

  assert.deepEqual({ status, stdout }, { status: 5, stdout: "after 0\n" });
  assertHas(stderr, "2 steps failed", "- 5: ", "- 6: ");
});

Deno.test("a failure is listed once, however deep it is and however many branches share it", async () => {
  const commands = {
    generate: "exit 7",
    lint: { deps: ["generate"], run: "echo lint" },
    test: { deps: ["generate"], run: "echo test" },
    docs: { keepGoing: true, steps: ["exit 8", { call: "lint" }, "exit 9"] },
    ci: { deps: [{ parallel: ["lint", "test", { parallel: ["docs"], keepGoing: true }], keepGoing: true }] },
  };
  const { stdout, stderr } = await runFile({ commands }, ["ci"]);

  assert.equal(stdout, "");
  assertHas(stderr, "3 steps failed");
  for (const part of ["error:", "status 7", "status 8", "status 9"]) assert.equal(countOf(stderr, part), 1, stderr);
});

Deno.test("failures before a stop from outside are still reported", async () => {
  const inner = { steps: ["exit 3", "touch failed; sleep 600"], keepGoing: true };
  const { status, stderr } = await runFile({ steps: [{ parallel: [inner, `${until("failed")}; exit 4`] }] });

  assert.equal(status, 4);
  for (const part of ["status 3", "status 4"]) assert.equal(countOf(stderr, part), 1, stderr);
});

Deno.test("a confirmation that is not given stops a group that keeps going", async () => {
  const file = { keepGoing: true, steps: [{ steps: [{ confirm: "Deploy?" }] }, "touch deployed"] };

  for (const [keys, expected] of [["n<enter>", 1], [undefined, 2]] as const) {
    using here = project(file);
    const { status } = await here.belt([], { keys });

    assert.deepEqual({ status, deployed: here.has("deployed") }, { status: expected, deployed: false });
  }
});

Deno.test("retry repeats a group that keeps going, and finally runs after it", async () => {
  const group = { steps: ["exit 3", "echo ran"], keepGoing: true, retry: { times: 1, delay: "1ms" } };
  const { status, stdout } = await runFile({ steps: [group], finally: "echo end" });

  assert.deepEqual({ status, stdout }, { status: 3, stdout: "ran\nran\nend\n" });
});

/** It waits until two have begun, so it ends only if two may run at once. */
const IN_PAIRS = "echo + >> log; until test $(grep -c + log) -ge 2; do sleep 0.02; done; echo - >> log";

function mostAtOnce(log: string): number {
  let running = 0;

  return Math.max(...log.trim().split("\n").map((mark) => running += mark === "+" ? 1 : -1));
}

Deno.test("concurrency is how many run at once, from a number or a value", async () => {
  const groups = [
    { parallel: Array(6).fill(IN_PAIRS), concurrency: 2 },
    { each: [1, 2, 3, 4, 5, 6], run: IN_PAIRS, concurrency: "{{jobs}}" },
    { each: [1, 2], parallel: Array(3).fill(IN_PAIRS), concurrency: 2 },
  ];

  for (const group of groups) {
    using here = project({ options: { jobs: { type: "number", default: 2 } }, steps: [group] });
    const { status, stderr } = await here.belt([]);

    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    assert.deepEqual([mostAtOnce(here.read("log")), countOf(here.read("log"), "+")], [2, 6]);
  }
});

Deno.test("a concurrency that is no count is refused, with its place", async () => {
  for (const concurrency of [0, -1, 1.5, "many"]) {
    assertHas(await refusalOf({ steps: [{ parallel: ["true"], concurrency }] }), "toolbelt.yaml:1:", "1 or more");
  }
  assertHas(await refusalOf({ steps: [{ parallel: ["true"], concurrency: "{{jbos}}" }] }), "jbos");

  const file = { options: { jobs: {} }, steps: [{ parallel: ["echo ran"], concurrency: "{{jobs}}" }] };
  const { status, stdout, stderr } = await runFile(file, ["--jobs", "0"]);
  assert.deepEqual({ status, stdout }, { status: 2, stdout: "" });
  assertHas(stderr, "The concurrency at toolbelt.yaml:1:", 'is "0"', "{{jobs}}");
});

Deno.test("items that run at once have their own captures, and later steps get those of the last item", async () => {
  const steps = [
    { run: "echo {{item}}", capture: "word" },
    `touch {{item}}; ${until("a")}; ${until("b")}`,
    "echo {{item}}={{word}}",
  ];
  const output = await outputOf({ steps: [{ each: ["a", "b"], concurrency: 2, steps }, "echo last={{word}}"] });

  assert.deepEqual(output.trim().split("\n").sort(), ["a=a", "b=b", "last=b"]);
});

Deno.test("a dry run shows the keys and runs nothing", async () => {
  const group = { parallel: ["touch a"], keepGoing: true, concurrency: 2, log: "prefixed", echo: true };
  using here = project({ steps: [group] });
  const { stdout, stderr } = await here.belt(["--dry-run"]);

  assertHas(stdout, "(steps at once: 2; the other steps run after a failure; output prefixed)\n$ touch a\n");
  assert.deepEqual({ stderr, ran: here.has("a") }, { stderr: "", ran: false });
});

Deno.test("a key that cannot take effect draws a warning", async () => {
  const cases: [object, string][] = [
    [{ steps: [{ each: ["a"], run: "true", log: "prefixed" }] }, "log does nothing here"],
    [{ steps: [{ each: ["a"], run: "true", background: true, concurrency: 2 }] }, "concurrency does nothing here"],
    [{ steps: [{ each: ["a"], run: "true", interactive: true, concurrency: 2 }] }, "interactive does nothing here"],
    [{ run: "true", keepGoing: true }, "keepGoing has no effect"],
  ];

  for (const [file, warning] of cases) assertHas((await runFile(file)).stderr, "warning:", warning);
});
