/** The platforms that executables are built for, by Deno's names for them. */
export const TARGETS = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
] as const;

/** A path with the ending that an executable needs on a platform. */
export function executableName(path: string, target: string): string {
  return target.includes("windows") && !/\.exe$/i.test(path) ? `${path}.exe` : path;
}
