// What the plain prompter needs of the place where it talks: a terminal, or a pair of streams.
import { sanitize } from "../../terminal/sanitize.ts";
import type { Question } from "../prompter.ts";

export interface ReadOptions {
  /** Do not echo what is typed. */
  readonly isHidden: boolean;
  /** An Enter pressed before the prompt appeared must not answer it. */
  readonly isGuard: boolean;
  /** In milliseconds; Infinity for none. */
  readonly timeout: number;
  readonly signal?: AbortSignal;
}

export type ReadResult =
  | { readonly kind: "line"; readonly text: string }
  | { readonly kind: "timeout" }
  | { readonly kind: "end" };

export interface LineIo {
  write(text: string): void;
  /** Shows the prompt and reads the next line. */
  read(prompt: string, options: ReadOptions): Promise<ReadResult>;
  /** The error for input that ends while a question is open. */
  endOfInputError(question: Question): Error;
}

/** Writes text, if there is any, as a line that cannot act on the terminal. */
export function printLine(io: LineIo, text: string | undefined): void {
  if (text) io.write(`${sanitize(text)}\n`);
}
