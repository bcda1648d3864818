// Stand-ins for the built-ins that Node 20 lacks. A library must not patch the globals of the program that imports it.

interface Resolvers<T> {
  readonly promise: Promise<T>;
  resolve(value: T | PromiseLike<T>): void;
  reject(reason?: unknown): void;
}

/** `Promise.withResolvers`. */
export function withResolvers<T>(): Resolvers<T> {
  let settlers: Omit<Resolvers<T>, "promise">;
  const promise = new Promise<T>((resolve, reject) => settlers = { resolve, reject });

  return { promise, ...settlers! };
}

/** `Promise.try`: calls a function at once, and turns what it throws into a rejection. */
export function promiseTry<T>(work: () => T | PromiseLike<T>): Promise<T> {
  return new Promise((resolve) => resolve(work()));
}

/** `Map.groupBy`. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();

  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }

  return groups;
}

/** `RegExp.escape`, for text that stands outside a character class. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
