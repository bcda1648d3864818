// `implies` where answers clash, and where it names an option of a subcommand.
import assert from "node:assert/strict";
import { command, option, questions } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";
import { BACK, walked } from "../wizard/person.ts";

const slow = option.boolean({ implies: { jobs: 1 } });
const fast = option.boolean({ implies: { jobs: 8 } });
const jobs = option.integer();
const CLASH = "! --slow and --fast imply different values for --jobs";

Deno.test("an answer that implies another value than an earlier one is asked for again", async () => {
  const { log, value } = await walked({ slow, fast, jobs }, [true, true, BACK, false, true]);

  assert.deepEqual(log, ["slow", "fast", CLASH, "fast", "slow[true]", "fast"]);
  assert.deepEqual(value, { slow: false, fast: true, jobs: 8 });
});

Deno.test("so is one on the same page", async () => {
  const { log, value } = await walked(questions().page("P", { slow, fast }).ask("jobs", jobs), [true, true, false]);

  assert.deepEqual([log, value], [["slow", "fast", CLASH, "fast"], { slow: true, fast: false, jobs: 1 }]);
});

Deno.test("a change from the review asks again for the later answer that it clashes with", async () => {
  const moves = [false, true, "slow", true, false, ""];
  const { value } = await walked({ slow, fast, jobs }, moves, { review: true });

  assert.deepEqual(value, { slow: true, fast: false, jobs: 1 });
});

Deno.test("answers do not clash over an option that has been answered itself", async () => {
  assert.deepEqual((await walked({ jobs, slow, fast }, [3, true, true])).value, { jobs: 3, slow: true, fast: true });
});

Deno.test("a parent's relations may name an option of a command below it", async () => {
  const build = command({ options: { jobs, key: option.text() }, run: (values) => values });
  const options = { slow, sign: option.boolean({ needs: ["key"] }) };
  const commands = { web: command({ commands: { build } }), clean: command({ run: () => "clean" }) };
  const tool = command({ name: "tool", version: "1.0", options, commands });
  const script = (...args: string[]) => play(tool, { args, terminal: false });

  assert.equal((await script("--version")).stdout, "tool 1.0\n");
  assert.equal((await script("web", "--help")).status, 0);
  assert.equal((await script("clean", "--slow", "--sign")).value, "clean");
  assert.deepEqual((await script("--slow", "web", "build")).value, { slow: true, sign: false, jobs: 1 });
  assert.match((await script("--sign", "web", "build")).stderr, /--key/);

  const misspelt = command({ options: { slow: option.boolean({ implies: { job: 1 } }) }, commands });
  assert.match((await play(misspelt, { args: ["--version"] })).stderr, /names "job", which is not an option/);
});

Deno.test("in a file too", async () => {
  const build = { options: { jobs: "integer" }, steps: [{ print: "{{jobs}}" }] };
  const file = { version: "1.0", options: { slow: { type: "boolean", implies: { jobs: 1 } } }, commands: { build } };
  using here = folder({ "toolbelt.json": JSON.stringify(file) });

  assert.match((await here.belt(["--version"])).stdout, /1\.0/);
  assert.equal((await here.belt(["build", "--slow"])).stdout, "1\n");
});
