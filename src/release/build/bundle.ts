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

async function runBundler(builder: Builder, args: readonly string[], options: BundleOptions): Promise<void> {
  const { failure, flags = [], cwd } = options;

  await builder.run(["bundle", "--quiet", ...flags, ...args], { failure, cwd, hint: esbuildHint });
}

/** Makes one JavaScript module of a module and all that it imports. */
export async function bundle(builder: Builder, entry: string, options: BundleOptions): Promise<Uint8Array> {
  using folder = createTempFolder();
  const output = `${folder.path}/bundle.js`;
  await runBundler(builder, [`--output=${output}`, entry], options);

  return await Deno.readFile(output);
}

/** Like `bundle`, but split at each `import()`. Gives the text of each chunk by its file name. */
export async function bundleInChunks(
  builder: Builder,
  entry: string,
  options: BundleOptions,
): Promise<Map<string, string>> {
  using folder = createTempFolder();
  await runBundler(builder, ["--code-splitting", `--outdir=${folder.path}`, entry], options);

  const files = [...Deno.readDirSync(folder.path)].filter(({ isFile }) => isFile);
  return new Map(files.map(({ name }) => [name, Deno.readTextFileSync(`${folder.path}/${name}`)]));
}
