// The values that options in use give to others, by `implies`.
import { UsageError } from "../core/errors.ts";
import { fromFileSpelling } from "../options/file_spelling.ts";
import { displayFlag } from "../options/names.ts";
import type { Field } from "../options/spec.ts";
import { takesValue } from "../options/types/mod.ts";
import { countsAsUse, mapConflicts } from "./relations.ts";
import { type GivenValue, isExplicit, type Origin, SOURCES } from "./sources/mod.ts";

/** What an option has, as far as it decides whether the option is in use. */
export type KnownValue = Pick<GivenValue, "raw" | "origin">;

interface Implication {
  readonly implier: Field;
  readonly target: Field;
  readonly raw: unknown;
}

/** Two options of equal strength imply values that cannot both hold. */
export class ImpliedClash extends UsageError {}

function listImplications(implier: Field, fields: readonly Field[]): Implication[] {
  const { implies } = implier.spec;
  if (!implies) return [];

  return fields
    .filter(({ name, spec }) => Object.hasOwn(implies, name) && implies[name] !== undefined && takesValue(spec))
    .map((target) => ({ implier, target, raw: fromFileSpelling(target.spec, implies[target.name]) }));
}

function turnsOn({ target, raw }: Implication): boolean {
  return countsAsUse(target, raw);
}

function toGivenValue({ implier, target, raw }: Implication): GivenValue {
  const flag = displayFlag(implier);
  const from = `"${target.name}", as implied by ${flag}`;

  return { raw, origin: "implied", from, shortFrom: `${flag}, which implies it` };
}

/** Between options of equal strength only the order of declaration could decide, so the user has to. */
function assertAgree(one: Implication, other: Implication, conflicts: ReadonlyMap<string, string[]>): void {
  const both = `${displayFlag(one.implier)} and ${displayFlag(other.implier)}`;
  const target = displayFlag(one.target);

  if (one.target === other.target && JSON.stringify(one.raw) !== JSON.stringify(other.raw)) {
    const hint = `Give only one of them, or give ${target} too.`;
    throw new ImpliedClash(`${both} imply different values for ${target}`, { hint });
  }

  const areInConflict = conflicts.get(one.target.name)?.includes(other.target.name);
  if (areInConflict && turnsOn(one) && turnsOn(other)) {
    const [first, second] = [one, other].map(({ implier, target }) =>
      `${displayFlag(target)} (implied by ${displayFlag(implier)})`
    );
    throw new ImpliedClash(`${first} cannot be used with ${second}`, { hint: "Give only one of them." });
  }
}

/**
 * Adds the implied values to the given ones. A stronger source implies first, and an implied value implies further ones.
 * `lookUp` says what each option has, where answers or conditions have changed that.
 */
export function addImplied(
  fields: readonly Field[],
  given: ReadonlyMap<string, GivenValue>,
  lookUp: (field: Field) => KnownValue | undefined = ({ name }) => given.get(name),
): Map<string, GivenValue> {
  const result = new Map(given);
  const conflicts = mapConflicts(fields);
  const settled = new Set([...given].filter(([, value]) => isExplicit(value)).map(([name]) => name));
  const inUse = new Map<string, Origin>();

  for (const field of fields) {
    const known = lookUp(field);
    if (known && isExplicit(known) && countsAsUse(field, known.raw)) inUse.set(field.name, known.origin);
    if (known?.origin === "prompt" && known.raw !== undefined) settled.add(field.name);
  }

  function isOpen(implication: Implication): boolean {
    const { name } = implication.target;
    if (settled.has(name)) return false;

    const losesConflict = turnsOn(implication) && conflicts.get(name)?.some((other) => inUse.has(other));
    return !losesConflict;
  }

  /** Gives the options that this has put to use. */
  function imply(impliers: readonly Field[]): Field[] {
    const implications = impliers.flatMap((implier) => listImplications(implier, fields)).filter(isOpen);
    for (const [index, one] of implications.entries()) {
      for (const other of implications.slice(index + 1)) assertAgree(one, other, conflicts);

      settled.add(one.target.name);
      result.set(one.target.name, toGivenValue(one));
    }

    // An answer at a prompt takes the place of an implied value, and then decides for itself.
    const used = implications.filter(turnsOn).map(({ target }) => target);
    const unanswered = used.filter((target) => lookUp(target)?.origin !== "prompt");
    for (const { name } of unanswered) inUse.set(name, "implied");

    return unanswered;
  }

  for (const origin of Object.keys(SOURCES) as Origin[]) {
    if (!isExplicit({ origin })) break;

    let impliers = fields.filter(({ name }) => inUse.get(name) === origin);
    while (impliers.length > 0) impliers = imply(impliers);
  }

  return result;
}
