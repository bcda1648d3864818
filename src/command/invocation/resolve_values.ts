// Finds a command's values: gathers its sources, makes the plan, and hands that to the wizard's engine.
import { displayFlag, envVariableName } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import type { Plan } from "../../resolve/plan.ts";
import { unreadEnv } from "../../resolve/sources/environment.ts";
import type { ValueSource } from "../../resolve/sources/mod.ts";
import { RUNNING_FLAGS, runWizard, type WizardResult } from "../../wizard/run_wizard.ts";
import type { OwnSwitches } from "../builtins/builtin_flag.ts";
import { activeFlags, isHandlerReplaced } from "../builtins/mod.ts";
import { applyOwnSwitches, givenSwitches, resolvedSwitches } from "../builtins/own_switches.ts";
import { disarmIdleFields } from "../option_use.ts";
import { envPrefix, inheritedSetting, savedAnswersPath } from "../tree.ts";
import { exposeCallSettings } from "./call_settings.ts";
import { openCommandFiles } from "./command_files.ts";
import { isDryRun, isOwnDryRunOn } from "./own_dry_run.ts";
import { findPrompter } from "./prompting.ts";
import { type Invocation, type RunState, toTarget } from "./run_state.ts";
import { openCommandSources } from "./sources.ts";

export interface ResolvedCommand {
  /** The run state once the command's own switches, such as its own `--yes`, have had their effect. */
  readonly run: RunState;
  readonly resolution: WizardResult;
}

/** Resolves every option of a command, asking for what is missing. `beforeAsking` runs once, if there is a question. */
export async function resolveValues(
  outer: RunState,
  invocation: Invocation,
  beforeAsking: (run: RunState) => Promise<void>,
): Promise<ResolvedCommand> {
  const { node, caller } = invocation;

  const files = await openCommandFiles(outer, invocation);
  const sources = await openCommandSources(files.run, invocation);
  const early = followOwnSwitches(files.run, givenSwitches(node, sources));

  // A command's own --yes is one of its answers, so only the built-in one answers the others.
  const builtins = { ...early.builtins, yes: outer.builtins.yes };
  const plan = files.adjustPlan(createPlan({ ...early, builtins }, invocation, sources));
  const resolution = await runWizard({ ...plan, beforeAsking: () => beforeAsking(early) });

  const run = files.finish(followOwnSwitches(early, resolvedSwitches(node, resolution)), resolution.history);
  if (!caller) run.host.shared.set(RUNNING_FLAGS, run.builtins);

  return { run, resolution };
}

function followOwnSwitches(run: RunState, own: OwnSwitches): RunState {
  return { ...run, builtins: applyOwnSwitches(run.builtins, own), ownDryRun: run.ownDryRun || isOwnDryRunOn(own) };
}

/** The plan of a run with no built-in flag that adjusts it. */
function basePlan(run: RunState, invocation: Invocation, sources: readonly ValueSource[]): Plan {
  const { host, program } = run;
  const { node } = invocation;
  const { definition } = node;
  const wantsOnlyValues = isHandlerReplaced(run.builtins);

  return {
    host,
    sources,
    fields: wantsOnlyValues ? node.fields : disarmIdleFields(definition, node.fields, sources),
    settings: { ...definition, theme: inheritedSetting(node, "theme") },
    asking: "missing",
    savedAs: node.isTool ? undefined : savedAnswersPath(program, node.path),
    dryRun: wantsOnlyValues || isDryRun(run, node),
    findPrompter: () => findPrompter(run, node, { fullscreen: definition.fullscreen }),
    waysToGive: (field) => describeWaysToGive(run, invocation, field),
  };
}

function createPlan(run: RunState, invocation: Invocation, sources: readonly ValueSource[]): Plan {
  const target = toTarget(run, invocation);

  let plan = basePlan(run, invocation, sources);
  for (const { effects } of activeFlags(run.builtins)) {
    if (effects.adjustPlan) plan = effects.adjustPlan(plan, target);
  }

  // This comes last, since a flag may have swapped a computed setting for another.
  const fields = exposeCallSettings(plan.fields, invocation.callSettings);
  const prefix = envPrefix(run.program, invocation.node);
  const unread = () => [...unreadEnv({ host: run.host, fields }, prefix), ...run.files.unread];

  return { ...plan, fields, unread };
}

/** For the error about a missing value, such as `--stage or SHOP_STAGE`. No flag reaches a called command. */
function describeWaysToGive({ program }: RunState, { node, caller }: Invocation, field: Field): string {
  const ways: string[] = [];
  if (!caller) ways.push(displayFlag(field));

  const variable = envVariableName(field, envPrefix(program, node));
  if (variable) ways.push(variable);

  return ways.length > 0 ? ways.join(" or ") : field.name;
}
