// Shapes describe the parts of a file. One shape gives both the reader of its part and that part's JSON Schema.
export * from "./shapes/base.ts";
export * from "./shapes/collections.ts";
export * from "./shapes/combinators.ts";
export * from "./shapes/scalars.ts";

export { boolean as flag } from "./shapes/scalars.ts"; // TEMP
export { booleanOrText as flagOrText } from "./shapes/scalars.ts"; // TEMP
export { emptyMapAt as mapInPlaceOf } from "./shapes/base.ts"; // TEMP
export { onlyIf as when } from "./shapes/combinators.ts"; // TEMP
export type { Infer as Read } from "./shapes/base.ts"; // TEMP
