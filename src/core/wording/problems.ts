// Finds the entries of a program's wording that cannot take effect.
import { didYouMean } from "../suggest.ts";
import { defaultWording } from "./default_wording.ts";
import { PLACEHOLDER } from "./phrase.ts";
import type { Wording, WordingKey } from "./types.ts";

function listPlaceholders(text: string): string[] {
  return text.match(PLACEHOLDER) ?? [];
}

/** What is wrong with one entry, if anything is. */
function findWordingProblem(key: string, text: unknown): string | undefined {
  if (!Object.hasOwn(defaultWording, key)) {
    return `The wording has no entry "${key}". ${didYouMean(key, Object.keys(defaultWording)) ?? ""}`.trim();
  }
  if (text === undefined || typeof text === "function") return undefined;
  if (typeof text !== "string") return `The wording of "${key}" must be a text or a function`;

  const known = listPlaceholders(defaultWording[key as WordingKey]);
  const unknown = listPlaceholders(text).find((placeholder) => !known.includes(placeholder));
  if (!unknown) return undefined;

  return `The wording of "${key}" has ${unknown}, which is not filled in. It can have: ${known.join(", ") || "none"}`;
}

export function wordingWarnings(wording: Wording = {}): string[] {
  if (typeof wording !== "object" || wording === null) return ["The wording must be an object, with texts by name"];

  return Object.entries(wording).flatMap(([key, text]) => findWordingProblem(key, text) ?? []);
}
