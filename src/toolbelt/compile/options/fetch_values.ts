// Running the command, or reading the file, that gives a default or choices. Only a run that needs one loads this.
import { FailedError } from "../../../core/errors.ts";
import { parseDocument } from "../../../files/formats/parse.ts";
import { extension, resolvePath } from "../../../files/paths.ts";
import { problemError } from "../../../files/problems.ts";
import { linesOf, readSource } from "../../../files/read.ts";
import type { Problem, SourceFile } from "../../../files/source.ts";
import { splitLabel } from "../../../options/parse/label.ts";
import type { Choice, Separator } from "../../../options/settings.ts";
import type { Field } from "../../../options/spec.ts";
import { runStoppable } from "../../../output/stopping/stoppable.ts";
import { stripSequences } from "../../../terminal/sanitize.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import { runQuietly } from "../../run/program.ts";
import { choiceList } from "../../schema/choice_shape.ts";
import { withVariables } from "../../template/computed/compute.ts";
import type { TemplateContext } from "../../template/context.ts";
import { withFullPaths } from "../../template/paths.ts";
import type { Runnable } from "../../template/runnable/runnable.ts";
import { render } from "../../template/template.ts";
import type { Asset } from "../asset.ts";
import { toChoice } from "./choices.ts";

const DATA_EXTENSIONS = ["json", "jsonc", "yaml", "yml", "toml"];

/** What to make of the output or the file: choices, the items of a list, or one value. */
export type FetchFormat = "choices" | "lines" | "text";

interface FetchRequest {
  readonly origin: Runnable | Asset;
  readonly format: FetchFormat;
  readonly environment: StepEnvironment;
  readonly labelDelimiter: string | undefined;
  /** The options whose values the origin may name. */
  readonly earlierFields: readonly Field[];
}

/** Empty text is no default. */
function parseText(text: string, { format, labelDelimiter }: FetchRequest): unknown {
  if (labelDelimiter) return linesOf(text).map((line) => splitLabel(line, labelDelimiter).map((part) => part.trim()));
  if (format !== "text") return linesOf(text);

  return text.trim() || undefined;
}

async function parseChoices(source: SourceFile): Promise<(Choice | Separator)[]> {
  const tree = await parseDocument({ ...source, quotable: true });
  const problems: Problem[] = [];
  const choices = choiceList.read(tree, problems);
  if (problems.length > 0) throw problemError(problems);

  return choices!.map((choice) => toChoice(choice, (node) => node.text));
}

async function fetchFromFile(file: Asset, request: FetchRequest, context: TemplateContext): Promise<unknown> {
  const name = await withVariables(() => render(file.path, context));
  const path = resolvePath(file.base ?? context.folder, name);
  const source = readSource(context.host, path);

  const isDataFile = DATA_EXTENSIONS.includes(extension(source.path));
  const isChoiceList = request.format === "choices" && isDataFile && !request.labelDelimiter;

  return isChoiceList ? await parseChoices(source) : parseText(source.text, request);
}

async function fetchFromCommand(runnable: Runnable, request: FetchRequest, context: TemplateContext): Promise<unknown> {
  const { format, environment } = request;

  const result = await runStoppable(context.host, (signal) => runQuietly(runnable, environment, context, signal()));
  if (result.status !== 0) {
    const hint = `${result.errors.trim()}\nFix the command, or give the value with its flag.`.trim();
    throw new FailedError(`\`${runnable.written}\` ended with status ${result.status}`, { hint });
  }

  // A listing may be coloured, and the codes are no part of a choice.
  const text = format === "choices" ? stripSequences(result.text()) : result.text();
  return parseText(text, request);
}

export async function fetchValue(request: FetchRequest, givenContext: TemplateContext): Promise<unknown> {
  const { origin, earlierFields } = request;
  const context = withFullPaths(givenContext, earlierFields);

  if ("path" in origin) return await fetchFromFile(origin, request, context);

  return await fetchFromCommand(origin, request, context);
}
