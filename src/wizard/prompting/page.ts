import { DefinitionError } from "../../core/errors.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { Question } from "../../prompts/prompter.ts";
import { peek } from "../../resolve/peek.ts";
import { shouldPrompt } from "../../resolve/resolve_field.ts";
import type { WizardState } from "../state.ts";
import type { FieldQuestion } from "./build_question.ts";
import { NoChoicesError } from "./offer_choices.ts";

type QuestionBuilder = (field: Field, answers: Answers) => Promise<Question>;

/** What becomes of a later field of a page. */
type Placement =
  | { readonly kind: "onScreen"; readonly question: Question }
  | { readonly kind: "skipped" }
  | { readonly kind: "nextScreen" };

/** The follow-ups of each picked choice have a page of their own. */
function isSamePage(one: Spec, other: Spec): boolean {
  return one.page === other.page && one.partOf?.[1] === other.partOf?.[1];
}

/** Whether a field can share a screen with the one before it. */
function canShareScreen({ spec: previous }: Field, { spec }: Field): boolean {
  if (!isSamePage(spec, previous) || !takesValue(spec)) return false;

  const mayJumpBetween = previous.routes || previous.next || spec.onEnter;
  return !mayJumpBetween;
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

/** The fields of the page that the one at an index is on. A note between them does not end it. */
function listPageFields(fields: readonly Field[], index: number): Field[] {
  const isOutside = ({ spec }: Field) => takesValue(spec) && !isSamePage(spec, fields[index].spec);

  let start = index;
  while (start > 0 && !isOutside(fields[start - 1])) start--;

  let end = index + 1;
  while (end < fields.length && !isOutside(fields[end])) end++;

  return fields.slice(start, end).filter(({ spec }) => takesValue(spec));
}

/** The `submitLabel` of a page, if these fields are its last screen. A field with a condition may yet be skipped. */
export function findSubmitLabel(state: WizardState, onScreen: readonly Field[]): string | undefined {
  const last = onScreen.at(-1)!;
  if (!last.spec.page) return undefined;

  const page = listPageFields(state.plan.fields, state.routes.indexOf(last.name));
  const later = page.slice(page.indexOf(last) + 1);
  if (later.some((field) => !field.spec.when && shouldPrompt(field, state))) return undefined;

  return page.find(({ spec }) => spec.submitLabel)?.spec.submitLabel;
}

/** The questions of a screen, each reporting its edits to its `onEdit` hook. */
export function connectEditHooks({ plan }: WizardState, screen: readonly FieldQuestion[]): Question[] {
  const names = screen.map(({ field }) => field.name);
  const values = Object.fromEntries(screen.map(({ field, question }) => [field.name, question.initial]));

  /** A field that is not on this screen, as when a flag gave its value, cannot take the focus. */
  function findFocus(result: unknown, { name }: Field): number | undefined {
    const { focus } = Object(result);
    if (typeof focus !== "string") return undefined;
    if (names.includes(focus)) return names.indexOf(focus);
    if (plan.fields.some((field) => field.name === focus)) return undefined;

    throw new DefinitionError(`The onEdit hook of "${name}" gives the focus to "${focus}", which is not an option`);
  }

  function connect({ field, question }: FieldQuestion): Question {
    async function edit(draft: unknown): Promise<number | undefined> {
      values[field.name] = draft;

      return findFocus(await field.spec.onEdit?.(field.name, draft, { ...values }), field);
    }

    return { ...question, edit };
  }

  const hasHooks = screen.some(({ field: { spec } }) => spec.page && spec.onEdit);
  return hasHooks ? screen.map(connect) : screen.map(({ question }) => question);
}
