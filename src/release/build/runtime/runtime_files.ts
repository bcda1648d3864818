// The files of belt's own code in an executable: bundled from the source, or copied from the executable that is running.
import { pathKind } from "../../../files/path_kind.ts";
import { fromFileUrl, resolvePath } from "../../../files/paths.ts";
import type { Host } from "../../../platform/host.ts";
import type { ArchiveItems } from "../../archive.ts";
import { bundle, bundleInChunks } from "../bundle.ts";
import type { Builder } from "../deno.ts";
import { COLD_FILE, link, type LinkedBundle } from "./link.ts";

export const RUNTIME_MODULE = "runtime.mjs";

const ENTRY_CHUNK = "launch.js";

/** What a command of plain steps, and help, load with `import()`. A name that is missing here costs only time. */
const HOT_FILES = ["run_belt", "find", "load", "run_steps", "render_help"];

/** `url` is that of the module which exports `launch`. */
export async function createRuntimeFiles(host: Host, builder: Builder, url: string): Promise<ArchiveItems> {
  const isBundled = url.endsWith(`/${RUNTIME_MODULE}`);
  const { module, cold } = isBundled ? await readRuntime(url) : await bundleRuntime(host, builder, url);

  return new Map([[RUNTIME_MODULE, { bytes: module }], [COLD_FILE, { bytes: cold }]]);
}

async function readRuntime(url: string): Promise<LinkedBundle> {
  return { module: await Deno.readFile(new URL(url)), cold: await Deno.readFile(new URL(COLD_FILE, url)) };
}

/** A bundle holds only what is imported, so no test package. */
async function bundleRuntime(host: Host, builder: Builder, url: string): Promise<LinkedBundle> {
  const isLocal = url.startsWith("file:");
  const entry = isLocal ? fromFileUrl(url) : url;

  const config = resolvePath(entry, "../../../deno.json");
  const isCheckout = isLocal && pathKind(host, config) === "file";
  const flags = ["--minify", isCheckout ? `--config=${config}` : "--no-lock"];
  const options = { flags, failure: "Cannot bundle belt" };

  const chunks = await bundleInChunks(builder, entry, options);
  const linked = link(chunks, { entry: ENTRY_CHUNK, hot: HOT_FILES });
  if (linked) return linked;

  // Another version of Deno may write its chunks differently. A whole bundle does the same, and only starts later.
  return { module: await bundle(builder, entry, options), cold: new Uint8Array() };
}
