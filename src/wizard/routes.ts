import { DefinitionError } from "../core/errors.ts";
import { pickableTokens, toItems } from "../options/choices.ts";
import type { Field } from "../options/spec.ts";

const END = "$end";
export const BACK = "$back";

/** Whether a field is one of the follow-ups that are gathered under a name. */
export function isFollowUp(field: Field | undefined, name: string): boolean {
  return field?.spec.partOf !== undefined && field.name.startsWith(`${name}.`);
}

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

  /** Where a jump lands. Follow-ups come before the field that gathers them and bears their name. */
  entranceOf(target: string): number {
    let index = this.indexOf(target);
    while (isFollowUp(this.#fields[index - 1], target)) index--;
    return index;
  }

  /** The follow-ups that are gathered under a name; none for any other target. */
  followUpsOf(target: string): readonly Field[] {
    return this.#indexes.has(target) ? this.#fields.slice(this.entranceOf(target), this.indexOf(target)) : [];
  }

  isAtOrAfter(name: string, index: number): boolean {
    return (this.#indexes.get(name) ?? -1) >= index;
  }

  /** The later fields that can come straight after one. `unknown` stands in where a function decides. */
  #forwardFrom(index: number, unknown: string | undefined): number[] {
    const { routes, next, choices, type } = this.#fields[index].spec;
    const targets = Object.values(routes ?? {});
    const fixed = routes && typeof choices === "object" ? pickableTokens(toItems(choices)) : undefined;
    const answers = type === "boolean" ? ["true", "false"] : fixed;
    const allRouted = routes && answers?.every((answer) => Object.hasOwn(routes, answer));
    if (!allRouted) targets.push(typeof next === "function" ? unknown : next);
    const later = targets.filter((target) => target !== BACK)
      .map((target) => target === undefined ? index + 1 : this.entranceOf(target))
      .filter((to) => to > index);
    return later.length > 0 ? later : [index + 1];
  }

  /** The nearest field that can follow one. */
  likelyAfter(index: number): number {
    return Math.min(...this.#forwardFrom(index, undefined));
  }

  /** The first field that is reached whatever the answer to this one is. */
  joinAfter(index: number): number {
    const open = new Set(this.#forwardFrom(index, END));
    while (open.size > 1) {
      const first = Math.min(...open);
      open.delete(first);
      for (const to of this.#forwardFrom(first, END)) open.add(to);
      if (this.#fields[first].spec.when) open.add(first + 1);
    }
    return [...open][0];
  }
}
