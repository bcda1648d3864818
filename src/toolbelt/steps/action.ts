// A step once it is compiled, and what its action is given when it runs.
import type { Context } from "../../command/command.ts";
import type { Scalar } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import type { Receiver } from "../../shell/process.ts";
import type { TemplateAsset } from "../compile/asset.ts";
import type { Captures } from "../run/captures.ts";
import type { StepEnvironment } from "../run/environment.ts";
import type { Named } from "../schema/shape.ts";
import type { Predicate } from "../template/conditions.ts";
import type { TemplateContext } from "../template/context.ts";
import type { Runnable } from "../template/runnable/runnable.ts";
import type { Template } from "../template/template.ts";
import type { CommonStepData } from "./common_keys.ts";

/** A step's own work, which its kind compiles. The common keys are applied round it, in `run/pipeline.ts`. */
export interface Action {
  /** How a `title` is shown. Work that prints or asks for itself needs a heading, since a spinner would draw over it. */
  readonly titleStyle: "spinner" | "heading";

  /** What `--dry-run` prints for it. Secrets in the result are masked. */
  describe(state: StepState): Description;

  /** Does the work. It throws to fail the step, and is never called in a dry run. */
  run(state: StepState): void | Promise<void>;

  /** Goes on with a dry run after the description, for work that leads to further steps. */
  dryRun?(state: StepState): Promise<void>;

  /** It only prints or waits, so it is not the work that a background step before it was started for. */
  readonly passive?: "prints" | "waits";
  /** It applies the step's `timeout` itself. */
  readonly handlesTimeout?: boolean;
  /** The program that is its whole work. This is shown by `--verbose` and on failure, and may take the rest arguments. */
  readonly program?: Runnable;
  /** The command that it calls. Calls are checked when the file loads. */
  readonly call?: Call;
  /** The template that it reads, which `self check` checks and a build embeds. */
  readonly template?: TemplateAsset;
}

/** An action as a dry run shows it. */
export interface Description {
  readonly line: string;
  /** The line says nothing in itself, and is shown only if notes would otherwise have no line to follow. */
  readonly isFallback?: boolean;
  /** The folder, if it matters to the action and is not the usual one. */
  readonly cwd?: string;
  /** The variables that are set for it. */
  readonly env?: Readonly<Record<string, string>>;
}

/** A value under `with`: one template, or a list of them. A map is the list of its `KEY=VALUE` pairs. */
export type CallValue = Template | { readonly items: readonly Template[]; readonly isMap?: boolean };

/** A call of another command of the file. */
export interface Call {
  /** The name as it is written. */
  readonly path: Scalar;
  /** The words that name the called command, from the top of the file. */
  readonly target: readonly string[];
  /** It is skipped if the command has run with the same values. */
  readonly isDep: boolean;
  readonly values: readonly Named<CallValue>[];
  /** The further arguments that it gives. */
  readonly args: readonly Template[];
}

/** The steps inside another. */
export interface StepGroup<Step> {
  readonly steps: readonly Step[];
  /** They run at the same time, so none has the keyboard or sees what another captures. */
  readonly isConcurrent: boolean;
}

/** How the steps of a group, or the items of a loop, take their turns. */
export interface Schedule extends Pick<CommonStepData, "keepGoing" | "log"> {
  readonly isConcurrent: boolean;
  /** How many may run at once. Without it there is no limit. */
  readonly concurrency?: { readonly template: Template; readonly at: Scalar };
  /** On a terminal each gets a live line in place of the terminal itself, even without `log`. */
  readonly hasLiveLines?: boolean;
}

/** A compiled `when`. */
export interface StepCondition {
  readonly test: Predicate;
  /** The options and captures that it reads. */
  readonly uses: readonly string[];
}

/** A compiled `each`. */
export interface StepLoop {
  /** The name of the item. */
  readonly name: string;
  readonly items: readonly Template[];
  /** Text gives one item for each of its lines. */
  readonly splitsLines: boolean;
  readonly schedule: Schedule;
}

export interface CompiledStep
  extends Pick<CommonStepData, "timeout" | "retry" | "watch" | "interactive" | "capture" | "background"> {
  readonly at: SourceLocation;
  readonly environment: StepEnvironment;
  /** Absent in a step that only confirms. */
  readonly action?: Action;
  readonly group?: StepGroup<CompiledStep>;
  /** How the steps of `group` take their turns. */
  readonly schedule?: Schedule;
  readonly title?: Template;
  readonly confirm?: Template;
  readonly when?: StepCondition;
  readonly unless?: Runnable;
  readonly each?: StepLoop;
  /** There are arguments after `--`, and they are added to this step. */
  readonly takesRest?: boolean;
}

/** What a step inherits from its command and from the groups round it. To change it for inner steps, pass a copy. */
export interface InheritedState {
  readonly commandContext: Context;
  /** What templates are filled from. */
  readonly context: TemplateContext;
  /** Aborts when the step must stop. */
  readonly signal: AbortSignal;
  readonly runner: Runner;
  readonly captures: Captures;
  /** Hides the secrets in a text. */
  readonly mask: (text: string) => string;
  /** Other steps are running too, so this one cannot have stdin. */
  readonly isConcurrent?: boolean;
  /** Later steps do not wait for this one, and may have the terminal. */
  readonly isBackground?: boolean;
  readonly branch?: BranchDisplay;
  /** The loops that the step is in, from the outside in. */
  readonly loops?: readonly StepLoop[];
  /** The step is in `finally`. */
  readonly isCleanup?: boolean;
  /** Takes a program's stdout, in place of the terminal. */
  readonly stdout?: Receiver;
  /** Takes a program's stderr, in place of the terminal. */
  readonly stderr?: Receiver;
  /** Shows a few words beside the spinner, if there is one. */
  readonly showProgress?: (text: string) => void;
}

/** How a step that runs beside others is shown. */
export interface BranchDisplay {
  /** The step that it is for. Those inside that step are shown as usual. */
  readonly step: CompiledStep;
  /** The step's title is the name of the branch. */
  readonly showsTitle: boolean;
  /** Runs the step's work under the live line of the branch, if it has one. */
  show(state: StepState, work: (signal: AbortSignal) => Promise<void>): Promise<void>;
}

/** A step that is running. */
export interface StepState extends InheritedState {
  readonly step: CompiledStep;
}

/** What an action can ask the runner to do. */
export interface Runner {
  /** Runs steps, each with all its common keys. By default they run in order, until one fails. */
  runSteps(steps: readonly CompiledStep[], state: InheritedState, schedule?: Schedule): Promise<void>;
  /** Runs a program with the step's folder, variables and streams. It throws if the status is not 0. */
  runProgram(program: Runnable, state: StepState): Promise<void>;
}

/** Some steps and all that are inside them, each after the steps that it holds. */
export function allSteps(steps: readonly CompiledStep[]): CompiledStep[] {
  return steps.flatMap((step) => [...allSteps(step.group?.steps ?? []), step]);
}
