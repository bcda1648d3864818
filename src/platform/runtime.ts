// Facts about the running process that no host can change, for code that has no host at hand.
import type { SignalName } from "./system.ts";

interface BuiltinModules {
  "node:async_hooks": typeof import("node:async_hooks");
  "node:child_process": typeof import("node:child_process");
  "node:events": typeof import("node:events");
  "node:fs": typeof import("node:fs");
  "node:module": typeof import("node:module");
  "node:net": typeof import("node:net");
  "node:os": typeof import("node:os");
  "node:tty": typeof import("node:tty");
  "node:util": typeof import("node:util");
}

/** Bun counts as Node, whose API it has. */
export function isDeno(): boolean {
  return typeof Deno !== "undefined";
}

/** Whether this is an executable made by `deno compile`. */
export function isCompiled(): boolean {
  return isDeno() && Deno.build.standalone;
}

/** Loads one of Node's modules when it is first used. An import would load it with every start of a bundle. */
export function builtinModule<Name extends keyof BuiltinModules>(name: Name): BuiltinModules[Name] {
  return globalThis.process.getBuiltinModule(name) as BuiltinModules[Name];
}

/** Whether paths follow the rules of Windows. */
export function isWindows(): boolean {
  return isDeno() ? Deno.build.os === "windows" : process.platform === "win32";
}

/** The runtime's name for a signal that is listened for, or undefined if this system never sends it. */
export function nativeSignal(signal: SignalName): SignalName | "SIGBREAK" | undefined {
  if (!isWindows()) return signal;

  // Ctrl+Break is the key that Ctrl+\ is elsewhere. Closing the window comes as SIGHUP, and a shutdown as SIGTERM.
  if (signal === "SIGQUIT") return "SIGBREAK";
  return ["SIGINT", "SIGHUP", "SIGTERM", "SIGWINCH"].includes(signal) ? signal : undefined;
}

export function architecture(): "arm64" | "x64" {
  const isArm = isDeno() ? Deno.build.arch === "aarch64" : process.arch === "arm64";
  return isArm ? "arm64" : "x64";
}

/** The URL or the path, with forward slashes, of the module that the process was started with. */
export function mainModuleUrl(): string {
  return isDeno() ? Deno.mainModule : (process.argv[1] ?? process.argv0).replaceAll("\\", "/");
}

/** A value as `console.log` shows it. */
export function inspect(value: unknown): string {
  return isDeno() ? Deno.inspect(value) : builtinModule("node:util").inspect(value);
}

/** For a signal that work which runs at once shares. Node 20 would warn of a leak at its eleventh listener. */
export function allowManyListeners(signal: AbortSignal): void {
  if (!isDeno()) builtinModule("node:events").setMaxListeners(0, signal);
}
