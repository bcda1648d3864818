import { shellLine } from "../../core/shell_quote.ts";
import { flagOf, hasFlag, longFlag } from "../../options/spec.ts";
import { splitList } from "../../options/validate.ts";
import { redactorOf } from "../../output/redaction.ts";
import type { Origin, Resolution, ResolvedField } from "../../resolve/plan.ts";
import { savable } from "../../wizard/saved/secrets.ts";
import { builtinFields } from "../builtins/mod.ts";
import type { Request, RunState } from "../invocation.ts";
import { FlagTable } from "./flags.ts";

/** The sources that will not be there by themselves next time. */
const PASSING: readonly Origin[] = ["flag", "answers", "preset", "prompt"];

/** A value as texts, one for each use of its flag. */
function textsOf({ field: { spec: { separator } }, accepted: { input } }: ResolvedField): string[] {
  const texts = [input].flat().map(String);
  const wouldSplit = separator && texts.some((text) => splitList(text, separator)[0] !== text);
  return wouldSplit ? [JSON.stringify(texts)] : texts;
}

function flagsFor(entry: ResolvedField, table: FlagTable): string[] {
  const { field, accepted: { input } } = entry;
  const flag = flagOf(field);
  const opposite = `no-${longFlag(field)}`;
  const canNegate = table.find(opposite)?.field.name === field.name;
  if (field.spec.type === "boolean") {
    if (input) return [flag];
    return [canNegate ? `--${opposite}` : `${flag}=false`];
  }
  const texts = textsOf(entry);
  if (texts.length === 0 && canNegate) return [`--${opposite}`];
  if (texts.length === 0 && field.spec.type === "multiselect") return [`${flag}=`];
  return texts.flatMap((text) => text.startsWith("-") ? [`${flag}=${text}`] : [flag, text]);
}

/** The command line that gives the same values with no questions. */
export function repeatLine({ host, program, builtins }: RunState, request: Request, resolution: Resolution): string {
  const { place, rest = [] } = request;
  const chosen = resolution.history.filter(({ origin, from }) => PASSING.includes(origin) && from !== "--yes");
  const given = chosen.filter(({ accepted }) => accepted.input !== undefined);
  const redactor = redactorOf(host);
  const shown = savable(given, redactor);
  const table = new FlagTable([...place.fields, ...builtinFields(place.fields)]);
  const flags = shown.filter(({ field }) => hasFlag(field)).flatMap((entry) => flagsFor(entry, table));
  const plain = shown.filter(({ field }) => !hasFlag(field)).flatMap(textsOf);
  // A question left empty has no flag, and would be asked again.
  const leftEmpty = chosen.some(({ field, accepted }) => field.spec.ask && accepted.input === undefined);
  if (builtins.yes) flags.push("--yes");
  else if (leftEmpty) flags.push("--no-input");
  if (builtins.dryRun && !flags.includes("--dry-run")) flags.push("--dry-run");
  if (builtins.print) flags.push("--print", builtins.print);
  const fitsInFront = plain.every((word) => !word.startsWith("-")) && !Object.hasOwn(place.children, plain[0]);
  const [front, back] = fitsInFront ? [plain, rest] : [[], [...plain, ...rest]];
  // Masked before quoting, which could cut a secret into pieces.
  const values = [...front, ...flags, ...back.length > 0 ? ["--", ...back] : []];
  const line = shellLine([...program.words, ...place.path, ...values.map(redactor.mask)]);
  return shown.length < given.length ? `${line}  # secrets left out` : line;
}
