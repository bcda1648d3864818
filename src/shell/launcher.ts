import type { Host } from "../platform/host.ts";
import type { SpawnOptions } from "../platform/system.ts";

export type LaunchOptions = Omit<SpawnOptions, "args"> & { readonly cwd: string };

/** Turns a command line into the program and the options that one operating system is given. */
export type Launcher = (host: Host, argv: readonly string[], options: LaunchOptions) => [string, SpawnOptions];
