// The choices that a question opens with.
import { UsageError } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { type Item, searchSettings } from "../../options/choices.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Spec } from "../../options/spec.ts";
import type { Question } from "../../prompts/prompter.ts";
import { loadChoices } from "../../resolve/validate_answer.ts";
import { putRecentFirst } from "../saved/recent_picks.ts";
import type { WizardState } from "../state.ts";

/** A stream that ends within this time is shown whole, with no sign of loading. */
const QUICK_STREAM_MS = 40;

/** A select or multiselect has nothing to offer. */
export class NoChoicesError extends UsageError {
  readonly field: Field;

  constructor(field: Field, question: string, hint: string | undefined) {
    super(phrase("noChoices", { question }), { hint });
    this.field = field;
  }
}

/** Loads a field's choices. A stream is read to its end, unless both the prompter and the widget can follow it. */
export async function offerChoices(
  state: WizardState,
  field: Field,
  answers: Answers,
  message: string,
): Promise<Pick<Question, "items" | "arriving">> {
  const { spec } = field;
  const { items, feed } = await loadChoices(state, field, answers);

  const canFollow = state.session?.streamsChoices && hasGrowingList(spec);
  await feed?.untilEnd(canFollow ? QUICK_STREAM_MS : undefined);
  if (!canFollow) feed?.throwIfFailed();

  function assertUsable(): void {
    if (feed?.isLoading || hasPickable(items)) return;
    feed?.throwIfFailed();

    const needsChoices = spec.choices && !spec.lookup && !searchSettings(spec).acceptQuery;
    const hint = items.length > 0 ? phrase("allChoicesDisabled") : undefined;
    if (needsChoices) throw new NoChoicesError(field, message, hint);
  }
  assertUsable();

  const isWhole = !feed || (!feed.isLoading && !feed.failure);
  return isWhole ? { items: putRecentFirst(state, field, items) } : { items, arriving: { feed, assertUsable } };
}

function hasGrowingList({ widget, lookup, recentFirst }: Spec): boolean {
  return !lookup && !recentFirst && (widget === undefined || widget === "search");
}

function hasPickable(items: readonly Item[]): boolean {
  return items.some((item) => !item.disabled);
}
