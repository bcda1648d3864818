import type { Spec } from "../options/spec.ts";
import { typeDefinition } from "../options/types/mod.ts";
import type { Provenance } from "./sources/mod.ts";

/** Marks a value that no source gave and no prompt asked for. */
export const FROM_DEFAULT: Provenance = { origin: "default", from: "the default" };

/** The value of an option that declares no default. A switch is off, unless an answer is required. */
export function implicitDefault(spec: Spec, isRequired: boolean): unknown {
  return isRequired ? undefined : typeDefinition(spec).absentValue;
}
