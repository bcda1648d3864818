// Runs one turn: draws it, feeds keys to its widgets and validates what is submitted.
import { CancelledError, isCancelled } from "../../core/errors.ts";
import { currentWording, withWording } from "../../core/wording/phrase.ts";
import type { Accepted } from "../../options/verdict.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Size } from "../../platform/host.ts";
import { runningTime } from "../../platform/timers.ts";
import type { Key } from "../../terminal/input/key.ts";
import type { Screen } from "../../terminal/screen/screen.ts";
import type { KeyOutcome } from "../driven_widget.ts";
import type { Turn, TurnResult } from "../prompter.ts";
import { answerWithDefaults, countdownText, turnTimeout } from "../timeout.ts";
import type { WidgetTools } from "../widget.ts";
import { createWidget } from "../widgets/mod.ts";
import { findBinding } from "./bindings.ts";
import { renderFrame } from "./frame.ts";
import type { OpenField } from "./frame_state.ts";
import { reportEdit } from "./page.ts";
import { isControlKey, type PromptSession } from "./prompt_session.ts";

const TAB: Key = { name: "tab", text: "" };
const COUNTDOWN_TICK_MS = 1000;

/** A key after the theme's bindings, and what the focused widget did with it. */
interface HandledKey {
  readonly key: Key;
  readonly outcome: KeyOutcome;
}

export class TurnDriver {
  readonly #turn: Turn;
  readonly #session: PromptSession;
  readonly #screen: Screen;
  readonly #fields: OpenField[] = [];
  readonly #turnEnded = new AbortController();
  #focus = 0;
  #timeout = Infinity;
  #deadline = Infinity;
  #busyText: string | undefined;
  /** Work that a widget has passed to `hold`. Later keys wait for it. */
  #heldWork: Promise<void | "submit"> | undefined;
  /** What a widget has passed to `fail`. */
  #failure: { error: unknown } | undefined;

  constructor(turn: Turn, session: PromptSession, screen: Screen) {
    this.#turn = turn;
    this.#session = session;
    this.#screen = screen;
  }

  async run(): Promise<TurnResult> {
    await this.#openFields();
    this.#timeout = turnTimeout(this.#turn);
    this.#restartTimeout();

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

  async #openFields(): Promise<void> {
    const tools: WidgetTools = {
      host: this.#session.host,
      theme: this.#session.theme,
      signal: this.#turnEnded.signal,
      redraw: () => this.#screen.paint(),
      hold: (work) => {
        this.#heldWork = work;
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

    const turn = this.#turn;
    const countdown = this.#timeout < Infinity ? countdownText(turn, this.#msLeft()) : undefined;
    const state = {
      turn,
      fields: this.#fields,
      focus: this.#focus,
      busyText: this.#busyText,
      countdown,
      hasLinesAbove,
    };

    return renderFrame(state, this.#session.theme, size);
  }

  #restartTimeout(): void {
    this.#deadline = runningTime(this.#session.host) + this.#timeout;
  }

  #msLeft(): number {
    return this.#deadline - runningTime(this.#session.host);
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

        this.#restartTimeout();
        continue;
      }

      const msLeft = this.#msLeft();
      if (msLeft <= 0) return await answerWithDefaults(this.#turn);

      // Painting waits until the queue is empty, so a burst of keys costs one frame.
      this.#screen.paint();
      await this.#session.idle(msUntilNextTick(msLeft));
    }
  }

  /** Returns a promise only for a key that needs more than the widget, so that a burst of typing never waits. */
  #handleKey(pressed: Key): Promise<TurnResult | void> | undefined {
    const handled = this.#offerToWidget(pressed);
    const { key, outcome } = handled;
    if (isControlKey(key)) return this.#session.handleControlKey(key);

    recordEdit(this.#focusedField, handled);

    if (this.#heldWork) return this.#finishHeldWork(this.#heldWork, key);
    if (outcome === true && !this.#focusedField.question.edit) return undefined;

    return this.#navigate({ key, outcome });
  }

  #offerToWidget(pressed: Key): HandledKey {
    if (isControlKey(pressed)) return { key: pressed, outcome: false };

    const { widget } = this.#focusedField;
    const binding = findBinding(pressed, this.#session.theme);

    // A character keeps its own meaning where it has one, so that a binding never stops it being typed.
    if (binding && pressed.name === "char") {
      const outcome = widget.key(pressed);
      if (outcome) return { key: pressed, outcome };
    }

    const key = binding ?? pressed;
    if (isControlKey(key) || this.#movesFocus(key)) return { key, outcome: false };

    // On a page Tab moves the focus, so a widget gets its own Tab from Ctrl+Space.
    const widgetKey = key.name === "ctrl+space" ? TAB : key;
    return { key, outcome: widget.key(widgetKey) };
  }

  #movesFocus({ name }: Key): boolean {
    const isPage = this.#fields.length > 1;
    return isPage && (name === "tab" || name === "shift+tab");
  }

  async #finishHeldWork(work: Promise<void | "submit">, key: Key): Promise<TurnResult | undefined> {
    this.#heldWork = undefined;

    let outcome: KeyOutcome = true;
    try {
      outcome = await this.#waitFor(work) ?? true;
    } catch (error) {
      if (isCancelled(error) || this.#session.signal?.aborted) throw error;

      this.#focusedField.feedback = { level: "error", text: messageOf(error) };
    }

    return await this.#navigate({ key, outcome });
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

    if (this.#movesFocus(key)) {
      const step = key.name === "tab" ? 1 : -1;
      this.#focus = (this.#focus + step + count) % count;
      return undefined;
    }

    if (outcome === "submit" || key.name === "enter") {
      if (this.#focus === count - 1) return await this.#submit();

      this.#focus++;
      return undefined;
    }

    if (key.name === "escape") {
      this.#keepDrafts();
      return "back";
    }

    if (key.name === "ctrl+d") throw new CancelledError();

    return undefined;
  }

  #keepDrafts(): void {
    for (const { question, widget, isEdited } of this.#fields) {
      if (isEdited) question.keep?.(widget.value());
    }
  }

  /** Validates every field, and leaves the focus on the first that does not pass. */
  async #submit(): Promise<Accepted[] | undefined> {
    const answers: (Accepted | undefined)[] = [];
    for (const field of this.#fields) answers.push(await this.#validate(field));

    if (answers.every((answer) => answer !== undefined)) return answers;

    this.#focus = answers.indexOf(undefined);
    return undefined;
  }

  /** Returns the field's answer, or else sets its feedback. A warning stops the same answer only once. */
  async #validate(field: OpenField): Promise<Accepted | undefined> {
    const { question, widget } = field;

    const problem = widget.problem?.();
    const verdict = problem ? { error: problem } : await this.#waitFor(question.check(widget.value(), !field.isEdited));
    if ("error" in verdict) {
      field.feedback = { level: "error", text: verdict.error };
      return undefined;
    }

    const submission = JSON.stringify([verdict.warning, String(verdict.input)]);
    const hasSeenWarning = field.feedback?.level === "warning" && field.lastSubmission === submission;
    field.lastSubmission = submission;

    if (!verdict.warning) {
      field.feedback = undefined;
      return verdict;
    }

    field.feedback = { level: "warning", text: verdict.warning };
    return hasSeenWarning ? verdict : undefined;
  }

  /** Waits for work, with a spinner under the widget if it is slow. */
  #waitFor<T>(work: Promise<T>): Promise<T> {
    return this.#session.waitFor(work, (spinnerFrame) => {
      this.#busyText = spinnerFrame && `${spinnerFrame} Checking`;
      if (spinnerFrame) this.#screen.paint();
    });
  }
}

/** Marks a field as edited if its widget used the key, and clears the feedback that is then out of date. */
function recordEdit(field: OpenField, { key, outcome }: HandledKey): void {
  if (!outcome) return;

  const isEnter = key.name === "enter";
  if (outcome !== true) {
    if (!isEnter) field.isEdited = true;
    return;
  }

  field.isEdited = true;

  // Enter may be the second submit that accepts a warning, even where the widget handles it.
  const keepsWarning = isEnter && field.feedback?.level === "warning";
  if (!keepsWarning) field.feedback = undefined;
}

/** When the countdown next changes. It is undefined if there is no timeout. */
function msUntilNextTick(msLeft: number): number | undefined {
  if (msLeft === Infinity) return undefined;

  return msLeft % COUNTDOWN_TICK_MS || COUNTDOWN_TICK_MS;
}
