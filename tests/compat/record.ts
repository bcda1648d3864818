// Fills in `released` for the runs of a session that lack it. Run it in a checkout of the release; see README.md.
import { dump } from "js-yaml";
import { perform, readSession, RELEASE, type Run, scratchCopy } from "./session.ts";

function formatRun({ released, ...input }: Run): string {
  const inputLines = Object.entries(input).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  const resultLines = dump({ released }, { lineWidth: -1 }).replace(/\n$/, "").split("\n");
  const indented = [...inputLines, ...resultLines].map((line) => line && `    ${line}`);
  return `  - ${indented.join("\n").trimStart()}\n`;
}

for (const name of Deno.args) {
  const { folder, runs } = readSession(name);
  using scratch = scratchCopy(folder);

  for (const run of runs) {
    const outcome = await perform(scratch, run);
    if (run.skipStderr || outcome.stderr === "") delete outcome.stderr;
    run.released ??= outcome;
  }

  const heading = folder === undefined ? "" : `folder: ${folder}\n`;
  Deno.writeTextFileSync(`${RELEASE}/sessions/${name}`, `${heading}runs:\n${runs.map(formatRun).join("")}`);
}
