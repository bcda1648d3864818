import { UsageError } from "../core/errors.ts";
import { listed, pickableTokens, toItems } from "../options/choices.ts";
import type { Field, Spec } from "../options/spec.ts";
import type { Plan } from "./plan.ts";

/** What the author wants said when the option has no value. */
function ownMessageOf({ requiredMessage, mustBeYesMessage }: Spec): string | undefined {
  return requiredMessage ?? mustBeYesMessage;
}

/** What an unattended walk has found wrong, kept so that all of it is reported at once. */
export class Problems {
  readonly invalid: string[] = [];
  readonly missing: Field[] = [];
  nobodyBecause = "";

  get any(): boolean {
    return this.invalid.length + this.missing.length > 0;
  }

  throwIfAny(plan: Pick<Plan, "waysToGive" | "unread" | "singleQuestion">): void {
    if (!this.any) return;
    if (plan.singleQuestion !== undefined && this.missing.length > 0) {
      const { message, description } = this.missing[0].spec;
      const question = typeof message === "string" ? message : description;
      const hints = [ownMessageOf(this.missing[0].spec), plan.singleQuestion && `Pass ${plan.singleQuestion}.`];
      throw new UsageError(
        `${
          question ? `"${question}"` : "A question"
        } needs an answer, and nobody can be asked because ${this.nobodyBecause}`,
        { hint: hints.filter(Boolean).join("\n") || undefined },
      );
    }
    const ways = this.missing.map((field) => plan.waysToGive(field));
    const width = ways.reduce((widest, way) => Math.max(widest, way.length), 0);
    const rows = this.missing.map(({ spec }, index) => {
      const about = spec.description ?? (typeof spec.message === "string" ? spec.message : "");
      const tokens = typeof spec.choices === "object" ? pickableTokens(toItems(spec.choices)) : [];
      const details = [about, tokens.length > 0 && `(${listed(tokens, 8)})`].filter(Boolean).join(" ");
      const parts = [ways[index].padEnd(width), details, ownMessageOf(spec)];
      return `  ${parts.filter(Boolean).join("  ")}`.trimEnd();
    });
    const count = rows.length === 1 ? "A required value is" : `${rows.length} required values are`;
    const head = `${count} missing${this.nobodyBecause && `, and nobody can be asked because ${this.nobodyBecause}`}:`;
    const hint = rows.length > 0 ? plan.unread?.().join("\n") : undefined;
    throw new UsageError([...new Set(this.invalid), ...rows.length > 0 ? [head, ...rows] : []].join("\n"), {
      hint: hint || undefined,
    });
  }
}
