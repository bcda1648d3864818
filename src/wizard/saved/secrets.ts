import type { Redactor } from "../../core/redactor.ts";
import type { Field } from "../../options/spec.ts";
import { isSecret } from "../../options/types/mod.ts";
import type { ResolvedField } from "../../resolve/history.ts";

/** Whether an answer is a secret or is built from one, as a database address is from a password. */
export function holdsSecret({ spec }: Field, input: unknown, redactor: Redactor): boolean {
  if (isSecret(spec)) return true;
  // A fixed choice is the author's text, even if a secret happens to equal it.
  if (Array.isArray(spec.choices) && !spec.acceptQuery) return false;

  return [input].flat().some((part) => typeof part === "string" && redactor.reveals(part));
}

/** The entries that may be written down. */
export function withoutSecrets(entries: readonly ResolvedField[], redactor: Redactor): ResolvedField[] {
  return entries.filter(({ field, accepted }) => !holdsSecret(field, accepted.input, redactor));
}
