// The token for a private release, from the variable that the toolbelt names.
import { UsageError } from "../../core/errors.ts";
import type { Host } from "../../platform/host.ts";
import type { ReleaseSource } from "../address.ts";

/** Printable ASCII. For anything else `fetch` throws an error that quotes the header. */
const HEADER_VALUE = /^[ -~]*$/;

export interface Token {
  readonly variable: string;
  /** Undefined if the variable is unset or empty. */
  readonly value: string | undefined;
  /** The only origin that may get it. */
  readonly origin: string;
}

/** Gives nothing for a release that names no variable. */
export function readToken(host: Host, { url, tokenEnv: variable }: ReleaseSource): Token | undefined {
  if (variable === undefined) return undefined;

  const value = host.env(variable)?.trim() ?? "";
  if (!HEADER_VALUE.test(value)) {
    throw new UsageError(`${variable} holds a character that no token has`, { hint: "Set it to the token alone." });
  }

  return { variable, value: value || undefined, origin: new URL(url).origin };
}
