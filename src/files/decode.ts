import { UsageError } from "../options/errors.ts";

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

/** The one way bytes become text: UTF-8 or UTF-16, marked or not, with any line ends. A code page is not guessed. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  const hint = "Save it as UTF-8.";
  if (encoding === "utf-32") throw new UsageError(`${name} is in the UTF-32 encoding`, { hint });
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") throw new UsageError(`${name} looks like UTF-16, but is cut off or damaged`, { hint });
    const lines = new TextDecoder().decode(bytes).split("\ufffd")[0].split(/\r\n?|\n/);
    const place = `${name}:${lines.length}:${lines.at(-1)!.length + 1}`;
    throw new UsageError(`${place}: not valid UTF-8; the encoding may be Windows-1252 or another code page`, { hint });
  }
  if (text.includes("\0")) {
    throw new UsageError(`${name} holds NUL bytes, so it is not text in a known encoding`, { hint });
  }
  // Joining files, or saving twice, leaves marks at the start of later lines too.
  if (text.includes("\ufeff")) text = text.replace(/^\ufeff+/gm, "");
  return text.includes("\r") ? text.replace(/\r*\n|\r/g, "\n") : text;
}
