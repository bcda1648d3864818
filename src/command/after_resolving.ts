import { shellLine } from "../core/shell_quote.ts";
import { formatValues } from "../files/formats/format_values.ts";
import type { Answers } from "../options/settings.ts";
import { type Field, takesValue } from "../options/spec.ts";
import { redactorOf } from "../output/redaction.ts";
import { printLine, printNotice, warn } from "../output/report.ts";
import { writeResult } from "../output/result.ts";
import type { Host } from "../platform/host.ts";
import type { OutputFile, Resolution } from "../resolve/plan.ts";
import { sanitizeLine } from "../terminal/sanitize.ts";
import { outputPath } from "../wizard/saved/output_file.ts";
import { SavedAnswers } from "../wizard/saved/saved_answers.ts";
import { repeatLine } from "./argv/repeat_line.ts";
import type { Builtins } from "./builtins/mod.ts";
import type { Request, RunState } from "./invocation.ts";

export async function printValues(
  host: Host,
  fields: readonly Field[],
  values: Answers,
  { format = "json", secrets, envKey }: { format?: Builtins["print"]; secrets?: boolean } & Pick<OutputFile, "envKey"> =
    {},
): Promise<void> {
  const shown = plainCopy(values);
  for (const { name, spec } of fields) {
    const path = spec.partOf ?? [name];
    if (!secrets && spec.type === "secret") {
      const holder = path.slice(0, -1).reduce((part, key) => part?.[key] as typeof shown, shown);
      delete holder?.[path.at(-1)!];
    }
    // A script must not see a stale variable of the same name, nor fail under `set -u`.
    if (format === "sh" && takesValue(spec) && !spec.partOf && !Object.hasOwn(shown, name)) shown[name] = "";
  }
  writeResult(host, await formatValues(shown, format, envKey));
}

function plainCopy(values: object): Record<string, unknown> {
  return JSON.parse(JSON.stringify(values, (_, value) => typeof value === "bigint" ? String(value) : value));
}

function describeValues(
  { host, builtins }: RunState,
  { place }: Request,
  resolution: Resolution,
): void {
  const { mask } = redactorOf(host);
  const rows = resolution.history.filter(({ field, accepted }) =>
    takesValue(field.spec) && accepted.value !== undefined
  )
    .map(({ field, accepted, from }) => {
      const source = from.replace(/^The value for .*/, "the caller").replace(`: ${field.name}`, "");
      return `  ${field.name} = ${sanitizeLine(mask(accepted.shown))}  (from ${source})`;
    });
  const { output } = place.definition;
  const lines = [
    `Dry run${place.path.length > 0 ? ` of ${place.path.join(" ")}` : ""}; nothing is executed.`,
    ...rows,
    ...output ? [`Would write ${outputPath(output, resolution)}`] : [],
  ];
  printLine(host, lines.join("\n"), builtins.print ? "stderr" : "stdout");
}

/** What there is to say, and to save, once the values are known. */
export function afterResolving(session: RunState, request: Request, resolution: Resolution): void {
  const { host, program, builtins } = session;
  const { place, caller } = request;
  const { history: trail } = resolution;
  const reached = new Set(trail.map(({ field }) => field.name));
  for (const field of place.fields.filter((field) => !reached.has(field.name) && !caller)) {
    const flag = request.sources[0]?.(field);
    if (flag) warn(host, `${flag.from} is not used, because the other answers skip that question`);
  }
  if (builtins.savePreset !== undefined && !caller && !builtins.dryRun) {
    new SavedAnswers(host, [program.stateName, ...place.path]).savePreset(builtins.savePreset, trail);
    printNotice(host, `Saved. Use it with --preset ${shellLine([builtins.savePreset])}`);
  }
  // Under `--print sh` the person typed the name of some script, which is not known here.
  const wasAsked = request.fromMenu || trail.some(({ origin }) => origin === "prompt");
  if (wasAsked && !caller && !place.isTool && builtins.print !== "sh") {
    printNotice(host, `Next time: ${repeatLine(session, request, resolution)}`);
  }
  if (builtins.dryRun && (builtins.print ?? "sh") === "sh") describeValues(session, request, resolution);
}
