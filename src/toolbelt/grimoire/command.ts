// What a grimoire file means and the toolbelt format has no key for, added to the compiled command.
import type { CommandDefinition, Context } from "../../command/command.ts";
import { printValues } from "../../command/invocation/print_values.ts";
import { expandHome } from "../../core/home.ts";
import type { MapNode, Node } from "../../files/formats/document.ts";
import { displayPath } from "../../files/paths.ts";
import { problemError } from "../../files/problems.ts";
import { homeFolder } from "../../files/user_folders.ts";
import { toFields } from "../../options/option.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { takesValue, typeDefinition } from "../../options/types/mod.ts";
import type { Host } from "../../platform/host.ts";
import type { OutputFile } from "../../resolve/plan.ts";
import { outputPath } from "../../wizard/saved/output_file.ts";
import { conditionShape } from "../template/condition_shape.ts";
import { compileCondition } from "../template/conditions.ts";
import { scanTemplate } from "../template/scan.ts";
import type { Scope } from "../template/scope.ts";
import { adaptField } from "./fields.ts";
import { getText, getValue, readItems } from "./nodes.ts";
import { runOnComplete } from "./on_complete.ts";

/** A step's id as grimoire spells it in `env` output. */
function envKey(id: string): string {
  const key = id.toUpperCase().replace(/[^A-Z\d]/g, "_");

  return /^\d/.test(key) ? `_${key}` : key;
}

/** In grimoire the shell expands the `~` of a path. Here no value reaches a shell as code, so it is done beforehand. */
function expandPaths(values: Answers, fields: readonly Field[], host: Host): Answers {
  const home = homeFolder(host);
  const expanded = { ...values };

  for (const { name, spec } of fields) {
    const value = values[name];
    const isPath = typeDefinition(spec).valueKind === "path";
    if (isPath && typeof value === "string") expanded[name] = expandHome(value, home);
  }

  return expanded;
}

/** Whether an action has no condition, or one that holds. */
function willRun(action: Node, names: Scope["names"], context: Context): boolean {
  const when = getValue(action, "when");
  if (!when) return true;

  const scope: Scope = { names, vars: new Map(), problems: [], warnings: [], used: new Set(), lenient: true };
  const holds = compileCondition(conditionShape.read(when, [])!, scope);

  return holds(context);
}

/** With the answer to a skipped step as an empty word, `rm -r {{folder}}/` would mean something quite different. */
function assertNoSkippedAnswers(file: MapNode, fields: readonly Field[], context: Context): void {
  const names = new Map(fields.map((field) => [field.name, field]));
  const isSkipped = (id: string) => names.has(id) && !Object.hasOwn(context.origins, id);

  for (const action of readItems(getValue(file, "actions"))) {
    const run = getValue(action, "run");
    const parts = scanTemplate(getText(run) ?? "", { lenient: true });
    const skipped = parts.filter((part) => typeof part !== "string").find(({ path }) => isSkipped(path));
    if (!skipped || !willRun(action, names, context)) continue;

    throw problemError({
      at: run!,
      message: `this action uses ${skipped.written}, but that step was skipped, so no action is run`,
      hint: "Give the action a condition that holds only when the step is asked.",
    });
  }
}

/** Wraps the command that was compiled from a rewritten grimoire file. `file` is that file as it was written. */
export function finishCommand(definition: CommandDefinition, file: MapNode): CommandDefinition {
  const fields = toFields(definition.options).map(adaptField);
  const output = definition.output && { ...definition.output, envKey };
  const format = getText(getValue(getValue(file, "output"), "format")) as OutputFile["format"];

  /** Prints the answers, or says which file they went to. */
  async function showResult(values: Answers, context: Context): Promise<void> {
    const { host } = context;

    if (output) {
      const ui = await context.output();
      const path = outputPath(output, { values, history: [] });
      ui.success(`Wrote ${displayPath(host, path)}`);
    } else {
      const questions = fields.filter(({ spec }) => takesValue(spec));
      await printValues(host, questions, values, { format, envKey });
    }
  }

  async function run(values: Answers, context: Context): Promise<void> {
    if (!context.dryRun) await showResult(values, context);

    assertNoSkippedAnswers(file, fields, context);
    if (!context.dryRun) await runOnComplete(file, values);

    // The context has getters, which a copy would run, so the new one inherits from it.
    const actionValues = expandPaths(values, fields, context.host);
    const actionContext = Object.create(context, { values: { value: actionValues } });
    await definition.run?.(actionValues, actionContext);
  }

  return { ...definition, options: { fields }, passthrough: false, output, run };
}
