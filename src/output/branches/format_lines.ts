// What is done to the lines of a branch on their way out. Each function takes whole lines.
import type { Redactor } from "../../core/redactor.ts";
import { joinBytes } from "../../files/read.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import { dropOverwrittenText } from "../line_splitter.ts";
import { NEWLINE, splitLines } from "./line_buffer.ts";

const CARRIAGE_RETURN = 13;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Adds a newline to a last line that has none. */
export function endLine(lines: Uint8Array): Uint8Array {
  return lines.at(-1) === NEWLINE ? lines : joinBytes([lines, Uint8Array.of(NEWLINE)]);
}

/** Masks secrets. A line that holds none keeps its bytes, even if they are not UTF-8. */
export function maskLines(lines: Uint8Array, { mask }: Redactor): Uint8Array {
  const text = decoder.decode(lines);
  const masked = mask(text);
  if (masked === text) return lines;

  const isValidText = !text.includes("\ufffd");
  if (isValidText) return encoder.encode(masked);

  return joinBytes(splitLines(lines).map((line) => maskLine(line, mask)));
}

function maskLine(line: Uint8Array, mask: Redactor["mask"]): Uint8Array {
  const text = decoder.decode(line);
  const masked = mask(text);

  return masked === text ? line : encoder.encode(masked);
}

/** For a terminal: each line in its last state, with its colours but with nothing that could move the cursor. */
export function formatForTerminal(lines: Uint8Array, prefix: string): string {
  const texts = decoder.decode(lines).replace(/\n$/, "").split("\n");

  return texts.map((text) => `${prefix}${sanitize(dropOverwrittenText(text), true)}\n`).join("");
}

/** For a file or a pipe: every byte is kept. The prefix also follows a carriage return, which would overwrite it. */
export function formatForLog(lines: Uint8Array, prefix: string): Uint8Array {
  if (prefix === "") return lines;

  const prefixBytes = encoder.encode(prefix);
  const parts: Uint8Array[] = [];
  let start = 0;

  for (let index = 0; index < lines.length; index++) {
    if (!endsRow(lines, index)) continue;

    parts.push(prefixBytes, lines.subarray(start, index + 1));
    start = index + 1;
  }

  return joinBytes(parts);
}

/** Whether the text after this byte starts at the left edge. */
function endsRow(lines: Uint8Array, index: number): boolean {
  if (lines[index] === CARRIAGE_RETURN) return lines[index + 1] !== NEWLINE;

  return lines[index] === NEWLINE;
}
