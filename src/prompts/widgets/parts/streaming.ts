// Keeps a list up to date with choices that are still arriving.
import { UsageError } from "../../../core/errors.ts";
import { phrase } from "../../../core/wording/phrase.ts";
import { splitList } from "../../../options/parse/list.ts";
import { isPlural } from "../../../options/types/mod.ts";
import { messageOf } from "../../../platform/error_text.ts";
import type { Key } from "../../../terminal/input/key.ts";
import { sanitizeLine } from "../../../terminal/sanitize.ts";
import type { ArrivingChoices } from "../../choices/feed.ts";
import type { DrivenWidget, KeyHint, KeyOutcome } from "../../driven_widget.ts";
import type { Question } from "../../prompter.ts";
import type { Area, WidgetTools } from "../../widget.ts";
import { DeferredWork } from "./deferred.ts";
import { findPickable } from "./rows.ts";

/** Arrivals are drawn together, this often at most. */
const REFRESH_MS = 50;
const LEAVING_KEYS = ["escape", "ctrl+d"];

/** A widget whose question can gain choices. */
export interface GrowingWidget extends DrivenWidget {
  /** Whether Enter would take a default that has not arrived. */
  readonly awaitsDefault: boolean;
  /** Takes in the choices that have arrived. */
  grow(): void;
  /** Whether a key has a use even while there are no choices. */
  worksWithoutChoices?(key: Key): boolean;
}

/** Makes a widget follow its question's choices, if they stream. */
export function followChoices(widget: GrowingWidget, question: Question, tools: WidgetTools): DrivenWidget {
  const { arriving } = question;

  return arriving ? new StreamingWidget(widget, { ...question, arriving }, tools) : widget;
}

/** Whether any of what the question starts on can be picked. A multiselect's text may name several choices. */
function hasAnyDefault({ spec, initial, fallback, items }: Question): boolean {
  const values = [initial ?? fallback].flat();
  const parts = isPlural(spec) ? values.flatMap((value) => typeof value === "string" ? splitList(value) : []) : [];

  return findPickable([...values, ...parts], items).length > 0;
}

class StreamingWidget implements DrivenWidget {
  readonly #widget: GrowingWidget;
  readonly #question: Question;
  readonly #arriving: ArrivingChoices;
  readonly #tools: WidgetTools;
  /** The state of the feed when the widget last took it in, which is what the user sees. */
  #shown = { count: 0, isLoading: true };

  constructor(widget: GrowingWidget, question: Question & { arriving: ArrivingChoices }, tools: WidgetTools) {
    this.#widget = widget;
    this.#question = question;
    this.#arriving = question.arriving;
    this.#tools = tools;

    const refresh = new DeferredWork(tools, REFRESH_MS, () => {
      this.#takeIn();
      tools.redraw();
    });
    this.#takeIn();

    const stopWatching = this.#arriving.feed.watch(() => refresh.schedule());
    tools.signal.addEventListener("abort", stopWatching);
  }

  key(key: Key): KeyOutcome {
    if (!this.#mustWait(key)) return this.#widget.key(key);

    const { hold, holdForChoices = hold } = this.#tools;
    holdForChoices(this.#handleLater(key));
    return true;
  }

  view(area: Area): string[] {
    const status = this.#renderStatus(area);
    if (status === undefined || area.rows < 2) return this.#widget.view(area);

    return [...this.#widget.view({ ...area, rows: area.rows - 1 }), status];
  }

  hints(): readonly KeyHint[] {
    return this.#widget.hints();
  }

  value(): unknown {
    return this.#widget.value();
  }

  problem(): string | undefined {
    return this.#widget.problem?.();
  }

  #takeIn(): void {
    const { feed } = this.#arriving;
    this.#shown = { count: feed.items.length, isLoading: feed.isLoading };
    this.#widget.grow();

    try {
      this.#arriving.assertUsable();
    } catch (error) {
      this.#tools.fail?.(error);
    }
  }

  /** A key that is typed ahead of the first choices is meant for them, and Enter on a default is meant for that. */
  #mustWait(key: Key): boolean {
    if (!this.#shown.isLoading || LEAVING_KEYS.includes(key.name)) return false;
    if (this.#widget.worksWithoutChoices?.(key)) return false;

    return this.#shown.count === 0 || (key.name === "enter" && this.#widget.awaitsDefault);
  }

  async #handleLater(key: Key): Promise<"submit" | undefined> {
    const { feed } = this.#arriving;
    const meansDefault = this.#shown.count > 0;

    while (this.#mustWait(key)) {
      await feed.until(() => feed.items.length > this.#shown.count);
      // A slow command mostly prints all its lines in one go.
      await feed.untilEnd(REFRESH_MS);
      if (this.#tools.signal.aborted) return undefined;

      this.#takeIn();
    }
    this.#arriving.assertUsable();

    // The highlight has fallen back on a choice that the user saw and did not pick.
    if (meansDefault && !hasAnyDefault(this.#question)) throw new UsageError(phrase("defaultNeverCame"));

    const outcome = this.#widget.key(key);
    const isUnusedEnter = outcome === false && key.name === "enter";
    return outcome === "submit" || isUnusedEnter ? "submit" : undefined;
  }

  #renderStatus({ theme }: Area): string | undefined {
    const { count, isLoading } = this.#shown;
    if (isLoading) {
      return theme.muted(`${phrase("loading")}${theme.symbols.ellipsis} ${phrase("choicesSoFar", { count })}`);
    }

    const { failure } = this.#arriving.feed;
    return failure && theme.error(phrase("choicesIncomplete", { message: sanitizeLine(messageOf(failure.error)) }));
  }
}
