// Facts about the running process that no host can change, for code that has no host at hand.

/** Whether paths follow the rules of Windows. */
export function isWindows(): boolean {
  return Deno.build.os === "windows";
}

export function architecture(): "arm64" | "x64" {
  return Deno.build.arch === "aarch64" ? "arm64" : "x64";
}

/** The URL of the module that the process was started with. */
export function mainModuleUrl(): string {
  return Deno.mainModule;
}

/** A value as `console.log` shows it. */
export function inspect(value: unknown): string {
  return Deno.inspect(value);
}
