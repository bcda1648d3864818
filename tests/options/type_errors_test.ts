// What the compiler says to the commonest mistakes: one short error, at the property that is wrong.
import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { DENO, exec, ROOT } from "../support/process.ts";

const MAX_MESSAGE_LENGTH = 180;

const HEAD = [
  'import { command, option } from "@toolbelt/belt";',
  "const build = command({ options: { jobs: option.integer() }, run: () => 1 });",
];

/** One line of code each. The error must start at `at`, and say `says`. */
const MISTAKES = [
  { code: "option.text({ requried: true })", at: "requried", says: "Did you mean to write 'required'?" },
  { code: 'option.integer({ default: "8080" })', at: "default", says: "number" },
  { code: 'option.boolean({ default: "true" })', at: "default", says: "boolean" },
  { code: 'option.list({ default: "a" })', at: "default", says: "string[]" },
  { code: 'option.select(["a", "b"], { default: "c" })', at: "default", says: '"a" | "b"' },
  { code: 'option.multiselect(["a", "b"], { default: ["a", "c"] })', at: '"c"', says: '"a" | "b"' },
  { code: 'option.text({ required: true, min: "3" })', at: "min", says: "number" },
  { code: 'option.text({ choices: ["a", "b"] })', at: "choices", says: "does not exist in type 'TextSettings'" },
  { code: 'option.text({ widget: "slider" })', at: "widget", says: '"editor"' },
  { code: 'option.select(["a"], { required: true, pagesize: 3 })', at: "pagesize", says: "'pageSize'?" },

  { code: 'option.count({ default: "2" })', at: "default", says: "number" },
  { code: 'option.duration({ default: "soon" })', at: "default", says: "Duration" },
  { code: 'option.map({ default: "A=1" })', at: "default", says: "string" },
  { code: 'command({ options: { name: "text" } })', at: "name", says: "Spec" },
  { code: 'command({ run: (_, context) => context.call(build, { jobs: "4" }) })', at: "jobs", says: "number" },
  { code: "command({ run: (_, context) => context.call(build, { job: 4 }) })", at: "job:", says: "'jobs'?" },
  {
    code: 'command({ options: { n: option.integer({ default: "1" }) }, run: ({ n }) => n + 1 })',
    at: "default",
    says: "number",
  },
];

/** An error's message is all that comes before its line of code, the marker under that, and its place. */
const ERROR = /^TS\d+ \[ERROR\]: (?<message>[^]*?)\n.*\n *[~^]+\n +at \S+:(?<line>\d+):(?<column>\d+)$/gm;

Deno.test("a common mistake gives one short error, at the property", async (test) => {
  using project = folder({ "mistakes.ts": [...HEAD, ...MISTAKES.map(({ code }) => `${code};`)].join("\n") });
  const { stderr } = await exec([
    DENO,
    "check",
    "--cached-only",
    "--config",
    `${ROOT}/deno.json`,
    `${project.path}/mistakes.ts`,
  ], {
    env: { NO_COLOR: "1" },
  });
  const errors = [...stderr.matchAll(ERROR)].map(({ groups }) => groups!);

  for (const [index, { code, at, says }] of MISTAKES.entries()) {
    await test.step(code, () => {
      const own = errors.filter(({ line }) => Number(line) === HEAD.length + index + 1);
      assert.deepEqual(own.map(({ column }) => Number(column)), [code.indexOf(at) + 1]);

      const [{ message }] = own;
      assert.ok(message.includes(says), message);
      assert.ok(message.length <= MAX_MESSAGE_LENGTH && !message.includes("\n"), message);
    });
  }

  assert.equal(errors.length, MISTAKES.length, stderr);
});
