import { FailedError } from "../../core/errors.ts";
import { parseDocument } from "../../files/formats/document.ts";
import { extension, resolvePath } from "../../files/paths.ts";
import { linesOf, readSource } from "../../files/read.ts";
import { type Problem, problemError } from "../../files/source.ts";
import type { Field } from "../../options/spec.ts";
import { stoppable } from "../../output/stoppable.ts";
import { withoutSequences } from "../../terminal/sanitize.ts";
import { runQuietly } from "../run/run_command.ts";
import { choiceList } from "../schema/option_shape.ts";
import { fullPath } from "../template/confined_path.ts";
import type { Runnable } from "../template/runnable.ts";
import { render, type TemplateContext } from "../template/template.ts";
import { choiceOf } from "./compile_options.ts";
import type { Asset, Setting } from "./compile_steps.ts";

/** The answers so far. A path that was given starts from the working folder, and the command runs elsewhere. */
function withFullPaths(frame: TemplateContext, fields: readonly Field[]): TemplateContext {
  const values = { ...frame.values };
  for (const { name, spec } of fields) {
    if (spec.type === "path" && values[name] !== spec.default) values[name] = fullPath(values[name], frame);
  }
  return { ...frame, values };
}

/** Gets a default or choices from a command's output or from a file. Empty output is no default. */
export async function fetchValue(
  from: Runnable | Asset,
  given: TemplateContext,
  { wanted, setting, fields }: { wanted: "choices" | "lines" | "text"; setting: Setting; fields: readonly Field[] },
): Promise<unknown> {
  const frame = withFullPaths(given, fields);
  let text: string;
  if ("path" in from) {
    const source = readSource(frame.host, resolvePath(from.base ?? frame.folder, render(from.path, frame)));
    if (wanted === "choices" && /^(jsonc?|ya?ml|toml)$/.test(extension(source.path))) {
      const problems: Problem[] = [];
      const choices = choiceList.read(await parseDocument({ ...source, quotable: true }), problems);
      if (problems.length > 0) throw problemError(problems);
      return choices!.map((choice) => choiceOf(choice, (node) => node.text));
    }
    text = source.text;
  } else {
    const result = await stoppable(frame.host, (signal) => runQuietly(from, setting, frame, signal()));
    if (result.status !== 0) {
      const hint = `${result.errors.trim()}\nFix the command, or give the value with its flag.`.trim();
      throw new FailedError(`\`${from.written}\` ended with status ${result.status}`, { hint });
    }
    text = wanted === "choices" ? withoutSequences(result.text()) : result.text();
  }
  return wanted === "text" ? text.trim() || undefined : linesOf(text);
}
