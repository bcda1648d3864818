// Compares belt with recorded results of grimoire-wizard: deno run -A scripts/grimoire_cases.ts FOLDER
// The folder holds examples/ and cases.jsonl, each line of which has a `file`, its `answers` and the `expected` values.
import { isDeepStrictEqual } from "node:util";
import { command, FailedError, main, option } from "../mod.ts";
import { belt } from "../src/cli/belt.ts";
import { play } from "../src/testing/mod.ts";

interface Case {
  readonly file: string;
  readonly answers: unknown;
  readonly expected: unknown;
}

/** Says what went wrong, or nothing if the case passes. */
async function mismatch(folder: string, { file, answers, expected }: Case): Promise<string | undefined> {
  const { status, stdout, stderr } = await play(() => belt(), {
    cwd: folder,
    args: ["-f", `examples/${file}`, "--answers", "-", "--print", "json"],
    stdin: JSON.stringify(answers),
    terminal: false,
  });
  if (status !== 0) return `status ${status}: ${stderr.trim()}`;
  if (!isDeepStrictEqual(JSON.parse(stdout), expected)) return `expected ${JSON.stringify(expected)}, got ${stdout}`;
}

await main(command({
  name: "grimoire_cases",
  options: { folder: option.path({ positional: true, required: true, mustExist: true, only: "folders" }) },
  async run({ folder }) {
    const lines = Deno.readTextFileSync(`${folder}/cases.jsonl`).trim().split("\n");
    let passed = 0;
    for (const [index, line] of lines.entries()) {
      const one: Case = JSON.parse(line);
      const problem = await mismatch(folder, one);
      if (problem) console.log(`Line ${index + 1}, ${one.file}: ${problem}`);
      else passed++;
    }
    console.log(`${passed} of ${lines.length} cases pass`);
    if (passed < lines.length) throw new FailedError("");
  },
}));
