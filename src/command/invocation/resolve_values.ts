// Finds a command's values: gathers its sources, makes the plan, and hands that to the wizard's engine.
import { phrase } from "../../core/wording/phrase.ts";
import { displayFlag, envVariableName, soleVariable } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isSecret } from "../../options/types/mod.ts";
import { RUNNING_FLAGS } from "../../platform/builtin_flags.ts";
import type { Plan } from "../../resolve/plan.ts";
import { unreadEnv } from "../../resolve/sources/environment.ts";
import type { ValueSource } from "../../resolve/sources/mod.ts";
import { runWizard, type WizardResult } from "../../wizard/run_wizard.ts";
import type { CalledAnswers } from "../argv/repeat_line.ts";
import type { OwnSwitches } from "../builtins/builtin_flag.ts";
import { activeFlags, isHandlerReplaced } from "../builtins/mod.ts";
import { applyOwnSwitches, givenSwitches, resolvedSwitches } from "../builtins/own_switches.ts";
import { hasUserConfig } from "../config/settings_files.ts";
import { disarmIdleFields } from "../option_use.ts";
import { type CommandNode, envPrefix, inheritedSetting, savedAnswersPath } from "../tree.ts";
import { exposeCallSettings } from "./call_settings.ts";
import { openCommandFiles } from "./command_files.ts";
import type { CommandFiles } from "./follow_dotenv.ts";
import { isDryRun, isOwnDryRunOn } from "./own_dry_run.ts";
import { findPrompter } from "./prompting.ts";
import { type Invocation, type RunState, toTarget } from "./run_state.ts";
import { openCommandSources } from "./sources.ts";

const MAX_ASSIGNMENTS_LENGTH = 40;

export interface ResolvedCommand {
  /** The run state once the command's own switches, such as its own `--yes`, have had their effect. */
  readonly run: RunState;
  readonly resolution: WizardResult;
  /** What the commands that it will call have asked. */
  readonly calledAnswers?: CalledAnswers;
}

interface ResolveHooks {
  /** Runs once, if there is a question. */
  beforeAsking(run: RunState): Promise<void>;
  /** Takes the place of `runWizard`. */
  runPlan?(plan: Plan, run: RunState): Promise<WizardResult>;
}

interface PlannedValues {
  /** The run state once the switches that were given have had their effect. */
  readonly run: RunState;
  readonly files: CommandFiles;
  readonly plan: Plan;
}

export async function planValues(outer: RunState, invocation: Invocation): Promise<PlannedValues> {
  const files = await openCommandFiles(outer, invocation);
  const sources = await openCommandSources(files.run, invocation);
  const run = followOwnSwitches(files.run, givenSwitches(invocation.node, sources));

  // A command's own --yes is one of its answers, so only the built-in one answers the others.
  const builtins = { ...run.builtins, yes: outer.builtins.yes };
  return { run, files, plan: files.adjustPlan(createPlan({ ...run, builtins }, invocation, sources)) };
}

/** Resolves every option of a command, asking for what is missing. */
export async function resolveValues(
  outer: RunState,
  invocation: Invocation,
  { beforeAsking, runPlan = runWizard }: ResolveHooks,
): Promise<ResolvedCommand> {
  const { node, caller } = invocation;

  const { run: early, plan, files } = await planValues(outer, invocation);
  const resolution = await runPlan({ ...plan, beforeAsking: () => beforeAsking(early) }, early);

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
    subject: describeCall(invocation),
    savedAs: node.isTool ? undefined : savedAnswersPath(program, node.path),
    savesToConfig: hasUserConfig(program, node),
    wayBack: invocation.menu && {},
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

function commandName({ path }: CommandNode): string {
  return path.join(" ");
}

/** Names a command that a step calls, with the values that tell this call from another: `build (target=web)`. */
function describeCall({ node, step, namedValues = {} }: Invocation): string | undefined {
  if (!step) return undefined;

  const shown = node.fields.filter(({ name, spec }) => Object.hasOwn(namedValues, name) && !isSecret(spec));
  const assignments = shown.map(({ name }) => `${name}=${namedValues[name] ?? ""}`).join(" ");

  // A long value is left out and not cut, since part of a secret in it could not be masked.
  const fits = assignments !== "" && assignments.length <= MAX_ASSIGNMENTS_LENGTH;
  return fits ? `${commandName(node)} (${assignments})` : commandName(node);
}

/** For the error about a missing value, such as `--stage or SHOP_STAGE`. No flag reaches a called command. */
function describeWaysToGive({ program }: RunState, { node, caller, step }: Invocation, field: Field): string {
  const ways: string[] = [];
  if (!caller && !soleVariable(field)) ways.push(displayFlag(field));

  const variable = envVariableName(field, envPrefix(program, node));
  if (variable) ways.push(variable);

  if (step) return `${variable ?? `with: { ${field.name}: ... }`} (for ${commandName(node)})`;

  return ways.length > 0 ? ways.join(` ${phrase("or")} `) : field.name;
}
