function compareParts(a: readonly string[], b: readonly string[], absent: string): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [x, y] = [a[index] ?? absent, b[index] ?? absent];
    const order = /^\d+$/.test(x) && /^\d+$/.test(y) ? Number(x) - Number(y) : x < y ? -1 : Number(x > y);
    if (order !== 0) return order;
  }
  return 0;
}

/** Orders versions as semver does, with any number of parts, so that 2.10 and 2025.3.1 work too. */
export function compareVersions(a: string, b: string): number {
  const [x, y] = [a, b].map((version) => {
    const [, main, early] = /^v?([^-+]*)(?:-([^+]*))?/.exec(version)!;
    return { main: main.split("."), early: early?.split(".") };
  });
  return compareParts(x.main, y.main, "0") ||
    (x.early && y.early ? compareParts(x.early, y.early, "") : Number(!x.early) - Number(!y.early));
}
