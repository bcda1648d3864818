/** Beyond this a line is cut, so that output with no newline cannot fill the memory. */
const LONGEST_LINE = 8192;

/** A line as a terminal would leave it: progress meters rewrite theirs after a carriage return. */
export function settledLine(line: string): string {
  return line.replace(/\r+$/, "").split("\r").at(-1)!;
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
      rest = lines.at(-1)!.length > LONGEST_LINE ? "" : lines.pop()!;
      if (lines.length > 0) onLines(lines.map(settledLine));
    },
    end() {
      rest += decoder.decode();
      if (rest) onLines([settledLine(rest)]);
      rest = "";
    },
  };
}
