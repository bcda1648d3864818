const CONTENT_NAME_LENGTH = 24;

/** The SHA-256 sum of some bytes, in lower-case hexadecimal. */
export async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", bytes as BufferSource);

  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Names a cache entry after its content, so that two builds never share one by mistake. */
export async function contentName(bytes: Uint8Array): Promise<string> {
  const sum = await sha256(bytes);

  return sum.slice(0, CONTENT_NAME_LENGTH);
}
