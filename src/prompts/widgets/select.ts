import type { Item } from "../../options/choices.ts";
import type { Question } from "../prompter.ts";
import { PAUSE_MS } from "../type_ahead.ts";
import { ChoiceNames } from "../typed_names.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { ChoiceList, isHeading, radioMark, type RowLook, rowsToPickFrom } from "./choice_list.ts";
import { isListShortcut, numberedChoice, typeAheadFor, withTypedText } from "./typed_text.ts";

const LAST_DIGIT = 9;

function namesOf(rows: readonly Item[]): ChoiceNames {
  return new ChoiceNames(rows.filter((row) => !isHeading(row)));
}

export function selectWidget(question: Question, tools: WidgetTools): Widget {
  const [rows, start] = rowsToPickFrom(question, question.items);
  const list = new ChoiceList(question.spec, rows, start);
  const names = namesOf(rows);

  /** In a list that has a twelfth choice, 12 does not mean the first and then the second. */
  const extendsNumber = (char: string, before: string) => rows.length > LAST_DIGIT && /\d\d$/.test(before + char);
  const typed = typeAheadFor(tools, {
    isShortcut: (char, before) => isListShortcut(char, list) && !extendsNumber(char, before),
    startsName: (text) => names.startsName(text),
    snapshot: () => list.snapshot(),
  });
  const problem = () => typed.text ? names.match(typed.text).problem : undefined;

  return {
    keys: [`${tools.theme.symbols.upDown} move`],
    value: () => list.current?.value,
    problem,
    key(key) {
      if (typed.read(key)) {
        if (typed.text) list.goTo(names.match(typed.text).answer);
        return true;
      }

      // A digit only moves, so that the Enter typed after it by habit does not answer the next question.
      const numbered = numberedChoice(key.text, list);
      if (numbered) list.goTo(numbered);
      else if (!list.key(key, true)) return false;

      if (key.name !== "char") typed.clear();
      return true;
    },
    view(area) {
      const picksNothing = problem() !== undefined;
      const mark: RowLook["mark"] = (row, active) => radioMark(area)(row, active && !picksNothing);
      return withTypedText(typed.text, area, (rest) => list.view(rest, { mark }));
    },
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

export function keyWidget(question: Question, tools: WidgetTools): Widget {
  const { host, theme } = tools;
  const [rows, start] = rowsToPickFrom(question, question.items);
  const list = new ChoiceList(question.spec, rows, start);
  const keys = assignKeys(rows);
  const withKey = (text: string) => [...keys].find(([, key]) => key === text)?.[0];
  const owner = (char: string) => withKey(char) ?? withKey(char.toLowerCase());

  const names = namesOf(rows);
  const typed = typeAheadFor(tools, {
    isShortcut: (char) => char === " " || owner(char) !== undefined,
    startsName: (text) => names.startsName(text),
    snapshot: () => list.snapshot(),
  });
  const problem = () => typed.text ? names.match(typed.text).problem : undefined;
  let lastKeyAt = host.now();

  return {
    keys: ["a letter picks"],
    value: () => list.current?.value,
    problem,
    key(key) {
      // The later letters of a word must not pick, but a key pressed some time after a wrong one does.
      const paused = host.now() - lastKeyAt >= PAUSE_MS;
      lastKeyAt = host.now();
      if (paused && key.name === "char" && typed.text.length === 1 && problem()) typed.clear();

      if (typed.read(key)) {
        if (typed.text) list.goTo(names.match(typed.text).answer);
        return true;
      }

      const picked = key.name === "char" && owner(key.text);
      if (!picked && !list.key(key, false)) return false;

      typed.clear();
      if (!picked) return true;

      list.show(rows, picked);
      return "submit";
    },
    view(area) {
      const mark = (row: Item) => theme.accent(`[${keys.get(row) ?? " "}]`);
      return withTypedText(typed.text, area, (rest) => list.view(rest, { mark }));
    },
  };
}
