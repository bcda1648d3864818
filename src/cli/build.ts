import { type Command, command } from "../command/command.ts";
import { UsageError } from "../core/errors.ts";
import { describeProblem } from "../files/source.ts";
import { option } from "../options/option.ts";
import { warn } from "../output/report.ts";
import { build } from "../release/build/build.ts";
import { release } from "../release/build/release.ts";
import { readSubject } from "../release/build/subject.ts";
import { TARGETS } from "../release/targets.ts";
import { findToolbelt, noToolbelt } from "../toolbelt/load/load.ts";
import { RUNTIME } from "./launch.ts";

/** The options that `self build` shares with the tasks that build `belt`. */
export const BUILD_OPTIONS = {
  target: option.multiselect(TARGETS, { description: "The platforms to build for" }),
  offline: option.boolean({ description: "Pack the local Deno, and download no runtime (Linux and macOS)" }),
};

export function buildCommand(named: string | undefined): Command {
  return command({
    examples: ["belt self build -o dist/shop", "belt self build --release --notes CHANGELOG.md -o dist"],
    options: {
      file: option.path({ positional: true, description: "A toolbelt or a program; the nearest toolbelt by default" }),
      output: option.path({ short: "o", description: "The file to write; dist/NAME by default" }),
      ...BUILD_OPTIONS,
      include: option.list({ description: "More files or folders to embed" }),
      release: option.boolean({ description: "Write a folder with every target, the sums and a manifest" }),
      notes: option.path({ description: "With --release: a Markdown changelog, for self upgrade to show" }),
    },
    async run({ file, output, target: targets, offline, include, release: isRelease, notes }, context) {
      const { host } = context;
      const path = file ?? named ?? findToolbelt(host);
      if (!path) throw noToolbelt(host, "Name a file.");
      if (notes !== undefined && !isRelease) throw new UsageError("--notes goes only with --release");
      const outputFile = isRelease || /[/\\]$/.test(output ?? "") ? undefined : output;
      const subject = { ...await readSubject(host, path, outputFile), include };
      for (const warning of subject.toolbelt?.warnings ?? []) warn(host, describeProblem(warning));
      const options = { runtime: RUNTIME, targets, offline };
      if (isRelease) await release(context, subject, { ...options, notes, output: output ?? "dist" });
      else await build(context, subject, { ...options, output: outputFile ?? `${output ?? "dist/"}${subject.name}` });
    },
  });
}
