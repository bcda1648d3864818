// A handler may declare its own `dryRun` option. It is then called as usual, and obeying the option is its job. What it
// calls must not run for real either, so a dry run of one kind turns into the other kind across a call.
import type { Field } from "../../options/spec.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import type { ValueSource } from "../../resolve/sources/mod.ts";
import type { OwnSwitches } from "../builtins/builtin_flag.ts";
import type { Context } from "../command.ts";
import { findSwitch } from "../fields.ts";
import { getOptionUse } from "../option_use.ts";
import type { CommandNode } from "../tree.ts";
import type { RunState } from "./run_state.ts";

const DRY_RUN = "dry-run";

function findOwnDryRun({ fields }: { readonly fields: readonly Field[] }): Field | undefined {
  return findSwitch(fields, DRY_RUN);
}

/** Whether a command is the author's code, and not steps from a data file. */
function hasHandlerInCode({ definition }: CommandNode): boolean {
  return getOptionUse(definition) === undefined;
}

export function isOwnDryRunOn(own: OwnSwitches): boolean {
  return own.holds(DRY_RUN, true) && hasHandlerInCode(own.node);
}

/** Whether what goes with the handler, such as checks and the output file, is to be left undone. */
export function isDryRun({ builtins, ownDryRun }: RunState, { definition }: CommandNode): boolean {
  if (builtins.dryRun) return true;

  return Boolean(ownDryRun && definition.dryRun);
}

/** Whoever obeys a command's own `--dry-run` is among its steps, so its deps are held back as a handler's calls are. */
export function runStateForDep(run: RunState, caller: Context): RunState {
  const own = findOwnDryRun(caller);
  const isOn = own !== undefined && Number(caller.values[own.name]) > 0;

  return isOn ? { ...run, ownDryRun: true } : run;
}

/** The run state for a called command. One that has no dry-run option of its own gets the built-in dry run instead. */
export function runStateForCall({ ownDryRun, ...run }: RunState, called: CommandNode): RunState {
  if (!ownDryRun || findOwnDryRun(called)) return run;

  return { ...run, builtins: { ...run.builtins, dryRun: true } };
}

/** Turns on the dry-run option of a command that is called during a dry run, since its handler may read only that. */
export function dryRunSource({ host, ownDryRun, builtins }: RunState, called: CommandNode): ValueSource {
  const mustTurnOn = ownDryRun || (builtins.dryRun && hasHandlerInCode(called));
  const own = mustTurnOn ? findOwnDryRun(called) : undefined;
  const from = mentionBuiltin(host, "dryRun") ?? "--dry-run";

  return (field) => field.name === own?.name ? { raw: true, origin: "code", from } : undefined;
}

/** The context for steps written in code. Those that pass the command's own `--dry-run` on to a program do run. */
export function contextForSteps(context: Context, usedNames: ReadonlySet<string>): Context {
  const own = findOwnDryRun(context);
  if (!own || !usedNames.has(own.name)) return context;

  // A value from a caller may stand for the built-in flag, under which nothing is executed.
  if (context.origins[own.name] === "code") return context;

  // Not a copy: reading `signal` changes how the run is stopped.
  return Object.create(context, { dryRun: { value: false } });
}
