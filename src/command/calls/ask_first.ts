// Before the first step, finds the values of a command and of all that it is certain to call. What is missing is asked
// for as one wizard, or listed in one error. The answers are remembered, and each call recalls them when it is reached.
import type { Field } from "../../options/spec.ts";
import { findInvalidAhead } from "../../resolve/check_ahead.ts";
import type { Plan } from "../../resolve/plan.ts";
import { ResolveState } from "../../resolve/state.ts";
import { type RunInSeries, WizardSeries } from "../../wizard/series.ts";
import { canPrompt } from "../invocation/prompting.ts";
import { planValues, type ResolvedCommand, resolveValues } from "../invocation/resolve_values.ts";
import { emptyResolution, type Invocation, type RunState } from "../invocation/run_state.ts";
import { getOptionUse } from "../option_use.ts";
import { recall, remember, type Request } from "./answer_memory.ts";
import type { RememberedAnswers } from "./call_scope.ts";
import { findDeferred, namesOfDotenv, needsAnswer } from "./deferred_fields.ts";
import { ProblemList } from "./problem_list.ts";
import { repeatCalledAnswers } from "./repeat_answers.ts";
import { type UpcomingCall, type Visit, walkCalls } from "./walk_calls.ts";

type BeforeAsking = (run: RunState) => Promise<void>;

function withoutFields(plan: Plan, names: ReadonlySet<string>): Plan {
  return { ...plan, fields: plan.fields.filter(({ name }) => !names.has(name)) };
}

/** A handler's options may run any code, so they are left alone until it is called. */
function isFromFile({ node }: Invocation): boolean {
  return getOptionUse(node.definition) !== undefined;
}

type Reached = Pick<Visit, "run" | "invocation" | "awaitsDotenv">;

function unresolvedVisit({ run, invocation, awaitsDotenv }: Reached): Visit {
  return {
    run,
    invocation,
    resolution: emptyResolution(),
    unknownFields: invocation.node.fields,
    awaitsDotenv: awaitsDotenv || namesOfDotenv(invocation).size > 0,
  };
}

/** Throws for the given values that are bad whatever the answers will be, so that no answer is wasted. */
async function refuseInvalidAhead(run: RunState, invocation: Invocation): Promise<void> {
  const problems = new ProblemList();

  await walkCalls(unresolvedVisit({ run, invocation, awaitsDotenv: false }), async (call) => {
    if (isFromFile(call.invocation)) {
      const { plan } = await planValues(call.run, call.invocation);
      const deferred = findDeferred({ ...call, plan }, { ...call, followsWork: true }, false);
      problems.addInvalid(plan, findInvalidAhead(new ResolveState(withoutFields(plan, deferred))));
    }

    return unresolvedVisit(call);
  });

  problems.throwIfAny();
}

/** One pass through the commands. Going back from one command to another begins a new pass. */
class Pass {
  readonly #runPlan: RunInSeries;
  readonly #beforeAsking: BeforeAsking;
  readonly #answers: RememberedAnswers = new Map();
  readonly #problems = new ProblemList();
  readonly #visits: Visit[] = [];

  constructor(runPlan: RunInSeries, beforeAsking: BeforeAsking) {
    this.#runPlan = runPlan;
    this.#beforeAsking = beforeAsking;
  }

  async run(outer: RunState, invocation: Invocation): Promise<ResolvedCommand> {
    const top = await resolveValues(outer, invocation, {
      beforeAsking: this.#beforeAsking,
      runPlan: (plan, run) => this.#resolve({ run, invocation, plan }),
    });

    await walkCalls(
      this.#addVisit(top, { invocation, awaitsDotenv: false }, new Set()),
      (call) => this.#visitCall(call, top.run),
    );
    this.#problems.throwIfAny();

    for (const [id, remembered] of this.#answers) outer.answers.set(id, remembered);
    return { ...top, calledAnswers: repeatCalledAnswers(this.#visits) };
  }

  async #visitCall(call: UpcomingCall, topRun: RunState): Promise<Visit> {
    const { invocation, unknownNames } = call;
    if (!isFromFile(invocation)) return unresolvedVisit(call);

    let deferred = new Set<string>();
    const resolved = await resolveValues(call.run, invocation, {
      // A called command's own checks wait for their turn, since a step before it may be what makes them pass.
      beforeAsking: () => this.#beforeAsking(topRun),
      runPlan: async (plan, run) => {
        const request = { run, invocation, plan, unknownNames };
        deferred = await this.#findDeferred(request, call);

        return await this.#resolve({ ...request, plan: withoutFields(plan, deferred) });
      },
    });

    return this.#addVisit(resolved, call, deferred);
  }

  async #findDeferred(request: Request, call: UpcomingCall): Promise<Set<string>> {
    const { run, invocation, plan } = request;
    const lacksAnswer = plan.fields.some((field) => needsAnswer(request, field));
    const listsMissing = lacksAnswer && !await canPrompt(run, invocation.node);

    // A run that is bound to fail runs no further command for a default.
    const followsWork = call.followsWork || this.#problems.hasErrors;
    return findDeferred(request, { ...call, followsWork }, listsMissing);
  }

  async #resolve(unplaced: Request): ReturnType<RunInSeries> {
    const request = { ...unplaced, position: this.#visits.length };
    const { plan, invocation: { node, namedValues } } = request;

    const result = await this.#runPlan({
      ...plan,
      returnsProblems: true,
      recall: (field, soFar) => recall(this.#answers, request, field, soFar),
      beforeAsking: async () => {
        this.#problems.throwIfAny();
        await plan.beforeAsking?.();
      },
    }, JSON.stringify([node.path, namedValues]));

    this.#problems.add(plan, result.problems);
    remember(this.#answers, request, result);
    return result;
  }

  #addVisit({ run, resolution }: ResolvedCommand, call: Omit<Reached, "run">, deferred: ReadonlySet<string>): Visit {
    const { invocation } = call;
    const awaitsDotenv = call.awaitsDotenv || [...namesOfDotenv(invocation)].some((name) => deferred.has(name));

    const resolved = new Set(resolution.history.map(({ field }) => field.name));
    const isUnknown = ({ name }: Field) => resolution.problems.hasErrors ? !resolved.has(name) : deferred.has(name);

    const visit = {
      run,
      invocation,
      resolution,
      awaitsDotenv,
      unknownFields: invocation.node.fields.filter(isUnknown),
    };
    this.#visits.push(visit);
    return visit;
  }
}

/** Like `resolveValues`, for a command that calls others. */
export function askFirst(run: RunState, invocation: Invocation, runChecks: BeforeAsking): Promise<ResolvedCommand> {
  let hasBegunAsking = false;

  async function beforeAsking(current: RunState): Promise<void> {
    if (hasBegunAsking) return;
    hasBegunAsking = true;

    await refuseInvalidAhead(current, invocation);
    await runChecks(current);
  }

  return new WizardSeries().run((runPlan) => new Pass(runPlan, beforeAsking).run(run, invocation));
}
