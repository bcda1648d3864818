import type { Item } from "@toolbelt/belt";
import { Line } from "./ask_text.ts";
import { itemsOf, standsFor, tokenOf } from "./choices.ts";
import type { Dialogue } from "./dialogue.ts";
import { Picker, type Row, Ticker } from "./lists.ts";
import { harmlessLine } from "./text.ts";

const NONE: Item = Object.freeze({ value: undefined, label: "(none)" });
const SEARCH: Item = Object.freeze({ value: undefined, label: "(search...)" });

type Entry = { name: string } | { name: string; value: Row; disabled: boolean; checked: boolean };

function entriesFor(items: readonly Item[], picked: readonly Item[]): Entry[] {
  return items.flatMap((item, at): Entry[] => {
    if (item.separator) return [{ name: `-- ${harmlessLine(item.label)}`.trimEnd() }];
    const reason = item.disabled === true ? "unavailable" : item.disabled && `unavailable: ${item.disabled}`;
    const remark = reason || item.hint;
    const name = harmlessLine(remark ? `${item.label} (${remark})` : item.label);
    const value = { item, toString: () => name };
    const heading = item.group && item.group !== items[at - 1]?.group
      ? [{ name: `-- ${harmlessLine(item.group)}` }]
      : [];
    return [...heading, { name, value, disabled: Boolean(item.disabled), checked: picked.includes(item) }];
  });
}

async function pick(dialogue: Dialogue, items: readonly Item[], picked: readonly Item[]): Promise<Item[]> {
  const { spec } = dialogue.question;
  const { host } = dialogue.keyboard;
  const options = entriesFor(items, picked);
  const search = spec.widget === "search" && !spec.lookup;
  // Cliffy redraws by moving up, which fails once the list is taller than the window.
  const maxRows = Math.max(1, Math.min(spec.pageSize ?? 10, host.size().rows - 5));
  if (spec.type === "select") {
    const start = options.find((entry) => "value" in entry && entry.checked);
    const { item } = await dialogue.show((wiring) =>
      new Picker(
        {
          ...wiring,
          ...start && "value" in start && { default: start.value, hideDefault: true },
          options,
          search,
          maxRows,
          validate: ({ item }) => item === SEARCH || dialogue.validate(item.value),
        },
        items,
        host,
      )
    );
    return [item];
  }
  const validate = (rows: Row[]) =>
    rows.some(({ item }) => item === SEARCH) || dialogue.validate(rows.map(({ item }) => item.value));
  const rows = await dialogue.show(
    (wiring) => new Ticker({ ...wiring, options, search, maxRows, confirmSubmit: false, validate }, items, host),
    search ? "Type to search, Down enters the list, Space ticks, Enter accepts" : "Space ticks, Enter accepts",
  );
  return rows.map(({ item }) => item);
}

export async function askChoice(dialogue: Dialogue): Promise<void> {
  const { question: { spec, items, initial, fallback }, keyboard } = dialogue;
  const current = [initial ?? fallback].flat();
  const none = spec.type === "select" && !spec.required && spec.default === undefined && fallback === undefined;
  const lookUp = async (query: string) => {
    const finished = new AbortController();
    try {
      return itemsOf(await keyboard.during(spec.lookup!(query, finished.signal)));
    } finally {
      finished.abort();
    }
  };
  let shown = spec.lookup ? await lookUp("") : items;
  let picked = shown.filter((item) => current.some((raw) => standsFor(raw, item)));
  if (spec.lookup) {
    // A default need not be among the first results.
    const unseen = current.filter((raw) => raw !== undefined && !shown.some((item) => standsFor(raw, item)));
    picked = [...picked, ...itemsOf(unseen.map((value) => ({ value })))];
  }
  while (true) {
    const kept = picked.filter((one) => !shown.some((item) => tokenOf(item) === tokenOf(one)));
    const all = [...kept, ...shown];
    picked = all.filter((item) => picked.some((one) => standsFor(one.value, item)));
    picked = await pick(dialogue, [...all, ...spec.lookup ? [SEARCH] : [], ...none ? [NONE] : []], picked);
    if (!picked.includes(SEARCH)) return;
    picked = picked.filter((item) => item !== SEARCH);
    shown = await lookUp(await dialogue.show((wiring) => new Line(wiring), "Type what to search for"));
  }
}
