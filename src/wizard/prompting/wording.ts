// The texts of a question. Any that is made from earlier answers is masked, so that it shows no secret among them.
import { defaultMessage } from "../../options/names.ts";
import type { Answers, Dynamic } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import type { ForeignSpec } from "../../resolve/validate_answer.ts";
import type { WizardState } from "../state.ts";

/** Works out a message or a hint, which may be a function of the answers. */
export async function renderText(
  { history, redactor }: WizardState,
  text: Dynamic<string> | undefined,
  answers: Answers = history.answers,
): Promise<string | undefined> {
  if (typeof text !== "function") return text;

  const rendered = await text(answers);
  return rendered && redactor.maskDistinctive(rendered);
}

function addSubject({ plan: { subject }, redactor }: WizardState, text: string): string {
  return subject ? `${redactor.mask(subject)}: ${text}` : text;
}

/** What to ask for a field. */
export async function renderMessage(state: WizardState, field: Field, answers?: Answers): Promise<string> {
  const message = await renderText(state, field.spec.message, answers) ?? defaultMessage(field);

  return addSubject(state, message);
}

/** The short name of a field, if the author gave it one. */
export function renderLabel(state: WizardState, { spec }: Field): string | undefined {
  return spec.label ? addSubject(state, spec.label) : undefined;
}

/** Fills the `{{name}}` slots of a group or a placeholder, for an option from another tool's file. */
export function fillText(
  { history, redactor }: WizardState,
  { fill }: ForeignSpec,
  text: string | undefined,
): string | undefined {
  if (!fill || !text?.includes("{{")) return text;

  return redactor.maskDistinctive(fill(text, history.answers));
}
