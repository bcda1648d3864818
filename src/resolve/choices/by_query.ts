// Answers a search from its starting query, without asking.
import { type Item, itemToken, toItems } from "../../options/choices.ts";
import type { Field } from "../../options/spec.ts";
import { isPlural } from "../../options/types/mod.ts";
import { ChoiceIndex } from "../../prompts/fuzzy/choice_index.ts";
import type { GivenValue } from "../sources/mod.ts";
import type { ResolveState } from "../state.ts";
import { loadChoices } from "../validate_answer.ts";

/** The only match, under `selectIfOne`. Or, under `acceptQuery` and in a non-interactive run, a query that has no match. */
export async function findAnswerByQuery(
  field: Field,
  state: ResolveState,
  canPrompt: () => Promise<boolean>,
): Promise<GivenValue | undefined> {
  const { name, spec } = field;
  const { query = "", selectIfOne, acceptQuery } = spec;

  const isAskedAgain = state.given.has(name) || state.session?.mustAsk(name);
  const mayLackAnswers = state.problems.hasErrors && typeof spec.choices === "function";
  if (isAskedAgain || mayLackAnswers) return undefined;

  const mayTakeQuery = acceptQuery && query !== "" && spec.default === undefined && !await canPrompt();
  if (!selectIfOne && !mayTakeQuery) return undefined;

  const matches = await state.wait(findFirstMatches(field, state));
  if (selectIfOne && matches.length === 1) return toGiven(field, itemToken(matches[0]));
  if (mayTakeQuery && matches.length === 0) return toGiven(field, query);

  return undefined;
}

function toGiven({ spec }: Field, token: string): GivenValue {
  return { raw: isPlural(spec) ? [token] : token, origin: "default", from: "the query" };
}

function isPickable(item: Item): boolean {
  return !item.disabled;
}

/** The matches that can be picked. A stream is read only until there are two. */
async function findFirstMatches(field: Field, state: ResolveState): Promise<readonly Item[]> {
  const { query = "", lookup, filter } = field.spec;
  if (lookup) return toItems(await lookup(query, state.plan.signal ?? new AbortController().signal)).filter(isPickable);

  const { items, feed } = await loadChoices(state, field, state.history.answers);
  const index = new ChoiceIndex([], filter);
  const ranking = index.rank(query);
  let seenCount = 0;

  function hasSeveral(): boolean {
    index.append(items.slice(seenCount).filter(isPickable));
    seenCount = items.length;
    ranking.advance(Infinity);

    return ranking.length > 1;
  }

  await feed?.until(hasSeveral);
  if (!hasSeveral()) feed?.throwIfFailed();

  return ranking.slice(0, 2);
}
