// Whatever a value holds, it arrives whole and nothing else runs, or the step is refused.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type Outcome, readReport, windowsFolder, windowsTest } from "./support.ts";

const PIECES = [..."ab &|<>^()!%\"'\\,;=*é\t\n", "%OS%", "!OS!", "&echo X", '"&echo X&"', "世"];
const KNOWN = ["a&echo X", "", "C:\\Program Files (x86)\\", "a^b!", 'say "hi" & go', "%OS%", "a\necho X"];

const FILES = { "pass on.cmd": "@tool %*\r\n" };

interface Form {
  readonly step: object;
  /** The arguments that must arrive. */
  readonly expect: (value: string) => string[];
  /** A value is refused if it has one of these, and only then. */
  readonly refuses: RegExp;
}

const IN_SCRIPT = /["%\n]/;
const whole = (value: string) => ["x", value];

const FORMS: Record<string, Form> = {
  "a program": { step: { run: ["tool", "x", "{{v}}"] }, expect: whole, refuses: /\0/ },
  "a batch file": { step: { run: ["./pass on", "x", "{{v}}"] }, expect: whole, refuses: /[%\n]/ },
  "one word after cmd /c": { step: { run: ["cmd", "/c", "tool x {{v}}"] }, expect: whole, refuses: IN_SCRIPT },
  "words after cmd /c": {
    step: { run: ["cmd", "/c", "tool", "--v={{v}}", "{{v}}"] },
    expect: (value) => [`--v=${value}`, value],
    refuses: IN_SCRIPT,
  },
  "quotes in shell: cmd": {
    step: { shell: "cmd", run: 'tool x "<{{v}}"' },
    expect: (value) => ["x", `<${value}`],
    refuses: IN_SCRIPT,
  },
  "lines of shell: cmd": { step: { shell: "cmd", run: "rem\ntool x {{v}}" }, expect: whole, refuses: IN_SCRIPT },
};

async function sampleValues(seed: number): Promise<string[]> {
  const value = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(""));

  return [...KNOWN, ...await fc.sample(value, { numRuns: 15, seed })];
}

function toCase(step: object, value: string) {
  return { toolbelt: { options: { v: {} }, ...step }, args: [`--v=${value}`] };
}

function assertRefused({ status, stdout, stderr }: Outcome, value: string): void {
  assert.deepEqual({ value, status, stdout }, { value, status: 2, stdout: "" });
  assert.match(stderr, /would read as code|cannot be given/);
}

for (const [seed, [name, { step, expect, refuses }]] of Object.entries(FORMS).entries()) {
  // The runtimes share the quoting, so they take turns.
  const runtime = seed % 2 === 0 ? "Deno" : "Node";

  windowsTest(`a value is never code through ${name}, on ${runtime}`, async () => {
    using here = windowsFolder(runtime, undefined, FILES);
    const values = await sampleValues(seed);

    const outcomes = await here.runCases(values.map((value) => toCase(step, value)));

    for (const [index, value] of values.entries()) {
      const outcome = outcomes[index];
      if (refuses.test(value)) {
        assertRefused(outcome, value);
        continue;
      }

      assert.deepEqual({ value, status: outcome.status, stderr: outcome.stderr }, { value, status: 0, stderr: "" });
      assert.deepEqual(readReport(outcome.stdout).args, expect(value));
    }
  });
}

windowsTest("cmd's echo prints a value as it is", async () => {
  using here = windowsFolder("Deno");
  // Its output is in the console's code page, which is not UTF-8.
  const values = (await sampleValues(1)).filter((value) => !/[é世]/.test(value));

  const outcomes = await here.runCases(values.map((value) => toCase({ run: ["cmd", "/c", "echo [{{v}}]"] }, value)));

  for (const [index, value] of values.entries()) {
    if (IN_SCRIPT.test(value)) assertRefused(outcomes[index], value);
    else assert.equal(outcomes[index].stdout, `[${value}]\n`);
  }
});

windowsTest("a real program behind a batch file splits its arguments as they were meant", async () => {
  const values = ['{"a": "b & c"}', "", "C:\\a b\\", 'x\\"y', "a^b!"];
  using here = windowsFolder("Deno", { run: ["./shim", ...values] }, {
    "shim.cmd": "@deno run --no-config print.js %*\r\n",
    "print.js": "console.log(JSON.stringify(Deno.args));",
  });

  assert.deepEqual(JSON.parse((await here.belt([])).stdout), values);
});
