// `keepGoing`: gathers the failures of a group into one error.
import { FailedError, isFailure } from "../../../core/errors.ts";
import { reportError } from "../../../output/report.ts";
import type { FailureHandler } from "../../../output/stopping/concurrency.ts";
import { messageOf } from "../../../platform/error_text.ts";
import type { InheritedState } from "../../steps/action.ts";
import type { Member } from "./member.ts";
import { nameSubjects } from "./names.ts";
import { isUnconfirmed } from "./unconfirmed.ts";

interface Failure {
  readonly error: unknown;
  /** The commands and items in which it happened, from the outside in. */
  readonly subjects: readonly string[];
}

/** Several failures, in the order in which they happened. It has the status of the first. */
class FailureSummary extends FailedError {
  readonly failures: readonly Failure[];

  constructor(failures: readonly Failure[]) {
    const [{ error: first }] = failures;
    const heading = failures.length === 1 ? "1 step failed:" : `${failures.length} steps failed:`;
    const status = isFailure(first) ? first.status : 1;

    super([heading, ...failures.map(describeFailure)].join("\n"), { status, cause: first });
    this.failures = failures;

    // `retry` goes by the name, and another try cannot mend a bad value.
    if (failures.every(({ error }) => isFailure(error) && error.name === "UsageError")) this.name = "UsageError";
  }
}

function describeFailure({ error, subjects }: Failure): string {
  const hasOnlyStatus = isFailure(error) && error.message === "";
  const message = hasOnlyStatus ? `Ended with status ${error.status}` : messageOf(error);

  const lines = [subjects.length > 0 ? `${subjects.join(" > ")}: ${message}` : message];
  if (isFailure(error) && error.hint) lines.push(error.hint);

  return `- ${lines.join("\n").replaceAll("\n", "\n  ")}`;
}

/** The failures that an error stands for. */
function listFailures(error: unknown): readonly Failure[] {
  return error instanceof FailureSummary ? error.failures : [{ error, subjects: [] }];
}

/** One failure with nothing to add to it stays as it is. */
function summarize(failures: readonly Failure[]): unknown {
  const [first] = failures;
  if (failures.length === 1 && first.subjects.length === 0) return first.error;

  return new FailureSummary(failures);
}

/** Runs work that tells of the failures of some members, and then throws them as one error. */
export async function collectFailures(
  members: readonly Member[],
  { commandContext: { host, verbose } }: InheritedState,
  work: (onFailure: FailureHandler) => Promise<void>,
): Promise<void> {
  // By their errors, since every branch that waits for a failed dependency throws the same one.
  const failures = new Map<unknown, Failure>();
  const memberSubjects = nameSubjects(members);

  function addFailure(thrown: unknown, index: number): ReturnType<FailureHandler> {
    if (isUnconfirmed(thrown)) return "stop";

    const subject = memberSubjects[index];

    for (const { error, subjects } of listFailures(thrown)) {
      if (!failures.has(error)) failures.set(error, { error, subjects: subject ? [subject, ...subjects] : subjects });
    }

    return "continue";
  }

  try {
    await work(addFailure);
  } catch (reason) {
    // The reason for the stop gives the status, but what had failed before it must not go unreported.
    for (const { error } of listFailures(reason)) failures.delete(error);
    if (failures.size > 0) reportError(host, summarize([...failures.values()]), verbose);

    throw reason;
  }

  if (failures.size > 0) throw summarize([...failures.values()]);
}
