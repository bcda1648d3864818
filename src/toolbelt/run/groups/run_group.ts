// Runs the steps of a group, or the items of a loop, as its `keepGoing`, `concurrency` and `log` say.
import { quoted, UsageError } from "../../../core/errors.ts";
import { describeLocation } from "../../../files/source.ts";
import { runConcurrently } from "../../../output/stopping/concurrency.ts";
import type { InheritedState, Schedule } from "../../steps/action.ts";
import { withVariables } from "../../template/computed/compute.ts";
import { render } from "../../template/template.ts";
import type { Member } from "./member.ts";

const POSITIVE_INTEGER = /^0*[1-9]\d*$/;

export async function runGroup(members: readonly Member[], schedule: Schedule, state: InheritedState): Promise<void> {
  if (state.commandContext.dryRun) return await runMembers(members, { concurrency: 1 }, state);

  const { isConcurrent, keepGoing } = schedule;
  if (!isConcurrent) return await runMembers(members, { concurrency: 1, keepGoing }, state);

  const concurrency = await withVariables(() => resolveConcurrency(schedule, state), state.signal);
  const options = { concurrency, keepGoing };
  const concurrentState = { ...state, isConcurrent };
  if (!needsOwnOutput(members, schedule, state)) return await runMembers(members, options, concurrentState);

  const { openBranches } = await import("./branches.ts");
  using branches = await openBranches(members, schedule, state);
  await runMembers(branches.members, options, concurrentState);
}

async function runMembers(
  members: readonly Member[],
  { concurrency, keepGoing }: { concurrency: number; keepGoing?: boolean },
  state: InheritedState,
): Promise<void> {
  const jobs = members.map((member) => (signal: AbortSignal) => member.run({ ...state, signal }));
  if (!keepGoing) return await runConcurrently(jobs, { concurrency, signal: state.signal });

  const { collectFailures } = await import("./failures.ts");
  await collectFailures(members, state, (onFailure) => {
    return runConcurrently(jobs, { concurrency, signal: state.signal, onFailure });
  });
}

function resolveConcurrency({ concurrency }: Schedule, { context }: InheritedState): number {
  if (!concurrency) return Infinity;

  const text = render(concurrency.template, context).trim();
  if (POSITIVE_INTEGER.test(text)) return Number(text);

  const { at } = concurrency;
  const subject = at.source.text ? `The concurrency at ${describeLocation(at)}` : "The concurrency";
  throw new UsageError(`${subject} is ${text === "" ? "empty" : quoted(text)}`, {
    hint: `Give ${at.text} a whole number of 1 or more.`,
  });
}

/** Otherwise the programs write straight to the streams, since those are a terminal or there is only one writer. */
function needsOwnOutput(members: readonly Member[], schedule: Schedule, { context }: InheritedState): boolean {
  if (schedule.log || schedule.hasLiveLines) return true;

  const { stdout, stderr } = context.host;
  return members.length > 1 && !(stdout.isTerminal() && stderr.isTerminal());
}
