// An answer or a message can be built from a secret, as a database address is from a password.
import { maskSecrets } from "../options/check.ts";
import type { Settled } from "./plan.ts";

/** A shorter secret turns up in other text by chance. */
const SHORTEST_TRACED = 4;

function traced(secrets: Iterable<string>): string[] {
  return [...secrets].filter((secret) => secret.length >= SHORTEST_TRACED);
}

export function withoutSecrets(text: string, secrets: Iterable<string>): string {
  return maskSecrets(text, traced(secrets));
}

/** The entries that may be written down: no secret, and no typed or computed text that holds one. */
export function savable(entries: readonly Settled[], secrets: Iterable<string>): Settled[] {
  const telling = traced(secrets);
  const holdsSecret = (part: unknown) => typeof part === "string" && telling.some((secret) => part.includes(secret));
  return entries.filter(({ field: { spec }, accepted }) =>
    spec.type !== "secret" && (Array.isArray(spec.choices) || ![accepted.input].flat().some(holdsSecret))
  );
}
