// Reading a pipe or a terminal in a way that can be cancelled.
import type { Readable } from "node:stream";
import { builtinModule } from "../runtime.ts";
import type { OutputReader } from "../system.ts";

declare const Bun: { file(descriptor: number): Blob };

export interface PipeReader extends OutputReader {
  /** Lets the process end while the reading goes on. */
  unref(): void;
}

const CHUNK_BYTES = 65536;
const POLL_MS = 50;

export function isBun(): boolean {
  return process.versions.bun !== undefined;
}

export function streamReader(stream: Readable & { unref?(): void }): PipeReader {
  const chunks = stream[Symbol.asyncIterator]();
  let isCancelled = false;

  async function read(): ReturnType<OutputReader["read"]> {
    try {
      const { done, value } = await chunks.next();
      if (done) return { done };

      return { done: false, value: new Uint8Array(value.buffer, value.byteOffset, value.byteLength) };
    } catch (error) {
      if (isCancelled) return { done: true };
      throw error;
    }
  }

  function cancel(): Promise<void> {
    isCancelled = true;
    stream.destroy();
    return Promise.resolve();
  }

  return { read, cancel, unref: () => stream.unref?.() };
}

/** Gives undefined if nothing has come yet. */
function readWaiting(descriptor: number): Uint8Array | undefined {
  const buffer = new Uint8Array(CHUNK_BYTES);

  try {
    return buffer.subarray(0, builtinModule("node:fs").readSync(descriptor, buffer));
  } catch (error) {
    if ((error as { code?: string }).code !== "EAGAIN") throw error;
  }
}

/**
 * Under Bun, Node's streams wait for a descriptor in a thread, which cannot be cancelled. Bun's own can be. Any
 * descriptor but stdin must be non-blocking, and is closed at the end.
 */
export function bunReader(descriptor: number): PipeReader {
  const reader = Bun.file(descriptor).stream().getReader();
  let state: "streaming" | "polling" | "closed" = "streaming";

  async function cancel(): Promise<void> {
    if (state === "closed") return;

    state = "closed";
    await reader.cancel();
    if (descriptor !== 0) builtinModule("node:fs").closeSync(descriptor);
  }

  async function read(): ReturnType<OutputReader["read"]> {
    let { value }: { value?: Uint8Array } = await reader.read();

    while (!value && state === "polling") {
      value = readWaiting(descriptor);
      if (!value) await new Promise((resolve) => setTimeout(resolve, POLL_MS).unref());
    }
    if (value?.length) return { done: false, value };

    await cancel();
    return { done: true };
  }

  // Bun's stream always keeps the process alive, and a timer need not.
  function unref(): void {
    if (state !== "streaming") return;

    state = "polling";
    reader.cancel();
  }

  return { read, cancel, unref };
}
