// A line feed is Ctrl+J. But it is also Enter, when that was typed before raw mode began or is sent by a script.
import type { Host } from "../../platform/host.ts";

const LINE_FEED = 0x0a;
const CTRL_K = 0x0b;

/** What a real terminal delivers this soon was waiting in its buffer. */
const TYPE_AHEAD_MS = 30;

/** Whether the line feeds of one read look like presses of Ctrl+J: they come with no text, and were not typed ahead. */
export function isCtrlJ(host: Host, bytes: Uint8Array, msListening: number): boolean {
  const wasTypedAhead = host.ownsProcess && msListening < TYPE_AHEAD_MS;

  return !wasTypedAhead && bytes.every((byte) => byte === LINE_FEED || byte === CTRL_K);
}
