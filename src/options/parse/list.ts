const IN_BRACKETS = /^\[.*\]$/s;

/** A reviver for `JSON.parse`, so that the text 1.10 does not become 1.1. */
export function keepNumberAsWritten(_key: string, value: unknown, context?: { source?: string }): unknown {
  if (typeof value !== "number") return value;

  return context?.source ?? value;
}

/** Reads one text as several: a JSON array, or else the parts between separators. */
export function splitList(text: string, separator = ",", reviver?: typeof keepNumberAsWritten): unknown[] {
  if (IN_BRACKETS.test(text)) {
    try {
      return JSON.parse(text, reviver);
    } catch {
      // Text in brackets that is not JSON is split like any other.
    }
  }

  const parts = text.split(separator).map((part) => part.trim());
  return parts.filter((part) => part !== "");
}
