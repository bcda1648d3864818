import { DefinitionError } from "../core/errors.ts";
import { pickableTokens, toItems } from "../options/choices.ts";
import type { Field, Spec } from "../options/spec.ts";
import { typeDefinition } from "../options/types/mod.ts";

/** The target that ends the wizard. */
const END = "$end";
/** The target that goes back one question. */
export const BACK = "$back";

/** Whether a field is one of the follow-ups that are gathered under a name. */
export function isFollowUp(field: Field | undefined, name: string): boolean {
  return field?.spec.partOf !== undefined && field.name.startsWith(`${name}.`);
}

/** Every answer that an option can have, as `routes` spells them, if they are known ahead. */
function possibleAnswers(spec: Spec): string[] | undefined {
  if (typeDefinition(spec).valueKind === "boolean") return ["true", "false"];
  if (typeof spec.choices === "object" && !spec.acceptQuery) return pickableTokens(toItems(spec.choices));

  return undefined;
}

function routesEveryAnswer(spec: Spec): boolean {
  const { routes } = spec;
  if (!routes) return false;

  return possibleAnswers(spec)?.every((answer) => Object.hasOwn(routes, answer)) ?? false;
}

/** Which fields can follow which, as far as can be told without the answers. */
export class Routes {
  readonly #fields: readonly Field[];
  readonly #indexes: Map<string, number>;

  constructor(fields: readonly Field[]) {
    this.#fields = fields;
    this.#indexes = new Map(fields.map(({ name }, index) => [name, index]));
  }

  /** The index of a field. That of `$end` is one past the last. */
  indexOf(target: string): number {
    if (target === END) return this.#fields.length;

    const index = this.#indexes.get(target);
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
    if (!this.#indexes.has(target)) return [];

    return this.#fields.slice(this.entranceOf(target), this.indexOf(target));
  }

  isAtOrAfter(name: string, index: number): boolean {
    const own = this.#indexes.get(name);

    return own !== undefined && own >= index;
  }

  /** The nearest field that can follow the one at an index. */
  nearestAfter(index: number): number {
    return Math.min(...this.#successors(index, undefined));
  }

  /** The first field that is reached whatever the answer at an index is. */
  joinAfter(index: number): number {
    // Each branch is followed from its earliest field, until all have met.
    const branches = new Set(this.#successors(index, END));
    while (branches.size > 1) {
      const earliest = Math.min(...branches);
      branches.delete(earliest);

      for (const successor of this.#successors(earliest, END)) branches.add(successor);
      if (this.#fields[earliest].spec.when) branches.add(earliest + 1);
    }

    const [join] = branches;
    return join;
  }

  /**
   * The later fields that can come straight after one. Where `next` is a function, `assumedTarget` stands in for its
   * result. A target of undefined is the field that is declared next.
   */
  #successors(index: number, assumedTarget: string | undefined): number[] {
    const { spec } = this.#fields[index];
    const targets = Object.values(spec.routes ?? {});
    if (!routesEveryAnswer(spec)) targets.push(typeof spec.next === "function" ? assumedTarget : spec.next);

    const later = targets
      .filter((target) => target !== BACK)
      .map((target) => target === undefined ? index + 1 : this.entranceOf(target))
      .filter((successor) => successor > index);
    return later.length > 0 ? later : [index + 1];
  }
}
