// `runSteps()`: steps written in code go through the same reader and compiler as those of a file.
import type { Context } from "../../command/command.ts";
import { contextForSteps } from "../../command/invocation/own_dry_run.ts";
import { DefinitionError } from "../../core/errors.ts";
import { fromData } from "../../files/formats/document.ts";
import { describeProblem } from "../../files/problems.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { warn } from "../../output/print.ts";
import { type CompiledSteps, compileSteps, EMPTY_ENVIRONMENT, withCaptures } from "../compile/compile_steps.ts";
import { listOf } from "../schema/shape.ts";
import { step } from "../schema/step_shape.ts";
import type { Scope } from "../template/scope.ts";
import { runPlan } from "./run_steps.ts";

export function runCodeSteps(
  commandContext: Context,
  steps: readonly unknown[],
  options: { finally?: readonly unknown[]; values?: Answers },
): Promise<Answers> {
  const scope = createScope(commandContext, options.values ?? {});
  const main = compileCodeSteps(steps, scope);
  const cleanup = compileCodeSteps(options.finally ?? [], withCaptures(scope, main.captures));

  if (scope.problems.length > 0) throw new DefinitionError(scope.problems.map(describeProblem).join("\n"));
  for (const warning of scope.warnings) warn(commandContext.host, describeProblem(warning));

  const plan = { steps: main.steps, cleanup: cleanup.steps };
  return runPlan(plan, contextForSteps(commandContext, scope.used), options.values);
}

function compileCodeSteps(steps: readonly unknown[], scope: Scope): CompiledSteps {
  const node = fromData(steps, { name: "runSteps", path: "", text: "" });
  const data = listOf(step).read(node, scope.problems) ?? [];

  return compileSteps(data, EMPTY_ENVIRONMENT, scope);
}

function createScope(commandContext: Context, extraValues: Answers): Scope {
  const values = { ...commandContext.values, ...extraValues };
  const specs = new Map(commandContext.fields.map(({ name, spec }) => [name, spec]));
  const names = [...specs.keys(), ...Object.keys(values)];

  return {
    names: new Map(names.map((name) => [name, inferField(name, values[name], specs.get(name))])),
    declared: new Map([...specs].filter(([name]) => !Object.hasOwn(extraValues, name))),
    findParent: () => commandContext.path.slice(0, -1),
    vars: new Map(),
    problems: [],
    warnings: [],
    used: new Set(),
  };
}

/** A transform can turn a value into anything, so its type is taken from what it is now. */
function inferField(name: string, value: unknown, declared: Spec | undefined): Field {
  if (value === undefined && declared) return { name, spec: declared };

  const type = inferType(value, declared);
  return { name, spec: { type, rules: [], long: declared?.long, short: declared?.short } };
}

function inferType(value: unknown, declared: Spec | undefined): Spec["type"] {
  if (Array.isArray(value)) return "list";
  if (typeof value === "number") return "number";

  return declared?.type === "path" ? "path" : "text";
}
