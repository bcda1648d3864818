import type { Accepted } from "../options/check.ts";
import { CancelledError, isCancelled, messageOf } from "../options/errors.ts";
import type { Key } from "../terminal/keys.ts";
import type { Screen } from "../terminal/screen.ts";
import { frameLines, type OpenField } from "./frame.ts";
import type { Turn } from "./prompter.ts";
import type { Session } from "./session.ts";
import { answersOnTimeout, timeoutOf } from "./timeout.ts";
import type { WidgetTools } from "./widget.ts";
import { widgetFor } from "./widgets/mod.ts";

/** Runs one turn: draws it, feeds keys to its widgets and checks what is submitted. */
export async function runTurn(turn: Turn, session: Session, screen: Screen): Promise<readonly Accepted[] | "back"> {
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
  const timeout = timeoutOf(turn);
  let deadline = host.now() + timeout;

  const whileBusy = <T>(work: Promise<T>) =>
    session.waitFor(work, (frame) => {
      busy = frame && `${frame} Checking`;
      if (frame) screen.paint();
    });

  /** Checks some fields, and leaves the focus on the first that does not pass. */
  async function check(which: readonly OpenField[]): Promise<Accepted[] | undefined> {
    const accepted: Accepted[] = [];
    for (const field of which) {
      const verdict = await whileBusy(field.question.check(field.widget.value()));
      const overruled = field.objection?.isWarning && "warning" in verdict && field.objection.text === verdict.warning;
      if ("error" in verdict) field.objection = { text: verdict.error, isWarning: false };
      else if (verdict.warning && !overruled) field.objection = { text: verdict.warning, isWarning: true };
      else {
        if (!overruled) field.objection = undefined;
        accepted.push(verdict);
        continue;
      }
      if (accepted.length === which.indexOf(field)) focus = fields.indexOf(field);
    }
    return accepted.length === which.length ? accepted : undefined;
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

  async function onKey(key: Key): Promise<readonly Accepted[] | "back" | undefined> {
    const field = fields[focus];
    const movesFocus = fields.length > 1 && (key.name === "tab" || key.name === "shift+tab");
    // On a page Tab is taken, so a widget gets its own Tab from Ctrl+Space.
    let outcome = !movesFocus && field.widget.key(key.name === "ctrl+@" ? { name: "tab", text: "" } : key);
    if (outcome === true && (key.name !== "enter" || !field.objection?.isWarning)) field.objection = undefined;
    if (held) outcome = await finishHeld(field);
    if (outcome === true) return;
    if (movesFocus) focus = (focus + (key.name === "tab" ? 1 : fields.length - 1)) % fields.length;
    else if (outcome === "submit" || key.name === "enter") {
      if (focus === fields.length - 1) return await check(fields);
      focus++;
    } else if (key.name === "escape") return "back";
    else if (key.name === "ctrl+d") throw new CancelledError();
  }

  const spaced = screen.printed > 0;
  const hide = screen.show((size) => {
    const seconds = Math.max(0, Math.ceil((deadline - host.now()) / 1000));
    const hasDefault = turn.questions.every((question) => question.fallback !== undefined);
    const countdown = timeout < Infinity
      ? `${hasDefault ? "Taking the default" : "Timing out"} in ${seconds}s`
      : undefined;
    return frameLines(
      { turn, fields, focus, spaced, status: busy ?? (fields[focus].objection ? undefined : countdown) },
      theme,
      size,
    );
  });
  try {
    while (true) {
      // Painting waits until the queue is empty, so a burst of keys costs one frame.
      const left = deadline - host.now();
      const key = await session.nextKey(() => screen.paint(), left < Infinity ? left % 1000 || 1000 : undefined);
      if (key) {
        const reply = await onKey(key);
        if (reply) return reply;
        deadline = host.now() + timeout;
      } else if (host.now() >= deadline) return await answersOnTimeout(turn);
    }
  } finally {
    ending.abort();
    hide();
  }
}
