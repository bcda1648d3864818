// What the error of a failed step says about the step.
import { exitStatus, FailedError, isCancelled, isFailure, TimeoutError, withHint } from "../../../core/errors.ts";
import { describeLocation } from "../../../files/source.ts";
import type { StepState } from "../../steps/action.ts";
import { needsComputing } from "../../template/computed/compute.ts";
import type { Runnable } from "../../template/runnable/runnable.ts";
import { render } from "../../template/template.ts";
import { hidePrivateValues } from "../private_values.ts";
import { searchPathHint } from "../program.ts";

const MAX_LINES_SHOWN = 10;
const MAX_LINE_LENGTH = 400;

/** A step's program ended with a status other than 0. */
export class StatusError extends FailedError {
  constructor(state: StepState, status: number) {
    const hint = status === exitStatus.notFound ? searchPathHint(state.step.environment, state.context) : undefined;
    super(`${stepName(state)} ended with status ${status}`, { status, hint });
  }
}

/** The subject of a sentence about a step. */
export function stepName({ step: { title, at }, context, mask }: StepState): string {
  if (title) {
    // A step that is skipped or stopped early has not computed its variables.
    const hidesVariables = needsComputing(() => render(title, context));
    return `"${mask(render(title, { ...context, hidesVariables }))}"`;
  }

  // A step written in code has no file to point to.
  return at.source.text ? `The step at ${describeLocation(at)}` : "The step";
}

/** Adds the program and its location to the error of a step that has no title to go by. */
export function addProgramToError(error: unknown, state: StepState): unknown {
  const { action, title, at } = state.step;
  if (title || !action?.program) return error;
  if (!isFailure(error) || isCancelled(error)) return error;

  const namesStep = error instanceof StatusError || error instanceof TimeoutError;
  const location = !namesStep && at.source.text ? `In the step at ${describeLocation(at)}:` : undefined;
  const program = `$ ${truncate(showProgram(action.program, state))}`;

  return withHint(error, location, program, error.hint);
}

function showProgram(program: Runnable, state: StepState): string {
  try {
    return program.show(hidePrivateValues(state), state.mask, state.step.takesRest);
  } catch (error) {
    if (!isFailure(error)) throw error;

    // The step failed for want of one of its values.
    return program.written;
  }
}

function truncate(script: string): string {
  const lines = script.split("\n");
  const shown = lines.slice(0, MAX_LINES_SHOWN).map(truncateLine);

  const omitted = lines.length - shown.length;
  if (omitted > 0) shown.push(`... and ${omitted} more lines`);

  return shown.join("\n  ");
}

function truncateLine(line: string): string {
  return line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}...` : line;
}
