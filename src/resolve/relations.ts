import { UsageError } from "../core/errors.ts";
import { asBoolean } from "../options/scalars.ts";
import { type Field, takesValue } from "../options/spec.ts";
import type { GivenValue, ValueSource } from "./plan.ts";

/** Whether a value counts as using its option. A switch that is off does not. */
export function isInUse({ spec }: Field, value: unknown): boolean {
  return value !== undefined && (spec.type !== "boolean" || asBoolean(value) !== false);
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (lists.has(key)) lists.get(key)!.push(item);
  else lists.set(key, [item]);
}

/** For each option, the options that need it. */
export function dependentsOf(fields: readonly Field[]): Map<string, Field[]> {
  const dependents = new Map<string, Field[]>();
  for (const field of fields) {
    for (const name of field.spec.needs ?? []) append(dependents, name, field);
  }
  return dependents;
}

/** The options that each option conflicts with, whichever of the two says so. */
export function rivalsOf(fields: readonly Field[]): Map<string, string[]> {
  const rivals = new Map<string, string[]>();
  for (const { name, spec } of fields) {
    for (const other of spec.conflicts ?? []) {
      append(rivals, name, other);
      append(rivals, other, name);
    }
  }
  return rivals;
}

/** The first value that the sources have for each field. Of two in conflict the stronger source wins; a tie is an error. */
export function gather(fields: readonly Field[], sources: readonly ValueSource[]): Map<string, GivenValue> {
  const found = new Map<string, GivenValue & { rank: number; inUse: boolean }>();
  for (const field of fields.filter(({ spec }) => takesValue(spec))) {
    sources.some((source, rank) => {
      const given = source(field);
      return given && found.set(field.name, { ...given, rank, inUse: isInUse(field, given.raw) });
    });
  }
  for (const [name, others] of rivalsOf(fields)) {
    for (const other of others) {
      const [one, two] = [found.get(name), found.get(other)];
      if (!one?.inUse || !two?.inUse) continue;
      if (one.rank === two.rank) {
        throw new UsageError(`${one.from} cannot be used with ${two.from}`, { hint: "Give only one of them." });
      }
      found.delete(one.rank < two.rank ? other : name);
    }
  }
  return found;
}
