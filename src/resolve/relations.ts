// The rules that tie options to each other: `required`, `needs` and `conflicts`.
import { asBoolean } from "../options/parse/boolean.ts";
import type { Field } from "../options/spec.ts";
import { isSwitch } from "../options/types/mod.ts";

/** Whether a value counts as using its option. A switch that is off does not. */
export function countsAsUse({ spec }: Field, value: unknown): boolean {
  if (value === undefined) return false;

  return !isSwitch(spec) || asBoolean(value) !== false;
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** For each option, the names of those that it conflicts with, whichever of the two declares it. */
export function mapConflicts(fields: readonly Field[]): Map<string, string[]> {
  const conflicts = new Map<string, string[]>();
  for (const { name, spec } of fields) {
    for (const other of spec.conflicts ?? []) {
      append(conflicts, name, other);
      append(conflicts, other, name);
    }
  }

  return conflicts;
}

/** For each option, the options that need it. */
function mapDependents(fields: readonly Field[]): Map<string, Field[]> {
  const dependents = new Map<string, Field[]>();
  for (const field of fields) {
    for (const name of field.spec.needs ?? []) append(dependents, name, field);
  }

  return dependents;
}

/** Says what the options that are in use mean for the others. */
export class Relations {
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #conflicts: ReadonlyMap<string, readonly string[]>;
  readonly #dependents: ReadonlyMap<string, readonly Field[]>;
  readonly #isInUse: (field: Field) => boolean;

  /** `isInUse` is asked afresh each time, since a wizard's answers change. */
  constructor(fields: readonly Field[], isInUse: (field: Field) => boolean) {
    this.#fields = new Map(fields.map((field) => [field.name, field]));
    this.#conflicts = mapConflicts(fields);
    this.#dependents = mapDependents(fields);
    this.#isInUse = isInUse;
  }

  /** A field in use that needs this one. */
  findDependent({ name }: Field): Field | undefined {
    return this.#dependents.get(name)?.find(this.#isInUse);
  }

  /** A field in use that conflicts with this one. */
  findConflict({ name }: Field): Field | undefined {
    for (const otherName of this.#conflicts.get(name) ?? []) {
      const other = this.#fields.get(otherName);
      if (other && this.#isInUse(other)) return other;
    }

    return undefined;
  }

  isRequired(field: Field): boolean {
    if (this.findDependent(field)) return true;
    if (!field.spec.required) return false;

    // A required option that names conflicts means "this or one of those".
    const hasAlternative = field.spec.conflicts !== undefined && this.findConflict(field) !== undefined;
    return !hasAlternative;
  }
}
