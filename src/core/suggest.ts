/** Edit distance in which swapping two neighbours counts once. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

/** `Did you mean "x"?` for the candidate nearest to a typo, if one is near. */
export function didYouMean(typo: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  const wanted = typo.toLowerCase();
  let limit = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  let best: string | undefined;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const isStart = wanted.length > 2 && known !== wanted && known.startsWith(wanted);
    const isFar = Math.abs(known.length - wanted.length) >= limit || wanted.length > 64;
    if (isFar && !isStart) continue;
    const cost = isStart ? 1 : distance(wanted, known);
    if (cost < limit && cost < wanted.length) [best, limit] = [candidate, cost];
  }
  return best === undefined ? undefined : `Did you mean "${prefix}${best}"?`;
}
