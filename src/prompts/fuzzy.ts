import type { Item } from "../options/choices.ts";
import type { Question } from "./prompter.ts";

const WORST = 255;

/** Letters whose stroke Unicode does not take apart from them. */
const STROKED: Readonly<Record<string, string>> = { ł: "l", ø: "o", đ: "d", ħ: "h", ı: "i" };

/** Lower case without accents, and as long as the original, so that positions carry over. */
export function fold(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  return text.replace(/[^ -@[-~]/g, (char) => {
    const [letter] = (char < "\u2000" ? char.normalize("NFD") : char).toLowerCase();
    return STROKED[letter] ?? letter;
  });
}

function startsWord(text: string, at: number): boolean {
  const before = text.charCodeAt(at - 1);
  return at === 0 || (before < 128 && !(before >= 97 && before <= 122) && !(before >= 48 && before <= 57));
}

/** How badly a word matches, lowest first: a whole run beats scattered letters. -1 is no match. */
function cost(text: string, word: string, positions?: Set<number>): number {
  const run = text.indexOf(word);
  if (run >= 0) {
    for (let index = 0; positions && index < word.length; index++) positions.add(run + index);
    const forLength = Math.min(15, (text.length - word.length + 3) >> 2);
    if (run === 0) return forLength;
    return (startsWord(text, run) ? 16 : 40) + forLength;
  }
  let total = 64;
  for (let index = 0, last = -1; index < word.length; index++) {
    const at = text.indexOf(word[index], last + 1);
    if (at < 0) return -1;
    if (at > last + 1) total += startsWord(text, at) ? 2 : 6 + Math.min(6, at - last >> 1);
    positions?.add(at);
    last = at;
  }
  return total;
}

const wordsOf = (query: string) => fold(query.normalize().replace(/[\u0300-\u036f]/g, "")).split(" ").filter(Boolean);

/** Where a query matches in a label. */
export function matchPositions(label: string, query: string): Set<number> {
  const positions = new Set<number>();
  for (const word of wordsOf(query)) {
    const found = new Set<number>();
    if (cost(fold(label), word, found) >= 0) found.forEach((at) => positions.add(at));
  }
  return positions;
}

/**
 * Filters and ranks choices by label, and after those by hint. Each word of a query must match, in any order.
 * The time is linear: a longer query searches only the last matches, and ranks are few enough to sort by counting.
 */
export function fuzzyFilter(items: readonly Item[]): (query: string) => readonly Item[] {
  let labels: string[] | undefined;
  let last: { query: string; matches: Uint32Array } | undefined;
  return (query) => {
    const words = wordsOf(query);
    if (words.length === 0) return items;
    labels ??= items.map((item) => item.separator ? "" : fold(item.label));
    const pool = last && query.startsWith(last.query) ? last.matches : undefined;
    const size = pool?.length ?? items.length;
    const [matches, costs, starts] = [new Uint32Array(size), new Uint8Array(size), new Uint32Array(WORST + 2)];
    let count = 0;
    for (let nth = 0; nth < size; nth++) {
      const index = pool ? pool[nth] : nth;
      let total = 0;
      for (let word = 0; word < words.length && total >= 0; word++) {
        let found = cost(labels[index], words[word]);
        if (found < 0 && items[index].hint && fold(items[index].hint!).includes(words[word])) found = WORST;
        total = found < 0 ? -1 : Math.min(WORST, total + found);
      }
      if (total < 0) continue;
      matches[count] = index;
      costs[count++] = total;
      starts[total + 1]++;
    }
    last = { query, matches: matches.subarray(0, count) };
    for (let rank = 1; rank <= WORST; rank++) starts[rank] += starts[rank - 1];
    const ranked = new Array<Item>(count);
    for (let nth = 0; nth < count; nth++) ranked[starts[costs[nth]]++] = items[matches[nth]];
    return ranked;
  };
}

/** The question's own filter, or else the fuzzy one. */
export function filterOf({ spec: { filter }, items }: Question): (query: string) => readonly Item[] {
  if (!filter) return fuzzyFilter(items);
  return (query) => query === "" ? items : items.filter((item) => !item.separator && filter(query, item));
}
