// The calls that some steps are certain to make, with as much of each as is known before any step has run.
import type { PlannedCall, PlannedStep } from "../../command/calls/call_plan.ts";
import type { Context } from "../../command/command.ts";
import { isFailure } from "../../core/errors.ts";
import type { Call, CompiledStep } from "../steps/action.ts";
import { evaluateValue, listTemplates } from "../steps/call.ts";
import type { TemplateContext } from "../template/context.ts";
import { listSlots, type Template } from "../template/template.ts";
import { type StepEnvironment, toCallSettings } from "./environment.ts";
import { createTemplateContext } from "./template_context.ts";

interface Planning {
  readonly context: TemplateContext;
  /** Where the file is mounted in the program. */
  readonly mountPath: readonly string[];
  /** The names that have their values already. */
  readonly knownNames: ReadonlySet<string>;
}

/** Fills in templates, if nothing in them is still to come. A failure is left for the step itself to report. */
function fillIfKnown<T>(templates: readonly Template[], fill: () => T, planning: Planning): { value: T } | undefined {
  const slots = templates.flatMap(listSlots);
  // A variable that awaits a command or a file is computed when a step first uses it.
  const isKnown = slots.every(({ uses, awaits }) => !awaits && uses.every((name) => planning.knownNames.has(name)));
  if (!isKnown) return undefined;

  try {
    return { value: fill() };
  } catch (error) {
    if (isFailure(error)) return undefined;
    throw error;
  }
}

/** The templates of what a call passes on. */
function listSettings(environment: StepEnvironment): Template[] {
  const { cwd, env, ofCommand = environment } = environment;
  const variables = env.slice(ofCommand.env.length).map(([, value]) => value);

  return cwd.length > ofCommand.cwd.length ? [...cwd, ...variables] : variables;
}

function planCall(call: Call, environment: StepEnvironment, planning: Planning): PlannedCall | undefined {
  const { context, mountPath } = planning;

  // The folder and the variables may decide any of the called command's values.
  const settings = fillIfKnown(listSettings(environment), () => toCallSettings(environment, context), planning);
  if (!settings) return undefined;

  const values: [string, unknown][] = [];
  const unknownNames: string[] = [];
  for (const { name, value } of call.values) {
    const filled = fillIfKnown(listTemplates(value), () => evaluateValue(value, context), planning);
    if (filled) values.push([name, filled.value]);
    else unknownNames.push(name);
  }

  const path = [...mountPath, ...call.target].join(" ");
  return { path, isDep: call.isDep, values: Object.fromEntries(values), unknownNames, settings: settings.value };
}

function planStep(step: CompiledStep, planning: Planning): PlannedStep[] {
  const { action, group, when, unless, each, environment } = step;
  if (!action) return [];
  if (when || unless || each) return ["work"];

  if (group) return group.steps.flatMap((inner) => planStep(inner, planning));
  if (!action.call) return ["work"];

  return [planCall(action.call, environment, planning) ?? "work"];
}

/** `unknownNames` are the command's options that have no value yet. */
export function planCalls(
  steps: readonly CompiledStep[],
  commandContext: Context,
  { mountPath, unknownNames }: { readonly mountPath: readonly string[]; readonly unknownNames: ReadonlySet<string> },
): PlannedStep[] {
  const context = createTemplateContext(commandContext, steps);

  const names = commandContext.fields.map(({ name }) => name);
  // What a called command gets after `--` is settled only when it is called.
  if (!commandContext.callSettings) names.push("args");
  const knownNames = new Set([...names].filter((name) => !unknownNames.has(name)));

  return steps.flatMap((step) => planStep(step, { context, mountPath, knownNames }));
}
