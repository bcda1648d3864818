/** The platforms that executables are built for, by Deno's names for them. */
export const TARGETS = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
] as const;

/** Adds the ending that an executable needs on a target, unless the path has it. */
export function executableName(path: string, target: string): string {
  const needsExe = target.includes("windows") && !path.toLowerCase().endsWith(".exe");

  return needsExe ? `${path}.exe` : path;
}
