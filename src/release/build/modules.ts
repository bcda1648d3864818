import { UsageError } from "../../core/errors.ts";
import { dirname, displayPath, fromFileUrl } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import type { Builder } from "./deno.ts";
import { laidOut } from "./layout.ts";
import { LIBRARY } from "./library_names.ts";

/** The code that a module needs, by absolute paths. */
export interface Modules {
  readonly files: Map<string, Uint8Array>;
  /** Imports that only the project's import map explains. */
  readonly aliases: { readonly from: string; readonly specifier: string; readonly to: string }[];
  /** How the library is imported. The executable's own copy answers these. */
  readonly libraryNames: Set<string>;
}

/** What is used of `deno info --json`. */
interface Graph {
  readonly roots: readonly string[];
  readonly modules: readonly {
    readonly specifier: string;
    readonly kind?: string;
    readonly error?: string;
    readonly dependencies?: readonly { specifier: string; code?: { specifier?: string } }[];
  }[];
}

/** One JavaScript module with all that a module imports. */
export async function bundle(
  builder: Builder,
  entry: string,
  { flags = [], cwd, what }: { flags?: readonly string[]; cwd?: string; what: string },
): Promise<Uint8Array> {
  const hint = (errors: string) =>
    /esbuild/i.test(errors) ? "deno bundle fetches esbuild from the npm registry once. Check that it can." : undefined;
  using out = laidOut();
  await builder.run(["bundle", "--quiet", `--output=${out.path}/bundle.js`, ...flags, entry], { cwd, what, hint });
  return await Deno.readFile(`${out.path}/bundle.js`);
}

/**
 * Gathers a module and its imports. Local files are taken as they are, which needs no network. With any package other
 * than the library among them, all are bundled into one.
 */
export async function modulesOf(host: Host, builder: Builder, entry: string): Promise<Modules> {
  const options = { cwd: dirname(entry), what: `Cannot read the imports of ${displayPath(host, entry)}` };
  const info = await builder.run(["info", "--json", "--no-remote", "--no-npm", "--no-lock", entry], options);
  const graph: Graph = JSON.parse(info);
  const byUrl = new Map(graph.modules.map((module) => [module.specifier, module]));
  const found: Modules = { files: new Map(), aliases: [], libraryNames: new Set() };
  let usesPackages = false;
  const due = new Set(graph.roots);
  for (const url of due) {
    const { kind, error, dependencies = [] } = byUrl.get(url) ?? {};
    if (error) {
      throw new UsageError(`${options.what}: ${error}`, { hint: 'Run "deno check" on it, and fix what that finds.' });
    }
    if (kind === undefined || url.includes("/node_modules/")) {
      usesPackages = true;
      continue;
    }
    found.files.set(fromFileUrl(url), await Deno.readFile(fromFileUrl(url)));
    for (const { specifier, code } of dependencies) {
      if (LIBRARY.test(specifier)) found.libraryNames.add(specifier);
      else if (!code || /^(node|data):/.test(code.specifier ?? "")) continue;
      else if (!code.specifier?.startsWith("file:")) usesPackages = true;
      else {
        due.add(code.specifier);
        if (!specifier.startsWith(".")) {
          found.aliases.push({ from: fromFileUrl(url), specifier, to: fromFileUrl(code.specifier) });
        }
      }
    }
  }
  if (!usesPackages) return found;
  const flags = [...found.libraryNames].map((name) => `--external=${name}`);
  const bytes = await bundle(builder, entry, { ...options, flags });
  return { files: new Map([[entry, bytes]]), aliases: [], libraryNames: found.libraryNames };
}
