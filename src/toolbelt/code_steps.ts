import type { Context } from "../command/command.ts";
import { fromData } from "../files/document.ts";
import { describeProblem, type Problem } from "../files/source.ts";
import { DefinitionError } from "../options/errors.ts";
import type { Answers } from "../options/settings.ts";
import type { Field } from "../options/spec.ts";
import { compileSteps, NO_SETTING, withCaptures } from "./compile_steps.ts";
import { runPlan } from "./run_steps.ts";
import type { Scope } from "./scope.ts";
import { listOf } from "./shape.ts";
import { step } from "./step_shape.ts";

/** Steps written in code go through the reader and the compiler that a file's do. */
export function runCodeSteps(
  context: Context,
  steps: readonly unknown[],
  options: { finally?: readonly unknown[]; values?: Answers },
): Promise<Answers> {
  const problems: Problem[] = [];
  const read = (list: readonly unknown[]) =>
    listOf(step).read(fromData(list, { name: "runSteps", path: "", text: "" }), problems) ?? [];
  // A transform can turn a value into anything, so each is judged by what it is now.
  const fieldOf = (name: string, value: unknown): Field => {
    const declared = context.fields.find((field) => field.name === name)?.spec;
    const type = Array.isArray(value)
      ? "list"
      : typeof value === "number"
      ? "number"
      : declared?.type === "path"
      ? "path"
      : "text";
    return {
      name,
      spec: value === undefined && declared
        ? declared
        : { type, rules: [], long: declared?.long, short: declared?.short },
    };
  };
  const values = { ...context.values, ...options.values };
  const fields = [...new Set([...context.fields.map(({ name }) => name), ...Object.keys(values)])].map((name) =>
    fieldOf(name, values[name])
  );
  const scope: Scope = {
    names: new Map(fields.map((field) => [field.name, field])),
    vars: new Map(),
    problems,
    used: new Set(),
  };
  const main = compileSteps(read(steps), NO_SETTING, scope);
  const cleanup = compileSteps(read(options.finally ?? []), NO_SETTING, withCaptures(scope, main.captures)).steps;
  if (problems.length > 0) throw new DefinitionError(problems.map(describeProblem).join("\n"));
  return runPlan({ steps: main.steps, cleanup }, context, options.values);
}
