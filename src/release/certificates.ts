import type { Host } from "../platform/host.ts";

/**
 * The variable that makes Deno trust the system's certificate authorities, where a company puts its own, as well as
 * its built-in list. A user's own value stands.
 */
export function certificateStores(host: Host): { DENO_TLS_CA_STORE: string } {
  return { DENO_TLS_CA_STORE: host.env("DENO_TLS_CA_STORE") || "system,mozilla" };
}
