// How a condition is written in a file.
import type { Scalar } from "../../files/formats/document.ts";
import {
  type Data,
  deferred,
  either,
  listOf,
  located,
  number,
  object,
  oneOf,
  oneOrMany,
  type Shape,
} from "../schema/shape.ts";
import { boolean } from "../schema/shapes/scalars.ts";

const TESTS = {
  field: [located, "The option, capture or env.NAME to test. Alone, it must be true or not empty"],
  equals: [located, "It is this value"],
  notEquals: [located, "It is not this value"],
  includes: [located, "The list or text contains this"],
  notIncludes: [located, "The list or text does not contain this"],
  greaterThan: [number, "It is a greater number"],
  lessThan: [number, "It is a smaller number"],
  isEmpty: [boolean, "It has no value, or an empty one"],
  isNotEmpty: [boolean, "It has a value that is not empty"],
  platform: [oneOrMany(oneOf(["linux", "macos", "darwin", "windows"])), "The operating system"],
} as const;

/** A condition that is written as a map. All of its keys must hold. */
export type Comparison = Data<typeof TESTS> & { all?: Condition[]; any?: Condition[]; not?: Condition };

/** A name to test, `true`, `false`, or a comparison. */
export type Condition = Scalar | Comparison;

export const conditionShape: Shape<Condition> = deferred("condition", "a condition", () => NAME_OR_COMPARISON);

const NAME_OR_COMPARISON: Shape<Condition> = either(
  located,
  object({
    ...TESTS,
    all: [listOf(conditionShape), "All of these conditions are true"],
    any: [listOf(conditionShape), "At least one of these conditions is true"],
    not: [conditionShape, "This condition is false"],
  }),
);
