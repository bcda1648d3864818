// The choices that functions and streams have given during a run, and when each stream is closed.
import type { Redactor } from "../../core/redactor.ts";
import { resolveDynamic } from "../../options/awaitable.ts";
import { type DeclaredStream, isChoiceStream, type Item, itemToken, toItems } from "../../options/choices.ts";
import type { Answers, ChoiceEntry } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { ChoiceFeed } from "../../prompts/choices/feed.ts";
import type { Plan } from "../plan.ts";

export interface FieldChoices {
  readonly items: readonly Item[];
  /** It adds to `items`, for choices that stream. */
  readonly feed?: ChoiceFeed;
}

/** Choices that are made from earlier answers show no secret among them. */
function maskChoices(redactor: Redactor, items: readonly Item[]): readonly Item[] {
  if (redactor.spellings.length === 0) return items;

  return items.map((item) => ({
    ...item,
    token: itemToken(item),
    label: redactor.maskDistinctive(item.label),
    hint: item.hint && redactor.maskDistinctive(item.hint),
  }));
}

export class LoadedChoices {
  readonly #plan: Plan;
  readonly #redactor: Redactor;
  /** Within a turn a function is called once, though `selectIfOne` and then the prompt both need its choices. */
  readonly #ofTurn = new Map<Field, FieldChoices>();
  /** A stream that was given as it is cannot start again, so it stays open in case the user goes back to it. */
  readonly #kept = new Map<AsyncIterable<ChoiceEntry>, ChoiceFeed>();

  constructor(plan: Plan, redactor: Redactor) {
    this.#plan = plan;
    this.#redactor = redactor;
  }

  async load(field: Field, answers: Answers): Promise<FieldChoices> {
    const loaded = this.#ofTurn.get(field) ?? await this.#call(field, answers);
    this.#ofTurn.set(field, loaded);

    return loaded;
  }

  /** Closes the streams that functions started for the field that has had its turn, and for the rest of its page. */
  endTurn(): void {
    const kept = new Set(this.#kept.values());

    for (const { feed } of this.#ofTurn.values()) {
      if (feed && !kept.has(feed)) feed.close();
    }
    this.#ofTurn.clear();
  }

  endRun(): void {
    this.endTurn();
    for (const feed of this.#kept.values()) feed.close();
  }

  async #call({ spec }: Field, answers: Answers): Promise<FieldChoices> {
    const choices = await resolveDynamic(spec.choices, answers);
    if (!isChoiceStream(choices)) return { items: maskChoices(this.#redactor, toItems(choices)) };

    const { host, signal } = this.#plan;
    const prepare = (items: readonly Item[]) => maskChoices(this.#redactor, items);
    const { declaredStream } = choices as Partial<DeclaredStream>;

    const kept = declaredStream && this.#kept.get(declaredStream);
    const feed = kept ?? new ChoiceFeed(host, declaredStream ?? choices, { signal, prepare });
    if (declaredStream) this.#kept.set(declaredStream, feed);

    return { items: feed.items, feed };
  }
}
