import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";

const tool = command({
  name: "tool",
  options: { name: option.text(), port: option.integer(), token: option.secret({ max: 9 }) },
  run: (values) => values,
});

function answer(json: string, args: string[] = [], cwd?: string) {
  return play(tool, { args: ["--answers", json, ...args], terminal: false, cwd });
}

Deno.test("--answers takes JSON of any length, below the flags", async () => {
  const name = "a/b".repeat(3000);

  assert.deepEqual((await answer(` {"name": "${name}", "port": 1}`, ["--port=2"])).value, { name, port: 2 });
});

Deno.test("a file of that name wins", async () => {
  using here = folder({ "{}": "name: filed" });

  assert.deepEqual((await answer("{}", [], here.path)).value, { name: "filed" });
});

Deno.test("an error in the JSON names its place, and no message shows a secret in it", async () => {
  const cases: [string, RegExp][] = [
    ['{"token": "hunter2", "port": "x"}', /--answers:1:30: port: /],
    ['{"token": "hunter2", "port": "hunter2"}', /--answers:1:30: port: /],
    ['{"token": "hunter2hunter2"}', /--answers:1:11: token: /],
    ['{"tokn": "hunter2"}', /--answers:1:2: unknown key "tokn"\n {2}Did you mean "token"/],
    ['{"token": "hunter2"', /--answers:1:20: not valid JSON/],
    ["{token:hunter2}", /--answers:1:2: not valid JSON[^]*double quotes/],
    ['["hunter2"]', /--answers:1:1: expected names with values/],
  ];

  for (const [json, error] of cases) {
    const { status, stderr } = await answer(json, ["--verbose"]);
    assert.equal(status, 2);
    assert.match(stderr, error);
    assert.doesNotMatch(stderr, /hunter2/);
  }

  const { stdout } = await answer('{"token": "hunter2"}', ["--dry-run"]);
  assert.match(stdout, /token = \*+ {2}\(from --answers:1:11\)/);
});
