// Shapes describe the parts of a file. One shape gives both the reader of its part and that part's JSON Schema.
export * from "./shapes/base.ts";
export * from "./shapes/collections.ts";
export * from "./shapes/combinators.ts";
export * from "./shapes/scalars.ts";
