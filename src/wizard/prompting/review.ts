import { phrase } from "../../core/wording/phrase.ts";
import type { Field } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { Question } from "../../prompts/prompter.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import type { WizardState } from "../state.ts";
import { buildOwnQuestion } from "./build_question.ts";
import { renderLabel, renderMessage } from "./wording.ts";

/** The review's answer when nothing is to be changed. No field can have this name. */
export const ALL_CORRECT = "";

const VISIBLE_ROWS = 20;

/** The review lists what was asked, and any other value that could have been. */
function isListed({ field: { spec }, turn, accepted }: ResolvedField): boolean {
  if (turn !== undefined) return true;

  return takesValue(spec) && !spec.hidden && accepted.input !== undefined;
}

/** The same follow-up is asked for each pick, so its row says which one it belongs to. */
async function renderRowLabel(state: WizardState, field: Field): Promise<string> {
  const { partOf, group } = field.spec;
  const message = renderLabel(state, field) ?? await renderMessage(state, field);
  if (!partOf || !group || message.includes(group)) return message;

  return `${group}: ${message}`;
}

function renderAnswer({ redactor }: WizardState, { field, accepted }: ResolvedField): string {
  // A fixed choice is the author's text, even if a secret happens to equal it.
  const hasFixedChoices = typeof field.spec.choices === "object" && !field.spec.acceptQuery;
  const text = hasFixedChoices ? accepted.shown : redactor.maskDistinctive(accepted.shown);

  return text || "(none)";
}

/** Builds the question that lists the answers. Its own answer is the name of the field to change. */
export async function buildReviewQuestion(state: WizardState): Promise<Question> {
  const entries = state.history.entries.filter(isListed);
  const rows = await Promise.all(entries.map(async (entry) => ({
    value: entry.field.name,
    label: await renderRowLabel(state, entry.field),
    hint: renderAnswer(state, entry),
  })));

  const choices = [
    { value: ALL_CORRECT, label: phrase("reviewAccept") },
    { separator: phrase("reviewChange") },
    ...rows,
  ];
  const settings = { type: "select", choices, pageSize: VISIBLE_ROWS } as const;
  return buildOwnQuestion(state, phrase("reviewTitle"), settings, ALL_CORRECT);
}
