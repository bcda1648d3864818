import { UsageError } from "../core/errors.ts";

function encodingOf(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    return "utf-32";
  }
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  // With no mark, UTF-16 shows in the zero halves of ASCII characters, which real text never has.
  const zero = bytes.subarray(0, 512).indexOf(0);
  if (zero < 0 || bytes.length % 2 === 1) return "utf-8";
  return zero % 2 === 1 ? "utf-16le" : "utf-16be";
}

export const NOT_UTF8 = {
  message: "not valid UTF-8; the encoding may be Windows-1252 or another code page",
  hint: "Save it as UTF-8.",
};

export interface DecodeOptions {
  /**
   * Keep each byte that is not UTF-8 as a lone surrogate, U+DC80 to U+DCFF, which no valid text holds. One odd line
   * then costs only itself, and `encodeText` gives its bytes back.
   */
  readonly keepStrayBytes?: boolean;
}

const STRAY_BASE = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;

/** The length of the UTF-8 sequence that a byte above 127 would start. */
function sequenceLength(lead: number): number {
  if (lead >= 0xf0) return 4;
  return lead >= 0xe0 ? 3 : 2;
}

function withStrayBytes(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  let start = 0;

  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;

    const sequence = bytes.subarray(at, at + sequenceLength(bytes[at]));
    if (decoder.decode(sequence).includes("\ufffd")) {
      text += decoder.decode(bytes.subarray(start, at)) + String.fromCharCode(STRAY_BASE + bytes[at]);
      start = at + 1;
    } else {
      at += sequence.length - 1;
    }
  }
  return text + decoder.decode(bytes.subarray(start));
}

export function hasStrayBytes(text: string): boolean {
  return STRAY_BYTE.test(text);
}

/** The runs of valid text, and between them each stray byte as a number. */
export function splitAtStrayBytes(text: string): (string | number)[] {
  return text.split(STRAY_BYTE).map((part, index) => index % 2 === 0 ? part : part.charCodeAt(0) - STRAY_BASE);
}

/** UTF-8, with each stray byte as it was read. */
export function encodeText(text: string): Uint8Array {
  const encoder = new TextEncoder();
  const parts = splitAtStrayBytes(text);
  return Uint8Array.from(parts.flatMap((part) => typeof part === "number" ? [part] : [...encoder.encode(part)]));
}

function decodeAs(encoding: string, bytes: Uint8Array, name: string, { keepStrayBytes }: DecodeOptions): string {
  const { message, hint } = NOT_UTF8;
  if (encoding === "utf-32") throw new UsageError(`${name} is in the UTF-32 encoding`, { hint });

  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") throw new UsageError(`${name} looks like UTF-16, but is cut off or damaged`, { hint });
    if (keepStrayBytes) return withStrayBytes(bytes);

    const lines = new TextDecoder().decode(bytes).split("\ufffd")[0].split(/\r\n?|\n/);
    throw new UsageError(`${name}:${lines.length}:${lines.at(-1)!.length + 1}: ${message}`, { hint });
  }
}

/** The one way bytes become text: UTF-8 or UTF-16, marked or not, with any line ends. A code page is not guessed. */
export function decodeText(bytes: Uint8Array, name: string, options: DecodeOptions = {}): string {
  // Stray bytes can look like a mark, but a line end in UTF-16 always has a zero half.
  const hasByteLines = options.keepStrayBytes && bytes.includes(0x0a) && !bytes.includes(0);
  let text = decodeAs(hasByteLines ? "utf-8" : encodingOf(bytes), bytes, name, options);

  if (text.includes("\0")) {
    throw new UsageError(`${name} holds NUL bytes, so it is not text in a known encoding`, { hint: NOT_UTF8.hint });
  }
  // Joining files, or saving twice, leaves marks at the start of later lines too.
  if (text.includes("\ufeff")) text = text.replace(/^\ufeff+/gm, "");
  return text.includes("\r") ? text.replace(/\r*\n|\r/g, "\n") : text;
}
