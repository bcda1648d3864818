import type { Answers, Awaitable } from "../options/settings.ts";

/** What some code gave, and the answers that it read to get there. */
export interface Peeked<T> {
  /** Undefined if it was stopped. */
  readonly result?: T;
  /** The open answer that stopped it. */
  readonly waitsFor?: string;
  readonly reads: ReadonlyMap<string, unknown>;
}

/** Runs the author's code ahead of its turn. If it reads an answer that is still open, it is stopped. */
export async function peek<T>(
  answers: Answers,
  isOpen: (name: string) => boolean,
  work: (answers: Answers) => Awaitable<T>,
): Promise<Peeked<T>> {
  const reads = new Map<string, unknown>();
  let waitsFor: string | undefined;
  function inspected<Key extends string | symbol>(key: Key): Key {
    if (typeof key !== "string") return key;
    if (isOpen(key)) {
      waitsFor = key;
      throw new Error(`"${key}" has no answer yet`);
    }
    reads.set(key, answers[key]);
    return key;
  }
  const view = new Proxy(answers, {
    get: (target, key) => Reflect.get(target, inspected(key)),
    has: (target, key) => Reflect.has(target, inspected(key)),
    getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(target, inspected(key)),
  });
  try {
    const result = await work(view);
    if (waitsFor === undefined) return { result, reads };
  } catch (error) {
    if (waitsFor === undefined) throw error;
  }
  return { waitsFor, reads };
}
