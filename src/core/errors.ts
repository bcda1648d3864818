/** Marks our errors. It is a registered symbol, because a toolbelt.ts may bring its own copy of the library. */
const BRAND = Symbol.for("@toolbelt/error");

/** The statuses that a program ends with, by name. */
export const exitStatus = {
  /** All went well. */
  success: 0,
  /** A `FailedError`, or any other error. */
  failure: 1,
  /** A `UsageError`. */
  usage: 2,
  /** A `TimeoutError`. */
  timeout: 124,
  /** A program was found, but could not be started. */
  cannotExecute: 126,
  /** A program was not found. */
  notFound: 127,
  /** SIGHUP. */
  hangUp: 129,
  /** Ctrl+C, Esc on the first question, or SIGINT. */
  cancelled: 130,
  /** SIGQUIT. */
  quit: 131,
  /** The reader of the output has gone. */
  brokenPipe: 141,
  /** SIGTERM. */
  terminated: 143,
} as const;

/** What any error of this library can carry beside its message. */
export interface FailureOptions {
  /** How to fix it, shown on a line of its own. */
  readonly hint?: string;
  /** The exit status. */
  readonly status?: number;
  /** The error behind this one. */
  readonly cause?: unknown;
}

/** An expected failure: `main` shows its message and hint, with no stack trace, and exits with its status. */
export class FailedError extends Error {
  /** The exit status, 1 unless given. */
  readonly status: number;
  /** How to fix it. */
  readonly hint: string | undefined;

  /** An empty message sets the status and prints nothing. */
  constructor(message: string, options: FailureOptions = {}) {
    super(message, "cause" in options ? { cause: options.cause } : undefined);
    this.name = "FailedError";
    this.status = options.status ?? exitStatus.failure;
    this.hint = options.hint;
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** A bad flag, value or file, or a value that is missing in a non-interactive run. Status 2. */
export class UsageError extends FailedError {
  /** Says what is wrong and, in `hint`, how to fix it. */
  constructor(message: string, options: Omit<FailureOptions, "status"> = {}) {
    super(message, { ...options, status: exitStatus.usage });
    this.name = "UsageError";
  }
}

const SIGNAL_STATUSES = {
  SIGHUP: exitStatus.hangUp,
  SIGINT: exitStatus.cancelled,
  SIGQUIT: exitStatus.quit,
  SIGTERM: exitStatus.terminated,
};

/** Ctrl+C, Esc on the first question, or a signal. Status 130, or 128 plus the signal's number. */
export class CancelledError extends FailedError {
  /** The signal; Ctrl+C and Esc count as SIGINT. */
  readonly signal: "SIGHUP" | "SIGINT" | "SIGQUIT" | "SIGTERM";

  /** Takes the signal that ended the work. */
  constructor(signal: "SIGHUP" | "SIGINT" | "SIGQUIT" | "SIGTERM" = "SIGINT") {
    super("Cancelled", { status: SIGNAL_STATUSES[signal] });
    this.name = "CancelledError";
    this.signal = signal;
  }
}

/** A prompt or step ran out of time. Status 124. */
export class TimeoutError extends FailedError {
  /** Says what timed out. */
  constructor(message: string, options: Omit<FailureOptions, "status"> = {}) {
    super(message, { ...options, status: exitStatus.timeout });
    this.name = "TimeoutError";
  }
}

/** The author's mistake, which the user running the tool cannot fix. */
export class DefinitionError extends FailedError {
  constructor(message: string) {
    super(message, { hint: "This is a mistake in the program, not in what you typed." });
    this.name = "DefinitionError";
  }
}

/** Whether an error is one of the above, from any copy of the library. */
export function isFailure(error: unknown): error is FailedError {
  return error instanceof Error && BRAND in error;
}

/** Gives an error these lines as its hint. It stays the same object, so its class and status are kept. */
export function withHint(error: FailedError, ...lines: (string | undefined)[]): FailedError {
  return Object.assign(error, { hint: lines.filter(Boolean).join("\n") });
}

export function isCancelled(error: unknown): error is CancelledError {
  return isFailure(error) && error.name === "CancelledError";
}

const MAX_QUOTED_LENGTH = 80;

/** Quotes a value for a message, cut short where it would drown the rest. */
export function quoted(value: unknown): string {
  const text = JSON.stringify(typeof value === "bigint" ? String(value) : value) ?? String(value);
  if (text.length <= MAX_QUOTED_LENGTH) return text;

  const cutMark = '..."';
  return text.slice(0, MAX_QUOTED_LENGTH - cutMark.length) + cutMark;
}
