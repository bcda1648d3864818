// The files of belt's own code in an executable. `deno task build` makes them, and a built belt has them beside it.
import { FailedError } from "../../core/errors.ts";
import { fromFileUrl } from "../../files/paths.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { ArchiveItems } from "../archive.ts";
import type { Builder } from "./deno.ts";
import { createTempFolder } from "./temp_folder.ts";

export const RUNTIME_MODULE = "runtime.mjs";
/** The code that few runs need. `deno compile` embeds a file with this extension as it is. */
export const COLD_FILE = "runtime.txt";
/** The licences of the packages in the other two. */
export const NOTICES_FILE = "THIRD_PARTY_NOTICES.txt";

/** From the source of src/cli/launch.ts to the root of the checkout. */
const CHECKOUT = "../../";

/** `url` is that of the module which exports `launch`: its source, a chunk of the package, or an executable's runtime. */
export async function createRuntimeFiles(builder: Builder, url: string): Promise<ArchiveItems> {
  if (!url.endsWith(".ts")) return await readRuntime((name) => readBuiltFile(new URL(name, url)));

  using folder = createTempFolder();
  await buildRuntime(builder, new URL(CHECKOUT, url), folder.path);

  return await readRuntime((name) => Deno.readFile(`${folder.path}/${name}`));
}

async function readRuntime(read: (name: string) => Promise<Uint8Array>): Promise<ArchiveItems> {
  const names = [RUNTIME_MODULE, COLD_FILE, NOTICES_FILE];

  return new Map(await Promise.all(names.map(async (name) => [name, { bytes: await read(name) }] as const)));
}

/** A package from JSR runs from its address there, and Deno keeps only the modules that it has imported. */
async function readBuiltFile(url: URL): Promise<Uint8Array> {
  if (url.protocol === "file:") return await Deno.readFile(url);

  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`status ${response.status}`);

    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    const hint = "This belt came from a registry, so building needs to reach that.";
    throw new FailedError(`Cannot download ${url}: ${messageOf(cause)}`, { hint, cause });
  }
}

async function buildRuntime(builder: Builder, checkout: URL, output: string): Promise<void> {
  const failure = "Cannot bundle belt";
  if (checkout.protocol !== "file:") {
    throw new FailedError(`${failure} from the source at ${checkout}`, {
      hint: "Use a clone, or the published package.",
    });
  }

  const args = ["run", "--quiet", "-A", "scripts/build.ts", `--runtime=${output}`];
  await builder.run(args, { cwd: fromFileUrl(checkout.href), failure });
}
