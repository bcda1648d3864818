// Facts about the running process that no host can change, for code that has no host at hand.

interface BuiltinModules {
  "node:async_hooks": typeof import("node:async_hooks");
  "node:child_process": typeof import("node:child_process");
  "node:fs": typeof import("node:fs");
  "node:net": typeof import("node:net");
  "node:os": typeof import("node:os");
  "node:tty": typeof import("node:tty");
  "node:url": typeof import("node:url");
  "node:util": typeof import("node:util");
}

/** Loads one of Node's modules when it is first used. An import would load it with every start of a bundle. */
export function builtinModule<Name extends keyof BuiltinModules>(name: Name): BuiltinModules[Name] {
  return globalThis.process.getBuiltinModule(name) as BuiltinModules[Name];
}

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
