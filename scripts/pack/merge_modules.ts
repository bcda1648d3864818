// Merges modules that always load together into one file, since Deno takes time over every file that it loads.
// Each merged module stays in its place as a file that passes its exports on, so no other module has to change.
// A module that uses `import.meta` must not be among them.
import { posix } from "node:path";
import { bundle } from "../../src/release/build/bundle.ts";
import type { Builder } from "../../src/release/build/deno.ts";

const STATIC_IMPORT = /\b(?:from|import) "(\.[^"]+)"/g;
const DYNAMIC_IMPORT = /\bimport\("(\.[^"]+)"\)/g;

/** Marks a path from the package's root, which the bundler must leave alone. */
const EXTERNAL = "belt-external/";

/** A package that `deno pack` wrote, and the files in its root that have been merged so far. */
export interface UnpackedPackage {
  readonly folder: string;
  readonly mergedFiles: string[];
}

function resolveImport(importer: string, specifier: string): string {
  return posix.join(posix.dirname(importer), specifier);
}

/** The source of the roots and of all that they import statically, by path. */
function readModules({ folder, mergedFiles }: UnpackedPackage, roots: readonly string[]): Map<string, string> {
  const modules = new Map<string, string>();

  // A loop over a set also visits what is added on the way.
  const paths = new Set(roots);
  for (const path of paths) {
    if (mergedFiles.includes(path)) continue;

    const source = Deno.readTextFileSync(`${folder}/${path}`);
    modules.set(path, source);
    for (const [, specifier] of source.matchAll(STATIC_IMPORT)) paths.add(resolveImport(path, specifier));
  }

  return modules;
}

/** The names that a module of the package exports, found by loading its source. */
async function listExports(path: string): Promise<string[]> {
  const source = new URL(`../../${path.replace(/\.js$/, ".ts")}`, import.meta.url);

  return Object.keys(await import(source.href));
}

/** Keeps what a module imports lazily, or from an earlier merged file, out of the bundle. */
function markExternals(path: string, source: string, mergedFiles: readonly string[]): string {
  function mark(statement: string, specifier: string): string {
    return statement.replace(specifier, EXTERNAL + resolveImport(path, specifier));
  }

  function markIfMerged(statement: string, specifier: string): string {
    return mergedFiles.includes(resolveImport(path, specifier)) ? mark(statement, specifier) : statement;
  }

  return source.replace(DYNAMIC_IMPORT, mark).replace(STATIC_IMPORT, markIfMerged);
}

/** Writes `output` in the package's root, from the roots and all that they import statically. */
export async function mergeModules(
  builder: Builder,
  unpacked: UnpackedPackage,
  { roots, output }: { readonly roots: readonly string[]; readonly output: string },
): Promise<void> {
  const { folder, mergedFiles } = unpacked;
  const entryLines: string[] = [];
  const replacements = new Map<string, string>();

  for (const [path, source] of readModules(unpacked, roots)) {
    Deno.writeTextFileSync(`${folder}/${path}`, markExternals(path, source, mergedFiles));

    const isAlreadyMerged = mergedFiles.some((file) => source.includes(`/${file}"`));
    if (isAlreadyMerged) {
      replacements.set(path, source);
      continue;
    }

    const names = await listExports(path);
    const prefix = `m${entryLines.length}_`;
    const mergedFile = posix.relative(posix.dirname(path), output);

    entryLines.push(`export { ${names.map((name) => `${name} as ${prefix}${name}`)} } from "./${path}";`);
    replacements.set(path, `export { ${names.map((name) => `${prefix}${name} as ${name}`)} } from "${mergedFile}";\n`);
  }

  Deno.writeTextFileSync(`${folder}/${output}`, entryLines.join("\n"));
  const { dependencies } = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));
  const externals = [`${EXTERNAL}*`, "node:*", ...Object.keys(dependencies)].map((name) => `--external=${name}`);
  const flags = ["--no-config", "--no-lock", "--no-npm", ...externals];
  const bytes = await bundle(builder, output, { flags, cwd: folder, failure: `Cannot make ${output}` });

  Deno.writeTextFileSync(`${folder}/${output}`, new TextDecoder().decode(bytes).replaceAll(EXTERNAL, "./"));
  for (const [path, source] of replacements) Deno.writeTextFileSync(`${folder}/${path}`, source);
  mergedFiles.push(output);
}
