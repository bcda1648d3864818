import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { Question } from "../../prompts/prompter.ts";
import { peek } from "../../resolve/peek.ts";
import { shouldPrompt } from "../../resolve/resolve_field.ts";
import type { WizardState } from "../state.ts";
import { NoChoicesError } from "./offer_choices.ts";
import type { FieldQuestion } from "./turns.ts";

type QuestionBuilder = (field: Field, answers: Answers) => Promise<Question>;

/** What becomes of a later field of a page. */
type Placement =
  | { readonly kind: "onScreen"; readonly question: Question }
  | { readonly kind: "skipped" }
  | { readonly kind: "nextScreen" };

/** Whether a field can share a screen with the one before it. */
function canShareScreen({ spec: previous }: Field, { spec }: Field): boolean {
  if (spec.page !== previous.page || !takesValue(spec)) return false;

  // The follow-ups of each picked choice get a screen of their own.
  const isSameChoice = spec.partOf?.[1] === previous.partOf?.[1];
  const mayJumpBetween = previous.routes || previous.next || spec.onEnter;
  return isSameChoice && !mayJumpBetween;
}

async function placeField(
  { history, routes }: WizardState,
  field: Field,
  screenStart: number,
  build: QuestionBuilder,
): Promise<Placement> {
  async function place(answers: Answers): Promise<Placement> {
    const isSkipped = field.spec.when && !await field.spec.when(answers);
    if (isSkipped) return { kind: "skipped" };

    return { kind: "onScreen", question: await build(field, answers) };
  }

  try {
    const peeked = await peek(history.answers, (name) => routes.isAtOrAfter(name, screenStart), place);
    return peeked.result ?? { kind: "nextScreen" };
  } catch (error) {
    if (error instanceof NoChoicesError) return { kind: "nextScreen" };
    throw error;
  }
}

/**
 * Builds the questions that share a screen with the one at an index. A field that needs an answer from this screen, for
 * its condition, wording, choices or default, starts the next one.
 */
export async function buildRestOfPage(
  state: WizardState,
  screenStart: number,
  build: QuestionBuilder,
): Promise<FieldQuestion[]> {
  const { fields } = state.plan;
  const questions: FieldQuestion[] = [];

  for (let index = screenStart + 1; index < fields.length; index++) {
    const field = fields[index];
    if (!canShareScreen(fields[index - 1], field)) break;
    if (!shouldPrompt(field, state)) continue;

    const placement = await placeField(state, field, screenStart, build);
    if (placement.kind === "nextScreen") break;
    if (placement.kind === "onScreen") questions.push({ field, question: placement.question });
  }

  return questions;
}
