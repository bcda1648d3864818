import { typeDefinition } from "../options/types/mod.ts";
import type { Question } from "./prompter.ts";

/** Whether a question guards what follows it, so that an Enter pressed before it appeared must not answer it. */
export function isGuard({ spec }: Question): boolean {
  const { defaultWidget } = typeDefinition(spec);
  return defaultWidget === "confirm" || defaultWidget === "pause";
}
