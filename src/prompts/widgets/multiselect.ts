import { type Item, tokenOf } from "../../options/choices.ts";
import type { Key } from "../../terminal/input/keys.ts";
import type { Question } from "../prompter.ts";
import { ChoiceNames } from "../typed_names.ts";
import type { Area, Widget, WidgetTools } from "../widget.ts";
import { ChoiceList, isHeading, itemsFor, type RowLook, withHeadings } from "./choice_list.ts";
import { isListShortcut, numberedChoice, typeAheadFor, withTypedText } from "./typed_text.ts";

/** What is ticked. It is kept by token, so a tick survives filtering and newly fetched choices. */
export class Ticks {
  readonly #question: Question;
  #ticked = new Map<string, Item>();

  constructor(question: Question) {
    this.#question = question;
    const start = question.initial ?? question.fallback;
    const known = question.spec.lookup && Array.isArray(start)
      ? start.map((value) => ({ value, label: `${value}` }))
      : [];
    this.#set(itemsFor(start, [...question.items, ...known], true));
  }

  get size(): number {
    return this.#ticked.size;
  }

  #set(items: readonly Item[]): void {
    this.#ticked = new Map(items.map((item) => [tokenOf(item), item]));
  }

  /** Gives a function that puts the ticks back as they are now. */
  snapshot(): () => void {
    const ticked = [...this.#ticked];
    return () => this.#ticked = new Map(ticked);
  }

  has(row: Item): boolean {
    return isHeading(row) ? row.members.every((item) => this.has(item)) : this.#ticked.has(tokenOf(row));
  }

  /** The ticked values, in the order of the list. */
  values(): unknown[] {
    const listed = this.#question.items.filter((item) => !item.separator && this.has(item));
    return (listed.length === this.size ? listed : [...this.#ticked.values()]).map((item) => item.value);
  }

  /** Ticks them all, or unticks them if all were ticked. `invert` flips each one instead. */
  toggle(rows: readonly Item[], invert = false): void {
    const { onToggle } = this.#question.spec;
    const before = onToggle && this.values();
    const items = rows.flatMap((row) => isHeading(row) ? row.members : [row]).filter((item) => !item.disabled);
    const all = items.every((item) => this.has(item));
    for (const item of items) {
      if (invert ? this.has(item) : all) this.#ticked.delete(tokenOf(item));
      else this.#ticked.set(tokenOf(item), item);
    }
    if (before) {
      this.#set(itemsFor(onToggle(this.values(), before), [...this.#question.items, ...this.#ticked.values()], true));
    }
  }

  mark({ theme }: Area): RowLook["mark"] {
    return (row) => this.has(row) ? theme.success(theme.symbols.checkOn) : theme.muted(theme.symbols.checkOff);
  }
}

export function multiselectWidget(question: Question, tools: WidgetTools): Widget {
  const list = new ChoiceList(question.spec, withHeadings(question.items, true));
  const ticks = new Ticks(question);
  let afterComma = false;
  const names = new ChoiceNames(question.items);
  const typed = typeAheadFor(tools, {
    isShortcut: (char) => /[ai,]/.test(char) || isListShortcut(char, list),
    startsName: (text) => names.startsName(text),
    snapshot() {
      const restorers = [list.snapshot(), ticks.snapshot()];
      return () => restorers.forEach((restore) => restore());
    },
  });
  const problem = () => typed.text ? names.match(typed.text).problem : undefined;

  /** Space and a comma end a typed name, unless a name goes on with them. */
  function endsName({ name, text }: Key): boolean {
    if (name !== "char" || !typed.text || problem()) return false;

    return /[ ,]/.test(text) && !names.startsName(typed.text + text);
  }

  /** A typed name only ever ticks, so that naming a default does not untick it. */
  function tickTyped(): void {
    const item = names.match(typed.text).answer!;
    if (!ticks.has(item)) ticks.toggle([item]);
    typed.clear();
  }

  function type(key: Key): boolean {
    if (!typed.read(key)) return false;

    if (typed.text) list.goTo(names.match(typed.text).answer);
    return true;
  }

  function paste(text: string): void {
    const whole = text.trim();
    const parts = names.startsName(whole) ? [whole] : whole.split(/[,\n]/);
    for (const [index, part] of parts.entries()) {
      const followsUnknownName = index > 0 && typed.text !== "";
      type({ name: "paste", text: followsUnknownName ? `,${part}` : part });
      if (typed.text && !problem()) tickTyped();
    }
  }

  function press(key: Key): boolean {
    const char = key.name === "char" ? key.text : "";
    const numbered = numberedChoice(char, list);
    list.goTo(numbered);

    if (char === ",") typed.clear();
    else if (char === "a" || char === "i") ticks.toggle(question.items, char === "i");
    else if (char === " " || numbered) ticks.toggle(list.current ? [list.current] : []);
    else if (!list.key(key, true)) return false;

    // No word goes on after these, so there is nothing to take back.
    if (char === " " || char === "") typed.clear();
    return true;
  }

  return {
    keys: [`${tools.theme.symbols.upDown} move`, "space tick", "a all", "i invert"],
    value() {
      // The last name has no space or comma after it.
      if (typed.text && !problem()) tickTyped();
      return ticks.values();
    },
    problem,
    key(key) {
      const isSpaceAfterComma = afterComma && key.text === " " && !typed.text;
      afterComma = key.text === ",";
      if (isSpaceAfterComma) return true;

      if (key.name === "paste") paste(key.text);
      else if (endsName(key)) tickTyped();
      else return type(key) || press(key);

      return true;
    },
    view: (area) => withTypedText(typed.text, area, (rest) => list.view(rest, { mark: ticks.mark(rest) })),
  };
}
