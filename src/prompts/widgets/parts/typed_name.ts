// What the widgets have in common that have no text field, and still accept a typed answer.
import { phrase } from "../../../core/wording/phrase.ts";
import { removeCaret } from "../../../terminal/caret.ts";
import { sanitizeLine } from "../../../terminal/sanitize.ts";
import { CARET } from "../../../terminal/styles.ts";
import { TypeAhead, type TypeAheadTarget } from "../../type_ahead.ts";
import type { NameMatch } from "../../typed_names.ts";
import type { Area, WidgetTools } from "../../widget.ts";

/** More than any line can show, so that a huge paste is not measured whole. */
const MAX_SHOWN_LENGTH = 1000;

/** The names of a widget's answers. */
export interface Names<T> {
  startsName(text: string): boolean;
  match(text: string): NameMatch<T>;
}

/** A {@link TypeAhead} that also knows which answer its text names. */
export class TypedName<T> extends TypeAhead {
  readonly #names: Names<T>;

  constructor({ host, theme }: WidgetTools, names: Names<T>, widget: Pick<TypeAheadTarget, "isShortcut" | "snapshot">) {
    super({
      ...widget,
      now: () => host.now(),
      startsName: (text) => names.startsName(text),
      isRebound: (char) => Object.hasOwn(theme.keys, char),
    });
    this.#names = names;
  }

  /** The answer that the text names, or the first of several. */
  get answer(): T | undefined {
    return this.#match().answer;
  }

  /** Why the text cannot be submitted. */
  get problem(): string | undefined {
    return this.#match().problem;
  }

  #match(): NameMatch<T> {
    return this.text === "" ? {} : this.#names.match(this.text);
  }
}

/** Draws a widget with `view`, and under it what has been typed, if there is a row for that. The cursor follows. */
export function renderWithTypedText(text: string, area: Area, view: (area: Area) => string[]): string[] {
  if (text === "" || area.rows < 2) return view(area);

  const widgetLines = view({ ...area, rows: area.rows - 1 });
  const typedLine = `${area.theme.muted(phrase("typed"))} ${sanitizeLine(text.slice(0, MAX_SHOWN_LENGTH))}`;

  return [...widgetLines.map(removeCaret), typedLine + CARET];
}
