// Keeps the output of a branch until it ends: a little in memory, and the rest in a private temporary file.
import { removeIfThere } from "../../files/write.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { OpenFile } from "../../platform/system.ts";

const MAX_MEMORY_BYTES = 256 * 1024;
/** Each entry costs more memory than its bytes, which counts when there are many short ones. */
const ENTRY_OVERHEAD_BYTES = 128;

/** An entry in the file starts with two numbers: its stream's index, and its size. */
const HEADER_BYTES = 2 * Uint32Array.BYTES_PER_ELEMENT;

export const STREAM_NAMES = ["stdout", "stderr"] as const;
export type StreamName = typeof STREAM_NAMES[number];

interface Entry {
  readonly stream: StreamName;
  readonly bytes: Uint8Array;
}

interface SpoolFile {
  readonly path: string;
  readonly writer: OpenFile;
  entryCount: number;
}

/** What was written to both streams, in order. */
export class Spool {
  readonly #host: Host;
  #entries: Entry[] = [];
  #memorySize = 0;
  #file: SpoolFile | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0 && !this.#file;
  }

  /** It has more than it may keep in memory and could not write it to a file, so it has to be drained. */
  get isFull(): boolean {
    return this.#memorySize > MAX_MEMORY_BYTES;
  }

  add(stream: StreamName, bytes: Uint8Array): void {
    this.#entries.push({ stream, bytes });
    this.#memorySize += bytes.length + ENTRY_OVERHEAD_BYTES;

    if (this.isFull) this.#moveToFile();
  }

  /** Gives out all that it holds, and is then empty. */
  drain(receive: (stream: StreamName, bytes: Uint8Array) => void): void {
    const file = this.#file;
    const entries = this.#entries;
    this.#file = undefined;
    this.#clearMemory();

    if (file) {
      for (const { stream, bytes } of readAndRemove(this.#host, file)) receive(stream, bytes);
    }
    for (const { stream, bytes } of entries) receive(stream, bytes);
  }

  #clearMemory(): void {
    this.#entries = [];
    this.#memorySize = 0;
  }

  #moveToFile(): void {
    if (!this.#host.may("write") || !this.#host.may("read")) return;

    try {
      this.#file ??= createFile(this.#host);
      for (const entry of this.#entries) writeEntry(this.#file.writer, entry);

      this.#file.entryCount += this.#entries.length;
      this.#clearMemory();
    } catch {
      // There is no temporary folder, or the disk is full. The entries are still in memory, and `isFull` says so.
    }
  }
}

function createFile(host: Host): SpoolFile {
  const { files } = systemOf(host);
  const path = files.makeTempFile("belt-", ".log");

  return { path, writer: files.open(path, "write"), entryCount: 0 };
}

function writeEntry(file: OpenFile, { stream, bytes }: Entry): void {
  const header = Uint32Array.of(STREAM_NAMES.indexOf(stream), bytes.length);

  file.write(new Uint8Array(header.buffer));
  file.write(bytes);
}

function* readAndRemove(host: Host, { path, writer, entryCount }: SpoolFile): Generator<Entry> {
  writer.close();

  try {
    using reader = systemOf(host).files.open(path, "read");

    for (let count = 0; count < entryCount; count++) {
      const [streamIndex, size] = new Uint32Array(readBytes(reader, HEADER_BYTES).buffer);
      yield { stream: STREAM_NAMES[streamIndex], bytes: readBytes(reader, size) };
    }
  } finally {
    removeIfThere(host, path);
  }
}

function readBytes(file: OpenFile, size: number): Uint8Array {
  const bytes = new Uint8Array(size);

  for (let filled = 0; filled < size;) {
    const count = file.read(bytes.subarray(filled));
    if (count === 0) break;

    filled += count;
  }

  return bytes;
}
