import { contextForSteps } from "../../command/builtins/own_switches.ts";
import type { Context } from "../../command/command.ts";
import { DefinitionError } from "../../core/errors.ts";
import { fromData } from "../../files/formats/document.ts";
import { describeProblem, type Problem } from "../../files/source.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { warn } from "../../output/report.ts";
import { compileSteps, EMPTY_ENVIRONMENT, withCaptures } from "../compile/compile_steps.ts";
import { listOf } from "../schema/shape.ts";
import { step } from "../schema/step_shape.ts";
import type { Scope } from "../template/scope.ts";
import { runPlan } from "./run_steps.ts";

/** A transform can turn a value into anything, so each is judged by what it is now. */
function fieldOf(name: string, value: unknown, declared: Spec | undefined): Field {
  if (value === undefined && declared) return { name, spec: declared };
  const as = (type: Spec["type"]) => ({
    name,
    spec: { type, rules: [], long: declared?.long, short: declared?.short },
  });
  if (Array.isArray(value)) return as("list");
  if (typeof value === "number") return as("number");
  return as(declared?.type === "path" ? "path" : "text");
}

/** Steps written in code go through the reader and the compiler that a file's do. */
export function runCodeSteps(
  context: Context,
  steps: readonly unknown[],
  options: { finally?: readonly unknown[]; values?: Answers },
): Promise<Answers> {
  const problems: Problem[] = [];
  const read = (list: readonly unknown[]) =>
    listOf(step).read(fromData(list, { name: "runSteps", path: "", text: "" }), problems) ?? [];
  const values = { ...context.values, ...options.values };
  const declared = new Map(context.fields.map(({ name, spec }) => [name, spec]));
  const names = [...declared.keys(), ...Object.keys(values)];
  const scope: Scope = {
    names: new Map(names.map((name) => [name, fieldOf(name, values[name], declared.get(name))])),
    vars: new Map(),
    problems,
    warnings: [],
    declared: new Map([...declared].filter(([name]) => !Object.hasOwn(options.values ?? {}, name))),
    used: new Set(),
  };
  const main = compileSteps(read(steps), EMPTY_ENVIRONMENT, scope);
  const cleanup =
    compileSteps(read(options.finally ?? []), EMPTY_ENVIRONMENT, withCaptures(scope, main.captures)).steps;
  if (problems.length > 0) throw new DefinitionError(problems.map(describeProblem).join("\n"));
  for (const warning of scope.warnings) warn(context.host, describeProblem(warning));
  return runPlan({ steps: main.steps, cleanup }, contextForSteps(context, scope.used), options.values);
}
