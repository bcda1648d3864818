// A program may have an `Output` or a `Context` of its own. Type-checking this file is half of the test.
import assert from "node:assert/strict";
import { command, type Context, exitStatus, FailedError, type Output, styled, type Task } from "../../mod.ts";
import { CancelledError, TimeoutError, UsageError } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { runSteps } from "../../src/toolbelt/mod.ts";

function createMock(lines: string[]): Output {
  const unused = () => assert.fail("Not used");

  return {
    info: (text) => lines.push(text),
    success: unused,
    warn: unused,
    error: unused,
    intro: (title) => lines.push(title),
    outro: unused,
    note: unused,
    box: (_text, options) => lines.push(options?.title ?? ""),
    stream: unused,
    spin: unused,
    spinner: unused,
    progress: unused,
    tasks: unused,
  };
}

Deno.test("an own Output needs no step, message or table, and gets those levels as info", async () => {
  const lines: string[] = [];
  const output: Context["output"] = () => Promise.resolve(createMock(lines));
  const tool = command({
    run: (_values, context) =>
      runSteps({ ...context, output }, [{ print: "a", level: "step" }, { print: "b", level: "message" }]),
  });

  assert.equal((await play(tool)).error, undefined);
  assert.deepEqual(lines, ["a", "b"]);
});

Deno.test("a handler's output has everything, and is an Output too", async () => {
  const task: Task<number> = { title: "Count", run: () => 1 };
  const tool = command({
    async run(_values, context) {
      const ui = await context.output();
      const [count] = await ui.tasks([task, { title: styled.bold("Rest"), run() {} }]);
      ui.table([{ count }], { columns: ["count"] });
      // @ts-expect-error: the rows have no such key
      ui.table([{ count }], { columns: ["cuont"], header: false });

      const narrow: Output = ui;
      narrow.info("done");
    },
  });

  assert.equal((await play(tool)).stdout, "count\n1\n\n");
});

Deno.test("the named statuses are those of the errors", () => {
  const { failure, usage, timeout, hangUp, cancelled, quit, terminated } = exitStatus;
  const signals = (["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const).map((name) => new CancelledError(name));
  const errors = [new FailedError(""), new UsageError(""), new TimeoutError(""), ...signals];

  assert.deepEqual(errors.map(({ status }) => status), [1, 2, 124, 129, 130, 131, 143]);
  assert.deepEqual([failure, usage, timeout, hangUp, cancelled, quit, terminated], errors.map(({ status }) => status));
});
