interface Version {
  readonly release: readonly string[];
  /** The parts after a dash, as in `rc.1`. */
  readonly prerelease?: readonly string[];
}

/** Matches any text. What follows a `+` is build metadata, which has no order. */
const VERSION = /^v?([^+-]*)(?:-([^+]*))?/;
const DIGITS = /^\d+$/;

function parseVersion(text: string): Version {
  const [, release, prerelease] = VERSION.exec(text)!;

  return { release: release.split("."), prerelease: prerelease?.split(".") };
}

function comparePart(left: string, right: string): number {
  if (DIGITS.test(left) && DIGITS.test(right)) return Number(left) - Number(right);
  if (left === right) return 0;

  return left < right ? -1 : 1;
}

/** `padding` stands in for the parts that the shorter list lacks. */
function compareParts(left: readonly string[], right: readonly string[], padding: string): number {
  const length = Math.max(left.length, right.length);

  for (let index = 0; index < length; index++) {
    const order = comparePart(left[index] ?? padding, right[index] ?? padding);
    if (order !== 0) return order;
  }

  return 0;
}

/** Orders versions as semver does, with any number of parts, so that 2.10 and 2025.3.1 work too. */
export function compareVersions(leftText: string, rightText: string): number {
  const left = parseVersion(leftText);
  const right = parseVersion(rightText);

  const order = compareParts(left.release, right.release, "0");
  if (order !== 0) return order;

  if (left.prerelease && right.prerelease) return compareParts(left.prerelease, right.prerelease, "");

  // A pre-release comes before its release.
  if (left.prerelease) return -1;
  return right.prerelease ? 1 : 0;
}
