import { CancelledError, isCancelled } from "../../core/errors.ts";
import type { Accepted } from "../../options/validate.ts";
import { messageOf } from "../../platform/error_text.ts";
import { runningTime } from "../../platform/timers.ts";
import type { Key } from "../../terminal/input/keys.ts";
import type { Screen } from "../../terminal/screen.ts";
import type { Turn } from "../prompter.ts";
import { answersOnTimeout, countdownText, timeoutOf } from "../timeout.ts";
import type { WidgetTools } from "../widget.ts";
import { widgetFor } from "../widgets/mod.ts";
import { boundKey } from "./bindings.ts";
import { frameLines, type OpenField } from "./frame.ts";
import { CONTROL_KEYS, type PromptSession } from "./prompt_session.ts";

/** Runs one turn: draws it, feeds keys to its widgets and checks what is submitted. */
export async function runTurn(
  turn: Turn,
  session: PromptSession,
  screen: Screen,
): Promise<readonly Accepted[] | "back"> {
  const { host, theme } = session;
  const ending = new AbortController();
  let held: Promise<void | "submit"> | undefined;
  const tools: WidgetTools = {
    host,
    theme,
    signal: ending.signal,
    redraw: () => screen.paint(),
    hold: (work) => held = work,
    stepAside: (work) => session.stepAside(work),
  };
  const fields: OpenField[] = [];
  for (const question of turn.questions) {
    fields.push({ question, widget: (await widgetFor(question.spec))(question, tools) });
  }
  let focus = Math.max(0, fields.findIndex(({ question }) => question.spec.focus));
  let busy: string | undefined;
  const doubts = new Map<OpenField, string>();
  const edited = new Set<OpenField>();
  const timeout = timeoutOf(turn);
  let deadline = runningTime(host) + timeout;

  const whileBusy = <T>(work: Promise<T>) =>
    session.waitFor(work, (frame) => {
      busy = frame && `${frame} Checking`;
      if (frame) screen.paint();
    });

  /** Checks a field. A warning stops it once, and lets the same answer through the next time. */
  async function checkField(field: OpenField): Promise<Accepted | undefined> {
    const problem = field.widget.problem?.();
    if (problem) {
      field.objection = { text: problem, isWarning: false };
      return;
    }

    const verdict = await whileBusy(field.question.check(field.widget.value(), !edited.has(field)));
    if ("error" in verdict) {
      field.objection = { text: verdict.error, isWarning: false };
      return;
    }
    const { warning, input } = verdict;
    const doubt = JSON.stringify([warning, String(input)]);
    const overruled = field.objection?.isWarning && doubts.get(field) === doubt;
    doubts.set(field, doubt);
    field.objection = warning ? { text: warning, isWarning: true } : undefined;
    return warning && !overruled ? undefined : verdict;
  }

  /** Checks every field, and leaves the focus on the first that does not pass. */
  async function submit(): Promise<Accepted[] | undefined> {
    const verdicts: (Accepted | undefined)[] = [];
    for (const field of fields) verdicts.push(await checkField(field));
    if (verdicts.every((verdict) => verdict !== undefined)) return verdicts;
    focus = verdicts.indexOf(undefined);
  }

  async function finishHeld(field: OpenField): Promise<boolean | "submit"> {
    const work = held!;
    held = undefined;
    try {
      return await whileBusy(work) ?? true;
    } catch (error) {
      if (isCancelled(error) || session.signal?.aborted) throw error;
      field.objection = { text: messageOf(error), isWarning: false };
      return true;
    }
  }

  /** Gives a promise only for a key that needs more than the widget, so that a burst of typing never waits. */
  function onKey(pressed: Key): Promise<readonly Accepted[] | "back" | void> | undefined {
    const field = fields[focus];
    const bound = CONTROL_KEYS.includes(pressed.name) ? undefined : boundKey(pressed, theme);
    // A character keeps its own meaning where it has one, so that a binding never stops it being typed.
    let outcome = bound !== undefined && pressed.name === "char" && field.widget.key(pressed);
    const key = outcome ? pressed : bound ?? pressed;
    if (CONTROL_KEYS.includes(key.name)) return session.handleControl(key);
    // On a page Tab is taken, so a widget gets its own Tab from Ctrl+Space.
    outcome ||= !movesFocus(key) && field.widget.key(key.name === "ctrl+space" ? { name: "tab", text: "" } : key);
    if (outcome && (key.name !== "enter" || outcome === true)) edited.add(field);
    if (outcome === true && (key.name !== "enter" || !field.objection?.isWarning)) field.objection = undefined;
    if (held || outcome !== true) return afterWidget(key, outcome);
  }

  function movesFocus({ name }: Key): boolean {
    return fields.length > 1 && (name === "tab" || name === "shift+tab");
  }

  async function afterWidget(key: Key, used: boolean | "submit"): Promise<readonly Accepted[] | "back" | undefined> {
    const outcome = held ? await finishHeld(fields[focus]) : used;
    if (outcome === true) return;
    if (movesFocus(key)) focus = (focus + (key.name === "tab" ? 1 : fields.length - 1)) % fields.length;
    else if (outcome === "submit" || key.name === "enter") {
      if (focus === fields.length - 1) return await submit();
      focus++;
    } else if (key.name === "escape") {
      for (const { question, widget } of edited) question.keep?.(widget.value());
      return "back";
    } else if (key.name === "ctrl+d") throw new CancelledError();
  }

  const spaced = screen.hasLinesAbove;
  const hide = screen.show((size) => {
    if (!session.hasKeys) return [];
    const countdown = timeout < Infinity ? countdownText(turn, deadline - runningTime(host)) : undefined;
    return frameLines({ turn, fields, focus, spaced, busy, countdown }, theme, size);
  });
  try {
    while (true) {
      for (let key; (key = session.takeKey());) {
        const pending = onKey(key);
        const reply = pending && await pending;
        if (reply) return reply;
        deadline = runningTime(host) + timeout;
      }
      const left = deadline - runningTime(host);
      if (left <= 0) return await answersOnTimeout(turn);
      // Painting waits until the queue is empty, so a burst of keys costs one frame.
      screen.paint();
      await session.idle(left < Infinity ? left % 1000 || 1000 : undefined);
    }
  } finally {
    ending.abort();
    hide();
  }
}
