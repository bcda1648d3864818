import type { Host } from "../../platform/host.ts";

/** A key of `host.shared`, set by whatever keeps a person waiting. */
export const WORKED = "worked";

/** Waits that let stale input arrive: two turns of the event loop, so that a read of the terminal falls between them. */
export const SETTLE_MS: readonly number[] = [5, 5];

const LAST_PROMPT = "last prompt";
/** After a gap this long between prompts, whatever was typed meanwhile was not meant for the next one. */
const STALE_AFTER_MS = 500;
const STALE_FOR_GUARDS_AFTER_MS = 100;

interface PromptEnd {
  readonly at: number;
  /** More input had already come with the answer. */
  readonly leftOver: boolean;
}

export function notePromptEnd(host: Host, leftOver: boolean): void {
  host.shared.set(LAST_PROMPT, { at: host.now(), leftOver } satisfies PromptEnd);
}

/** Whether waiting input must be kept from the coming prompt. One that `guards` something trusts it less. */
export function isInputStale(host: Host, guards: boolean): boolean {
  if (host.shared.delete(WORKED)) return true;
  const last = host.shared.get(LAST_PROMPT) as PromptEnd | undefined;
  if (!last) return guards;
  const gap = host.now() - last.at;
  if (last.leftOver) return guards && gap >= STALE_AFTER_MS;
  return gap >= (guards ? STALE_FOR_GUARDS_AFTER_MS : STALE_AFTER_MS);
}
