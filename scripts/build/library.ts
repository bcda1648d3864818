// The content of lib/: the entry points, the chunks that they share, their types, and the executables' runtime.
import { posix } from "node:path";
import { NOTICES_FILE } from "../../src/release/build/runtime_files.ts";
import { bundle, type Group, toBuiltPath } from "./bundle.ts";
import { compileEagerly } from "./eager.ts";
import type { Files } from "./files.ts";
import { EXPORTS, ROOT } from "./project.ts";
import { buildRuntime } from "./runtime.ts";
import { trainLibrary, trainPrompts } from "./training.ts";
import { buildTypes, type Registry } from "./types.ts";

const CHUNKS = "chunks/";

/** These only start belt. They stay out of the bundle, where a top-level await would turn off the merging of chunks. */
const LAUNCHERS = ["./cli.ts", "./src/cli/bin.ts"];

/** What the launchers import, and mod.ts too when it is run. */
const BELT_ENTRY = "./src/cli/belt.ts";

const GROUPS: readonly Group[] = [
  // What every program loads. As three files, each reuses the memory that loading the one before has freed.
  { name: "options", roots: /^src\/(options\/option|platform\/mod)\.ts$/ },
  { name: "engine", roots: /^src\/wizard\/run_wizard\.ts$/ },
  { name: "library", roots: /^src\/command\/(library|is_bundled)\.ts$/ },
  {
    name: "prompts",
    roots:
      /^src\/(wizard\/prompting\/session|prompts\/rich\/rich_prompter|platform\/tty|platform\/deno\/terminal)\.ts$/,
  },
];

/**
 * The rest of the library's own code, but for what needs a large package. At every start, Deno reads each file of a JSR
 * package that an `import()` could reach, so there a few large files cost less than many small ones.
 */
const EXTRAS: Group = {
  name: "extras",
  roots: /^src\/(core|options|terminal|prompts|output|resolve|wizard|command)\//,
  avoids: /node_modules\/(?!fast-string-)/,
};

export async function buildLibrary(registry: Registry = "npm"): Promise<Files> {
  const publicEntries = Object.values(EXPORTS);
  const entries = [...publicEntries, BELT_ENTRY].filter((entry) => !LAUNCHERS.includes(entry));

  const groups = registry === "jsr" ? [...GROUPS, EXTRAS] : GROUPS;
  const { files, notices } = await bundle({ entries, groups, chunkFolder: CHUNKS });
  await compileEagerly(files, ["options", "engine", "library"].map((name) => `${CHUNKS}${name}.js`), trainLibrary);
  await compileEagerly(files, [`${CHUNKS}prompts.js`], trainPrompts);
  files.set(NOTICES_FILE, notices);
  for (const launcher of LAUNCHERS) files.set(toBuiltPath(launcher), readLauncher(launcher));

  for (const [path, text] of buildTypes(publicEntries, registry)) files.set(path, text);
  if (registry === "jsr") publicEntries.forEach((entry) => pointToTypes(files, entry));

  // `self build` looks for the runtime beside the chunk that it runs from.
  for (const [name, text] of await buildRuntime()) files.set(CHUNKS + name, text);

  return files;
}

/** A launcher has no types to strip. */
function readLauncher(path: string): string {
  return Deno.readTextFileSync(`${ROOT}/${path}`).replaceAll('.ts";', '.js";');
}

/** Deno does not look for a declaration file beside a module unless the module names it. */
function pointToTypes(files: Files, entry: string): void {
  const path = toBuiltPath(entry);
  const types = `./${posix.basename(path, ".js")}.d.ts`;

  files.set(path, `// @ts-self-types="${types}"\n${files.get(path)}`);
}
