import { type Field, takesValue } from "../../options/spec.ts";
import type { Question } from "../../prompts/prompter.ts";
import type { WizardEngine } from "../engine.ts";
import { messageFor, ownQuestion } from "./build_question.ts";

/** No field can have this name. */
export const ALL_CORRECT = "";

/** The same follow-up is asked for each pick, so its row says which one it belongs to. */
async function labelOf(walk: WizardEngine, field: Field): Promise<string> {
  const { partOf, group } = field.spec;
  const message = await messageFor(walk, field);
  return partOf && group && !message.includes(group) ? `${group}: ${message}` : message;
}

/** Lists the answers. Its own answer is the name of the field to change. */
export async function reviewQuestion(walk: WizardEngine): Promise<Question> {
  const { entries } = walk.trail;
  const shown = entries.filter(({ field: { spec }, turn, accepted }) =>
    turn !== undefined || (takesValue(spec) && !spec.hidden && accepted.input !== undefined)
  );
  const rows = await Promise.all(shown.map(async ({ field, accepted }) => ({
    value: field.name,
    label: await labelOf(walk, field),
    hint: (typeof field.spec.choices === "object" ? accepted.shown : walk.redactor.maskDistinctive(accepted.shown)) ||
      "(none)",
  })));
  const choices = [{ value: ALL_CORRECT, label: "All correct, go on" }, { separator: "or change" }, ...rows];
  return ownQuestion(walk, "Review your answers", { type: "select", choices, pageSize: 20 }, ALL_CORRECT);
}
