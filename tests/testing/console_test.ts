import assert from "node:assert/strict";
import { ask, option } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";

const CALLS: Record<string, [() => void, "stdout" | "stderr", RegExp]> = {
  table: [() => console.table([{ drink: "tea" }]), "stdout", /│ drink │[^]*'tea'/],
  dir: [() => console.dir({ a: { b: 1 } }, { depth: 0 }), "stdout", /^\{ a: \[Object\] \}\n$/],
  dirxml: [() => console.dirxml("x"), "stdout", /^x\n$/],
  group: [() => [console.group("a"), console.log("b"), console.groupEnd(), console.log("c")], "stdout", /^a\n {2}b\nc/],
  groupCollapsed: [() => [console.groupCollapsed("a"), console.log("b")], "stdout", /^a\n {2}b\n$/],
  count: [() => [console.count("n"), console.countReset("n"), console.count("n")], "stdout", /^n: 1\nn: 1\n$/],
  time: [() => [console.time("t"), console.timeLog("t"), console.timeEnd("t")], "stdout", /^(t: [\d.]+m?s\n){2}$/],
  assert: [() => [console.assert(true, "a"), console.assert(false, "b")], "stderr", /^Assertion failed: b\n$/],
  trace: [() => console.trace("here"), "stderr", /^Trace: here\n[^]*console_test/],
};

for (const [method, [call, stream, expected]] of Object.entries(CALLS)) {
  Deno.test(`console.${method} is captured, on ${stream}`, async () => {
    const result = await play(call);
    assert.match(result[stream], expected);
    assert.equal(result[stream === "stdout" ? "stderr" : "stdout"], "");
  });
}

Deno.test("runs at the same time share no group, counter or screen", async () => {
  const waiting = await start(() => {
    console.group();
    console.count();
    return ask(option.text({ message: "Name" }));
  });
  const before = waiting.screen();

  assert.equal((await play(() => console.count())).stdout, "default: 1\n");
  assert.equal(waiting.screen(), before);
  await waiting.press("enter");
  assert.equal((await waiting.result()).stdout, "  default: 1\n");
});

Deno.test("what is printed during a prompt shows above it, as on a terminal", async () => {
  const session = await start(option.text({ message: "Name" }).validate(() => (console.log("checked"), "No")));
  await session.type("a\r");
  assert.match(session.screen(), /^checked\n▲ {2}Name\n│ {2}a\n└ {2}No$/);
  await session.press("ctrl+c");
});
