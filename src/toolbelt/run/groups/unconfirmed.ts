// A confirmation may be there to guard the steps after it, so one that is not given stops even a `keepGoing` group.

const UNCONFIRMED = Symbol("unconfirmed");

/** Marks the error of a confirmation that was answered no, or that could not be asked. It keeps its class. */
export function markUnconfirmed(error: unknown): unknown {
  if (error instanceof Error) Reflect.defineProperty(error, UNCONFIRMED, { value: true });

  return error;
}

export function isUnconfirmed(error: unknown): boolean {
  return error instanceof Error && UNCONFIRMED in error;
}
