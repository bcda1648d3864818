import type { Answers } from "../../options/settings.ts";
import { type Field, takesValue } from "../../options/spec.ts";
import type { Question } from "../../prompts/prompter.ts";
import { peek } from "../../resolve/peek.ts";
import type { WizardEngine } from "../engine.ts";
import { NoChoices } from "./build_question.ts";

export interface Asking {
  readonly field: Field;
  readonly question: Question;
}

function staysOnPage({ spec: before }: Field, { spec }: Field): boolean {
  const samePlace = spec.page === before.page && spec.partOf?.[1] === before.partOf?.[1];
  return samePlace && takesValue(spec) && !spec.onEnter && !before.routes && !before.next;
}

/**
 * The questions that share a screen with the one at an index. A field that needs an answer from this screen, for its
 * condition, wording, choices or default, starts the next one.
 */
export async function restOfPage(
  walk: WizardEngine,
  index: number,
  build: (field: Field, answers: Answers) => Promise<Question>,
): Promise<Asking[]> {
  const { fields } = walk.plan;
  const rest: Asking[] = [];
  for (let at = index + 1; at < fields.length && staysOnPage(fields[at - 1], fields[at]); at++) {
    const field = fields[at];
    if (!walk.wantsAsking(field)) continue;
    const isOpen = (name: string) => walk.routes.isAtOrAfter(name, index);
    const built = await peek(walk.trail.answers, isOpen, async (answers) => {
      const applies = !field.spec.when || await field.spec.when(answers);
      return applies ? await build(field, answers) : undefined;
    }).catch((error) => error instanceof NoChoices ? undefined : Promise.reject(error));
    if (!built || built.waitsFor !== undefined) break;
    if (built.result) rest.push({ field, question: built.result });
  }
  return rest;
}
