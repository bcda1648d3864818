// A command's steps, values and variables, in a form that can be compared with a later run's and does not give them away.

/** What decides a command's result beside its sources, each as any text that changes when it does. */
export interface Settings {
  readonly steps: string;
  readonly values: string;
  readonly env: string;
}

/** Makes guessing a secret from its digest slow. */
const SECRET_ITERATIONS = 100_000;

const encoder = new TextEncoder();

function toText(digest: ArrayBuffer): string {
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}

async function quickDigest(text: string, salt: string): Promise<string> {
  return toText(await crypto.subtle.digest("SHA-256", encoder.encode(salt + text)));
}

async function slowDigest(text: string, salt: string): Promise<string> {
  const key = await crypto.subtle.importKey("raw", encoder.encode(text), "PBKDF2", false, ["deriveBits"]);
  const method = { name: "PBKDF2", hash: "SHA-256", salt: encoder.encode(salt), iterations: SECRET_ITERATIONS };

  return toText(await crypto.subtle.deriveBits(method, key, 256));
}

export async function digestSettings(
  settings: Settings,
  salt: string,
  holdsSecret: (text: string) => boolean,
): Promise<Settings> {
  const digest = (text: string) => holdsSecret(text) ? slowDigest(text, salt) : quickDigest(text, salt);
  const [steps, values, env] = await Promise.all([settings.steps, settings.values, settings.env].map(digest));

  return { steps, values, env };
}
