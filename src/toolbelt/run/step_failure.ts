// What the error of a failed step says about the step.
import { FailedError, isCancelled, isFailure, TimeoutError, withHint } from "../../core/errors.ts";
import { describeLocation } from "../../files/source.ts";
import { redactorOf } from "../../output/redaction.ts";
import type { CompiledStep } from "../compile/compile_steps.ts";
import type { Runnable } from "../template/runnable.ts";
import { render, type TemplateContext } from "../template/template.ts";
import { NOT_FOUND, searchPathHint } from "./run_command.ts";

const MAX_LINES_SHOWN = 10;
const MAX_LINE_LENGTH = 400;

/** A step's program ended with a status other than 0. */
export class StatusError extends FailedError {
  constructor(step: CompiledStep, frame: TemplateContext, status: number) {
    const hint = status === NOT_FOUND ? searchPathHint(step.environment, frame) : undefined;
    super(`${stepName(step, frame)} ended with status ${status}`, { status, hint });
  }
}

/** The subject of a sentence about a step. */
export function stepName({ title, at }: CompiledStep, frame: TemplateContext): string {
  if (title) return `"${redactorOf(frame.host).mask(render(title, frame))}"`;

  return at.source.text ? `The step at ${describeLocation(at)}` : "The step";
}

/** Variables and captures often hold tokens that nobody has declared secret, and errors end up in logs. */
function commandText(
  runnable: Runnable,
  step: CompiledStep,
  frame: TemplateContext,
  captures: ReadonlySet<string>,
): string {
  const standIns = Object.fromEntries([...captures].map((name) => [name, `<${name}>`]));
  const discreet: TemplateContext = { ...frame, values: { ...frame.values, ...standIns }, hidesVariables: true };

  try {
    return runnable.show(discreet, (text) => redactorOf(frame.host).mask(text), step.takesRest);
  } catch (error) {
    if (!isFailure(error)) throw error;

    // The step failed for want of one of its values.
    return runnable.written;
  }
}

function shortened(command: string): string {
  const lines = command.split("\n");
  const shown = lines.slice(0, MAX_LINES_SHOWN)
    .map((line) => line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}...` : line);
  if (lines.length > shown.length) shown.push(`... and ${lines.length - shown.length} more lines`);

  return shown.join("\n  ");
}

/** Adds the command and its place to the error of a `run` that has no title to go by. */
export function withCommand(
  error: unknown,
  step: CompiledStep,
  frame: TemplateContext,
  captures: ReadonlySet<string>,
): unknown {
  const { action, title, at } = step;
  if (title || action?.kind !== "run" || !isFailure(error) || isCancelled(error)) return error;

  const namesStep = error instanceof StatusError || error instanceof TimeoutError;
  const place = namesStep || !at.source.text ? undefined : `In the step at ${describeLocation(at)}:`;
  const command = `$ ${shortened(commandText(action.runnable, step, frame, captures))}`;

  return withHint(error, place, command, error.hint);
}
