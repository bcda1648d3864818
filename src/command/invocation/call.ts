// From `context.call(path, values)` to the invocation of the called command.
import { quoted, UsageError } from "../../core/errors.ts";
import type { Answers } from "../../options/settings.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import type { CallOptions } from "../calls/call_scope.ts";
import type { Context } from "../command.ts";
import { loadNode } from "../tree.ts";
import { warnAboutCommand } from "../warnings.ts";
import { mergeCallSettings } from "./call_settings.ts";
import { callSources } from "./call_sources.ts";
import type { Invocation, RunState } from "./run_state.ts";

/** The command that makes a call. */
interface Caller {
  readonly context: Context;
  readonly history: readonly ResolvedField[];
}

/** The arguments of `context.call`. */
interface Call {
  readonly path: string;
  readonly values: Answers;
  readonly options: CallOptions;
}

/** Finds the called command, refuses what it cannot take, and gathers its sources. */
export async function prepareCall(run: RunState, { context, history }: Caller, call: Call): Promise<Invocation> {
  const { path, values } = call;
  const { signal, step, rest = [], ...ownSettings } = call.options;

  const node = await loadNode(run.program, path.split(" ").filter(Boolean));
  await warnAboutCommand(run.host, run.program, node);

  const unknown = Object.keys(values).find((name) => !node.fields.some((field) => field.name === name));
  // A handler that hands on all its values has not misspelt any.
  const handsOnAll = values === context.values;
  if (unknown && !handsOnAll) throw new UsageError(`The command "${path}" has no option "${unknown}"`);

  if (rest.length > 0 && !node.definition.passthrough) {
    throw new UsageError(`The command "${path}" takes no further arguments, such as ${quoted(rest[0])}`);
  }

  const callSettings = mergeCallSettings(context.callSettings, ownSettings);
  const callerSources = callSources(run, { node, values, env: callSettings.env, history });

  return { node, callerSources, rest, signal, step, callSettings, caller: context };
}
