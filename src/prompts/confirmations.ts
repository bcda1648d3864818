import type { Question } from "./prompter.ts";

/** A confirmation guards something, so a stray Enter must not answer it. */
export function isGuard({ spec }: Question): boolean {
  return spec.type === "boolean" || spec.type === "pause";
}
