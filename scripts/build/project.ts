// What the build needs to know of the checkout.
import { fromFileUrl, resolvePath } from "../../src/files/paths.ts";
import { findDeno } from "../../src/release/build/deno.ts";
import config from "../../deno.json" with { type: "json" };

export const ROOT: string = resolvePath(fromFileUrl(import.meta.url), "../../..");

/** The source of each public entry point, by the name under which it is exported. */
export const EXPORTS: Readonly<Record<string, string>> = config.exports;

/** Runs the Deno that runs the build, in the checkout, and gives its output. */
export async function runDeno(args: readonly string[], failure: string): Promise<string> {
  const deno = await findDeno();

  return await deno.run(args, { cwd: ROOT, failure });
}
