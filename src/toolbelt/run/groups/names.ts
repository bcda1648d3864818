// What the members of a group are called in prefixes, live lines and lists of failures.
import { isFailure } from "../../../core/errors.ts";
import { groupBy } from "../../../core/portable.ts";
import { valueText } from "../../../files/formats/format_values.ts";
import { sanitizeLine } from "../../../terminal/sanitize.ts";
import { truncate } from "../../../terminal/width.ts";
import type { InheritedState } from "../../steps/action.ts";
import { listTemplates } from "../../steps/call.ts";
import { withVariables } from "../../template/computed/compute.ts";
import { render } from "../../template/template.ts";
import { isWholeLoop, type Member } from "./member.ts";

/** A script that stands in for a name is cut to this width, since every prefix is as wide as the widest. */
const MAX_SCRIPT_WIDTH = 24;

export interface MemberName {
  readonly text: string;
  /** It is the step's title, which then need not be shown again. */
  readonly isTitle: boolean;
}

/** A different name for each member, masked and on one line. */
export async function nameMembers(members: readonly Member[], state: InheritedState): Promise<MemberName[]> {
  const titles: (string | undefined)[] = [];
  for (const member of members) titles.push(await renderTitle(member, state));

  // A title that is the same for every item of a loop would not tell them apart.
  const isSharedTitle = members.length > 1 && members[0].items !== undefined && new Set(titles).size === 1;
  const subjects = nameSubjects(members);
  const counts = new Map<string, number>();

  return members.map((member, index) => {
    const title = titles[index];
    const preferred = isSharedTitle ? undefined : title;
    const name = sanitizeLine(state.mask(preferred || subjects[index] || nameWork(member, index, state)));

    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);

    return { text: count > 1 ? `${name} (${count})` : name, isTitle: Boolean(title) };
  });
}

/** The item of a loop, or the command that a step calls. The error of a failed step names neither. */
function nameSubject({ step, items }: Member): string | undefined {
  if (step.each && items) return valueText(items[step.each.name], ", ");

  return step.action?.call?.path.text.replace(/^\.\//, "");
}

/** Calls of one command are told apart by what they give it. */
export function nameSubjects(members: readonly Member[]): (string | undefined)[] {
  const bySubject = groupBy(members, nameSubject);

  return members.map((member) => {
    const subject = nameSubject(member);
    const isShared = bySubject.get(subject)!.length > 1;

    return subject && isShared ? [subject, ...listFixedValues(member)].join(" ") : subject;
  });
}

/** The values under `with` that hold no placeholder. Filling one in could run a command, or show a token. */
function listFixedValues({ step }: Member): string[] {
  if (step.each) return [];

  const values = step.action?.call?.values ?? [];
  const templates = values.flatMap(({ value }) => listTemplates(value));
  const fixed = templates.filter((parts) => parts.every((part) => typeof part === "string"));

  return fixed.map((parts) => parts.join("")).filter((text) => text !== "");
}

async function renderTitle(member: Member, { context, signal }: InheritedState): Promise<string | undefined> {
  const { step: { title }, items = context.items } = member;
  // The title of a whole loop is filled in for each item, so there is no one text for it.
  if (!title || isWholeLoop(member)) return undefined;

  try {
    return await withVariables(() => render(title, { ...context, items }), signal);
  } catch (error) {
    if (!isFailure(error) || signal.aborted) throw error;

    // The step may yet be skipped. If it is not, it fails with this error.
    return undefined;
  }
}

function nameWork({ step }: Member, index: number, { mask }: InheritedState): string {
  const script = step.action?.program?.written;
  if (!script) return `step ${index + 1}`;

  const [firstLine] = mask(script).trim().split("\n");
  return truncate(firstLine, MAX_SCRIPT_WIDTH, "...");
}
