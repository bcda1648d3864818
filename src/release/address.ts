import { quoted, UsageError } from "../core/errors.ts";

const isLoopback = ({ hostname }: URL) => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

/**
 * An address that an executable may come from: HTTPS, or HTTP on this machine. `from` is the address that led to it, and
 * what began in HTTPS stays there.
 */
export function checkedAddress(text: string, from?: URL): URL {
  const url = URL.parse(text, from);
  if (url?.protocol === "https:") return url;
  if (url?.protocol === "http:" && isLoopback(url) && from?.protocol !== "https:") return url;
  throw new UsageError(`The release address ${quoted(text)} is refused`, {
    hint: "It must start with https://. Plain http:// is for a server on this machine only.",
  });
}
