// What a command does when it runs: its `confirm`, its `steps` or `run`, and its `finally`.
import type { CommandDefinition, Context } from "../../../command/command.ts";
import { getHookOwner } from "../../../command/hooks/hook_owner.ts";
import type { Problem } from "../../../files/source.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import type { CommandData } from "../../schema/command_shape.ts";
import { emptyMapAt, keyLocation, pickKeys } from "../../schema/shape.ts";
import { RUN_KEYS, type StepData } from "../../schema/step_shape.ts";
import { type Action, allSteps, type CompiledStep } from "../../steps/action.ts";
import { adviseOnClosingWait } from "../../steps/trailing.ts";
import type { Scope } from "../../template/scope.ts";
import type { CommandBody } from "../command_index.ts";
import type { Compilation } from "../compilation.ts";
import { compileEnvironment, compileSteps, compileWhen, withCaptures } from "../compile_steps.ts";
import { mayTakeRest } from "../rest.ts";
import { compileTracking, isTracked, readWatchSwitch } from "./tracking.ts";

/** The steps as written, or the one step that a `run` directly on the command stands for. */
function mainSteps(data: CommandData, problems: Problem[]): StepData[] {
  const shortForm = pickKeys(data, RUN_KEYS);
  // `watch: true` is for the command as a whole.
  if (readWatchSwitch(data) !== undefined) delete shortForm.watch;

  if (data.run) {
    if (data.steps) {
      const at = keyLocation(data.node, "run");
      problems.push({ at, message: "a command cannot have both run and steps", hint: "Move it into steps." });
    }

    return [{ ...shortForm, node: emptyMapAt(data.node) }];
  }

  // A `run` that is written but could not be read has been reported for that already.
  if (!data.node.entries.has("run")) {
    for (const key of Object.keys(shortForm)) {
      problems.push({ at: keyLocation(data.node, key), message: `${key} goes on a step, or beside run` });
    }
  }

  return data.steps ?? [];
}

function confirmSteps({ confirm, node }: CommandData): StepData[] {
  return confirm ? [{ confirm, node: emptyMapAt(node) }] : [];
}

/** The work of some steps, at any depth. A group has none of its own. */
export function listActions(steps: readonly CompiledStep[]): Action[] {
  const leaves = allSteps(steps).filter(({ group }) => !group);

  return leaves.flatMap(({ action }) => action ?? []);
}

/** Compiles the body, and tells the compilation what the rest of the file needs to know of it. */
export function compileBody(
  { data, path }: { readonly data: CommandData; readonly path: readonly string[] },
  outerEnvironment: StepEnvironment,
  optionScope: Scope,
  compilation: Compilation,
): CommandBody {
  const outerScope: Scope = { ...optionScope, used: new Set() };

  // As on a step, the condition does not see the env beside it.
  const when = data.when && compileWhen(data.when, { ...outerScope, env: outerEnvironment.env });
  const scope = { ...outerScope, tested: when?.uses };
  const environment = compileEnvironment(data, outerEnvironment, scope);

  const gate = compileSteps(confirmSteps(data), environment, scope).steps;
  const depNames = new Set<string>();
  const deps = compileSteps(data.deps ?? [], environment, { ...scope, used: depNames, isDeps: true }).steps;
  const { steps, captures } = compileSteps(mainSteps(data, scope.problems), environment, scope);
  const cleanup = compileSteps(data.finally ?? [], environment, withCaptures(scope, captures)).steps;
  const tracking = compileTracking(data, { ...scope, env: environment.env });
  adviseOnClosingWait(steps, scope);

  const usedNames = new Set([...scope.used, ...depNames, ...optionScope.used]);
  for (const name of [...scope.names.keys(), ...usedNames]) compilation.templateNames.add(name);

  // An option that is named `args` takes the place of the built-in name.
  const placesRest = usedNames.has("args") && !scope.names.has("args");
  compilation.restRouter.addCommand(path, steps, placesRest);

  const actions = listActions([...deps, ...steps, ...cleanup]);
  compilation.templateAssets.push(...actions.flatMap(({ template }) => template ?? []));

  return {
    environment,
    scope,
    when,
    gate,
    deps,
    depNames,
    steps,
    cleanup,
    actions,
    keepGoing: data.keepGoing,
    placesRest,
    tracking,
  };
}

/** Whether the command accepts arguments after `--`. */
export function passthroughMode({ placesRest, steps }: CommandBody): CommandDefinition["passthrough"] {
  if (placesRest) return true;

  return mayTakeRest(steps) ? "unclaimed" : false;
}

/** Calls are named from the top of the file, which may be mounted below the top of a program. */
export function resolveCallsFromFile(commandContext: Context, pathInFile: readonly string[]): Context {
  const ownPath = getHookOwner(commandContext);
  const mountPath = ownPath.slice(0, ownPath.length - pathInFile.length);
  const call: Context["call"] = (name, ...rest) => commandContext.call([...mountPath, name].join(" "), ...rest);

  // A copy would read `signal`, and reading that changes how the run is stopped.
  return Object.create(commandContext, { call: { value: call } });
}

/** A command with nothing to do has no handler, so the library prints its values or offers its subcommands. */
export function compileHandler(
  { when, gate, deps, steps, keepGoing, cleanup, tracking }: CommandBody,
  path: readonly string[],
  { restRouter, commands, optionAnalysis }: Compilation,
): CommandDefinition["run"] {
  if (gate.length + deps.length + steps.length + cleanup.length === 0) return undefined;

  return async (_values, commandContext) => {
    if (when) {
      const { mayRunCommand } = await import("../../run/command_condition.ts");
      if (!await mayRunCommand(when, commandContext)) return undefined;
    }

    const plan = { gate, deps, steps: restRouter.route(path, commandContext.rest), keepGoing, cleanup };
    const contextInFile = resolveCallsFromFile(commandContext, path);

    if (isTracked(tracking) || tracking.watches) {
      const { runTracked } = await import("../../up_to_date/run_tracked.ts");
      const command = commands.find(path)!;
      const idleOptions = optionAnalysis.of(command).idleOptions();

      return await runTracked({ command, commands, idleOptions, plan }, contextInFile);
    }

    const { runPlan } = await import("../../run/run_steps.ts");
    return await runPlan(plan, contextInFile);
  };
}
