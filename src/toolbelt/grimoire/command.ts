// What a grimoire file means and the toolbelt format has no key for, added to the compiled command.
import type { CommandDefinition, Context } from "../../command/command.ts";
import { printValues } from "../../command/invocation/print_values.ts";
import { FailedError } from "../../core/errors.ts";
import type { MapNode, Node, Scalar } from "../../files/formats/document.ts";
import { valueText } from "../../files/formats/format_values.ts";
import { dirname, displayPath, resolvePath, toFileUrl } from "../../files/paths.ts";
import { problemError } from "../../files/problems.ts";
import { homeFolder } from "../../files/user_folders.ts";
import { andThen } from "../../options/awaitable.ts";
import { findBrokenLimit } from "../../options/limits.ts";
import { toFields } from "../../options/option.ts";
import { attachTraits, getTraits } from "../../options/rules.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Rule } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import type { OutputFile } from "../../resolve/plan.ts";
import type { ForeignSpec } from "../../resolve/validate_answer.ts";
import { outputPath } from "../../wizard/saved/output_file.ts";
import { conditionShape } from "../template/condition_shape.ts";
import { compileCondition } from "../template/conditions.ts";
import { scanTemplate } from "../template/scan.ts";
import { get, itemsOf, textOf } from "./nodes.ts";

function envKey(id: string): string {
  return id.toUpperCase().replace(/[^A-Z\d]/g, "_").replace(/^(?=\d)/, "_");
}

function fill(text: string, answers: Answers): string {
  return scanTemplate(text, { lenient: true }).map((part) => {
    if (typeof part === "string") return part;
    return part.path in answers ? valueText(answers[part.path], ", ") : part.written;
  }).join("");
}

function withGrimoireRules({ name, spec }: Field): Field {
  const adapted = (rule: Rule): Rule => (value, context) => {
    if (value === "" && !spec.required) return { value };
    const worded = (result: Awaited<ReturnType<Rule>>) =>
      "error" in result ? { error: fill(result.error, context.answers) } : result;
    return andThen(rule(value, context), worded);
  };
  const rules = spec.rules.map((rule) => attachTraits(adapted(rule), getTraits(rule)));
  const foreign: ForeignSpec = { ...spec, rules, fill, keepsTilde: true };
  if (spec.type !== "multiselect" || spec.required) return { name, spec: foreign };
  const noneOrEnough: Rule = (value) => {
    const { length } = value as unknown[];
    const limit = length > 0 && findBrokenLimit(length, spec, "");
    return limit ? { error: `Pick ${limit}, or none` } : { value };
  };
  return { name, spec: { ...foreign, min: undefined, rules: [noneOrEnough] } };
}

/** In grimoire the shell expands the `~` of a path. Here no value reaches a shell as code, so it is done beforehand. */
function withHome(values: Answers, fields: readonly Field[], host: Host): Answers {
  const home = homeFolder(host);
  const expanded = { ...values };
  for (const { name, spec } of fields) {
    const path = values[name];
    if (home && spec.type === "path" && typeof path === "string") {
      expanded[name] = path.replace(/^~(?=\/|$)/, () => home);
    }
  }
  return expanded;
}

/** With the answer to a skipped step as an empty word, `rm -r {{folder}}/` would mean something quite different. */
function refuseSkippedAnswers(file: MapNode, fields: readonly Field[], context: Context): void {
  const names = new Map(fields.map((field) => [field.name, field]));
  const isSkipped = (id: string) => names.has(id) && !Object.hasOwn(context.origins, id);
  for (const action of itemsOf(get(file, "actions"))) {
    const [run, when] = [get(action, "run"), get(action, "when")];
    const placeholders = scanTemplate(textOf(run) ?? "", { lenient: true }).filter((part) => typeof part !== "string");
    const skipped = placeholders.find(({ path }) => isSkipped(path));
    if (!skipped) continue;
    const scope = { names, vars: new Map(), problems: [], warnings: [], used: new Set<string>(), lenient: true };
    if (when && !compileCondition(conditionShape.read(when, [])!, scope)(context)) continue;
    throw problemError({
      at: run!,
      message: `this action uses ${skipped.written}, but that step was skipped, so no action is run`,
      hint: "Give the action a condition that holds only when the step is asked.",
    });
  }
}

/** The config as `onComplete` expects it, with numbers and booleans typed. */
function typed(node: Node): unknown {
  if (node.kind === "list") return node.items.map(typed);
  if (node.kind === "map") {
    return Object.fromEntries([...node.entries].map(([name, { value }]) => [name, typed(value)]));
  }
  if (node.isNull) return null;
  const isQuoted = /["']/.test(node.source.text.slice(Math.max(0, node.offset - 1), node.offset + 1));
  return !isQuoted && /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(node.text) ? JSON.parse(node.text) : node.text;
}

async function runOnComplete(name: Scalar, answers: Answers, config: unknown): Promise<void> {
  const module = await import(toFileUrl(resolvePath(dirname(name.source.path), name.text))).catch((error) => {
    throw new FailedError(`Cannot load the onComplete module ${name.text}: ${messageOf(error)}`, { cause: error });
  });
  if (typeof module.default !== "function") throw new FailedError(`${name.text} must export a function as its default`);
  await module.default({ answers, config });
}

export function finishCommand(definition: CommandDefinition, file: MapNode): CommandDefinition {
  const fields = toFields(definition.options).map(withGrimoireRules);
  const output = definition.output && { ...definition.output, envKey };
  const format = textOf(get(get(file, "output"), "format")) as OutputFile["format"];
  const onComplete = get(file, "onComplete");

  async function showResult(values: Answers, context: Context): Promise<void> {
    const { host } = context;
    if (!output) {
      return await printValues(host, fields.filter(({ spec }) => takesValue(spec)), values, { format, envKey });
    }
    (await context.output()).success(`Wrote ${displayPath(host, outputPath(output, { values, history: [] }))}`);
  }

  return {
    ...definition,
    options: { fields },
    passthrough: false,
    output,
    async run(values, context) {
      if (!context.dryRun) await showResult(values, context);
      refuseSkippedAnswers(file, fields, context);
      if (onComplete?.kind === "scalar" && !context.dryRun) await runOnComplete(onComplete, values, typed(file));
      const forActions = withHome(values, fields, context.host);
      await definition.run?.(forActions, Object.create(context, { values: { value: forActions } }));
    },
  };
}
