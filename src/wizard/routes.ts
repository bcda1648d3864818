import { DefinitionError } from "../options/errors.ts";
import type { Field } from "../options/spec.ts";

export const END = "$end";
export const BACK = "$back";

/** Which fields can follow which, as far as can be told without the answers. */
export class Routes {
  readonly #fields: readonly Field[];
  readonly #indexes: Map<string, number>;

  constructor(fields: readonly Field[]) {
    this.#fields = fields;
    this.#indexes = new Map(fields.map(({ name }, index) => [name, index]));
  }

  indexOf(target: string): number {
    const index = target === END ? this.#fields.length : this.#indexes.get(target);
    if (index === undefined) throw new DefinitionError(`There is no question "${target}" to go to`);
    return index;
  }

  /** The later fields that can come straight after one. */
  forwardFrom(index: number): number[] {
    const { routes = {}, next, choices } = this.#fields[index].spec;
    const covered = Array.isArray(choices) && Object.keys(routes).length >= choices.length && choices.length > 0;
    const usual = typeof next === "function" ? END : next;
    const targets = [...Object.values(routes), ...covered ? [] : [usual]].filter((target) => target !== BACK);
    const later = targets.map((target) => target === undefined ? index + 1 : this.indexOf(target)).filter((to) =>
      to > index
    );
    return later.length > 0 ? later : [index + 1];
  }

  /** The first field that is reached whatever the answer to this one is. */
  joinAfter(index: number): number {
    const open = new Set(this.forwardFrom(index));
    while (open.size > 1) {
      const first = Math.min(...open);
      open.delete(first);
      for (const to of this.forwardFrom(first)) open.add(to);
      if (this.#fields[first].spec.when) open.add(first + 1);
    }
    return [...open][0];
  }
}
