// `self config show`: a table of every option's value and its source.
import { groupBy } from "../../../core/portable.ts";
import { MASK } from "../../../core/redactor.ts";
import { valueText } from "../../../files/formats/format_values.ts";
import { isSecret } from "../../../options/types/mod.ts";
import { printLine } from "../../../output/print.ts";
import { getRedactor } from "../../../output/redaction.ts";
import { sanitizeLine } from "../../../terminal/sanitize.ts";
import { displayWidth, padEnd } from "../../../terminal/width.ts";
import { type CurrentValue, readCurrentValues } from "./current_values.ts";
import { fullKey, listOptions } from "./keys.ts";
import type { ConfigScope } from "./scope.ts";

const MAX_COLUMN_WIDTH = 40;

/** The rows for the options of one name, each a key, a value and a source. Where all commands agree there is one. */
function toRows(sameName: readonly CurrentValue[]): string[][] {
  const hasSecret = sameName.some(({ field }) => isSecret(field.spec));
  const toRow = (key: string, { value, from }: CurrentValue) => {
    const shown = hasSecret && value !== undefined ? MASK : valueText(value, ", ");

    return [key, shown, `(${from})`];
  };

  const [first] = sameName;
  const variants = new Set(sameName.map(({ from, value }) => `${from} ${valueText(value, ",")}`));
  if (variants.size === 1) return [toRow(first.field.name, first)];

  return sameName.map((current) => toRow(fullKey(current), current));
}

function columnWidth(rows: readonly string[][], column: number): number {
  const widest = rows.reduce((width, row) => Math.max(width, displayWidth(row[column])), 0);

  return Math.min(MAX_COLUMN_WIDTH, widest);
}

export async function showConfig(scope: ConfigScope): Promise<void> {
  const { host, program } = scope;
  const values = await readCurrentValues(scope, await listOptions(program));

  // Another option's value may contain a secret.
  const redactor = getRedactor(host);
  for (const { field, value } of values) {
    if (isSecret(field.spec)) redactor.addUnchecked(value);
  }

  const byName = groupBy(values, ({ field }) => field.name);
  const rows = [...byName.values()].flatMap(toRows).map((row) => row.map((cell) => sanitizeLine(redactor.mask(cell))));

  const keyWidth = columnWidth(rows, 0);
  const valueWidth = columnWidth(rows, 1);
  for (const [key, value, source] of rows) {
    printLine(host, `${padEnd(key, keyWidth)}  ${padEnd(value, valueWidth)}  ${source}`);
  }
}
