import type { Builder } from "./deno.ts";
import { createTempFolder } from "./temp_folder.ts";

interface BundleOptions {
  /** How the error starts, if bundling fails. */
  readonly failure: string;
  readonly flags?: readonly string[];
  readonly cwd?: string;
}

function esbuildHint(stderr: string): string | undefined {
  if (!/esbuild/i.test(stderr)) return undefined;

  return "deno bundle fetches esbuild from the npm registry once. Check that it can.";
}

/** Makes one JavaScript module of a user's module and all that it imports. */
export async function bundle(builder: Builder, entry: string, options: BundleOptions): Promise<Uint8Array> {
  const { failure, flags = [], cwd } = options;

  using folder = createTempFolder();
  const output = `${folder.path}/bundle.js`;
  await builder.run(["bundle", "--quiet", ...flags, `--output=${output}`, entry], { failure, cwd, hint: esbuildHint });

  return await Deno.readFile(output);
}
