import { phrase } from "../../core/wording/phrase.ts";
import type { Item } from "../../options/choices.ts";
import type { Key } from "../../terminal/input/key.ts";
import type { DrivenWidget, KeyHint, KeyOutcome } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import { TYPING_PAUSE_MS } from "../type_ahead.ts";
import { ChoiceNames } from "../typed_names.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { ChoiceList } from "./parts/choice_list.ts";
import type { RowStyle } from "./parts/row_view.ts";
import { isChoice, singlePickRows } from "./parts/rows.ts";
import { renderWithTypedText, TypedName } from "./parts/typed_name.ts";

const SPARE_HOTKEYS = "123456789abcdefghijklmnopqrstuvwxyz";
const LETTER_OR_DIGIT = /[a-z\d]/;

/** One choice from a list, picked and submitted by a single key. */
export class KeySelectWidget implements DrivenWidget {
  readonly #tools: WidgetTools;
  readonly #hotkeys: ReadonlyMap<Item, string>;
  readonly #list: ChoiceList;
  readonly #typed: TypedName<Item>;
  readonly #rows: readonly Item[];
  #lastKeyAt: number;

  constructor(question: Question, tools: WidgetTools) {
    const content = singlePickRows(question, question.items);

    this.#tools = tools;
    this.#rows = content.rows;
    this.#hotkeys = assignHotkeys(content.rows);
    this.#list = new ChoiceList(question.spec, content);
    this.#typed = new TypedName(tools, new ChoiceNames(content.rows.filter(isChoice)), {
      isShortcut: (char) => char === " " || this.#findByHotkey(char) !== undefined,
      snapshot: () => this.#list.snapshot(),
    });
    this.#lastKeyAt = tools.host.now();
  }

  key(key: Key): KeyOutcome {
    this.#forgetWrongKey(key);

    if (this.#typed.read(key)) {
      this.#list.goTo(this.#typed.answer);
      return true;
    }

    const picked = key.name === "char" ? this.#findByHotkey(key.text) : undefined;
    if (picked) {
      this.#typed.clear();
      this.#list.setContent({ rows: this.#rows, start: picked });
      return "submit";
    }

    const hasMoved = this.#list.key(key, { allKeys: false });
    if (hasMoved) this.#typed.clear();

    return hasMoved;
  }

  view(area: Area): string[] {
    const style: RowStyle = { mark: (row) => area.theme.accent(`[${this.#hotkeys.get(row) ?? " "}]`) };

    return renderWithTypedText(this.#typed.text, area, (listArea) => this.#list.view(listArea, style));
  }

  hints(): KeyHint[] {
    return [{ keys: phrase("keyAnyLetter"), action: phrase("hintPicks") }];
  }

  value(): unknown {
    return this.#list.current?.value;
  }

  problem(): string | undefined {
    return this.#typed.problem;
  }

  /** The later letters of a word must not pick, but a key pressed some time after a wrong one does. */
  #forgetWrongKey(next: Key): void {
    const now = this.#tools.host.now();
    const hasPaused = now - this.#lastKeyAt >= TYPING_PAUSE_MS;
    this.#lastKeyAt = now;
    if (!hasPaused || next.name !== "char") return;

    const isOneWrongKey = this.#typed.text.length === 1 && this.problem() !== undefined;
    if (isOneWrongKey) this.#typed.clear();
  }

  /** A capital also picks the choice of its small letter, unless another choice has the capital. */
  #findByHotkey(char: string): Item | undefined {
    for (const wanted of [char, char.toLowerCase()]) {
      for (const [item, hotkey] of this.#hotkeys) {
        if (hotkey === wanted) return item;
      }
    }

    return undefined;
  }
}

/** Gives each choice a key: its own, else the first free letter of its label, else any free one. */
function assignHotkeys(rows: readonly Item[]): Map<Item, string> {
  const hotkeys = new Map<Item, string>();
  const taken = new Set(rows.map((row) => row.key));
  const isFree = (char: string) => LETTER_OR_DIGIT.test(char) && !taken.has(char);

  for (const row of rows) {
    if (row.disabled) continue;

    const candidates = [...row.label.toLowerCase(), ...SPARE_HOTKEYS];
    const hotkey = row.key ?? candidates.find(isFree);
    if (!hotkey) continue;

    taken.add(hotkey);
    hotkeys.set(row, hotkey);
  }

  return hotkeys;
}
