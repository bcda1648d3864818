// `runSteps`, and the steps that a program may pass to it.
import type { Context } from "../command/command.ts";
import type { Answers, Duration, MessageLevel } from "../options/settings.ts";
import type { BoxOptions } from "../output/types.ts";
import type { StepKey } from "./schema/step_shape.ts";

/** Text with a unit, such as `"30s"`. */
export type DurationText = Exclude<Duration, number>;

/** @deprecated Use {@link DurationText}. */
export type Time = DurationText;

/** A shell line or script, or a list that runs with no shell. `{{name}}` is a value of the command. */
export type Run = string | readonly string[];

/** A step, with the keys that it has in a toolbelt file. */
export type Step = Run | {
  readonly run?: Run;
  readonly wait?: {
    http?: string;
    status?: number;
    tcp?: string | number;
    file?: string;
    command?: Run;
    timeout?: DurationText;
    interval?: DurationText;
  };
  readonly call?: string;
  readonly with?: Readonly<Record<string, string | number | boolean | readonly string[]>>;
  readonly args?: readonly string[];
  readonly write?: { path: string; content?: string; template?: string; mode?: string; overwrite?: boolean };
  readonly copy?: { from: string; to: string; verbatim?: readonly string[]; overwrite?: boolean };
  readonly print?: string;
  readonly level?: MessageLevel;
  readonly box?: boolean | string | BoxOptions;
  readonly note?: boolean | string;
  readonly steps?: readonly Step[];
  readonly parallel?: readonly Step[];
  readonly title?: string;
  readonly confirm?: string;
  readonly when?: boolean | string | Readonly<Record<string, unknown>>;
  readonly unless?: Run;
  readonly each?: Run;
  readonly as?: string;
  readonly keepGoing?: boolean;
  readonly concurrency?: number | string;
  readonly log?: "prefixed" | "grouped";
  readonly echo?: boolean;
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly shell?: Run;
  readonly timeout?: DurationText;
  readonly retry?: number | { times: number; delay?: DurationText };
  readonly capture?: string;
  readonly watch?: Run;
  readonly background?: boolean;
  readonly interactive?: boolean;
};

// This fails to compile while the schema has a key that `Step` lacks.
type _StepHasEveryKey = Pick<Exclude<Step, Run>, StepKey>;

/**
 * Runs steps from a handler, obeying `--dry-run`, `--verbose` and `--yes`. Gives the values with what was captured.
 * Write values as `{{name}}`, never with `${}`: only then are they kept from being code.
 *
 * @example
 * ```ts
 * import { command, option, run } from "@toolbelt/belt";
 * import { runSteps } from "@toolbelt/belt/runner";
 *
 * const hello = command({
 *   options: { name: option.text({ default: "o'clock" }) },
 *   dryRun: true,
 *   run: (_, context) => runSteps(context, [{ title: "Greet", run: "echo {{name}}" }]),
 * });
 * await run(hello, { args: [] });
 * ```
 */
export async function runSteps(
  context: Context,
  steps: readonly Step[],
  options: { readonly finally?: readonly Step[]; readonly values?: Answers } = {},
): Promise<Answers> {
  const { runCodeSteps } = await import("./run/code_steps.ts");

  return await runCodeSteps(context, steps, options);
}
