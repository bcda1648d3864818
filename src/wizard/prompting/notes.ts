import { phrase } from "../../core/wording/phrase.ts";
import type { Field } from "../../options/spec.ts";
import { markNotice } from "../../prompts/prompter.ts";
import type { WizardState } from "../state.ts";
import { buildOwnQuestion } from "./build_question.ts";
import type { Display } from "./display.ts";
import type { Turns } from "./turns.ts";
import { renderMessage, renderText } from "./wording.ts";

interface NoteOptions {
  readonly display: Display;
  readonly turns: Turns;
  readonly skipsPauses: boolean;
}

async function renderTitle(state: WizardState, field: Field): Promise<string> {
  if (field.spec.type === "pause" && !field.spec.message) return phrase("paused");

  return await renderMessage(state, field);
}

/** Shows the notes and pauses that have been waiting for a question. The user may go back from a pause. */
export async function showPendingNotes(
  state: WizardState,
  { display, turns, skipsPauses }: NoteOptions,
): Promise<"shown" | "back"> {
  for (const field of state.pendingNotes.splice(0)) {
    const { spec } = field;
    if (spec.group) await display.tellHeading(field);

    const title = await renderTitle(state, field);
    const body = await renderText(state, spec.hint);
    if (spec.type === "note") {
      await display.tell(field, { title, body, ...markNotice(spec.level) });
      continue;
    }
    if (skipsPauses) continue;

    const question = { ...buildOwnQuestion(state, title, spec), hint: body };
    const reply = await turns.askOwn(question, state.history.nextTurn);
    if (reply === "back") return "back";
  }

  return "shown";
}
