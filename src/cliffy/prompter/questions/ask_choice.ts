import type { Item, Question } from "@toolbelt/belt";
import { itemToken, matchesItem, toItems } from "../../choices.ts";
import { sanitizeLine } from "../../text.ts";
import type { PromptSession } from "../session.ts";
import { LineInput } from "./ask_text.ts";
import { type Row, type SearchOptions, TypeAheadCheckbox, TypeAheadSelect } from "./lists.ts";

// Rows that are not choices: no answer, and a new query for an option with `lookup`.
const NONE: Item = Object.freeze({ value: undefined, label: "(none)" });
const SEARCH: Item = Object.freeze({ value: undefined, label: "(search...)" });

const DEFAULT_PAGE_SIZE = 10;
/** The rows of the window that a prompt needs beside its list. */
const RESERVED_ROWS = 5;

interface HeadingEntry {
  readonly name: string;
}

interface ChoiceEntry extends HeadingEntry {
  readonly value: Row;
  readonly disabled: boolean;
  readonly checked: boolean;
}

/** What both of Cliffy's lists are given. */
interface ListOptions extends SearchOptions {
  readonly options: (HeadingEntry | ChoiceEntry)[];
  readonly search: boolean;
  readonly maxRows: number;
}

function describeItem({ label, disabled, hint }: Item): string {
  if (disabled === true) return `${label} (unavailable)`;
  if (disabled) return `${label} (unavailable: ${disabled})`;

  return hint ? `${label} (${hint})` : label;
}

function toEntries(items: readonly Item[], picked: readonly Item[]): ListOptions["options"] {
  const entries: ListOptions["options"] = [];

  for (const [index, item] of items.entries()) {
    if (item.separator) {
      entries.push({ name: `-- ${sanitizeLine(item.label)}`.trimEnd() });
      continue;
    }

    const previousGroup = items[index - 1]?.group;
    if (item.group && item.group !== previousGroup) entries.push({ name: `-- ${sanitizeLine(item.group)}` });

    const name = sanitizeLine(describeItem(item));
    const value = { item, toString: () => name };
    entries.push({ name, value, disabled: Boolean(item.disabled), checked: picked.includes(item) });
  }

  return entries;
}

async function pickOne(session: PromptSession, items: readonly Item[], list: ListOptions): Promise<Item[]> {
  const start = list.options.filter((entry) => "value" in entry).find((entry) => entry.checked);
  const startOptions = start ? { default: start.value, hideDefault: true } : {};

  const validate = ({ item }: Row) => item === SEARCH ? true : session.validate(item.value);
  const options = { ...list, ...startOptions, validate };
  const row = await session.show((base) => new TypeAheadSelect({ ...base, ...options }, items, session.keyboard.host));

  return [row.item];
}

async function pickMany(session: PromptSession, items: readonly Item[], list: ListOptions): Promise<Item[]> {
  function validate(rows: Row[]): true | Promise<true | string> {
    if (rows.some(({ item }) => item === SEARCH)) return true;

    return session.validate(rows.map(({ item }) => item.value));
  }

  const options = { ...list, confirmSubmit: false, validate };
  const searchInstructions = list.search ? "Type to search, Down enters the list, " : "";
  const rows = await session.show(
    (base) => new TypeAheadCheckbox({ ...base, ...options }, items, session.keyboard.host),
    `${searchInstructions}Space ticks, Enter accepts`,
  );

  return rows.map(({ item }) => item);
}

/** Shows one list, with `picked` selected at the start. */
function pick(session: PromptSession, items: readonly Item[], picked: readonly Item[]): Promise<Item[]> {
  const { type, widget, lookup, query = "", acceptQuery, pageSize = DEFAULT_PAGE_SIZE } = session.question.spec;

  // Cliffy redraws by moving up, which fails once the list is taller than the window.
  const freeRows = session.keyboard.host.size().rows - RESERVED_ROWS;
  const list: ListOptions = {
    options: toEntries(items, picked),
    search: widget === "search" && !lookup,
    query: sanitizeLine(query),
    acceptQuery,
    maxRows: Math.max(1, Math.min(pageSize, freeRows)),
  };

  return type === "select" ? pickOne(session, items, list) : pickMany(session, items, list);
}

async function lookUp({ question, keyboard }: PromptSession, query: string): Promise<Item[]> {
  const finished = new AbortController();

  try {
    const choices = await keyboard.during(question.spec.lookup!(query, finished.signal));
    return toItems(choices);
  } finally {
    finished.abort();
  }
}

/** The items that the earlier answer or the default stands for. */
function findStartingPicks({ spec, initial, fallback }: Question, items: readonly Item[]): Item[] {
  const values = [initial ?? fallback].flat().filter((value) => value !== undefined);
  const picked = items.filter((item) => values.some((value) => matchesItem(value, item)));
  if (!spec.lookup) return picked;

  // A default need not be among the first results.
  const unlisted = values.filter((value) => !items.some((item) => matchesItem(value, item)));
  return [...picked, ...toItems(unlisted.map((value) => ({ value })))];
}

function listExtraRows({ spec, fallback }: Question): Item[] {
  const hasDefault = spec.default !== undefined || fallback !== undefined;

  const rows: Item[] = [];
  if (spec.lookup) rows.push(SEARCH);
  if (spec.type === "select" && !spec.required && !hasDefault) rows.push(NONE);

  return rows;
}

/** Asks a `select` or a `multiselect`. With `lookup`, it goes back and forth between a list and a query. */
export async function askChoice(session: PromptSession): Promise<void> {
  const { question } = session;
  let results = question.spec.lookup ? await lookUp(session, question.spec.query ?? "") : question.items;
  let picked = findStartingPicks(question, results);

  while (true) {
    // What is picked stays in the list, also when the latest results do not have it.
    const carriedOver = picked.filter((one) => !results.some((item) => itemToken(item) === itemToken(one)));
    const items = [...carriedOver, ...results];
    const selected = items.filter((item) => picked.some((one) => matchesItem(one.value, item)));

    const answer = await pick(session, [...items, ...listExtraRows(question)], selected);
    if (!answer.includes(SEARCH)) return;

    const query = await session.show((base) => new LineInput(base), "Type what to search for");
    picked = answer.filter((item) => item !== SEARCH);
    results = await lookUp(session, query);
  }
}
