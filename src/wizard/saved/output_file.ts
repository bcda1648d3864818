import { parseMap } from "../../files/formats/document.ts";
import { parseDotenv } from "../../files/formats/dotenv.ts";
import { formatValues } from "../../files/formats/format_values.ts";
import { basename, extension, homeFolder } from "../../files/paths.ts";
import { readSourceIfThere } from "../../files/read.ts";
import { writeAtomic } from "../../files/write.ts";
import type { Answers } from "../../options/settings.ts";
import { constantCase } from "../../options/spec.ts";
import { redactorOf } from "../../output/redaction.ts";
import type { Host } from "../../platform/host.ts";
import type { OutputFile, Resolution, ValueSource } from "../../resolve/plan.ts";
import { assignmentSource, mapSource } from "../../resolve/sources/file.ts";

function formatOf({ format }: OutputFile, path: string): "json" | "yaml" | "env" {
  if (format) return format;
  if (/^ya?ml$/.test(extension(path))) return "yaml";
  if (extension(path) === "json") return "json";
  return /^\.env\b|\.env$/.test(basename(path)) ? "env" : "json";
}

function fromHome(host: Host, path: string): string {
  const home = /^~[/\\]/.test(path) ? homeFolder(host) : undefined;
  return home ? home + path.slice(1) : path;
}

/** The answers of a first-run wizard that has run before. */
export async function firstRunSource(host: Host, output: OutputFile): Promise<ValueSource | undefined> {
  const path = fromHome(host, outputPath(output, { values: {}, history: [] }));
  const source = readSourceIfThere(host, path);
  if (!source) return undefined;
  const format = formatOf(output, path);
  if (format !== "env") return mapSource(await parseMap({ ...source, path: `.${format}` }), "file");
  return assignmentSource(
    parseDotenv(source, () => undefined),
    ({ name }) => (output.envKey ?? constantCase)(name),
    "file",
  );
}

export function outputPath({ path }: OutputFile, { values }: Resolution): string {
  return typeof path === "string" ? path : path(values);
}

/** What a first-run file holds: the answers as given, so that no transform is applied twice when it is read back. */
function inputsOf({ history: trail }: Resolution, earlier: ValueSource | undefined): Answers {
  const inputs = trail.map(({ field, accepted, origin }) => {
    // Once the file exists, a flag or variable overrides it for one run only.
    const overrides = earlier && !["prompt", "file", "default"].includes(origin);
    return [field.name, overrides ? earlier(field)?.raw : accepted.input];
  });
  return Object.fromEntries(inputs.filter(([, input]) => input !== undefined));
}

export async function writeOutput(
  host: Host,
  output: OutputFile,
  resolution: Resolution,
  earlier?: ValueSource,
): Promise<void> {
  const path = fromHome(host, outputPath(output, resolution));
  const values = output.firstRun ? inputsOf(resolution, earlier) : resolution.values;
  const text = await formatValues(values, formatOf(output, path), output.envKey);
  const holdsSecret = redactorOf(host).reveals(text) ||
    resolution.history.some(({ field, accepted }) => field.spec.type === "secret" && accepted.value !== undefined);
  writeAtomic(host, path, text, holdsSecret ? 0o600 : undefined);
}
