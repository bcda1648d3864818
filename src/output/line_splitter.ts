/** Makes whole lines of chunks of text or bytes. */
export interface LineSplitter {
  push(chunk: string | Uint8Array): void;
  /** Gives out the last line, if it had no newline. */
  end(): void;
}

/** Beyond this a line is broken, so that output with no newline cannot fill the memory. */
const MAX_LINE_LENGTH = 8192;

/** The last state of a line that was rewritten after carriage returns, as progress meters do. */
export function dropOverwrittenText(line: string): string {
  return line.split("\r").findLast((state) => state !== "") ?? "";
}

export function createLineSplitter(onLines: (lines: string[]) => void): LineSplitter {
  const decoder = new TextDecoder();
  let unfinished = "";

  function push(chunk: string | Uint8Array): void {
    const text = typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true });
    const lines = (unfinished + text).split("\n");
    unfinished = lines.pop()!;

    // A meter that rewrites its line for hours is still one line. A return at the very end has overwritten nothing.
    if (unfinished.length > MAX_LINE_LENGTH) {
      const lastReturn = unfinished.lastIndexOf("\r", unfinished.length - 2);
      unfinished = unfinished.slice(lastReturn + 1);
    }

    if (unfinished.length > MAX_LINE_LENGTH) {
      lines.push(unfinished);
      unfinished = "";
    }

    if (lines.length > 0) onLines(lines.map(dropOverwrittenText));
  }

  function end(): void {
    unfinished += decoder.decode();
    if (unfinished) onLines([dropOverwrittenText(unfinished)]);
    unfinished = "";
  }

  return { push, end };
}
