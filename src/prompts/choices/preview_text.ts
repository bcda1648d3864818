// Gathers the text of a choice's preview, within bounds, and makes it safe to draw.
import type { PreviewContext } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import { messageOf } from "../../platform/error_text.ts";
import { sanitize } from "../../terminal/sanitize.ts";

const MAX_LINES = 500;
const MAX_LENGTH = 100_000;
/** Far more than a window shows, also of a line that is mostly colour codes. */
const MAX_LINE_LENGTH = 4000;

export interface PreviewRequest extends Omit<PreviewContext, "answers"> {
  readonly value: unknown;
  /** Gets all the text so far, whenever there is more. */
  receive(text: string): void;
}

/** Runs a preview until it ends, is aborted or has given enough. If it fails, its message is the last line. */
export async function gatherPreview(preview: NonNullable<Spec["preview"]>, request: PreviewRequest): Promise<void> {
  const { value, columns, rows, receive } = request;
  const finished = new AbortController();
  const signal = AbortSignal.any([request.signal, finished.signal]);

  let text = "";
  let lineCount = 0;
  let pieceCount = 0;

  try {
    // The question adds the answers.
    const result = await preview(value, { signal, columns, rows, answers: {} }) ?? "";

    for await (const piece of typeof result === "string" ? [result] : result) {
      if (signal.aborted) return;

      const kept = piece.slice(0, MAX_LENGTH - text.length);
      text += kept;
      lineCount += kept.split("\n").length - 1;
      pieceCount++;
      receive(text);

      const hasEnough = lineCount >= MAX_LINES || Math.max(text.length, pieceCount) >= MAX_LENGTH;
      if (hasEnough) return;
    }
  } catch (error) {
    if (!signal.aborted) receive(`${text.trimEnd()}\n${messageOf(error)}`.trimStart());
  } finally {
    finished.abort();
  }
}

/** The lines of a preview, with no escape code left but colours. */
export function toPreviewLines(text: string, { keepsColours }: { keepsColours: boolean }): string[] {
  const lines = text.trimEnd().split(/\r?\n/, MAX_LINES).map((line) => line.slice(0, MAX_LINE_LENGTH));

  return sanitize(lines.join("\n"), keepsColours).split("\n");
}
