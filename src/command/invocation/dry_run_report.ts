import { takesValue } from "../../options/spec.ts";
import { redactorOf } from "../../output/redaction.ts";
import { printLine } from "../../output/report.ts";
import type { Host } from "../../platform/host.ts";
import type { Resolution, ResolvedField } from "../../resolve/plan.ts";
import { describeSource } from "../../resolve/sources/mod.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { outputPath } from "../../wizard/saved/output_file.ts";
import type { CommandNode } from "../tree.ts";

function describeValue(host: Host, entry: ResolvedField): string {
  const value = sanitizeLine(redactorOf(host).mask(entry.accepted.shown));

  return `  ${entry.field.name} = ${value}  (from ${describeSource(entry)})`;
}

/** Prints what `--dry-run` shows of a command: each value with its source, and the file that it would write. */
export function reportDryRun(host: Host, node: CommandNode, resolution: Resolution, stream: "stdout" | "stderr"): void {
  const subject = node.path.length > 0 ? `Dry run of ${node.path.join(" ")}` : "Dry run";
  const lines = [`${subject}; nothing is executed.`];

  for (const entry of resolution.history) {
    const hasValue = takesValue(entry.field.spec) && entry.accepted.value !== undefined;
    if (hasValue) lines.push(describeValue(host, entry));
  }

  const { output } = node.definition;
  if (output) lines.push(`Would write ${outputPath(output, resolution)}`);

  printLine(host, lines.join("\n"), stream);
}
