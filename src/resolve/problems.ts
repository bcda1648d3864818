import { UsageError } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import { listWords, pickableTokens, toItems } from "../options/choices.ts";
import type { Field, Spec } from "../options/spec.ts";
import type { Plan } from "./plan.ts";

const MAX_LISTED_CHOICES = 8;

/** A value that was refused. */
export interface InvalidValue {
  readonly field: Field;
  /** Names the value: a flag, a variable, a place in a file. */
  readonly from: string;
  /** Why it was refused. It may quote a secret, so mask it before it is shown. */
  readonly reason: string;
  /** Whose value it is, in an error about several commands. */
  readonly subject?: string;
}

/** What the error says of the plan. */
type ErrorContext = Pick<Plan, "waysToGive" | "unread" | "singleQuestion" | "subject">;

/** What is missing or invalid so far. It is collected as data, so that all of it can be reported at once. */
export class Problems {
  /** The required fields that have no value. */
  readonly missing: Field[] = [];
  readonly invalid: InvalidValue[] = [];
  /** Why no question can be asked, once that is known. It completes the words "the run is non-interactive because". */
  nonInteractiveReason: string | undefined;

  get hasErrors(): boolean {
    return this.missing.length > 0 || this.invalid.length > 0;
  }

  /** Records a refused value. One that is checked ahead of its turn may be refused twice, and counts once. */
  addInvalid(value: InvalidValue): void {
    const isKnown = this.invalid.some(({ field, reason }) => field === value.field && reason === value.reason);
    if (!isKnown) this.invalid.push(value);
  }

  /** Throws one `UsageError` that lists everything, if there is anything. */
  throwIfAny(context: ErrorContext): void {
    if (!this.hasErrors) return;

    const isSingleQuestion = context.singleQuestion !== undefined;
    if (isSingleQuestion && this.missing.length > 0) throw unansweredQuestionError(this, context);

    throw listError(this, context);
  }
}

/** What the author wants said when the option has no value. */
function authorMessage({ requiredMessage, mustBeYesMessage }: Spec): string | undefined {
  return requiredMessage ?? mustBeYesMessage;
}

function nonInteractiveClause({ nonInteractiveReason }: Problems): string {
  return nonInteractiveReason ? phrase("cannotAsk", { reason: nonInteractiveReason }) : "";
}

function unansweredQuestionError(problems: Problems, { singleQuestion }: ErrorContext): UsageError {
  const { spec } = problems.missing[0];
  const question = typeof spec.message === "string" ? spec.message : spec.description;
  const subject = question ? `"${question}"` : phrase("unnamedQuestion");

  const hints: string[] = [];
  const ownMessage = authorMessage(spec);
  if (ownMessage) hints.push(ownMessage);
  if (singleQuestion) hints.push(phrase("needsAnswerHint", { ways: singleQuestion }));

  const message = phrase("needsAnswer", { question: subject, why: nonInteractiveClause(problems) });
  return new UsageError(message, { hint: hints.join("\n") || undefined });
}

/** What an option is for, and its choices if they are fixed. */
function describeOption(spec: Spec): string {
  const parts: string[] = [];

  const question = typeof spec.message === "string" ? spec.message : undefined;
  const purpose = spec.description ?? question;
  if (purpose) parts.push(purpose);

  const choices = typeof spec.choices === "object" ? pickableTokens(toItems(spec.choices)) : [];
  if (choices.length > 0) parts.push(`(${listWords(choices, MAX_LISTED_CHOICES)})`);

  return parts.join(" ");
}

/** A heading, and under it a row for each missing value. */
function describeMissing(problems: Problems, context: ErrorContext): string[] {
  const { missing } = problems;
  const ways = missing.map((field) => context.waysToGive(field));
  const width = ways.reduce((widest, way) => Math.max(widest, way.length), 0);

  const rows = missing.map(({ spec }, index) => {
    const cells = [ways[index].padEnd(width), describeOption(spec), authorMessage(spec)];

    return `  ${cells.filter(Boolean).join("  ")}`.trimEnd();
  });

  const why = nonInteractiveClause(problems);
  const count = missing.length;
  const heading = count === 1 ? phrase("missingOne", { why }) : phrase("missing", { count, why });
  return [heading, ...rows];
}

function describeInvalid({ from, reason, subject: own }: InvalidValue, context: ErrorContext): string {
  const subject = own ?? context.subject;

  return subject ? `${subject}: ${from}: ${reason}` : `${from}: ${reason}`;
}

function listError(problems: Problems, context: ErrorContext): UsageError {
  // Two options may read the same variable, and refuse it in the same words.
  const invalidLines = new Set(problems.invalid.map((value) => describeInvalid(value, context)));
  if (problems.missing.length === 0) return new UsageError([...invalidLines].join("\n"));

  const lines = [...invalidLines, ...describeMissing(problems, context)];
  return new UsageError(lines.join("\n"), { hint: context.unread?.().join("\n") || undefined });
}
