// deno task release: builds belt for every platform, with the sums, the manifest and the install script.
import { command, main, option } from "../mod.ts";
import { RUNTIME } from "../src/cli/launch.ts";
import { BUILD_OPTIONS } from "../src/cli/self/build.ts";
import { shellQuote } from "../src/core/shell_quote.ts";
import { writeAtomic } from "../src/files/write.ts";
import { parseReleaseAddress } from "../src/release/address.ts";
import { buildRelease } from "../src/release/build/release.ts";

/** The manifest in a folder. The folder's query stays at the end. */
function manifestAddress(folder: string): string {
  const url = parseReleaseAddress(folder);
  url.pathname = url.pathname.replace(/\/?$/, "/manifest.json");

  return url.href;
}

await main(command({
  name: "deno task release",
  description: "Build a release of belt",
  envPrefix: false,
  self: false,
  options: {
    output: option.path({ short: "o", default: "dist/release" }),
    ...BUILD_OPTIONS,
    address: option.text({ description: "Where the folder will be served, for self upgrade and install.sh" }),
    notes: option.path({ description: "A Markdown changelog, for self upgrade to show" }),
    append: option.boolean({ description: "Add these targets to the release in the folder" }),
  },
  async run({ output, target: targets, offline, address, notes, append }, context) {
    const release = address === undefined ? undefined : { url: manifestAddress(address) };
    const belt = { name: "belt", version: RUNTIME.version, release };
    await buildRelease(context, belt, { runtime: RUNTIME, output, targets, offline, notes, append });

    const script = await Deno.readTextFile(new URL("../install.sh", import.meta.url));
    const filled = script.replace(/^address=''$/m, () => `address=${shellQuote(release?.url ?? "")}`);
    writeAtomic(context.host, `${output}/install.sh`, filled, 0o755);
  },
}));
