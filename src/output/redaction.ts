import { Redactor } from "../core/redactor.ts";
import { type Host, sharedBy } from "../platform/host.ts";

/** The one redactor of a host. Secrets join it as they are read, and all that the product prints passes through it. */
export function getRedactor(host: Host): Redactor {
  return sharedBy(host, "redactor", () => new Redactor());
}
