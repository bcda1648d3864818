// A command's `checks`: what must hold before it runs.
import type { Check, Context } from "../../../command/command.ts";
import type { Scalar } from "../../../files/formats/document.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import type { CheckData, CommandData } from "../../schema/command_shape.ts";
import { emptyMapAt } from "../../schema/shape.ts";
import type { CompiledStep } from "../../steps/action.ts";
import { compileTemplate } from "../../template/compile.ts";
import { withVariables } from "../../template/computed/compute.ts";
import type { TemplateContext } from "../../template/context.ts";
import { compileRunnable } from "../../template/runnable/compile.ts";
import type { Scope } from "../../template/scope.ts";
import { listSlots, render, type Template } from "../../template/template.ts";
import type { CommandBody } from "../command_index.ts";
import { compileSteps } from "../compile_steps.ts";

interface CompiledChecks {
  readonly checks: readonly Check[] | undefined;
  /** The options that these checks, and those of the commands above, use. */
  readonly checkNames: ReadonlySet<string>;
}

function dependsOnValues(template: Template): boolean {
  return listSlots(template).some((slot) => slot.uses.length > 0);
}

/** Variables that depend on options are not set for a check that runs before the questions. */
function withoutValueDependentVariables(environment: StepEnvironment): StepEnvironment {
  return { ...environment, env: environment.env.filter(([, value]) => !dependsOnValues(value)) };
}

function makeFix(written: Scalar | Scalar[], steps: readonly CompiledStep[]): Check["fix"] {
  const words = [written].flat().map(({ text }) => text.trim());

  return {
    title: words.join(" "),
    async run(_values, commandContext) {
      const { runPlan } = await import("../../run/run_steps.ts");
      return await runPlan({ steps }, commandContext);
    },
  };
}

/** A title is read synchronously, so one with a computed variable is filled in beforehand. */
function makeTitle(
  template: Template,
  environment: StepEnvironment,
  baseContext: TemplateContext,
): Pick<Check, "title" | "prepare"> {
  const isComputed = listSlots(template).some(({ awaits }) => awaits);
  const prepared = new WeakMap<object, string>();

  function title(values: TemplateContext["values"]): string {
    return prepared.get(values) ?? render(template, { ...baseContext, values, hidesVariables: isComputed });
  }

  async function prepare(commandContext: Context): Promise<void> {
    const { createTemplateContext } = await import("../../run/template_context.ts");
    const context = createTemplateContext(commandContext, [{ environment }]);

    prepared.set(commandContext.values, await withVariables(() => render(template, context), commandContext.signal));
  }

  return isComputed ? { title, prepare } : { title };
}

/** `scope.used` must start empty, since it tells whether this check needs any value. */
function compileCheck(data: CheckData, scope: Scope, environment: StepEnvironment, context: TemplateContext): Check {
  const runnable = compileRunnable(data.run, scope, environment);
  const fixData = data.fix ? [{ run: data.fix, node: emptyMapAt(data.node) }] : [];
  const fixSteps = compileSteps(fixData, environment, scope).steps;
  const title = data.title && compileTemplate(data.title, { ...scope, env: environment.env });

  const needsValues = scope.used.size > 0 || environment.cwd.some(dependsOnValues);
  const checkEnvironment = needsValues ? environment : withoutValueDependentVariables(environment);

  return {
    ...(title ? makeTitle(title, environment, context) : { title: runnable.written }),
    hint: data.hint,
    needsValues,
    async run(_values, commandContext) {
      const { runCheck } = await import("../../run/run_steps.ts");
      return await runCheck(runnable, checkEnvironment, commandContext, data.timeout);
    },
    fix: data.fix && makeFix(data.fix, fixSteps.map((step) => ({ ...step, environment: checkEnvironment }))),
  };
}

export function compileChecks(
  data: CommandData,
  inheritedNames: ReadonlySet<string>,
  { scope, environment }: CommandBody,
  baseContext: TemplateContext,
  dotenvNames: ReadonlySet<string>,
): CompiledChecks {
  // Any program may read a dotenv variable, so the options that name those files are used by every check and step.
  const checkNames = new Set([...inheritedNames, ...dotenvNames]);

  const checks = data.checks?.map((checkData) => {
    const used = new Set<string>();
    const check = compileCheck(checkData, { ...scope, used }, environment, baseContext);
    for (const name of used) checkNames.add(name);

    return dotenvNames.size > 0 ? { ...check, needsValues: true } : check;
  });

  return { checks, checkNames };
}
