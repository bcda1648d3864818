import { UsageError } from "../core/errors.ts";
import { decodeKeepingStrayBytes } from "./stray_bytes.ts";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32";

export interface DecodeOptions {
  /** Keep the bytes that are not UTF-8, in place of refusing the text. See `stray_bytes.ts`. */
  readonly keepStrayBytes?: boolean;
}

export const NOT_UTF8 = {
  message: "not valid UTF-8; the encoding may be Windows-1252 or another code page",
  hint: "Save it as UTF-8.",
};

/** UTF-32 comes first, since one of its marks starts with one of UTF-16's. */
const BYTE_ORDER_MARKS: readonly [Encoding, number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const SNIFFED_BYTES = 512;
const TAB = 0x09;
const LINE_FEED = 0x0a;

/** A NUL here and there, as a fixed-width export leaves, would otherwise turn all the text into Chinese characters. */
function isUtf8WithFewZeros(sample: Uint8Array): boolean {
  const hasFewZeros = sample.filter((byte) => byte === 0).length < sample.length / 4;
  // In UTF-16, the letters of alphabets such as Greek and Cyrillic have a half that is below a tab.
  const hasLowBytes = sample.some((byte) => byte > 0 && byte < TAB);

  return hasFewZeros && !hasLowBytes && !new TextDecoder().decode(sample, { stream: true }).includes("\ufffd");
}

function detectEncoding(bytes: Uint8Array, { keepStrayBytes }: DecodeOptions): Encoding {
  // Stray bytes can look like a mark, but a line end in UTF-16 always has a zero half.
  const hasOneByteLineEnds = keepStrayBytes && bytes.includes(LINE_FEED) && !bytes.includes(0);
  if (hasOneByteLineEnds) return "utf-8";

  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) return encoding;
  }

  // With no mark, UTF-16 shows in the zero halves of ASCII characters, which real text never has.
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const firstZero = sample.indexOf(0);
  if (firstZero < 0 || bytes.length % 2 === 1 || isUtf8WithFewZeros(sample)) return "utf-8";

  return firstZero % 2 === 1 ? "utf-16le" : "utf-16be";
}

function notUtf8Error(bytes: Uint8Array, name: string): UsageError {
  const [validStart] = new TextDecoder().decode(bytes).split("\ufffd");
  const lines = validStart.split(/\r\n?|\n/);
  const column = lines.at(-1)!.length + 1;

  return new UsageError(`${name}:${lines.length}:${column}: ${NOT_UTF8.message}`, { hint: NOT_UTF8.hint });
}

function decodeBytes(bytes: Uint8Array, name: string, options: DecodeOptions): string {
  const { hint } = NOT_UTF8;
  const encoding = detectEncoding(bytes, options);
  if (encoding === "utf-32") throw new UsageError(`${name} is in the UTF-32 encoding`, { hint });

  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") throw new UsageError(`${name} looks like UTF-16, but is cut off or damaged`, { hint });
    if (options.keepStrayBytes) return decodeKeepingStrayBytes(bytes);

    throw notUtf8Error(bytes, name);
  }
}

/** The one way bytes become text: UTF-8 or UTF-16, marked or not, with any line ends. A code page is not guessed. */
export function decodeText(bytes: Uint8Array, name: string, options: DecodeOptions = {}): string {
  let text = decodeBytes(bytes, name, options);
  if (text.includes("\0")) {
    throw new UsageError(`${name} holds NUL bytes, so it is not text in a known encoding`, { hint: NOT_UTF8.hint });
  }

  // Joining files, or saving twice, leaves byte order marks at the start of later lines too.
  if (text.includes("\ufeff")) text = text.replace(/^\ufeff+/gm, "");
  if (text.includes("\r")) text = text.replace(/\r*\n|\r/g, "\n");

  return text;
}
