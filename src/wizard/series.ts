// Several plans asked as one wizard. Each keeps its own engine, and they share a prompter, so Esc leads from the first
// question of one to the last question of the one before.
import type { Plan } from "../resolve/plan.ts";
import type { NonInteractiveReason, Prompter, Turn, TurnResult } from "../prompts/prompter.ts";
import { WentBack } from "./engine.ts";
import { runWizard, type WizardResult } from "./run_wizard.ts";

/** Runs the next plan of a series. `id` finds what was typed for that plan before, if going back has dropped it. */
export type RunInSeries = (plan: Plan, id: string) => Promise<WizardResult>;

/** A plan's place in the series. */
interface Place {
  /** Begins the names of its questions on the screen, since two plans may have an option of one name. */
  readonly prefix: string;
  readonly turnsBefore: number;
  /** What has been submitted for it, by name. */
  readonly typed: Record<string, unknown>;
}

interface Part {
  readonly place: Place;
  readonly result: WizardResult;
}

function countTurns({ history }: WizardResult): number {
  const lastTurn = history.findLast(({ turn }) => turn !== undefined)?.turn;

  return lastTurn === undefined ? 0 : lastTurn + 1;
}

async function askAt(place: Place, prompter: Prompter, turn: Turn): Promise<TurnResult> {
  const { prefix, turnsBefore, typed } = place;
  const leavesPlan = !turn.canGoBack && turnsBefore > 0;

  const replies = await prompter.ask({
    ...turn,
    questions: turn.questions.map((question) => ({ ...question, name: prefix + question.name })),
    depth: turnsBefore + turn.depth,
    canGoBack: turn.canGoBack || leavesPlan,
  });
  if (replies === "back" && leavesPlan) throw new WentBack();
  if (replies === "back") return replies;

  for (const [index, { name }] of turn.questions.entries()) typed[name] = replies[index].input;
  return replies;
}

/** One plan's view of the shared prompter. Only a prompter that takes lines off the screen needs names kept apart. */
function viewFrom(place: Place, prompter: Prompter): Prompter {
  const { prefix } = place;
  const pause = () => prompter.pause ? prompter.pause() : prompter.release?.();
  const retract: Prompter["retract"] = (isStale) =>
    prompter.retract?.((name) => name.startsWith(prefix) && isStale(name.slice(prefix.length)));

  return {
    ask: (turn) => askAt(prompter.retract ? place : { ...place, prefix: "" }, prompter, turn),
    tell: (notice) => prompter.tell({ ...notice, name: notice.name && prefix + notice.name }),
    wait: prompter.wait?.bind(prompter),
    retract: prompter.retract && retract,
    pause,
    release: pause,
  };
}

export class WizardSeries {
  readonly #parts: Part[] = [];
  readonly #typed = new Map<string, Place["typed"]>();
  #prompter: Prompter | NonInteractiveReason | undefined;

  /**
   * Calls `work`, which runs plans one after the other and may choose each by the answers so far. After going back it
   * is called anew, and the plans that still stand give their results at once.
   */
  async run<T>(work: (runPlan: RunInSeries) => Promise<T>): Promise<T> {
    try {
      return await this.#runUntilAnswered(work);
    } catch (error) {
      for (const { result } of this.#parts) result.saveForResume();
      throw error;
    } finally {
      if (typeof this.#prompter === "object") await this.#prompter.release?.();
    }
  }

  async #runUntilAnswered<T>(work: (runPlan: RunInSeries) => Promise<T>): Promise<T> {
    while (true) {
      let position = 0;

      try {
        return await work((plan, id) => this.#runAt(position++, plan, id));
      } catch (error) {
        if (!(error instanceof WentBack)) throw error;
      }

      await this.#reviseLastAnswer();
    }
  }

  async #runAt(position: number, plan: Plan, id: string): Promise<WizardResult> {
    if (position < this.#parts.length) return this.#parts[position].result;

    const previous = this.#parts.at(-1);
    const turnsBefore = previous ? previous.place.turnsBefore + countTurns(previous.result) : 0;
    const typed = this.#typed.get(id) ?? Object.create(null);
    this.#typed.set(id, typed);
    const place = { prefix: `${position}/`, turnsBefore, typed };

    const findPrompter = async () => {
      this.#prompter ??= await plan.findPrompter();

      return typeof this.#prompter === "string" ? this.#prompter : viewFrom(place, this.#prompter);
    };

    const result = await runWizard({ ...plan, initial: { ...typed }, findPrompter });
    this.#parts.push({ place, result });
    return result;
  }

  /** Drops the plans that asked nothing, and takes the one before them up again at its last question. */
  async #reviseLastAnswer(): Promise<void> {
    while (true) {
      const { place, result } = this.#parts.pop()!;
      if (countTurns(result) === 0) continue;

      const position = this.#parts.length;
      if (typeof this.#prompter === "object") this.#prompter.retract?.((name) => parseInt(name) > position);

      try {
        this.#parts.push({ place, result: await result.reviseLastAnswer() });
        return;
      } catch (error) {
        if (!(error instanceof WentBack)) throw error;
      }
    }
  }
}
