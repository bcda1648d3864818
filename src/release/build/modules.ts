// Finds the code to embed: a module and what it imports.
import { UsageError } from "../../core/errors.ts";
import { dirname, displayPath, fromFileUrl } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import { bundle } from "./bundle.ts";
import type { Builder } from "./deno.ts";
import { isLibrarySpecifier, isTestKitSpecifier } from "./library_names.ts";

/** An import that only the project's import map explains. */
export interface ImportAlias {
  readonly from: string;
  readonly specifier: string;
  readonly to: string;
}

/** The code that a module needs, by absolute paths. */
export interface Modules {
  readonly files: Map<string, Uint8Array>;
  readonly aliases: ImportAlias[];
  /** How the library is imported. The executable's own copy answers these. */
  readonly libraryNames: Set<string>;
}

interface LocalModules extends Modules {
  /** Whether they also import a package other than the library. */
  usesPackages: boolean;
  /** A file that imports the test kit. */
  testKitImporter?: string;
}

/** What is used of `deno info --json`. */
interface ModuleGraph {
  readonly roots: readonly string[];
  readonly modules: readonly {
    readonly specifier: string;
    readonly kind?: string;
    readonly error?: string;
    readonly dependencies?: readonly Dependency[];
  }[];
}

interface Dependency {
  /** As it is written. */
  readonly specifier: string;
  /** What it resolves to. An import of types alone has none. */
  readonly code?: { readonly specifier?: string };
}

const NEEDS_NO_FILE = /^(node|data):/;

/** Records one import of a local file. Returns the URL that it names, if that is another local file. */
function addDependency(found: LocalModules, importer: string, { specifier, code }: Dependency): string | undefined {
  if (isLibrarySpecifier(specifier)) {
    found.libraryNames.add(specifier);
    return undefined;
  }

  if (code && isTestKitSpecifier(specifier)) found.testKitImporter = importer;

  const url = code?.specifier ?? "";
  if (!code || NEEDS_NO_FILE.test(url)) return undefined;

  if (!url.startsWith("file:")) {
    found.usesPackages = true;
    return undefined;
  }

  const isRelative = specifier.startsWith(".");
  if (!isRelative) found.aliases.push({ from: importer, specifier, to: fromFileUrl(url) });

  return url;
}

async function readLocalModules(graph: ModuleGraph, failure: string): Promise<LocalModules> {
  const modulesByUrl = new Map(graph.modules.map((module) => [module.specifier, module]));
  const found: LocalModules = { files: new Map(), aliases: [], libraryNames: new Set(), usesPackages: false };

  // A loop over a set also visits what is added on the way.
  const urls = new Set(graph.roots);
  for (const url of urls) {
    const { kind, error, dependencies = [] } = modulesByUrl.get(url) ?? {};
    if (error) {
      throw new UsageError(`${failure}: ${error}`, { hint: 'Run "deno check" on it, and fix what that finds.' });
    }

    const isPackage = kind === undefined || url.includes("/node_modules/");
    if (isPackage) {
      found.usesPackages = true;
      continue;
    }

    const path = fromFileUrl(url);
    found.files.set(path, await Deno.readFile(path));

    for (const dependency of dependencies) {
      const imported = addDependency(found, path, dependency);
      if (imported) urls.add(imported);
    }
  }

  return found;
}

/**
 * Gathers a module and its imports. Local files are taken as they are, which needs no network. With any package other
 * than the library among them, all are bundled into one.
 */
export async function collectModules(host: Host, builder: Builder, entry: string): Promise<Modules> {
  const cwd = dirname(entry);
  const failure = `Cannot read the imports of ${displayPath(host, entry)}`;

  const info = await builder.run(["info", "--json", "--no-remote", "--no-npm", "--no-lock", entry], { cwd, failure });
  const local = await readLocalModules(JSON.parse(info), failure);
  if (!local.usesPackages) return local;

  // The bundler leaves out all the entry points of a package or none, and the executable has no test kit to offer.
  const { libraryNames, testKitImporter } = local;
  if (testKitImporter && libraryNames.size > 0) {
    throw new UsageError(
      `${displayPath(host, testKitImporter)} imports the test kit, which an executable does not hold`,
      {
        hint: "Move the tests to a file that the program does not import.",
      },
    );
  }

  const flags = [...libraryNames].map((name) => `--external=${name}`);
  const bytes = await bundle(builder, entry, { cwd, failure, flags });

  return { files: new Map([[entry, bytes]]), aliases: [], libraryNames };
}
