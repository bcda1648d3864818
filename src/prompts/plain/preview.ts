import type { Item } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import { gatherPreview, toPreviewLines } from "../choices/preview_text.ts";

const SIZE = { columns: 80, rows: 24 };
/** No key can be read meanwhile, so a preview that does not end is cut short. */
const MAX_WAIT_MS = 3000;

/** The start of a choice's preview, as lines to print. */
export async function formatPreview(
  preview: NonNullable<Spec["preview"]>,
  { value }: Item,
  stop: AbortSignal,
): Promise<string> {
  const finished = new AbortController();
  const signal = AbortSignal.any([stop, finished.signal]);
  const timer = setTimeout(() => finished.abort(), MAX_WAIT_MS);

  let text = "";
  const aborted = new Promise((resolve) => signal.addEventListener("abort", resolve));
  await Promise.race([aborted, gatherPreview(preview, { ...SIZE, value, signal, receive: (all) => text = all })]);
  clearTimeout(timer);

  const lines = toPreviewLines(text, { keepsColours: false }).slice(0, SIZE.rows);
  return lines.map((line) => `  ${line}\n`).join("");
}
