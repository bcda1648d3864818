import { phrase } from "../../core/wording/phrase.ts";
import { defaultMessage } from "../../options/names.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { Progress } from "../../prompts/prompter.ts";
import { peek, type Peeked } from "../../resolve/peek.ts";
import { shouldPrompt } from "../../resolve/resolve_field.ts";
import { createTheme } from "../../terminal/theme/create_theme.ts";
import type { WizardState } from "../state.ts";
import { renderStepNames } from "./step_names.ts";

/** With more questions than this, the header is only a count. */
const MAX_MARKS = 24;
/** Conditions further ahead are not tried, so that a header costs the same in a wizard of any length. */
const MAX_CONDITIONS_TRIED = 50;

/** The questions that follow one field. */
interface Upcoming {
  /** The index of the first of them, or one past the last field. */
  readonly nextIndex: number;
  readonly count: number;
}

function fixedTitle(field: Field): string {
  const { label, message } = field.spec;

  return label || (typeof message === "string" ? message : defaultMessage(field));
}

/** The names of the steps that some fields make up. A page is one step, and `openPage` is left out. */
function nameSteps(fields: readonly Field[], openPage: string | undefined): string[] {
  const starts = fields.filter(({ spec: { page } }, index) => !page || page !== fields[index - 1]?.spec.page);
  const isOpen = ({ spec: { page } }: Field) => page !== undefined && page === openPage;

  return starts.filter((field) => !isOpen(field)).map((field) => field.spec.page ?? fixedTitle(field));
}

/** For each index, the questions that follow. Where a branch is still open, the nearest route stands in for it. */
function mapUpcoming(state: WizardState): Upcoming[] {
  const { fields } = state.plan;
  const upcoming = new Array<Upcoming>(fields.length + 1).fill({ nextIndex: fields.length, count: 0 });

  for (let index = fields.length - 1; index >= 0; index--) {
    const nextIndex = state.routes.nearestAfter(index);
    const next = fields.at(nextIndex);
    const isAsked = next !== undefined && takesValue(next.spec) && shouldPrompt(next, state);

    upcoming[index] = isAsked ? { nextIndex, count: upcoming[nextIndex].count + 1 } : upcoming[nextIndex];
  }

  return upcoming;
}

/** Whether a condition would give the same result again, since nothing that it read or waited for has changed. */
function isUpToDate(peeked: Peeked<boolean>, answers: Answers, isPending: (name: string) => boolean): boolean {
  const { waitsFor, reads } = peeked;
  if (waitsFor !== undefined && !isPending(waitsFor)) return false;

  return [...reads].every(([name, value]) => !isPending(name) && answers[name] === value);
}

/** The progress line above a question. */
export class Header {
  readonly #state: WizardState;
  readonly #upcoming: readonly Upcoming[];
  /** The last result of each `when` that has been tried ahead of its turn. */
  readonly #conditions = new Map<Field, Peeked<boolean>>();

  constructor(state: WizardState) {
    this.#state = state;
    this.#upcoming = mapUpcoming(state);
  }

  /** The header for the question at an index, whose label or message is `current`. */
  async render(index: number, current: string): Promise<string> {
    const { header } = this.#state.plan.settings;

    const ruledOut = new Set<Field>();
    let triedCount = 0;
    for (const field of this.#questionsAfter(index)) {
      if (++triedCount > MAX_CONDITIONS_TRIED) break;
      if (await this.#isRuledOut(field, index)) ruledOut.add(field);
    }

    if (typeof header === "function") return header(this.#progress(index, current, ruledOut));
    if (header === "names") return this.#renderNames(index, current, ruledOut);
    return this.#renderMarks(this.#upcoming[index].count - ruledOut.size);
  }

  *#questionsAfter(index: number): Generator<Field> {
    const { fields } = this.#state.plan;

    let next = this.#upcoming[index].nextIndex;
    while (next < fields.length) {
      yield fields[next];
      next = this.#upcoming[next].nextIndex;
    }
  }

  /** Whether the answers before an index already rule a field out. */
  async #isRuledOut(field: Field, index: number): Promise<boolean> {
    if (!field.spec.when) return false;

    const { history: { answers }, routes } = this.#state;
    const isPending = (name: string) => routes.isAtOrAfter(name, index) && !(name in answers);

    let peeked = this.#conditions.get(field);
    if (!peeked || !isUpToDate(peeked, answers, isPending)) {
      const holds = async (visible: Answers) => Boolean(await field.spec.when!(visible));
      // A condition that fails here fails again in its turn, where the error belongs.
      peeked = await peek(answers, isPending, holds).catch(() => ({ reads: new Map() }));
      this.#conditions.set(field, peeked);
    }

    return peeked.result === false;
  }

  /** The lists are getters, so that a renderer that does not read them costs nothing in a long wizard. */
  #progress(index: number, current: string, ruledOut: ReadonlySet<Field>): Progress {
    const { asked } = this.#state.history;
    const upcoming = () => [...this.#questionsAfter(index)];

    return {
      get done() {
        return asked.map(({ field, accepted }) => ({ title: fixedTitle(field), answer: accepted.shown }));
      },
      current,
      get coming() {
        return upcoming().filter((field) => !ruledOut.has(field)).map(fixedTitle);
      },
    };
  }

  #renderNames(index: number, current: string, ruledOut: ReadonlySet<Field>): string {
    const { plan: { host, settings, fields }, history } = this.#state;
    const { page } = fields[index].spec;

    const coming: Field[] = [];
    for (const field of this.#questionsAfter(index)) {
      if (!ruledOut.has(field)) coming.push(field);
      if (coming.length === MAX_CONDITIONS_TRIED) break;
    }

    const done = history.asked.slice(-MAX_CONDITIONS_TRIED).map(({ field }) => field);
    const names = { done: nameSteps(done, page), current: page ?? current, coming: nameSteps(coming, page) };
    return renderStepNames(names, createTheme(host, settings.theme), host.size().columns);
  }

  /** A mark for each question, and then "2 of 5". */
  #renderMarks(comingCount: number): string {
    const { plan: { host, settings }, history } = this.#state;
    const { symbols, success, primary, muted } = createTheme(host, settings.theme);

    const doneCount = history.asked.length;
    const total = doneCount + 1 + comingCount;
    const position = muted(phrase("position", { position: doneCount + 1, total }));
    if (total > MAX_MARKS) return position;

    const themeMarks = { done: symbols.done, current: symbols.active, coming: symbols.pending };
    const marks = typeof settings.header === "object" ? settings.header : themeMarks;
    const done = `${success(marks.done)} `.repeat(doneCount);
    const coming = ` ${muted(marks.coming)}`.repeat(comingCount);
    return `${done}${primary(marks.current)}${coming}  ${position}`;
  }
}
