// Makes the queries that a person might type to find a path.

/** Returns a whole number from 0 up to, and not including, the limit. */
type Random = (limit: number) => number;

interface PathParts {
  /** The words of each folder, outermost first. */
  readonly folders: readonly string[][];
  /** The words of the file's name, without its extension. */
  readonly words: readonly string[];
  readonly extension: string;
}

export interface Abbreviation {
  readonly query: string;
  /** The path that it was made from. */
  readonly wanted: string;
}

const MIN_QUERY_LENGTH = 3;
const WORD = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;

/** Each example is for `src/collections/deep_merge.ts`. A kind gives nothing for a path that does not suit it. */
export const KINDS: Record<string, (parts: PathParts, random: Random) => string | undefined> = {
  // deepmerge
  "whole name": ({ words }) => words.join(""),

  // deemer
  "word starts": ({ words }, random) => words.length > 1 ? starts(words, random) : undefined,

  // dmts
  "initials": ({ words, extension }) =>
    words.length > 1 ? words.map((word) => word[0]).join("") + extension : undefined,

  // dpmrg
  "no vowels": ({ words }) => words.map((word) => word[0] + word.slice(1).replace(/[aeiou]/g, "")).join(""),

  // epmer
  "part of the name": ({ words }, random) => {
    const name = words.join("");
    if (name.length < 8) return undefined;

    const start = random(name.length - 5);
    return name.slice(start, start + 5 + random(3));
  },

  // coldeepme
  "folder and name": ({ folders, words }, random) => {
    if (folders.length === 0) return undefined;

    return starts(folders[folders.length - 1], random) + starts(words, random);
  },

  // deeme collections
  "two terms": ({ folders, words }, random) => {
    if (folders.length === 0) return undefined;

    const folder = folders[random(folders.length)];
    return `${starts(words, random)} ${folder[random(folder.length)]}`;
  },

  // sr/co/deep
  "path with slashes": ({ folders, words }, random) => {
    if (folders.length === 0) return undefined;

    return [...folders.slice(-3).map(([word]) => word.slice(0, 1 + random(3))), words[0]].join("/");
  },
};

/** The same list, kind and seed always give the same abbreviations. */
export function abbreviate(paths: readonly string[], kind: string, count: number, seed: number): Abbreviation[] {
  const random = seededRandom(seed);
  const unused = [...paths];
  const abbreviations: Abbreviation[] = [];

  while (abbreviations.length < count && unused.length > 0) {
    const [wanted] = unused.splice(random(unused.length), 1);
    const query = KINDS[kind](splitPath(wanted), random) ?? "";

    if (query.length >= MIN_QUERY_LENGTH) abbreviations.push({ query, wanted });
  }

  return abbreviations;
}

/** The first two to four letters of each of the first words. */
function starts(words: readonly string[], random: Random): string {
  return words.slice(0, 3).map((word) => word.slice(0, 2 + random(3))).join("");
}

function splitPath(path: string): PathParts {
  const segments = path.split("/");
  const [, name, extension = ""] = /^(.+?)(?:\.(\w+))?$/.exec(segments.pop()!)!;
  const folders = segments.map(wordsOf).filter((words) => words.length > 0);

  return { folders, words: name.match(WORD) ? wordsOf(name) : [""], extension: extension.toLowerCase() };
}

function wordsOf(text: string): string[] {
  return (text.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** A linear congruential generator, read from its high bits. */
function seededRandom(seed: number): Random {
  let state = seed;

  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(state / 2 ** 32 * limit);
  };
}
