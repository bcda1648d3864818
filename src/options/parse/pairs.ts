// A map and its `KEY=VALUE` texts, which are the form in which it is typed, saved and passed to a program.
import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { InvalidValue } from "./invalid_value.ts";
import { keepNumberAsWritten, splitList } from "./list.ts";

const STARTS_LIKE_JSON_OBJECT = /^\s*\{/;

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function toPairs(map: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(map).map(([key, value]) => `${key}=${value ?? ""}`);
}

/** The last pair with a key wins. Every key becomes an own property, even `__proto__`. */
export function fromPairs(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(pairs.map(splitPair));
}

function splitPair(pair: string): [key: string, value: string] {
  const index = pair.indexOf("=");
  if (index < 1) throw new InvalidValue(phrase("notPair", { value: quoted(pair) }));

  return [pair.slice(0, index), pair.slice(index + 1)];
}

/** Refuses a key that would not come back from a pair. */
export function assertValidKey(key: string): void {
  if (key === "" || key.includes("=")) throw new InvalidValue(phrase("badKey", { key: quoted(key) }));
}

function parseJsonObject(text: string): unknown {
  try {
    return JSON.parse(text, keepNumberAsWritten);
  } catch {
    throw new InvalidValue(phrase("notJsonObject", { value: quoted(text) }));
  }
}

/** The pairs in a map, a list, or one text: a JSON object or array, or else the parts between separators. */
export function listPairs(raw: unknown, separator: string | undefined): unknown[] {
  if (typeof raw === "string") {
    if (STARTS_LIKE_JSON_OBJECT.test(raw)) return listPairs(parseJsonObject(raw), separator);

    return splitList(raw, separator);
  }
  if (!isRecord(raw)) return [raw].flat();

  for (const [key, value] of Object.entries(raw)) {
    assertValidKey(key);

    const isNested = typeof value === "object" && value !== null;
    if (isNested) throw new InvalidValue(phrase("nestedKey", { key: quoted(key) }));
  }

  return toPairs(raw);
}
