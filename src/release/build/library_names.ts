// The specifiers by which a program imports the library. In an executable, they all mean its own copy.
const PACKAGE = "@toolbelt/belt";
const LIBRARY_SPECIFIER = /^(@toolbelt\/belt|(jsr|npm):\/?@toolbelt\/belt(@[^/]+)?)(\/runner|\/keys)?$/;
const TEST_KIT_SPECIFIER = /^((jsr|npm):\/?)?@toolbelt\/belt(@[^/]+)?\/testing$/;

export function isLibrarySpecifier(specifier: string): boolean {
  return LIBRARY_SPECIFIER.test(specifier);
}

/** The test kit is no part of an executable's copy. */
export function isTestKitSpecifier(specifier: string): boolean {
  return TEST_KIT_SPECIFIER.test(specifier);
}

function zeroTo(last: number): number[] {
  return Array.from({ length: last + 1 }, (_, index) => index);
}

/** The usual ways to write a range that a version satisfies. */
function listRanges(version: string): string[] {
  const [major, minor, patch] = version.split(/[.-]/).map(Number);
  const series = `${major}.${minor}`;
  const ranges = ["*", `${major}`, `^${major}`, series, version];

  // Before 1.0, a caret does not reach across minor versions.
  if (major !== 0) {
    for (const earlier of zeroTo(minor)) ranges.push(`^${major}.${earlier}`, `^${major}.${earlier}.0`);
  }

  const patches = zeroTo(patch).map((earlier) => `${series}.${earlier}`);
  for (const lowest of [series, ...patches]) ranges.push(`^${lowest}`, `~${lowest}`);

  return ranges;
}

/** The specifiers that a version of the library satisfies. An import map has no patterns, so each is spelt out. */
export function libraryNames(version: string): string[] {
  const versioned = listRanges(version).map((range) => `jsr:${PACKAGE}@${range}`);
  const names = [PACKAGE, `jsr:${PACKAGE}`, ...versioned];

  return names.flatMap((name) => [name, `${name}/runner`, `${name}/keys`]);
}
