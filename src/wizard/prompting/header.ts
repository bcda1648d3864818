import type { Answers } from "../../options/settings.ts";
import { defaultMessage, type Field, takesValue } from "../../options/spec.ts";
import type { Progress } from "../../prompts/prompter.ts";
import { peek, type Peeked } from "../../resolve/peek.ts";
import { themeFor } from "../../terminal/theme.ts";
import type { WizardEngine } from "../engine.ts";

const MOST_MARKS = 24;
/** Conditions further ahead are not tried, so that a header costs the same in a wizard of any length. */
const MOST_PEEKED = 50;

const titleOf = (field: Field) => typeof field.spec.message === "string" ? field.spec.message : defaultMessage(field);

/** The progress line above a question. Where a branch is still open, the nearest route stands in for what is to come. */
export class Header {
  readonly #walk: WizardEngine;
  /** For each index, the next field that is a question, and how many questions follow in all. */
  readonly #after: { readonly next: number; readonly count: number }[];
  readonly #conditions = new Map<Field, Peeked<boolean>>();

  constructor(walk: WizardEngine) {
    const { fields } = walk.plan;
    this.#walk = walk;
    this.#after = new Array(fields.length + 1).fill({ next: fields.length, count: 0 });
    for (let index = fields.length - 1; index >= 0; index--) {
      const next = walk.routes.likelyAfter(index);
      const isAsked = next < fields.length && takesValue(fields[next].spec) && walk.wantsAsking(fields[next]);
      this.#after[index] = isAsked ? { next, count: this.#after[next].count + 1 } : this.#after[next];
    }
  }

  *#following(index: number): Generator<Field> {
    const { fields } = this.#walk.plan;
    for (let at = this.#after[index].next; at < fields.length; at = this.#after[at].next) yield fields[at];
  }

  /** Whether the answers before an index already rule a field out. Its condition runs again only if those it read change. */
  async #isRuledOut(field: Field, index: number): Promise<boolean> {
    const { trail: { answers }, routes } = this.#walk;
    if (!field.spec.when) return false;
    const isOpen = (name: string) => routes.isAtOrAfter(name, index) && !(name in answers);
    const stands = ({ reads, waitsFor }: Peeked<boolean>) =>
      (waitsFor === undefined || isOpen(waitsFor)) &&
      reads.entries().every(([name, value]) => !isOpen(name) && answers[name] === value);
    let known = this.#conditions.get(field);
    if (!known || !stands(known)) {
      const holds = async (view: Answers) => Boolean(await field.spec.when!(view));
      // A condition that fails here fails again in its turn, where the error belongs.
      known = await peek(answers, isOpen, holds).catch(() => ({ reads: new Map() }));
      this.#conditions.set(field, known);
    }
    return known.result === false;
  }

  #progress(index: number, current: string, ruledOut: ReadonlySet<Field>): Progress {
    const { asked } = this.#walk.trail;
    const following = () => [...this.#following(index)];
    return {
      get done() {
        return asked.map(({ field, accepted }) => ({ title: titleOf(field), answer: accepted.shown }));
      },
      current,
      get coming() {
        return following().filter((field) => !ruledOut.has(field)).map(titleOf);
      },
    };
  }

  async lineFor(index: number, current: string): Promise<string> {
    const { plan: { host, settings: { header, theme } }, trail } = this.#walk;
    const ruledOut = new Set<Field>();
    for (const field of this.#following(index).take(MOST_PEEKED)) {
      if (await this.#isRuledOut(field, index)) ruledOut.add(field);
    }
    if (typeof header === "function") return header(this.#progress(index, current, ruledOut));

    const { symbols, success, primary, muted } = themeFor(host, theme);
    const marks = typeof header === "object"
      ? header
      : { done: symbols.done, current: symbols.active, coming: symbols.pending };
    const done = trail.asked.length;
    const coming = this.#after[index].count - ruledOut.size;
    const total = done + 1 + coming;
    const count = muted(`${done + 1} of ${total}`);
    if (total > MOST_MARKS) return count;
    const before = `${success(marks.done)} `.repeat(done);
    const after = ` ${muted(marks.coming)}`.repeat(coming);
    return `${before}${primary(marks.current)}${after}  ${count}`;
  }
}
