import { createLineSplitter } from "./line_splitter.ts";
import type { PipedProcess } from "./types.ts";

type Chunks = Iterable<string> | AsyncIterable<string | Uint8Array>;

/** Calls back with whole lines as they come, from chunks of text or bytes, or from the pipes of a process. */
export async function readLines(source: Chunks | PipedProcess, onLines: (lines: string[]) => void): Promise<void> {
  const streams = isProcess(source) ? getPipes(source) : [source];
  await Promise.all(streams.map((chunks) => readStream(chunks, onLines)));
}

function isProcess(source: Chunks | PipedProcess): source is PipedProcess {
  // A string is an iterable too, and `in` needs an object.
  const object = Object(source);
  const isIterable = Symbol.iterator in object || Symbol.asyncIterator in object;

  return !isIterable && "stdout" in object;
}

function getPipes(child: PipedProcess): Chunks[] {
  const pipes: Chunks[] = [];
  for (const name of ["stdout", "stderr"] as const) {
    try {
      pipes.push(child[name]);
    } catch {
      // That stream is not piped.
    }
  }

  return pipes;
}

async function readStream(chunks: Chunks, onLines: (lines: string[]) => void): Promise<void> {
  const splitter = createLineSplitter(onLines);
  try {
    for await (const chunk of chunks) splitter.push(chunk);
  } finally {
    splitter.end();
  }
}
