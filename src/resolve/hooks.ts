// The author's `onEnter` and `onLeave` hooks.
import { Redactor } from "../core/redactor.ts";
import { phrase } from "../core/wording/phrase.ts";
import type { Answers } from "../options/settings.ts";
import type { HookResult, Spec } from "../options/spec.ts";
import { isSecret } from "../options/types/mod.ts";
import type { Accepted } from "../options/verdict.ts";
import type { AcceptedAnswer } from "./history.ts";

/** What a hook asked for. */
export interface HookRequest {
  readonly goto?: string;
  readonly refusal?: string;
}

/** Reads what a hook returned. Plain JavaScript often returns whatever its last expression gave, which is ignored. */
export function parseHookResult(result: HookResult): HookRequest {
  const { goto, refuse } = Object(result);
  const refusal = refuse === "" ? phrase("notValid") : refuse;

  return {
    goto: typeof goto === "string" ? goto : undefined,
    refusal: typeof refusal === "string" ? refusal : undefined,
  };
}

/** Whether the run may go on from a field to another than the next. A hook can say so as well as a route. */
export function mayJump({ routes, next, onEnter, onLeave }: Spec): boolean {
  return Boolean(routes || next || onEnter || onLeave);
}

/** Lets `onLeave` refuse a valid answer, or say where to go from it. */
export async function runOnLeave(
  spec: Spec,
  accepted: Accepted,
  answers: Answers,
): Promise<AcceptedAnswer | { readonly error: string }> {
  const { onLeave } = spec;
  const { goto, refusal } = parseHookResult(await onLeave?.(accepted.value, answers));
  if (refusal === undefined) return goto === undefined ? accepted : { ...accepted, goto };

  if (!isSecret(spec)) return { error: refusal };

  // A refused secret never reaches the history, so the run's own redactor does not know it.
  return { error: new Redactor([accepted.input, accepted.value]).mask(refusal) };
}
