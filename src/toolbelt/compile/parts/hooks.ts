// A command's `before` and `after`: steps round its own, and round those of every command below it.
import type { CommandDefinition, Context, Outcome } from "../../../command/command.ts";
import { findSwitch } from "../../../command/fields.ts";
import { isCancelled } from "../../../core/errors.ts";
import type { Answers } from "../../../options/settings.ts";
import type { StepPlan } from "../../run/run_steps.ts";
import type { CommandData } from "../../schema/command_shape.ts";
import { allSteps, type Call } from "../../steps/action.ts";
import { extendScope } from "../../template/scope.ts";
import type { CommandBody } from "../command_index.ts";
import type { Compilation } from "../compilation.ts";
import { compileSteps } from "../compile_steps.ts";
import { listActions, resolveCallsFromFile } from "./body.ts";

/** The name under which `after` is told how the command ended. An option of that name keeps it. */
const OUTCOME = "outcome";

interface CompiledHooks {
  readonly hooks: Pick<CommandDefinition, "before" | "after">;
  readonly calls: readonly Call[];
  /** The options that the hooks use, which every command below must therefore have. */
  readonly names: ReadonlySet<string>;
}

const NO_HOOKS: CompiledHooks = { hooks: {}, calls: [], names: new Set() };

function describeOutcome(outcome: Outcome): string {
  if (outcome.ok) return "success";

  return isCancelled(outcome.error) ? "cancelled" : "failure";
}

/** A command's steps may obey its own `--dry-run`. A hook that is not told of that option would run for real. */
function ignoresOwnDryRun({ fields, values, dryRun }: Context, used: ReadonlySet<string>): boolean {
  const own = findSwitch(fields, "dry-run");
  if (!own || dryRun) return false;

  return values[own.name] === true && !used.has(own.name);
}

export function compileHooks(
  { data, path }: { readonly data: CommandData; readonly path: readonly string[] },
  { scope, environment }: CommandBody,
  compilation: Compilation,
): CompiledHooks {
  if (!data.before && !data.after) return NO_HOOKS;

  const beforeScope = { ...scope, used: new Set<string>(), tested: undefined };
  const before = compileSteps(data.before ?? [], environment, beforeScope).steps;

  const tellsOutcome = !scope.names.has(OUTCOME);
  const afterScope = { ...beforeScope, used: new Set<string>() };
  const after =
    compileSteps(data.after ?? [], environment, tellsOutcome ? extendScope(afterScope, OUTCOME) : afterScope).steps;

  for (const { at } of allSteps(before).filter(({ background }) => background)) {
    const hint = "It would not outlast the hook. Start it among the command's own steps.";
    scope.problems.push({ at, message: "a step of before cannot run in the background", hint });
  }

  const actions = listActions([...before, ...after]);
  const templates = actions.flatMap(({ template }) => template ?? []);
  compilation.templateAssets.push(...templates);

  // Template files are not read until they are filled in, so they may use any option.
  const templateNames = templates.length > 0 ? scope.names.keys() : [];
  const names = new Set([...beforeScope.used, ...afterScope.used, ...templateNames]);
  for (const name of names) compilation.templateNames.add(name);

  async function runHook(plan: StepPlan, used: ReadonlySet<string>, context: Context, extra?: Answers): Promise<void> {
    if (ignoresOwnDryRun(context, used)) return;

    const { runPlan } = await import("../../run/run_steps.ts");
    await runPlan(plan, resolveCallsFromFile(context, path), extra);
  }

  function runBefore(_values: Answers, context: Context): Promise<void> {
    return runHook({ steps: before }, beforeScope.used, context);
  }

  function runAfter(_values: Answers, context: Context, outcome: Outcome): Promise<void> {
    const extra = tellsOutcome ? { [OUTCOME]: describeOutcome(outcome) } : undefined;

    return runHook({ steps: [], cleanup: after }, afterScope.used, context, extra);
  }

  return {
    hooks: { before: data.before && runBefore, after: data.after && runAfter },
    calls: actions.flatMap(({ call }) => call ?? []),
    names,
  };
}
