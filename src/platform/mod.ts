// The way in to the platform: the one place that chooses a runtime's implementation.
import { createDenoHost } from "./deno/host.ts";
import { denoSystem } from "./deno/system.ts";
import type { Host } from "./host.ts";
import { createNodeHost } from "./node/host.ts";
import { nodeSystem } from "./node/system.ts";
import { isDeno } from "./runtime.ts";
import type { System } from "./system.ts";

/**
 * Where the default host is kept. A process has one terminal, so every call and every copy of the library must share
 * one live region and one key queue. The test kit redirects this slot.
 */
export const HOST_SLOT: unique symbol = Symbol.for("@toolbelt/host/1");

/** The host for a call that was given none. */
export function defaultHost(): Host {
  const slots = globalThis as { [HOST_SLOT]?: () => Host };
  if (!slots[HOST_SLOT]) {
    const host = isDeno() ? createDenoHost() : createNodeHost();
    slots[HOST_SLOT] = () => host;
  }

  return slots[HOST_SLOT]();
}

/** A host's files and processes. They are the real ones unless the host brings its own. */
export function systemOf(host: Host): System {
  return host.system ?? (isDeno() ? denoSystem : nodeSystem);
}
