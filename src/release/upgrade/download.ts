import { FailedError, isFailure, TimeoutError } from "../../core/errors.ts";
import { joinBytes } from "../../files/read.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { displayAddress, parseReleaseAddress } from "../address.ts";
import { certificateStores } from "../certificates.ts";
import type { Token } from "./token.ts";

const MAX_REDIRECTS = 10;
const IDLE_TIMEOUT_MS = 30_000;
const NETWORK_HINT = "Nothing was changed. Check the network, and try again.";

/** A server may hide a private file behind "not found". */
const ACCESS_STATUSES = [401, 403, 404];

/** How Deno starts a network error: with the whole address, which may hold a token. */
const REQUEST_ERROR_PREFIX = /^error sending request .*?\): /;

export interface DownloadOptions {
  readonly signal: AbortSignal;
  /** More bytes than this are refused. */
  readonly limit: number;
  readonly token?: Token;
  /** Called with the size of each chunk that arrives. */
  advance?(bytes: number): void;
}

/** A signal that aborts when `restart` has not been called for too long. */
interface IdleTimer {
  readonly signal: AbortSignal;
  restart(): void;
  stop(): void;
}

function startIdleTimer(host: Host, failure: string): IdleTimer {
  const controller = new AbortController();

  function abort(): void {
    const message = `${failure}: nothing came for ${IDLE_TIMEOUT_MS / 1000} s`;
    controller.abort(new TimeoutError(message, { hint: NETWORK_HINT }));
  }

  let cancel = host.after(IDLE_TIMEOUT_MS, abort);

  return {
    signal: controller.signal,
    restart() {
      cancel();
      cancel = host.after(IDLE_TIMEOUT_MS, abort);
    },
    stop: () => cancel(),
  };
}

/** Deno reads the variable at its first request. No step runs after an upgrade, so none inherits it. */
function trustSystemCertificates(host: Host): void {
  for (const [name, value] of Object.entries(certificateStores(host))) Deno.env.set(name, value);
}

function refusalHint(status: number, token: Token | undefined): string {
  if (!token || !ACCESS_STATUSES.includes(status)) return NETWORK_HINT;

  const advice = token.value === undefined
    ? `Set ${token.variable} to a token`
    : `Check that ${token.variable} is a token`;
  return `Nothing was changed. ${advice} that may read this release.`;
}

interface RequestOptions extends Pick<DownloadOptions, "signal" | "token"> {
  /** How an error starts. */
  readonly failure: string;
}

/** Follows redirects by hand, so that each address on the way is checked. */
async function request(address: URL, options: RequestOptions): Promise<Response> {
  const { signal, failure } = options;
  let { token } = options;
  let url = address;

  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    // It is dropped for good, or another origin could choose where on the first one it is used.
    if (url.origin !== token?.origin) token = undefined;

    const headers = token?.value === undefined ? undefined : { authorization: `Bearer ${token.value}` };
    const response = await fetch(url, { redirect: "manual", signal, headers });
    if (response.ok) return response;

    await response.body?.cancel();

    const location = response.headers.get("location");
    if (response.status >= 400 || !location) {
      const message = `${failure}: the server answered ${response.status} ${response.statusText}`.trim();
      throw new FailedError(message, { hint: refusalHint(response.status, token) });
    }

    url = parseReleaseAddress(location, url);
  }

  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}

function describeError(error: unknown): string {
  const cause = (error as Error).cause ?? error;

  return messageOf(cause).replace(REQUEST_ERROR_PREFIX, "");
}

/** Fetches a whole file. A server that falls silent is given up on, however slow a live one may be. */
export async function download(host: Host, url: URL, options: DownloadOptions): Promise<Uint8Array> {
  const { limit, token, advance } = options;
  const failure = `Cannot download ${displayAddress(url)}`;

  trustSystemCertificates(host);

  const idleTimer = startIdleTimer(host, failure);
  const signal = AbortSignal.any([options.signal, idleTimer.signal]);

  const chunks: Uint8Array[] = [];
  let size = 0;

  try {
    const response = await request(url, { signal, token, failure });

    for await (const chunk of response.body ?? []) {
      idleTimer.restart();

      size += chunk.length;
      if (size > limit) throw new Error(`it is larger than the expected ${limit} bytes`);

      chunks.push(chunk);
      advance?.(chunk.length);
    }

    return joinBytes(chunks);
  } catch (error) {
    signal.throwIfAborted();
    if (isFailure(error)) throw error;

    const wasCutOff = size > 0 && size <= limit;
    const reason = wasCutOff ? `it was cut off after ${size} bytes` : describeError(error);
    throw new FailedError(`${failure}: ${reason}`, { hint: NETWORK_HINT, cause: error });
  } finally {
    idleTimer.stop();
  }
}
