import assert from "node:assert/strict";
import { assertHas, project } from "../support.ts";

const capture = { run: "echo $API_TOKEN", capture: "got" };
const call = (x: string, name = "fail") => ({ call: name, with: { x } });

async function failureOf(go: object): Promise<string> {
  const fail = { options: { x: {} }, run: "false {{x}}" };
  const relay = { options: { x: {} }, steps: [call("{{x | upper}}")] };
  using here = project({ commands: { go, fail, relay } }, { ".env": "IN_FILE=tok3n" });

  return (await here.belt(["go"], { env: { API_TOKEN: "tok3n" } })).stderr;
}

Deno.test("a failure shows a stand-in for a variable or an output, however it travelled", async () => {
  const withOption = (x: object) => ({ options: { x }, run: "false {{x}}" });
  const commands = [
    { steps: [call("{{env.API_TOKEN}}")] },
    { steps: [capture, call("a-{{got}}", "relay")] },
    { steps: [capture, { each: "got", as: "x", steps: ["false {{x}}"] }] },
    { steps: [capture, { each: "got", ...call("{{item}}") }] },
    { options: { x: { env: "API_TOKEN" } }, steps: [{ wait: { command: "false {{x}}", timeout: "50ms" } }] },
    withOption({ env: "IN_FILE" }),
    withOption({ default: "{{env.API_TOKEN}}" }),
    withOption({ default: { run: "echo $API_TOKEN" } }),
  ];

  for (const go of commands) {
    const stderr = await failureOf(go);
    assertHas(stderr, "false '<x>'");
    assert.doesNotMatch(stderr, /tok3n/i);
  }
});

Deno.test("a failure shows what the file itself passes on", async () => {
  assertHas(await failureOf({ steps: [{ each: ["a"], ...call("{{item}}", "relay") }] }), "$ false A\n");
});
