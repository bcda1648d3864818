import { phrase } from "../../core/wording/phrase.ts";
import { describeRange } from "../limits.ts";
import { readInteger } from "../parse/number.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";
import { numberType, readInRange } from "./number.ts";

/** A whole number. */
export const integerType = {
  ...numberType,
  summary: "A whole number",

  plain: { instructions: (spec) => phrase("wholeNumber") + describeRange(spec) },

  read: (raw, spec) => accept(readInRange(raw, spec, readInteger)),
} as const satisfies TypeDefinition<number>;
