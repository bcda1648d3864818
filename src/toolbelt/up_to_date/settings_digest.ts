// A command's steps, values and variables, in a form that can be compared with a later run's and does not give them away.
import { sha256 } from "../../core/checksum.ts";

/** What decides a command's result beside its sources, each as any text that changes when it does. */
export interface Settings {
  readonly steps: string;
  readonly values: string;
  readonly env: string;
}

/** Makes guessing a secret from its digest slow. */
const SECRET_ITERATIONS = 100_000;

const encoder = new TextEncoder();

export async function slowDigest(text: string, salt: string): Promise<string> {
  const key = await crypto.subtle.importKey("raw", encoder.encode(text), "PBKDF2", false, ["deriveBits"]);
  const method = { name: "PBKDF2", hash: "SHA-256", salt: encoder.encode(salt), iterations: SECRET_ITERATIONS };

  return await sha256(new Uint8Array(await crypto.subtle.deriveBits(method, key, 256)));
}

export async function digestSettings(
  settings: Settings,
  salt: string,
  holdsSecret: (text: string) => boolean,
): Promise<Settings> {
  const digest = (text: string) => holdsSecret(text) ? slowDigest(text, salt) : sha256(encoder.encode(salt + text));
  const [steps, values, env] = await Promise.all([settings.steps, settings.values, settings.env].map(digest));

  return { steps, values, env };
}
