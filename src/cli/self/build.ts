import { type Command, command } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { describeProblem } from "../../files/problems.ts";
import { option } from "../../options/option.ts";
import { warn } from "../../output/print.ts";
import { isDeno } from "../../platform/runtime.ts";
import { build } from "../../release/build/build.ts";
import { buildRelease } from "../../release/build/release.ts";
import type { Runtime } from "../../release/build/stage.ts";
import { readSubject } from "../../release/build/subject.ts";
import { rerunUnderDeno } from "../../release/build/under_deno.ts";
import { TARGETS } from "../../release/targets.ts";
import { findToolbelt, missingToolbeltError } from "../../toolbelt/load/find.ts";

/** The options that `self build` shares with the tasks that build `belt`. */
export const BUILD_OPTIONS = {
  target: option.multiselect(TARGETS, { description: "The platforms to build for" }),
  offline: option.boolean({ description: "Pack Deno itself, with no runtime download (for Linux and macOS)" }),
};

const ENDS_IN_SLASH = /[/\\]$/;

/** `belt self build`. `fileFlag` is the value of `-f`, and `runtime` the code that goes into the executable. */
export function buildCommand(fileFlag: string | undefined, runtime: Runtime): Command {
  return command({
    examples: ["belt self build -o dist/shop", "belt self build --release --notes CHANGELOG.md -o dist"],
    options: {
      file: option.path({ positional: true, description: "A toolbelt or a program; the nearest toolbelt by default" }),
      output: option.path({ short: "o", description: "The file to write; dist/NAME by default" }),
      ...BUILD_OPTIONS,
      include: option.list({ description: "More files or folders to embed" }),
      release: option.boolean({ description: "Write a folder with every target, checksums and a manifest" }),
      notes: option.path({ description: "With --release: a Markdown changelog, for self upgrade to show" }),
      append: option.boolean({ description: "With --release: add these targets to the release in the folder" }),
    },
    async run({ file, output, target: targets, offline, include, release: isRelease, notes, append }, context) {
      const { host } = context;
      if (!isDeno()) return await rerunUnderDeno(context);

      const path = file ?? fileFlag ?? findToolbelt(host);
      if (!path) throw missingToolbeltError(host, "Name a file.");
      if (notes !== undefined && !isRelease) throw new UsageError("--notes goes only with --release");
      if (append && !isRelease) throw new UsageError("--append goes only with --release");

      const outputIsFolder = isRelease || ENDS_IN_SLASH.test(output ?? "");
      const outputFile = outputIsFolder ? undefined : output;
      const subject = { ...await readSubject(host, path, outputFile), include };
      for (const warning of subject.toolbelt?.warnings ?? []) warn(host, describeProblem(warning));

      const settings = { runtime, targets, offline };
      if (isRelease) {
        await buildRelease(context, subject, { ...settings, notes, append, output: output ?? "dist" });
        return;
      }

      const folder = output ?? "dist/";
      await build(context, subject, { ...settings, output: outputFile ?? folder + subject.name });
    },
  });
}
