// Looks the fixed words up. A program's own hold for the call that was given them, and for all that the call starts,
// so two runs in one process do not meet. A program that has none loads and stores nothing.
import type { AsyncLocalStorage } from "node:async_hooks";
import { defaultWording } from "./default_wording.ts";
import type { Wording, WordingKey, WordingValues } from "./types.ts";

/** A registered symbol on `globalThis`, because a toolbelt.ts may bring its own copy of the library. */
const SCOPE: unique symbol = Symbol.for("@toolbelt/wording/1");

/** Captures the name in `{name}`. */
export const PLACEHOLDER = /\{(\w+)\}/g;

/** It is emptied when its call ends, because after an `import()` Deno leaves the store in force for unrelated code. */
interface Store {
  wording?: Wording;
}

interface Scope {
  readonly storage: AsyncLocalStorage<Store>;
  /** The wording under which an error was thrown. It is reported later, outside that call. */
  readonly errors: WeakMap<object, Wording>;
}

type ScopeHolder = { [SCOPE]?: Scope };

function findScope(): Scope | undefined {
  return (globalThis as ScopeHolder)[SCOPE];
}

function openScope(): Scope {
  const existing = findScope();
  if (existing) return existing;

  // `parse()` cannot wait for an import.
  const { AsyncLocalStorage } = globalThis.process.getBuiltinModule("node:async_hooks");
  const scope: Scope = { storage: new AsyncLocalStorage(), errors: new WeakMap() };
  (globalThis as ScopeHolder)[SCOPE] = scope;

  return scope;
}

/** The replacements that hold here. A callback that the terminal calls must keep them, and use `withWording`. */
export function currentWording(): Wording | undefined {
  return findScope()?.storage.getStore()?.wording;
}

/** The replacements that held where an error was thrown. */
export function errorWording(error: unknown): Wording | undefined {
  return findScope()?.errors.get(error as object);
}

/** Does some work with these replacements on top of those that hold already. */
export function withWording<Result>(wording: Wording | undefined, work: () => Result): Result {
  if (!wording) return work();

  const { storage, errors } = openScope();
  const merged = { ...currentWording(), ...wording };
  const store: Store = { wording: merged };

  function close<Value>(value: Value): Value {
    store.wording = undefined;
    return value;
  }

  function rethrow(error: unknown): never {
    if (error instanceof Object && !errors.has(error)) errors.set(error, merged);
    throw close(error);
  }

  try {
    const result = storage.run(store, work);
    return result instanceof Promise ? result.then(close, rethrow) as Result : close(result);
  } catch (error) {
    return rethrow(error);
  }
}

/** An entry with no placeholder takes no values. */
type PhraseArguments<Key extends WordingKey> = keyof WordingValues<Key> extends never ? [] : [WordingValues<Key>];

/** An entry of the table, with its placeholders filled in. Braces in a value stay as they are. */
export function phrase<Key extends WordingKey>(key: Key, ...args: PhraseArguments<Key>): string {
  const values: Readonly<Record<string, string | number>> = args[0] ?? {};

  const own: unknown = currentWording()?.[key];
  if (typeof own === "function") return String(own(values));

  const text = typeof own === "string" ? own : defaultWording[key];
  return text.replace(PLACEHOLDER, (written, name) => Object.hasOwn(values, name) ? String(values[name]) : written);
}
