import type { Item } from "../../../options/choices.ts";
import { isPlural } from "../../../options/types/mod.ts";
import type { Question } from "../../prompter.ts";
import { type ListContent, multiPickRows, singlePickRows } from "../parts/rows.ts";

/** Finds the matches of a search's query, and puts them in its list. */
export interface Matches {
  /** Whether the list may still change for the present query. */
  readonly isBusy: boolean;
  /** Why there are none. */
  readonly error?: string;
  /** Starts on a new query, and drops the work for the last. */
  search(query: string): void;
  /** Completes the list. It returns a promise if that takes a wait. */
  finish(): Promise<void> | undefined;
  /** Takes in the choices that have been added to the question. */
  grow?(): void;
  /** All the matches so far. */
  all(): readonly Item[];
}

/** The list for no query. Matches are in order of rank, so only this one has headings, and starts at the default. */
export function unfilteredRows(question: Question, items: readonly Item[]): ListContent {
  return isPlural(question.spec) ? multiPickRows(items) : singlePickRows(question, items);
}
