import type { Redactor } from "../../core/redactor.ts";
import type { ResolvedField } from "../../resolve/plan.ts";

/** An answer can be built from a secret, as a database address is from a password. */
function holdsSecret({ field: { spec }, accepted }: ResolvedField, redactor: Redactor): boolean {
  if (spec.type === "secret") return true;
  // A fixed choice is the author's text, even if a secret happens to equal it.
  if (Array.isArray(spec.choices)) return false;

  return [accepted.input].flat().some((part) => typeof part === "string" && redactor.reveals(part));
}

/** The entries that may be written down. */
export function savable(entries: readonly ResolvedField[], redactor: Redactor): ResolvedField[] {
  return entries.filter((entry) => !holdsSecret(entry, redactor));
}
