import { takesValue } from "../../options/types/mod.ts";
import { printLine } from "../../output/print.ts";
import { getRedactor } from "../../output/redaction.ts";
import type { Host } from "../../platform/host.ts";
import type { ResolvedField, ResolvedValues } from "../../resolve/history.ts";
import { describeSource } from "../../resolve/sources/mod.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { outputPath } from "../../wizard/saved/output_file.ts";
import type { Target } from "../builtins/builtin_flag.ts";

function describeValue(host: Host, entry: ResolvedField): string {
  const value = sanitizeLine(getRedactor(host).mask(entry.accepted.shown));

  return `  ${entry.field.name} = ${value}  (from ${describeSource(entry)})`;
}

function isSameValue(first: ResolvedField, second: ResolvedField): boolean {
  return first.field.name === second.field.name && first.accepted.shown === second.accepted.shown;
}

/** Prints what `--dry-run` shows of a command: each value with its source, and the file that it would write. */
export function reportDryRun(
  { host, node, callersValues = [] }: Target,
  resolution: ResolvedValues,
  stream: "stdout" | "stderr",
): void {
  const subject = node.path.length > 0 ? `Dry run of ${node.path.join(" ")}` : "Dry run";
  const lines = [`${subject}; nothing is executed.`];

  for (const entry of resolution.history) {
    const hasValue = takesValue(entry.field.spec) && entry.accepted.value !== undefined;
    // Every dep inherits the options at the top of a file, and repeating them would bury the steps.
    const isShownAbove = callersValues.some((above) => isSameValue(above, entry));
    if (hasValue && !isShownAbove) lines.push(describeValue(host, entry));
  }

  const { output } = node.definition;
  if (output) lines.push(`Would write ${outputPath(output, resolution)}`);

  printLine(host, lines.join("\n"), stream);
}
