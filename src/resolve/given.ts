import { UsageError } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import type { Field } from "../options/spec.ts";
import { takesValue } from "../options/types/mod.ts";
import { countsAsUse, mapConflicts } from "./relations.ts";
import type { GivenValue, ValueSource } from "./sources/mod.ts";

interface Candidate {
  readonly given: GivenValue;
  /** The index of its source. The lower one is the stronger. */
  readonly rank: number;
  readonly isInUse: boolean;
}

function findStrongest(field: Field, sources: readonly ValueSource[]): Candidate | undefined {
  for (const [rank, source] of sources.entries()) {
    const given = source(field);
    if (given) return { given, rank, isInUse: countsAsUse(field, given.raw) };
  }

  return undefined;
}

/** Of two options in conflict, the one from the stronger source stays. Two from the same source are an error. */
function dropConflicts(fields: readonly Field[], candidates: Map<string, Candidate>): void {
  for (const [name, otherNames] of mapConflicts(fields)) {
    for (const otherName of otherNames) {
      const one = candidates.get(name);
      const other = candidates.get(otherName);
      if (!one?.isInUse || !other?.isInUse) continue;

      if (one.rank === other.rank) {
        const message = phrase("conflict", { first: one.given.from, second: other.given.from });
        throw new UsageError(message, { hint: phrase("conflictHint") });
      }
      candidates.delete(one.rank < other.rank ? otherName : name);
    }
  }
}

/** Looks every field up in the sources, and gives by name the value of the strongest source that has one. */
export function collectGiven(fields: readonly Field[], sources: readonly ValueSource[]): Map<string, GivenValue> {
  const candidates = new Map<string, Candidate>();
  for (const field of fields) {
    if (!takesValue(field.spec)) continue;

    const candidate = findStrongest(field, sources);
    if (candidate) candidates.set(field.name, candidate);
  }

  dropConflicts(fields, candidates);

  return new Map(Array.from(candidates, ([name, { given }]) => [name, given]));
}
