import type { Host } from "../platform/host.ts";

/**
 * Writes to stdout the data that was asked for: `--print`, an answer of `belt ask`, a schema, a script, a table.
 * A program reads it, so unlike all else that the product prints, it is not redacted.
 */
export function writeResult(host: Host, data: string | Uint8Array): void {
  host.stdout.write(data);
}
