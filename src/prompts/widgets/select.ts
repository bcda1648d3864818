import type { Item } from "../../options/choices.ts";
import type { Question } from "../prompter.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { ChoiceList, radioMark, rowsToPickFrom } from "./choice_list.ts";

export function selectWidget(question: Question, { theme }: WidgetTools): Widget {
  const list = new ChoiceList(question.spec, ...rowsToPickFrom(question, question.items));
  return {
    keys: [`${theme.symbols.upDown} move`],
    value: () => list.current?.value,
    // A digit only moves, so that the Enter typed after it by habit does not answer the next question.
    key: (key) =>
      key.name === "char" && /[1-9]/.test(key.text) ? list.goToNumber(Number(key.text)) : list.key(key, true),
    view: (area) => list.view(area, { mark: radioMark(area) }),
  };
}

/** Gives each choice a key: its own, else the first free letter of its label, else any free one. */
function assignKeys(items: readonly Item[]): Map<Item, string> {
  const taken = new Set(items.map((item) => item.key));
  const keys = new Map<Item, string>();
  for (const item of items.filter((item) => !item.disabled)) {
    const candidates = `${item.label.toLowerCase()}123456789abcdefghijklmnopqrstuvwxyz`.match(/[a-z\d]/g)!;
    const key = item.key ?? candidates.find((letter) => !taken.has(letter));
    taken.add(key);
    if (key) keys.set(item, key);
  }
  return keys;
}

export function keyWidget(question: Question, { theme }: WidgetTools): Widget {
  const [rows, start] = rowsToPickFrom(question, question.items);
  const list = new ChoiceList(question.spec, rows, start);
  const keys = assignKeys(rows);
  const owner = (text: string) => [...keys].find(([, key]) => key === text)?.[0];
  return {
    keys: ["a letter picks"],
    value: () => list.current?.value,
    key(key) {
      const picked = key.name === "char" && (owner(key.text) ?? owner(key.text.toLowerCase()));
      if (!picked) return list.key(key, false);
      list.show(rows, picked);
      return "submit";
    },
    view: (area) => list.view(area, { mark: (row) => theme.accent(`[${keys.get(row) ?? " "}]`) }),
  };
}
