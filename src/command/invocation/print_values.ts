import { formatValues } from "../../files/formats/format_values.ts";
import { toDotenvSpelling } from "../../options/file_spelling.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { isSecret, takesValue } from "../../options/types/mod.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import type { OutputFile } from "../../resolve/plan.ts";
import type { PrintFormat } from "../builtins/builtin_flag.ts";

type Data = Record<string, unknown>;

interface PrintOptions extends Pick<OutputFile, "envKey"> {
  /** JSON by default. */
  readonly format?: PrintFormat;
  /** Whether to print the secrets too. */
  readonly secrets?: boolean;
}

/** A deep copy that holds only what JSON can, with big integers as text. */
function toPlainData(values: Answers): Data {
  const json = JSON.stringify(values, (_key, value) => typeof value === "bigint" ? String(value) : value);

  return JSON.parse(json);
}

/** Removes a field's value, which for a follow-up answer is nested. */
function removeValue(data: Data, { name, spec }: Field): void {
  const path = spec.partOf ?? [name];

  let holder: Data | undefined = data;
  for (const key of path.slice(0, -1)) holder = holder?.[key] as Data | undefined;

  delete holder?.[path.at(-1)!];
}

/** Prints a command's values on stdout. */
export async function printValues(
  host: Host,
  fields: readonly Field[],
  values: Answers,
  { format = "json", secrets, envKey }: PrintOptions = {},
): Promise<void> {
  const data = toPlainData(values);

  for (const field of fields) {
    const { name, spec } = field;
    if (isSecret(spec) && !secrets) removeValue(data, field);

    // A script must not see a stale variable of the same name, nor fail under `set -u`.
    const needsVariable = format === "sh" && takesValue(spec) && !spec.partOf;
    if (needsVariable && !Object.hasOwn(data, name)) data[name] = "";
  }

  const content = format === "env" ? toDotenvSpelling(fields, data) : data;
  writeResult(host, await formatValues(content, format, envKey));
}
