/** Beyond this a line is cut, so that output with no newline cannot fill the memory. */
const LONGEST_LINE = 8192;

/** A line as a terminal would leave it: progress meters rewrite theirs after a carriage return. */
export function settledLine(line: string): string {
  return line.split("\r").findLast(Boolean) ?? "";
}

/** Gives whole lines from chunks of text or bytes, and the rest on `end`. */
export function lineSplitter(
  onLines: (lines: string[]) => void,
): { push(chunk: string | Uint8Array): void; end(): void } {
  const decoder = new TextDecoder();
  let rest = "";
  return {
    push(chunk) {
      const lines = (rest + (typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }))).split("\n");
      rest = lines.pop()!;
      // A meter that rewrites its line for hours is still one line.
      if (rest.length > LONGEST_LINE) rest = rest.slice(rest.lastIndexOf("\r", rest.length - 2) + 1);
      if (rest.length > LONGEST_LINE) {
        lines.push(rest);
        rest = "";
      }
      if (lines.length > 0) onLines(lines.map(settledLine));
    },
    end() {
      rest += decoder.decode();
      if (rest) onLines([settledLine(rest)]);
      rest = "";
    },
  };
}
