// Masks secrets in a program's output, which may be cut into chunks in the middle of one.
import type { Redactor } from "../../../core/redactor.ts";
import type { Receiver } from "../../../shell/process.ts";

/** Text that repeats a secret without end must not fill the memory. */
const MAX_HELD_CHARACTERS = 1024 * 1024;

/** Takes the chunks of a stream. `end` passes on what it still holds. */
export interface StreamSink {
  readonly receive: Receiver;
  end(): void;
}

/** Passes a stream on with its secrets masked. What could be the start of one is held back until the next chunk tells. */
export function maskStream(redactor: Redactor, next: Receiver): StreamSink {
  const secrets = redactor.spellings;
  if (secrets.length === 0) return { receive: next, end() {} };

  const decoder = new TextDecoder();
  const encoder = new TextEncoder();
  const passOn = (text: string) => next(encoder.encode(redactor.mask(text)));
  let held = "";

  return {
    receive(chunk) {
      const text = held + decoder.decode(chunk, { stream: true });
      const cut = findSafeCut(text, secrets);

      held = text.slice(cut);
      passOn(text.slice(0, cut));
    },
    end: () => passOn(held + decoder.decode()),
  };
}

/** The last index at which a text can be cut without dividing a secret, or the start of one at its end. */
function findSafeCut(text: string, secrets: readonly string[]): number {
  const longest = Math.max(...secrets.map((secret) => secret.length));
  let cut = text.length;

  for (let start = cut - 1; start >= 0 && start > cut - longest; start--) {
    if (secrets.some((secret) => crossesCut(secret, text, start, cut))) cut = start;
  }

  const heldLength = text.length - cut;
  return heldLength > MAX_HELD_CHARACTERS ? text.length : cut;
}

/** Whether a secret could begin at `start` and go on past `cut`. */
function crossesCut(secret: string, text: string, start: number, cut: number): boolean {
  const end = start + secret.length;
  if (text[start] !== secret[0] || end <= cut) return false;

  return secret.startsWith(text.slice(start, end));
}
