// Goes through the calls that a command is certain to make, at any depth, in the order in which they will be made.
import type { Field } from "../../options/spec.ts";
import type { ResolvedValues } from "../../resolve/history.ts";
import { isSameOption, isSharedOption } from "../fields.ts";
import { prepareCall } from "../invocation/call.ts";
import { createContext } from "../invocation/context.ts";
import type { Invocation, RunState } from "../invocation/run_state.ts";
import { getCallPlan, type PlannedCall, type PlannedStep } from "./call_plan.ts";
import { hasLateDotenv, type Outlook } from "./deferred_fields.ts";
import { settingsKey } from "./once.ts";

/** A command whose values have been found as far as they can be. */
export interface Visit {
  readonly run: RunState;
  readonly invocation: Invocation;
  readonly resolution: ResolvedValues;
  /** Its options that have no value yet. */
  readonly unknownFields: readonly Field[];
  /** Its dotenv files, which it hands on, cannot be named or read yet. */
  readonly awaitsDotenv: boolean;
}

/** A command that will be called. */
export interface UpcomingCall extends Outlook, Pick<PlannedCall, "unknownNames"> {
  readonly run: RunState;
  readonly invocation: Invocation;
}

type Prepare = (call: PlannedCall) => Promise<Omit<UpcomingCall, "followsWork">>;

/** The steps of one command that are still to be looked at. */
interface Frame {
  readonly steps: Iterator<PlannedStep, undefined>;
  readonly prepare: Prepare;
}

/** Planning only reads the context. */
const NO_HOOKS = {
  getSignal: () => new AbortController().signal,
  invoke: () => Promise.reject(new Error("A call was made while calls were being planned")),
};

/** `unknownAbove` are the options with no value yet that its callers hand down. */
async function openFrame(visit: Visit, unknownAbove: readonly Field[]): Promise<Frame> {
  const { run, invocation, resolution } = visit;
  const { node } = invocation;
  const context = createContext(run, invocation, resolution, NO_HOOKS);

  const unknownNames = new Set(visit.unknownFields.map(({ name }) => name));
  const planned = await getCallPlan(node.definition)?.listSteps(context, unknownNames) ?? ["work"];
  const beginsWithWork = node.definition.output || node.lineage.some(({ checks }) => checks?.length);
  const steps: PlannedStep[] = beginsWithWork ? ["work", ...planned] : planned;

  const unknownFields = [
    ...visit.unknownFields.filter((field) => isSharedOption(node, field)),
    ...unknownAbove.filter((field) => !node.fields.some((own) => isSameOption(own, field))),
  ];

  async function prepare({ path, values, settings, isDep, unknownNames }: PlannedCall): ReturnType<Prepare> {
    const caller = { context, invocation, history: resolution.history };
    const options = { ...settings, step: { isDep, scope: run.scope } };
    const prepared = await prepareCall(run, caller, { target: path, values, options });

    return { ...prepared, unknownNames, unknownFields, awaitsDotenv: visit.awaitsDotenv };
  }

  return { steps: steps.values(), prepare };
}

/** Two calls with the same key have the same questions, and lead to the same calls. */
function callKey({ run, invocation, unknownNames, unknownFields, awaitsDotenv }: UpcomingCall): string {
  const { node, namedValues, sharedValues = [], callSettings } = invocation;
  const shared = sharedValues.map(({ field, accepted }) => JSON.stringify([field.name, accepted.input])).sort();
  const unknown = [unknownNames, unknownFields.map(({ name }) => name).sort(), awaitsDotenv];
  const dotenv = run.dotenv?.files.map(({ path }) => path);

  return JSON.stringify([
    node.path,
    namedValues,
    shared,
    unknown,
    dotenv,
    settingsKey(callSettings),
    run.builtins.dryRun,
  ]);
}

/** Calls `resolve` once for each distinct call. It keeps a stack of its own, so that a chain can be of any length. */
export async function walkCalls(top: Visit, resolve: (call: UpcomingCall) => Promise<Visit>): Promise<void> {
  const frames = [await openFrame(top, [])];
  const seen = new Set<string>();
  let followsWork = false;

  while (frames.length > 0) {
    const { steps, prepare } = frames.at(-1)!;
    const step = steps.next().value;
    if (step === undefined) {
      frames.pop();
      continue;
    }
    if (step === "work") {
      followsWork = true;
      continue;
    }

    const call = { ...await prepare(step), followsWork };
    const key = callKey(call);
    if (seen.has(key)) continue;

    seen.add(key);
    const visit = await resolve({ ...call, awaitsDotenv: call.awaitsDotenv || hasLateDotenv(call) });
    frames.push(await openFrame(visit, call.unknownFields));
  }
}
