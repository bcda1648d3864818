// What is known beforehand of the commands that a command will call. A data file tells, and a handler cannot.
import type { Answers } from "../../options/settings.ts";
import type { CallSettings, CommandDefinition, Context } from "../command.ts";

/** A call that is certain to be made, unless something fails before it. */
export interface PlannedCall {
  /** Named from the root of the program. */
  readonly path: string;
  readonly isDep: boolean;
  readonly values: Answers;
  /** The options that it will give a value which cannot be known yet. */
  readonly unknownNames: readonly string[];
  readonly settings: CallSettings;
}

/** `"work"` is any other step. It may change what a command or a file gives. */
export type PlannedStep = PlannedCall | "work";

export interface CallPlan {
  readonly hasCalls: boolean;
  /** The paths of its deps from the root of the program, given its own. */
  listDeps(path: readonly string[]): string[][];
  /** What it will do, in order. It runs nothing. `unknownNames` are its options that have no value yet. */
  listSteps(context: Context, unknownNames: ReadonlySet<string>): Promise<PlannedStep[]>;
}

const CALL_PLAN = Symbol.for("@toolbelt/call-plan/1");

type PlannedDefinition = CommandDefinition & { readonly [CALL_PLAN]?: CallPlan };

export function attachCallPlan(definition: CommandDefinition, plan: CallPlan): PlannedDefinition {
  return { ...definition, [CALL_PLAN]: plan };
}

export function getCallPlan(definition: PlannedDefinition): CallPlan | undefined {
  return definition[CALL_PLAN];
}
