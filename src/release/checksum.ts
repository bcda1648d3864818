export async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Names a cache entry after its content, so that two builds never share one by mistake. */
export async function contentName(bytes: Uint8Array): Promise<string> {
  return (await sha256(bytes)).slice(0, 24);
}
