import { asBoolean } from "../../options/scalars.ts";
import { type Field, longFlag } from "../../options/spec.ts";
import type { GivenValue, Resolution, ValueSource } from "../../resolve/plan.ts";
import type { Context } from "../command.ts";
import type { RunState } from "../invocation.ts";
import { optionUseOf } from "../option_use.ts";
import type { CommandNode } from "../tree.ts";

/** What each option of a command holds, so far as that is known. */
type ValueOf = (field: Field) => Pick<GivenValue, "raw" | "origin"> | undefined;

/** The command's own boolean that has the place of a built-in flag. */
function ownSwitch(fields: readonly Field[], flag: string): Field | undefined {
  return fields.find((field) => field.spec.type === "boolean" && longFlag(field) === flag);
}

function follow(session: RunState, { fields, definition }: CommandNode, valueOf: ValueOf): RunState {
  const holds = (flag: string, expected: boolean) => {
    const field = ownSwitch(fields, flag);
    const value = field && valueOf(field);

    return value?.raw !== undefined && asBoolean(value.raw) === expected ? value : undefined;
  };
  // Neither a default nor the answer to one question is a wish to be asked no more.
  const wasGiven = (flag: string, expected: boolean) => {
    const origin = holds(flag, expected)?.origin;

    return origin !== undefined && origin !== "default" && origin !== "prompt";
  };

  const builtins = { ...session.builtins };
  if (holds("verbose", true)) builtins.verbose = true;
  if (wasGiven("yes", true)) builtins.yes = true;
  if (wasGiven("no-input", true) || wasGiven("input", false)) builtins.noInput = true;
  if (!holds("dry-run", true)) return { ...session, builtins };

  const use = optionUseOf(definition);
  if (!use) return { ...session, builtins, ownDryRun: true };

  // Steps that are not told of the option would run for real, so it becomes the built-in dry run.
  if (!use.passesOn(ownSwitch(fields, "dry-run")!.name)) builtins.dryRun = true;

  return { ...session, builtins };
}

/** The session as the command's own switches make it before any question, going by the sources alone. */
export function followGivenSwitches(session: RunState, place: CommandNode, sources: readonly ValueSource[]): RunState {
  return follow(session, place, (field) => sources.map((source) => source(field)).find(Boolean));
}

/** The session as the command's own switches make it once their values are known. */
export function followResolvedSwitches(
  session: RunState,
  place: CommandNode,
  { history: trail }: Resolution,
): RunState {
  return follow(session, place, ({ name }) => {
    const entry = trail.find(({ field }) => field.name === name);

    return entry && { raw: entry.accepted.input ?? entry.accepted.value, origin: entry.origin };
  });
}

/** The session for a called command. One that has no dry-run option of its own gets the built-in dry run instead. */
export function sessionForCall({ ownDryRun, ...session }: RunState, target: CommandNode): RunState {
  if (!ownDryRun || ownSwitch(target.fields, "dry-run")) return session;

  return { ...session, builtins: { ...session.builtins, dryRun: true } };
}

/** Turns on the dry-run option of a command that is called during a dry run, since its handler may read only that. */
export function dryRunSource({ ownDryRun, builtins }: RunState, target: CommandNode): ValueSource {
  const hasHandler = optionUseOf(target.definition) === undefined;
  const isDue = ownDryRun || (builtins.dryRun && hasHandler);
  const name = isDue ? ownSwitch(target.fields, "dry-run")?.name : undefined;

  return (field) => field.name === name ? { raw: true, origin: "code", from: "--dry-run" } : undefined;
}

/** The context for steps written in code. Those that pass the command's own `--dry-run` on to a program do run. */
export function contextForSteps(context: Context, usedNames: ReadonlySet<string>): Context {
  const name = ownSwitch(context.fields, "dry-run")?.name;
  // A value from a caller may stand for the built-in flag, under which nothing is executed.
  const passesOn = name !== undefined && usedNames.has(name) && context.origins[name] !== "code";

  // Not a copy: reading `signal` changes how the run is stopped.
  return passesOn ? Object.create(context, { dryRun: { value: false } }) : context;
}
