// The one use of the bundler, for the library and for the executables' runtime.
import { posix } from "node:path";
import { type ChunkingContext, type Plugin, rolldown } from "rolldown";
import { collectNotices, linkDependencies } from "./dependencies.ts";
import type { Files } from "./files.ts";
import { ROOT } from "./project.ts";

/** Modules that load together, and so share a file. Each file costs a start some time, and so does each unused byte. */
export interface Group {
  readonly name: string;
  /** The group holds the modules whose paths match, with all that they import statically and no earlier group has. */
  readonly roots: RegExp;
  /** A module that would bring one of these with it is no root. */
  readonly avoids?: RegExp;
}

interface BundleOptions {
  /** Each is written under its own path, with `.js` for `.ts`. */
  readonly entries: readonly string[];
  /** Any other module goes in a chunk that is split off at an `import()`. */
  readonly groups: readonly Group[];
  /** Where the chunks go, such as `chunks/`. */
  readonly chunkFolder: string;
}

export interface Bundle {
  readonly files: Files;
  /** The licences of the packages that it holds. */
  readonly notices: string;
}

/** A module that is imported in both ways costs nothing in a bundle, and still spares the source's users some time. */
const HARMLESS_WARNING = "INEFFECTIVE_DYNAMIC_IMPORT";

/** Where an entry's source goes in the build. */
export function toBuiltPath(source: string): string {
  return posix.normalize(source).replace(/\.ts$/, ".js");
}

function relativePath(moduleId: string): string {
  return moduleId.replaceAll("\\", "/").replace(`${ROOT}/`, "");
}

function isRoot({ roots, avoids }: Group, moduleId: string, graph: ChunkingContext): boolean {
  if (!roots.test(relativePath(moduleId))) return false;
  if (!avoids) return true;

  // A loop over a set also visits what is added on the way.
  const imported = new Set([moduleId]);
  for (const id of imported) graph.getModuleInfo(id)?.importedIds.forEach((next) => imported.add(next));

  return ![...imported].some((id) => avoids.test(relativePath(id)));
}

/** An entry exports exactly what its source does. Set for the whole build, that would add a file for each `import()`. */
function exactEntries(entries: readonly string[]): Plugin {
  return {
    name: "exact-entries",
    buildStart() {
      for (const path of entries) {
        const id = posix.join(ROOT, path);
        this.emitFile({ type: "chunk", id, fileName: toBuiltPath(path), preserveSignature: "strict" });
      }
    },
  };
}

export async function bundle({ entries, groups, chunkFolder }: BundleOptions): Promise<Bundle> {
  using dependencies = await linkDependencies();

  await using build = await rolldown({
    cwd: ROOT,
    plugins: [exactEntries(entries)],
    // For "node", the bundler would add an import of node:module, which every start would load.
    platform: "neutral",
    external: /^node:/,
    preserveEntrySignatures: "allow-extension",
    resolve: { modules: [`${dependencies.path}/node_modules`], mainFields: ["module", "main"], symlinks: false },
    transform: { target: "node20" },
    onLog(level, log, report) {
      if (log.code !== HARMLESS_WARNING) report(level === "warn" ? "error" : level, log);
    },
  });

  const { output } = await build.generate({
    chunkFileNames: `${chunkFolder}[name].js`,
    codeSplitting: {
      groups: groups.map((group, index) => ({
        debugName: group.name,
        name: (moduleId, graph) => isRoot(group, moduleId, graph) ? group.name : undefined,
        priority: groups.length - index,
      })),
    },
    // One character outside ASCII doubles the size of a file's source in memory.
    charset: "ascii",
    comments: false,
    minify: { mangle: { keepNames: { class: true, function: false } }, compress: true, codegen: true },
  });

  const chunks = output.filter((file) => file.type === "chunk");
  return {
    files: new Map(chunks.map(({ fileName, code }) => [fileName, code])),
    notices: collectNotices(chunks.flatMap(({ moduleIds }) => moduleIds)),
  };
}
