// What an entry in the table of built-in flags holds.
import type { Field, Spec } from "../../options/spec.ts";
import type { BuiltinName } from "../../platform/builtin_flags.ts";
import type { Host } from "../../platform/host.ts";
import type { ResolvedField, ResolvedValues } from "../../resolve/history.ts";
import type { Plan } from "../../resolve/plan.ts";
import type { SourceInputs } from "../../resolve/sources/source.ts";
import type { CommandNode, Program } from "../tree.ts";

export type PrintFormat = "json" | "yaml" | "env" | "sh";

/**
 * The values of the built-in flags, by name. Only those that other code reads are declared. The rest are held here
 * too, and reach the effects of their own entry.
 */
export interface BuiltinValues {
  readonly yes?: boolean;
  readonly noInput?: boolean;
  readonly interactive?: boolean;
  readonly print?: PrintFormat;
  readonly dryRun?: boolean;
  readonly verbose?: boolean;
  readonly force?: boolean;
  readonly quiet?: boolean;
}

/** The command that a flag was given to. */
export interface Target {
  readonly host: Host;
  readonly program: Program;
  readonly node: CommandNode;
  readonly builtins: BuiltinValues;
  /** Whether another command called it. The flags then come from the first command's arguments. */
  readonly isCalled: boolean;
  /** For a dep: the values that its callers have for the options which it shares with them. */
  readonly callersValues?: readonly ResolvedField[];
}

/** What a flag does, in the order of a run's stages. An effect runs only if the flag is on or has a value. */
export interface Effects<Value> {
  /** Prints something in place of the whole run, whatever else is wrong with the arguments. */
  replaceRun?(target: Target, offered: readonly BuiltinField[]): void | Promise<void>;
  /** Reads what a source of values needs, for the command that the arguments name. */
  readInputs?(target: Target, value: Value): Promise<Partial<SourceInputs>>;
  /** Changes how the values are resolved. */
  adjustPlan?(plan: Plan, target: Target): Plan;
  /** Stores the resolved values. */
  save?(target: Target, resolution: ResolvedValues, value: Value): Promise<void>;
  /** Tells the user about the resolved values. */
  report?(target: Target, resolution: ResolvedValues): Promise<void>;
  /** Takes the place of the checks and the handler. Every option is resolved for it, and no custom step runs. */
  replaceHandler?(target: Target, resolution: ResolvedValues, value: Value): Promise<void>;
}

/** What a command's own boolean options hold. Each is named by its long flag, without the dashes. */
export interface OwnSwitches {
  readonly node: CommandNode;
  /** Whether the option has this value, from any source. */
  holds(long: string, value: boolean): boolean;
  /** Whether the option has this value from a source other than its default or a prompt. */
  wasGiven(long: string, value: boolean): boolean;
}

/** What decides whether the "Next time" line carries a flag. */
export interface FinishedRun {
  readonly builtins: BuiltinValues;
  /** Whether a question was left empty, so that no flag can repeat its answer. */
  readonly hasEmptyAnswer: boolean;
}

/** A flag's option. One that takes a value has a `placeholder`, which names that value in help. */
type BuiltinSpec =
  & Omit<Spec, "rules">
  & { readonly description: string }
  & ({ readonly type: "boolean" } | { readonly placeholder: string });

/** A flag that commands have without declaring it. */
export interface BuiltinFlag<Value = unknown> {
  /** The key of its value. The long flag follows from it, as for any option. */
  readonly name: BuiltinName;
  readonly spec: BuiltinSpec;
  readonly effects: Effects<Value>;
  /** Whether a command has it at all. Without this, every command does. */
  isOffered?(node: CommandNode): boolean;
  /** Whether a command's help lists it. It is accepted either way. */
  isListed(node: CommandNode, program: Program): boolean;
  /** Whether the "Next time" line carries it. */
  isRepeated(run: FinishedRun): boolean;
  /** Whether a command's own option, having taken this flag's name, turns it on. Without this, none does. */
  isTurnedOnBy?(own: OwnSwitches): boolean;
}

/** The built-in flag that a field stands for, if it is none of a command's own. */
export function asBuiltin(field: Field | BuiltinField): BuiltinFlag | undefined {
  return "flag" in field ? field.flag : undefined;
}

/** A built-in flag as one command offers it. */
export interface BuiltinField extends Field {
  readonly flag: BuiltinFlag;
}
