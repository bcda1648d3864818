// Lets a toolbelt.ts import "@toolbelt/belt" under a belt from JSR, as it can under an executable or a clone.
import { readSource } from "../../files/read.ts";
import type { Host } from "../../platform/host.ts";
import { builtinModule } from "../../platform/runtime.ts";

const PACKAGE = "@toolbelt/belt";
const BARE_IMPORT = /["']@toolbelt\/belt(\/runner)?["']/;

/** The entry points in the published package, from the folder of its chunks, where this module then is. */
const ENTRIES: ReadonlyMap<string, string> = new Map([
  [PACKAGE, "../mod.js"],
  [`${PACKAGE}/runner`, "../src/toolbelt/mod.js"],
]);

/** Whether an import map or a package.json already says what the name means. */
function isDeclared(): boolean {
  try {
    import.meta.resolve(PACKAGE);
    return true;
  } catch {
    return false;
  }
}

/** Makes the package's bare name mean the running copy, if the module at `path` could not be loaded otherwise. */
export async function aliasLibrary(host: Host, path: string): Promise<void> {
  const isFromRegistry = !import.meta.url.startsWith("file:");
  if (!isFromRegistry || isDeclared()) return;
  if (!BARE_IMPORT.test(readSource(host, path).text)) return;

  // What a hook names must have been fetched already.
  for (const entry of ENTRIES.values()) await import(new URL(entry, import.meta.url).href);

  builtinModule("node:module").registerHooks?.({
    resolve(specifier, context, next) {
      const entry = ENTRIES.get(specifier);

      return next(entry ? new URL(entry, import.meta.url).href : specifier, context);
    },
    // Without a hook for loading, Deno resolves a module's imports before it asks the one above.
    load: (url, context, next) => next(url, context),
  });
}
