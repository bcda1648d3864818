import { FailedError, isFailure, TimeoutError } from "../../core/errors.ts";
import { joinBytes } from "../../files/read.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { checkedAddress } from "../address.ts";

const MOST_REDIRECTS = 10;
const PATIENCE_MS = 30_000;
const HINT = "Nothing was changed. Check the network, and try again.";

export interface DownloadOptions {
  readonly signal: AbortSignal;
  /** More bytes than this are refused. */
  readonly limit: number;
  advance?(bytes: number): void;
}

/** An address without the password or token that it may hold. */
export const shownAddress = ({ origin, pathname }: URL): string => origin + pathname;

/** Follows redirects by hand, so that each address on the way is checked. */
async function open(address: URL, signal: AbortSignal): Promise<Response> {
  for (let [url, hops] = [address, 0]; hops <= MOST_REDIRECTS; hops++) {
    const response = await fetch(url, { redirect: "manual", signal });
    if (response.ok) return response;
    await response.body?.cancel();
    const next = response.status < 400 && response.headers.get("location");
    if (!next) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    url = checkedAddress(next, url);
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

/** Fetches a whole file. A server that falls silent is given up on, however slow a live one may be. */
export async function download(host: Host, url: URL, { signal, limit, advance }: DownloadOptions): Promise<Uint8Array> {
  const what = `Cannot download ${shownAddress(url)}`;
  const silence = new AbortController();
  const wait = () =>
    host.after(PATIENCE_MS, () => {
      silence.abort(new TimeoutError(`${what}: nothing came for ${PATIENCE_MS / 1000} s`, { hint: HINT }));
    });
  const either = AbortSignal.any([signal, silence.signal]);
  const chunks: Uint8Array[] = [];
  let [size, stopWaiting] = [0, wait()];
  try {
    for await (const chunk of (await open(url, either)).body ?? []) {
      stopWaiting();
      stopWaiting = wait();
      if ((size += chunk.length) > limit) throw new Error(`it is larger than the expected ${limit} bytes`);
      chunks.push(chunk);
      advance?.(chunk.length);
    }
    return joinBytes(chunks);
  } catch (error) {
    either.throwIfAborted();
    if (isFailure(error)) throw error;
    const detail = messageOf((error as Error).cause ?? error).replace(/^error sending request .*?\): /, "");
    throw new FailedError(`${what}: ${size > 0 && size <= limit ? `it was cut off after ${size} bytes` : detail}`, {
      hint: HINT,
      cause: error,
    });
  } finally {
    stopWaiting();
  }
}
