// Gives each member of a concurrent group its own output, and its live line on a terminal.
import type { Context } from "../../../command/command.ts";
import { BranchOutput, type BranchStyle } from "../../../output/branches/branch_output.ts";
import { createGroupedStyles, createPrefixedStyles } from "../../../output/branches/styles.ts";
import { canRedraw } from "../../../output/surface.ts";
import { type Host, sharedBy } from "../../../platform/host.ts";
import type { BranchDisplay, InheritedState, Schedule } from "../../steps/action.ts";
import { isWholeLoop, type Member } from "./member.ts";
import { type MemberName, nameMembers } from "./names.ts";

/** It is disposed of once all the members have ended. */
interface Branches extends Disposable {
  readonly members: readonly Member[];
}

/** The host whose streams are the real ones. The outermost group records it for the groups inside. */
function getRootHost(host: Host): Host {
  return sharedBy(host, "root host", () => host);
}

export async function openBranches(
  members: readonly Member[],
  schedule: Schedule,
  state: InheritedState,
): Promise<Branches> {
  const { host } = state.commandContext;
  const rootHost = getRootHost(host);
  const { log } = schedule;

  const isNamed = log !== undefined || schedule.hasLiveLines === true;
  const hasLiveLines = isNamed && canRedraw(rootHost);
  const names = isNamed ? await nameMembers(members, state) : [];
  const styles = createNamedStyles(rootHost, log, names);
  const outputs: BranchOutput[] = [];

  async function runBranch(member: Member, index: number, outer: InheritedState): Promise<void> {
    const output = new BranchOutput(host, styles[index] ?? { kind: "plain", hasLiveLines });
    outputs.push(output);

    // A background step is not waited for, so nothing would end its line.
    const liveName = hasLiveLines && !member.step.background ? names[index].text : undefined;
    const branch: BranchDisplay = {
      step: member.step,
      showsTitle: (log !== undefined || liveName !== undefined) && names[index].isTitle,

      show(inner, work) {
        if (liveName === undefined) return work(inner.signal);

        // Grouped output goes above the line that says how the branch ended. A loop has further items to come.
        const beforeOutcome = isWholeLoop(member) ? undefined : () => output.end();
        return showLiveLine(liveName, inner, (signal) => work(signal).finally(beforeOutcome));
      },
    };

    try {
      await member.run({ ...redirectOutput(outer, output.host), branch });
    } finally {
      output.end();
    }
  }

  return {
    members: members.map((member, index) => ({ ...member, run: (outer) => runBranch(member, index, outer) })),
    [Symbol.dispose]: () => outputs.forEach((output) => output.close()),
  };
}

function createNamedStyles(host: Host, log: Schedule["log"], names: readonly MemberName[]): BranchStyle[] {
  if (!log) return [];

  const texts = names.map(({ text }) => text);
  return log === "prefixed" ? createPrefixedStyles(host, texts) : createGroupedStyles(host, texts);
}

async function showLiveLine(
  name: string,
  { commandContext, signal }: InheritedState,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const output = await commandContext.output(getRootHost(commandContext.host));

  await output.spin(name, (activity) => work(activity.signal), { signal });
}

/** The same state, in which steps and the commands that they call print on the streams of `host`. */
function redirectOutput(state: InheritedState, host: Host): InheritedState {
  const outer = state.commandContext;
  const output: Context["output"] = (target = host) => outer.output(target);
  const call: Context["call"] = (path, values, options) => outer.call(path, values, { host, ...options });

  // A copy would read `signal`, and reading that changes how the run is stopped.
  const commandContext: Context = Object.create(outer, {
    host: { value: host },
    output: { value: output },
    call: { value: call },
  });

  return { ...state, commandContext, context: { ...state.context, host } };
}
