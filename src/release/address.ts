import { quoted, UsageError } from "../core/errors.ts";

const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const QUERY = /\?.*/s;

/** Where a program's releases are. */
export interface ReleaseSource {
  /** The address of the manifest. */
  readonly url: string;
  /** The name of the variable that holds a token for it. */
  readonly tokenEnv?: string;
}

function isAllowed(url: URL, referrer: URL | undefined): boolean {
  if (url.protocol === "https:") return true;

  // What began in HTTPS stays there.
  if (referrer?.protocol === "https:") return false;

  return url.protocol === "http:" && LOOPBACK_HOST.test(url.hostname);
}

/**
 * Reads an address that an executable may come from: HTTPS, or HTTP on this machine. Throws for any other.
 * `referrer` is the address that led to it, which it may be relative to.
 */
export function parseReleaseAddress(text: string, referrer?: URL): URL {
  const url = URL.parse(text, referrer);
  if (url && isAllowed(url, referrer)) return url;

  // A query may hold a token.
  throw new UsageError(`The release address ${quoted(text.replace(QUERY, ""))} is refused`, {
    hint: "It must start with https://. Plain http:// is for a server on this machine only.",
  });
}

/** An address without the password or token that it may hold. */
export function displayAddress({ origin, pathname }: URL): string {
  return origin + pathname;
}

/** Where a file that a manifest names is. One beside the manifest gets its query too, which may grant the access. */
export function resolveFileAddress(text: string, manifest: URL): URL {
  const url = parseReleaseAddress(text, manifest);

  const isRelative = !URL.canParse(text) && url.origin === manifest.origin;
  if (isRelative && url.search === "") url.search = manifest.search;

  return url;
}
