import type { Answers, Awaitable } from "../options/settings.ts";

/** What some code gave when it was run ahead of its turn. */
export interface Peeked<T> {
  /** Undefined if the code was stopped. */
  readonly result?: T;
  /** The name of the pending answer that stopped it. */
  readonly waitsFor?: string;
  /** The answers that it read. */
  readonly reads: ReadonlyMap<string, unknown>;
}

/** Runs the author's code ahead of its turn. If it reads an answer that is still pending, it is stopped. */
export async function peek<T>(
  answers: Answers,
  isPending: (name: string) => boolean,
  work: (answers: Answers) => Awaitable<T>,
): Promise<Peeked<T>> {
  const reads = new Map<string, unknown>();
  let waitsFor: string | undefined;

  function recordRead<Key extends string | symbol>(key: Key): Key {
    if (typeof key !== "string") return key;

    if (isPending(key)) {
      waitsFor = key;
      throw new Error(`"${key}" has no answer yet`);
    }
    reads.set(key, answers[key]);
    return key;
  }

  const watched = new Proxy(answers, {
    get: (target, key) => Reflect.get(target, recordRead(key)),
    has: (target, key) => Reflect.has(target, recordRead(key)),
    getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(target, recordRead(key)),
  });

  try {
    const result = await work(watched);
    // The code may have caught the error that was meant to stop it. Its result then counts for nothing.
    if (waitsFor === undefined) return { result, reads };
  } catch (error) {
    if (waitsFor === undefined) throw error;
  }

  return { waitsFor, reads };
}
