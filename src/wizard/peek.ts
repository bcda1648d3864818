import type { Answers, Awaitable } from "../options/settings.ts";

/** What some code gave, and the answers that it read to get there. */
export interface Peeked<T> {
  readonly result: T;
  readonly reads: ReadonlyMap<string, unknown>;
}

/** Runs the author's code ahead of its turn. If it reads an answer that is still open, it is stopped and gives nothing. */
export async function peek<T>(
  answers: Answers,
  isOpen: (name: string) => boolean,
  work: (answers: Answers) => Awaitable<T>,
): Promise<Peeked<T> | undefined> {
  const reads = new Map<string, unknown>();
  let tooEarly = false;
  function inspected<Key extends string | symbol>(key: Key): Key {
    if (typeof key !== "string") return key;
    reads.set(key, answers[key]);
    tooEarly ||= isOpen(key);
    if (tooEarly) throw new Error(`"${key}" has no answer yet`);
    return key;
  }
  const view = new Proxy(answers, {
    get: (target, key) => Reflect.get(target, inspected(key)),
    has: (target, key) => Reflect.has(target, inspected(key)),
    getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(target, inspected(key)),
  });
  try {
    const result = await work(view);
    return tooEarly ? undefined : { result, reads };
  } catch (error) {
    if (!tooEarly) throw error;
  }
}
