// Runs one turn: draws it, feeds keys to its widgets and validates what is submitted.
import { CancelledError, isCancelled } from "../../core/errors.ts";
import { withResolvers } from "../../core/portable.ts";
import { currentWording, phrase, withWording } from "../../core/wording/phrase.ts";
import type { Accepted } from "../../options/verdict.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Size } from "../../platform/host.ts";
import type { Key } from "../../terminal/input/key.ts";
import type { Screen } from "../../terminal/screen/screen.ts";
import type { KeyOutcome } from "../driven_widget.ts";
import type { Turn, TurnResult } from "../prompter.ts";
import { answerWithDefaults } from "../timeout.ts";
import type { WidgetTools } from "../widget.ts";
import { createWidget } from "../widgets/mod.ts";
import { Countdown } from "./countdown.ts";
import { recordEdit, recordVerdict } from "./feedback.ts";
import { renderFrame } from "./frame.ts";
import type { OpenField } from "./frame_state.ts";
import { reportEdit } from "./page.ts";
import { isControlKey, type PromptSession } from "./prompt_session.ts";
import { type HandledKey, movesFocus, routeKey } from "./route_key.ts";

/** Work that a widget has passed to `hold` or `holdForChoices`. Later keys wait for it. */
interface HeldWork {
  readonly work: Promise<void | "submit">;
  /** A producer may never give more, so Esc and the timeout end the wait. */
  readonly needsChoices: boolean;
}

export class TurnDriver {
  readonly #turn: Turn;
  readonly #session: PromptSession;
  readonly #screen: Screen;
  readonly #fields: OpenField[] = [];
  readonly #turnEnded = new AbortController();
  readonly #countdown: Countdown;
  #focus = 0;
  #busyText: string | undefined;
  #held: HeldWork | undefined;
  /** What a widget has passed to `fail`. */
  #failure: { error: unknown } | undefined;

  constructor(turn: Turn, session: PromptSession, screen: Screen) {
    this.#turn = turn;
    this.#session = session;
    this.#screen = screen;
    this.#countdown = new Countdown(session.host, turn);
  }

  async run(): Promise<TurnResult> {
    await this.#openFields();
    this.#countdown.restart();

    const { hasLinesAbove } = this.#screen;
    // A resize redraws from outside this call.
    const wording = currentWording();
    const hide = this.#screen.show((size) => withWording(wording, () => this.#render(size, hasLinesAbove)));
    try {
      return await this.#readKeys();
    } finally {
      this.#turnEnded.abort();
      hide();
    }
  }

  get #focusedField(): OpenField {
    return this.#fields[this.#focus];
  }

  get #isPage(): boolean {
    return this.#fields.length > 1;
  }

  async #openFields(): Promise<void> {
    const tools: WidgetTools = {
      host: this.#session.host,
      theme: this.#session.theme,
      signal: this.#turnEnded.signal,
      redraw: () => this.#screen.paint(),
      hold: (work) => {
        this.#held = { work, needsChoices: false };
      },
      holdForChoices: (work) => {
        this.#held = { work, needsChoices: true };
      },
      fail: (error) => {
        this.#failure = { error };
        this.#session.wake();
      },
      stepAside: (work) => this.#session.stepAside(work),
    };

    for (const question of this.#turn.questions) {
      const widget = await createWidget(question, tools);
      this.#fields.push({ question, widget, isEdited: false, reported: question.edit && [widget.value()].flat() });
    }

    const requestedFocus = this.#turn.questions.findIndex(({ spec }) => spec.focus);
    this.#focus = Math.max(0, requestedFocus);
  }

  #render(size: Size, hasLinesAbove: boolean): string[] {
    if (!this.#session.hasKeys) return [];

    const state = {
      turn: this.#turn,
      fields: this.#fields,
      focus: this.#focus,
      busyText: this.#busyText,
      countdown: this.#countdown.text,
      hasLinesAbove,
    };

    return renderFrame(state, this.#session.theme, size);
  }

  async #readKeys(): Promise<TurnResult> {
    while (true) {
      if (this.#failure) throw this.#failure.error;

      // A callback for edits sees each character by itself.
      const { widget, question } = this.#focusedField;
      const key = this.#session.takeKey({ joinsCharacters: widget.insertsCharacters && !question.edit });
      if (key) {
        const pending = this.#handleKey(key);
        const result = pending ? await pending : undefined;
        if (result) return result;

        this.#countdown.restart();
        continue;
      }

      if (this.#countdown.isOver) return await this.#timeOut();

      // Painting waits until the queue is empty, so a burst of keys costs one frame.
      this.#screen.paint();
      await this.#session.idle(this.#countdown.msUntilNextTick);
    }
  }

  /** Returns a promise only for a key that needs more than the widget, so that a burst of typing never waits. */
  #handleKey(pressed: Key): Promise<TurnResult | void> | undefined {
    const handled = routeKey(pressed, this.#focusedField.widget, this.#session.theme, this.#isPage);
    const { key, outcome } = handled;
    if (isControlKey(key)) return this.#session.handleControlKey(key);

    recordEdit(this.#focusedField, handled);

    if (this.#held) return this.#finishHeldWork(this.#held, key);
    if (outcome === true && !this.#focusedField.question.edit) return undefined;

    return this.#navigate({ key, outcome });
  }

  async #finishHeldWork({ work, needsChoices }: HeldWork, key: Key): Promise<TurnResult | undefined> {
    this.#held = undefined;
    this.#countdown.restart();

    let outcome: KeyOutcome | "back" | "timeout" = true;
    try {
      outcome = await (needsChoices ? this.#waitForChoices(work, this.#countdown) : this.#waitFor(work)) ?? true;
    } catch (error) {
      if (isCancelled(error) || this.#session.signal?.aborted) throw error;

      this.#focusedField.feedback = { level: "error", text: messageOf(error) };
    }

    if (outcome === "back") return this.#goBack();
    if (outcome === "timeout") return await this.#timeOut();

    return await this.#navigate({ key, outcome });
  }

  /** Checking a default takes as long as its validator does, or as its choice takes to arrive. */
  async #timeOut(): Promise<TurnResult> {
    const answers = answerWithDefaults(this.#turn);

    const isLoading = this.#turn.questions.some(({ arriving }) => arriving?.feed.isLoading);
    if (!isLoading) return await this.#waitFor(answers);

    const result = await this.#waitForChoices(answers);
    return typeof result === "string" ? this.#goBack() : result;
  }

  /** Reports a change of the focused field, and says whether that has moved the focus. */
  async #followEdit(): Promise<boolean> {
    const target = await this.#waitFor(reportEdit(this.#focusedField));
    if (target === undefined || target === this.#focus) return false;

    this.#focus = target;
    return true;
  }

  /** Acts on an edit, and on a key that the widget has left to the driver or has turned into a submit. */
  async #navigate({ key, outcome }: HandledKey): Promise<TurnResult | undefined> {
    const mayHaveChanged = this.#focusedField.question.edit && key.name !== "escape";
    if (mayHaveChanged && await this.#followEdit()) return undefined;
    if (outcome === true) return undefined;

    const count = this.#fields.length;

    if (movesFocus(key, this.#isPage)) {
      const step = key.name === "tab" ? 1 : -1;
      this.#focus = (this.#focus + step + count) % count;
      return undefined;
    }

    if (outcome === "submit" || key.name === "enter") {
      if (this.#focus === count - 1) return await this.#submit();

      this.#focus++;
      return undefined;
    }

    if (key.name === "escape") return this.#goBack();
    if (key.name === "ctrl+d") throw new CancelledError();

    return undefined;
  }

  #goBack(): "back" {
    for (const { question, widget, isEdited } of this.#fields) {
      if (isEdited) question.keep?.(widget.value());
    }

    return "back";
  }

  /** Validates every field, and leaves the focus on the first that does not pass. */
  async #submit(): Promise<Accepted[] | undefined> {
    const answers: (Accepted | undefined)[] = [];
    for (const field of this.#fields) answers.push(await this.#validate(field));

    if (answers.every((answer) => answer !== undefined)) return answers;

    this.#focus = answers.indexOf(undefined);
    return undefined;
  }

  async #validate(field: OpenField): Promise<Accepted | undefined> {
    const { question, widget } = field;

    const problem = widget.problem?.();
    const verdict = problem ? { error: problem } : await this.#waitFor(question.check(widget.value(), !field.isEdited));

    return recordVerdict(field, verdict);
  }

  /** Waits for work, with a spinner under the widget if it is slow. */
  #waitFor<T>(work: Promise<T>, title = phrase("checking"), onSpin?: () => void): Promise<T> {
    return this.#session.waitFor(work, (spinnerFrame) => {
      this.#busyText = spinnerFrame && `${spinnerFrame} ${title}`;
      if (!spinnerFrame) return;

      this.#screen.paint();
      onSpin?.();
    });
  }

  /** Like `#waitFor`, but Esc ends the wait, and so does a countdown if one is given. */
  #waitForChoices<T>(work: Promise<T>, countdown?: Countdown): Promise<T | "back" | "timeout"> {
    const givenUp = withResolvers<"back" | "timeout">();

    return this.#waitFor(Promise.race([work, givenUp.promise]), phrase("waitingForChoices"), () => {
      if (this.#session.takeEscape()) givenUp.resolve("back");
      else if (countdown?.isOver) givenUp.resolve("timeout");
    });
  }
}
