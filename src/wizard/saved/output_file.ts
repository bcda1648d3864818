// The file that a wizard's `output` setting names: writing it, and reading it back after a first run.
import { expandHome } from "../../core/home.ts";
import { parseDotenv } from "../../files/formats/dotenv.ts";
import { formatValues } from "../../files/formats/format_values.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { basename, extension } from "../../files/paths.ts";
import { readSourceIfThere } from "../../files/read.ts";
import { homeFolder } from "../../files/user_folders.ts";
import { writeAtomic } from "../../files/write.ts";
import { toDotenvSpelling } from "../../options/file_spelling.ts";
import { constantCase } from "../../options/names.ts";
import type { Answers } from "../../options/settings.ts";
import { isSecret } from "../../options/types/mod.ts";
import { getRedactor } from "../../output/redaction.ts";
import type { Host } from "../../platform/host.ts";
import type { ResolvedField, ResolvedValues } from "../../resolve/history.ts";
import type { OutputFile, Plan } from "../../resolve/plan.ts";
import { openSource, SOURCES, type ValueSource } from "../../resolve/sources/mod.ts";
import type { FirstRunFile } from "../../resolve/sources/source.ts";

type OutputFormat = NonNullable<OutputFile["format"]>;

/** Such as `.env`, `.env.local` and `prod.env`. */
const DOTENV_NAME = /^\.env\b|\.env$/;
const OWNER_ONLY = 0o600;

function chooseFormat({ format }: OutputFile, path: string): OutputFormat {
  if (format) return format;

  const ending = extension(path);
  if (ending === "yaml" || ending === "yml") return "yaml";
  if (ending === "json") return "json";

  return DOTENV_NAME.test(basename(path)) ? "env" : "json";
}

/** The path as the author wrote it, or as the author's function makes it from the answers. */
export function outputPath({ path }: OutputFile, { values }: ResolvedValues): string {
  return typeof path === "string" ? path : path(values);
}

function expandOutputPath(host: Host, output: OutputFile, values: Answers): string {
  return expandHome(outputPath(output, { values, history: [] }), homeFolder(host));
}

async function readFirstRunFile(host: Host, output: OutputFile): Promise<FirstRunFile | undefined> {
  const path = expandOutputPath(host, output, {});
  const file = readSourceIfThere(host, path);
  if (!file) return undefined;

  const format = chooseFormat(output, path);
  if (format === "env") {
    const toVariable = output.envKey ?? constantCase;
    const assignments = parseDotenv(file, () => undefined);

    return { kind: "dotenv", assignments, variableFor: ({ name }) => toVariable(name) };
  }

  // The parser goes by the path's ending, which the `format` setting overrules.
  return { kind: "map", map: await parseMap({ ...file, path: `.${format}` }) };
}

/** The answers of a first-run wizard that has run before, as a source. */
export async function openFirstRunFile({ host, fields }: Plan, output: OutputFile): Promise<ValueSource | undefined> {
  const firstRunFile = await readFirstRunFile(host, output);
  const sources = await openSource("file", { host, fields, firstRunFile });

  return sources.at(0);
}

/** What a first-run file holds: the answers as given, so that no transform is applied twice when it is read back. */
function firstRunInputs(history: readonly ResolvedField[], existing: ValueSource | undefined): Answers {
  const inputs = history.map(({ field, accepted, origin }) => {
    // Once the file exists, a flag or variable overrides it for one run only.
    const isOverride = SOURCES[origin].isSupplied && origin !== "file";

    return [field.name, existing && isOverride ? existing(field)?.raw : accepted.input];
  });

  return Object.fromEntries(inputs.filter(([, input]) => input !== undefined));
}

/** Writes the output file. `existing` is a first-run file whose values stay unless the user has answered anew. */
export async function writeOutputFile(
  host: Host,
  output: OutputFile,
  { values, history }: ResolvedValues,
  existing?: ValueSource,
): Promise<void> {
  const path = expandOutputPath(host, output, values);
  const content = output.firstRun ? firstRunInputs(history, existing) : values;
  const format = chooseFormat(output, path);
  const spelt = format === "env" ? toDotenvSpelling(history.map(({ field }) => field), content) : content;
  const text = await formatValues(spelt, format, output.envKey);

  const hasSecretAnswer = history.some(({ field, accepted }) => isSecret(field.spec) && accepted.value !== undefined);
  const isPrivate = hasSecretAnswer || getRedactor(host).reveals(text);
  writeAtomic(host, path, text, isPrivate ? OWNER_ONLY : undefined);
}
