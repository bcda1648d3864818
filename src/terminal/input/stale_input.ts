// Tells keys that were typed ahead on purpose from stale ones, pressed during a wait and not meant for any prompt.
import type { Host } from "../../platform/host.ts";

/** Waits that let stale input arrive: two turns of the event loop, so that a read of the terminal falls between them. */
export const SETTLE_DELAYS_MS: readonly number[] = [5, 5];

/** After a gap this long between prompts, whatever was typed meanwhile was not meant for the next one. */
const STALE_AFTER_MS = 500;
const STALE_FOR_GUARD_AFTER_MS = 100;

const USER_WAITED_KEY = "worked";
const LAST_PROMPT_KEY = "last prompt";

interface PromptEnd {
  readonly at: number;
  /** More input had already come with the answer. */
  readonly leftOver: boolean;
}

/** Call after work that kept the user waiting, such as a child process or a spinner. Input from before it is stale. */
export function recordUserWaited(host: Host): void {
  host.shared.set(USER_WAITED_KEY, true);
}

export function recordPromptEnd(host: Host, hasInputLeft: boolean): void {
  const promptEnd: PromptEnd = { at: host.now(), leftOver: hasInputLeft };
  host.shared.set(LAST_PROMPT_KEY, promptEnd);
}

function getLastPromptEnd(host: Host): PromptEnd | undefined {
  return host.shared.get(LAST_PROMPT_KEY) as PromptEnd | undefined;
}

/**
 * Whether waiting input must be kept from the coming prompt. A guard, which is a prompt that protects something,
 * trusts such input less. Call it once for each prompt, since it clears the record of a wait.
 */
export function isInputStale(host: Host, isGuard: boolean): boolean {
  const hasUserWaited = host.shared.delete(USER_WAITED_KEY);
  if (hasUserWaited) return true;

  const lastPrompt = getLastPromptEnd(host);
  if (!lastPrompt) return isGuard;

  const gap = host.now() - lastPrompt.at;
  if (lastPrompt.leftOver) return isGuard && gap >= STALE_AFTER_MS;

  const limit = isGuard ? STALE_FOR_GUARD_AFTER_MS : STALE_AFTER_MS;
  return gap >= limit;
}
