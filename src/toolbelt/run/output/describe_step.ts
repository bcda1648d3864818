// What a step would do, for `--dry-run` and `--verbose`: its action's line, with notes on its common keys.
import { shellLine } from "../../../core/shell_quote.ts";
import { displayPath } from "../../../files/paths.ts";
import { formatDuration } from "../../../options/parse/duration.ts";
import type { Description, Schedule, StepState } from "../../steps/action.ts";
import { render } from "../../template/template.ts";

interface DescribeOptions {
  /** What keeps the step's condition from being known yet. */
  readonly dependsOn?: string;
  readonly omitsTitle?: boolean;
}

/** Gives masked text, which is empty if there is nothing to say. */
export function describeStep(state: StepState, { dependsOn, omitsTitle }: DescribeOptions): string {
  const { step, context, mask } = state;
  const action = step.action?.describe(state);

  const lines: string[] = [];
  if (step.title && !omitsTitle) lines.push(`# ${render(step.title, context)}`);
  if (step.confirm) lines.push(`ask: ${render(step.confirm, context)}`);

  const notes: string[] = [];
  if (dependsOn) notes.push(`depending on ${dependsOn}`);
  if (action) notes.push(...environmentNotes(action, state));
  notes.push(...commonKeyNotes(state));
  if (step.schedule) notes.push(...scheduleNotes(step.schedule, "steps", state));
  if (step.each) notes.push(...scheduleNotes(step.each.schedule, "items", state));

  const notesNeedLine = notes.length > 0 && lines.length === 0;
  if (action && (!action.isFallback || notesNeedLine)) lines.push(action.line);
  if (notes.length > 0) lines.push(`  (${notes.join("; ")})`);

  return mask(lines.join("\n"));
}

function environmentNotes({ cwd, env = {} }: Description, { context, mask }: StepState): string[] {
  const notes: string[] = [];
  if (cwd) notes.push(`in ${displayPath(context.host, cwd)}`);

  const assignments = Object.entries(env).map(([name, value]) => `${name}=${shellLine([mask(value)])}`);
  if (assignments.length > 0) notes.push(`with ${assignments.join(" ")}`);

  return notes;
}

function scheduleNotes(schedule: Schedule, members: "steps" | "items", { context }: StepState): string[] {
  const { concurrency, keepGoing, log } = schedule;
  const notes: string[] = [];

  if (concurrency) notes.push(`${members} at once: ${render(concurrency.template, context)}`);
  if (keepGoing) notes.push(`the other ${members} run after a failure`);
  if (log) notes.push(`output ${log}`);

  return notes;
}

function commonKeyNotes({ step, context, mask }: StepState): string[] {
  const { unless, timeout, retry, capture, background, watch, action } = step;
  const notes: string[] = [];

  if (unless) notes.push(`unless \`${unless.show(context, mask)}\` succeeds`);
  if (timeout !== undefined && !action?.handlesTimeout) notes.push(`for at most ${formatDuration(timeout)}`);
  if (retry) notes.push(`up to ${retry.times + 1} tries`);
  if (capture) notes.push(`captured as ${capture}`);
  if (background) notes.push("in the background");
  if (watch) notes.push(`again when ${watch.join(", ")} changes`);

  return notes;
}
