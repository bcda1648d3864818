// From `context.call(target, values)` to the invocation of the called command.
import { quoted, UsageError } from "../../core/errors.ts";
import type { Answers } from "../../options/settings.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import { warnOnce } from "../../resolve/warnings.ts";
import type { CallOptions } from "../calls/call_scope.ts";
import type { Command, Context } from "../command.ts";
import { findDeclared, isSameOption, isSharedOption } from "../fields.ts";
import { type CommandNode, loadDefaultChild, loadNode, type Program, rootNode } from "../tree.ts";
import { commandWarnings } from "../warnings.ts";
import { mergeCallSettings } from "./call_settings.ts";
import { callSources } from "./call_sources.ts";
import { runStateForCall, runStateForDep } from "./own_dry_run.ts";
import type { Invocation, RunState } from "./run_state.ts";

/** The command that makes a call. */
interface Caller {
  readonly context: Context;
  readonly invocation: Invocation;
  readonly history: readonly ResolvedField[];
}

/** The arguments of `context.call`. */
interface Call {
  /** The command, or its path. */
  readonly target: Command | string;
  readonly values: Answers;
  readonly options: CallOptions;
}

/** What `invoke` takes. */
interface PreparedCall {
  readonly run: RunState;
  readonly invocation: Invocation;
}

/** A caller's values under their declarations. The default of a dry run's stand-in is no value to hand on. */
function ownValues({ invocation: { node }, history }: Caller): ResolvedField[] {
  return history.flatMap((entry) => {
    const field = findDeclared(node.fields, entry.field);
    const isStandIn = !isSameOption(field, entry.field);

    return isStandIn && entry.origin === "default" ? [] : [{ ...entry, field }];
  });
}

/** The values that came from further up, for options that the caller does not have itself. */
function valuesFromAbove({ invocation: { node, sharedValues = [] } }: Caller): ResolvedField[] {
  return sharedValues.filter((entry) => !node.fields.some((field) => isSameOption(field, entry.field)));
}

async function followDefaults(program: Program, node: CommandNode): Promise<CommandNode> {
  const child = await loadDefaultChild(program, node);

  return child ? await followDefaults(program, child) : node;
}

async function findTarget(run: RunState, caller: Caller, target: Call["target"]): Promise<CommandNode> {
  const { program, tree } = run;
  tree.root ??= rootNode(program);
  if (typeof target === "string") return await loadNode(program, target.split(" ").filter(Boolean), tree.root);

  const { findCommand } = await import("../calls/find_command.ts");
  return await findCommand(program, target, { root: tree.root, caller: caller.invocation.node });
}

/** Finds the called command, refuses what it cannot take, and gathers its sources. */
export async function prepareCall(outer: RunState, caller: Caller, call: Call): Promise<PreparedCall> {
  const { context } = caller;
  const { target, values } = call;
  const { signal, step, rest = [], ...ownSettings } = call.options;
  const run = step?.isDep ? runStateForDep(outer, context) : outer;

  const named = await findTarget(run, caller, target);
  const path = typeof target === "string" ? target : named.path.join(" ") || run.program.name;
  const node = await followDefaults(run.program, named);
  // The root's warnings were printed when the run began.
  await warnOnce(run.host, commandWarnings(run.program, node, true));

  const unknown = Object.keys(values).find((name) => !node.fields.some((field) => field.name === name));
  // A handler that hands on all its values has not misspelt any.
  const handsOnAll = values === context.values;
  if (unknown && !handsOnAll) throw new UsageError(`The command "${path}" has no option "${unknown}"`);

  if (rest.length > 0 && !node.definition.passthrough) {
    throw new UsageError(`The command "${path}" takes no further arguments, such as ${quoted(rest[0])}`);
  }

  const own = ownValues(caller);
  const above = step ? valuesFromAbove(caller) : [];
  const history = [...own, ...above];
  const sharedValues = [...own.filter(({ field }) => isSharedOption(caller.invocation.node, field)), ...above];

  const callSettings = mergeCallSettings(context.callSettings, ownSettings);
  const callerSources = callSources(run, {
    node,
    values,
    env: callSettings.env,
    history,
    pathsFrom: ownSettings.pathsFrom,
  });

  return {
    run: runStateForCall({ ...run, scope: step?.scope ?? run.scope }, node),
    invocation: {
      node,
      callerSources,
      namedValues: values,
      sharedValues,
      rest,
      signal,
      step,
      callSettings,
      caller: context,
    },
  };
}
