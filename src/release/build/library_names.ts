/** Matches the ways to import the library. */
export const LIBRARY = /^(@toolbelt\/belt|(jsr|npm):\/?@toolbelt\/belt(@[^/]+)?)(\/runner)?$/;

/** The specifiers that a version of the library satisfies. An import map has no patterns, so each is spelt out. */
export function libraryNames(version: string): string[] {
  const [major, minor, patch] = version.split(/[.-]/).map(Number);
  const upTo = (last: number) => Array.from({ length: last + 1 }, (_, index) => index);
  const line = `${major}.${minor}`;
  const patches = [line, ...upTo(patch).map((one) => `${line}.${one}`)];
  const minors = major === 0 ? [] : upTo(minor).flatMap((one) => [`^${major}.${one}`, `^${major}.${one}.0`]);
  const ranges = ["*", major, `^${major}`, line, version, ...minors, ...patches.flatMap((v) => [`^${v}`, `~${v}`])];
  const names = ["@toolbelt/belt", "jsr:@toolbelt/belt", ...ranges.map((range) => `jsr:@toolbelt/belt@${range}`)];
  return names.flatMap((name) => [name, `${name}/runner`]);
}
