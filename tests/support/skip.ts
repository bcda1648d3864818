import { exec } from "./process.ts";

/** A test that is skipped, with the reason in its name, when there is one. */
export function test(name: string, reason: string | false, fn: (context: Deno.TestContext) => Promise<void>): void {
  Deno.test({ name: reason ? `${name} (skipped: ${reason})` : name, ignore: Boolean(reason), fn });
}

/** The reason to skip a test that needs a program. CI installs what is needed, so there nothing is skipped. */
export async function lacks(program: string): Promise<string | false> {
  if (Deno.env.get("CI")) return false;
  return (await exec(["sh", "-c", 'command -v "$1"', "sh", program])).status !== 0 && `${program} is not installed`;
}
