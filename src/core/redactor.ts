import { quoted } from "./errors.ts";
import { escapeRegExp } from "./portable.ts";

/** What stands in for a secret. */
export const MASK = "********";

/** A shorter secret turns up in other text by chance, and masking it inside other words would spell it out. */
const MIN_DISTINCTIVE_LENGTH = 4;

function isDistinctive(text: string): boolean {
  return text.length >= MIN_DISTINCTIVE_LENGTH;
}

/** How a secret may turn up in other text: escaped for JSON, a shell or a URL, trimmed, or a line at a time. */
function spellingsOf(secret: string): string[] {
  const lines = secret.split("\n").map((line) => line.trim());
  const spellings = [
    JSON.stringify(secret).slice(1, -1),
    secret.replaceAll("'", "'\\''"),
    encodeURIComponent(secret.toWellFormed()),
    secret,
    secret.trim(),
    ...lines.filter(isDistinctive),
  ];

  return [...new Set(spellings)];
}

function maskSecret(text: string, secret: string): string {
  // `quoted` shortens a long value, so its form is not among the spellings.
  for (const spelling of [quoted(secret), ...spellingsOf(secret)]) {
    const target = isDistinctive(spelling) ? spelling : asWholeWord(spelling);
    text = text.replaceAll(target, MASK);
  }

  return text;
}

function asWholeWord(text: string): RegExp {
  return new RegExp(`(?<![\\w*])${escapeRegExp(text)}(?![\\w*])`, "g");
}

/** Knows the secrets of a run, and keeps them out of text. */
export class Redactor {
  /** Longest first, so that a secret inside another does not leave the rest of that one showing. */
  #secrets: string[] = [];

  constructor(secrets: Iterable<unknown> = []) {
    for (const secret of secrets) this.add(secret);
  }

  /** Every text that `mask` replaces. A stream holds back what could be the start of one. */
  get spellings(): string[] {
    return this.#secrets.flatMap(spellingsOf);
  }

  /** Adds a secret. Blank text, and a value that a transform has made into something else, are skipped. */
  add(secret: unknown): void {
    if (typeof secret !== "string" || secret.trim() === "") return;
    if (this.#secrets.includes(secret)) return;

    this.#secrets = [...this.#secrets, secret].sort((a, b) => b.length - a.length);
  }

  /** Adds a secret that may yet be refused. A short one would garble the message that says why, so it waits. */
  addUnchecked(secret: unknown): void {
    if (typeof secret === "string" && isDistinctive(secret)) this.add(secret);
  }

  /** Replaces each secret. A short one is replaced only as a whole word. */
  readonly mask = (text: string): string => this.#secrets.reduce(maskSecret, text);

  /** Like `mask`, but leaves short secrets alone: for a question, which must stay readable to be answered. */
  readonly maskDistinctive = (text: string): string => this.#secrets.filter(isDistinctive).reduce(maskSecret, text);

  /** Whether a text holds a secret by more than chance. */
  reveals(text: string): boolean {
    return this.maskDistinctive(text) !== text;
  }

  /** Masks an error and its causes in place, so that whoever catches it can print it. Gives the same error. */
  maskError(error: unknown): unknown {
    if (typeof error === "string") return this.mask(error);

    const seen = new Set<Error>();
    for (let link = error; link instanceof Error && !seen.has(link); link = link.cause) {
      seen.add(link);
      for (const key of ["message", "stack", "hint", "cause"]) this.#maskProperty(link, key);
    }

    return error;
  }

  #maskProperty(error: Error, key: string): void {
    const text = Reflect.get(error, key);
    if (typeof text !== "string") return;

    const value = this.mask(text);
    if (value !== text) Reflect.defineProperty(error, key, { value, configurable: true, writable: true });
  }
}
