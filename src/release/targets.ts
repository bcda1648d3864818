/** The platforms that executables are built for, by Deno's names for them. */
export const TARGETS = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
] as const;

/** A platform that an offline executable can be built for. */
export interface OfflineTarget {
  readonly name: string;
  readonly system: "Linux" | "macOS";
  readonly processor: "x64" | "arm64";
  /** The npm package that holds its official Deno. */
  readonly denoPackage: string;
}

export const OFFLINE_TARGETS: readonly OfflineTarget[] = [
  { name: "x86_64-unknown-linux-gnu", system: "Linux", processor: "x64", denoPackage: "@deno/linux-x64-glibc" },
  { name: "aarch64-unknown-linux-gnu", system: "Linux", processor: "arm64", denoPackage: "@deno/linux-arm64-glibc" },
  { name: "x86_64-apple-darwin", system: "macOS", processor: "x64", denoPackage: "@deno/darwin-x64" },
  { name: "aarch64-apple-darwin", system: "macOS", processor: "arm64", denoPackage: "@deno/darwin-arm64" },
];

/** Adds the ending that an executable needs on a target, unless the path has it. */
export function executableName(path: string, target: string): string {
  const needsExe = target.includes("windows") && !path.toLowerCase().endsWith(".exe");

  return needsExe ? `${path}.exe` : path;
}
