// Text that keeps each byte that is not UTF-8, a "stray byte", as a lone surrogate from U+DC80 to U+DCFF. No valid
// text holds one of those, so one odd line costs only itself, and its bytes can be given back.

const STRAY_BASE = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;
const REPLACEMENT_CHARACTER = "\ufffd";

/** The length of the UTF-8 sequence that a byte above 127 would start. */
function sequenceLength(leadByte: number): number {
  if (leadByte >= 0xf0) return 4;
  return leadByte >= 0xe0 ? 3 : 2;
}

export function decodeKeepingStrayBytes(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  let validFrom = 0;

  for (let offset = 0; offset < bytes.length; offset++) {
    const byte = bytes[offset];
    if (byte < 0x80) continue;

    const sequence = bytes.subarray(offset, offset + sequenceLength(byte));
    const isValid = !decoder.decode(sequence).includes(REPLACEMENT_CHARACTER);
    if (isValid) {
      offset += sequence.length - 1;
      continue;
    }

    text += decoder.decode(bytes.subarray(validFrom, offset)) + String.fromCharCode(STRAY_BASE + byte);
    validFrom = offset + 1;
  }

  return text + decoder.decode(bytes.subarray(validFrom));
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
  const bytes = splitAtStrayBytes(text).flatMap((part) =>
    typeof part === "number" ? [part] : [...encoder.encode(part)]
  );

  return Uint8Array.from(bytes);
}
