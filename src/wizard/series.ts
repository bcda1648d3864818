// Several plans asked as one wizard. Each keeps its own engine, and they share a prompter, so Esc leads from the first
// question of one to the last question of the one before.
import type { Plan, WayBack } from "../resolve/plan.ts";
import type { NonInteractiveReason, Prompter, Turn, TurnResult } from "../prompts/prompter.ts";
import { sharePrompter } from "./prompting/shared_prompter.ts";
import { runWizard, type WizardResult } from "./run_wizard.ts";
import { isWentBack, WentBack } from "./state.ts";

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

/** One plan's view of the shared prompter. */
function viewFrom({ prefix, turnsBefore, typed }: Place, prompter: Prompter): Prompter {
  const view = sharePrompter(prompter, prefix);

  async function ask(turn: Turn): Promise<TurnResult> {
    const replies = await view.ask({ ...turn, depth: turnsBefore + turn.depth });
    if (replies === "back") return replies;

    for (const [index, { name }] of turn.questions.entries()) typed[name] = replies[index].input;
    return replies;
  }

  return { ...view, ask };
}

export class WizardSeries {
  readonly #parts: Part[] = [];
  readonly #typed = new Map<string, Place["typed"]>();
  #prompter: Prompter | NonInteractiveReason | undefined;
  /** That of the first plan. It holds for whichever plan has the first question. */
  #wayOut: WayBack | undefined;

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
        if (!isWentBack(error)) throw error;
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

    if (position === 0) this.#wayOut = plan.wayBack;
    const wayBack = turnsBefore > 0 ? {} : this.#wayOut;

    const result = await runWizard({ ...plan, initial: { ...typed }, findPrompter, wayBack });
    this.#parts.push({ place, result });
    return result;
  }

  /** Drops the plans that asked nothing, and takes the one before them up again at its last question. */
  async #reviseLastAnswer(): Promise<void> {
    while (this.#parts.length > 0) {
      const { place, result } = this.#parts.pop()!;
      if (countTurns(result) === 0) continue;

      const position = this.#parts.length;
      if (typeof this.#prompter === "object") this.#prompter.retract?.((name) => parseInt(name) > position);

      try {
        this.#parts.push({ place, result: await result.reviseLastAnswer() });
        return;
      } catch (error) {
        if (!isWentBack(error)) throw error;
      }
    }

    throw new WentBack();
  }
}
