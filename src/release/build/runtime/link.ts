// Joins the chunks of a split bundle into two files. Deno takes time over every byte of a module and over every module,
// so the chunks that most runs need are one module, and the rest are data, each compiled only if a run imports it.
import { joinBytes } from "../../../files/read.ts";
import { type Chunk, IMPORT, isFunctionBody, parseChunk, REQUIRE, toFunctionBody } from "./chunk.ts";

/** The file of the cold chunks, beside the module. `deno compile` embeds a file with this extension as it is. */
export const COLD_FILE = "runtime.txt";

const ENTRY_ID = 0;

/** The end of the name of a chunk that `import()` leads to. The start is the name of the source file. */
const HASH_SUFFIX = /-\w+\.js$/;

export interface LinkedBundle {
  readonly module: Uint8Array;
  readonly cold: Uint8Array;
}

interface LinkOptions {
  /** The file name of the chunk whose exports the module gets. */
  readonly entry: string;
  /** The dynamically imported files that belong in the module, without folder or extension. */
  readonly hot: readonly string[];
}

/** Takes the text of each chunk by its file name. Gives undefined if the bundler wrote them in a form not known here. */
export function link(files: ReadonlyMap<string, string>, options: LinkOptions): LinkedBundle | undefined {
  const chunks = parseReachable(files, options.entry);
  if (!chunks) return undefined;

  const names = [...chunks.keys()];
  const hotNames = findHotChunks(chunks, options);
  const encoder = new TextEncoder();

  const table: string[] = [];
  const coldParts: Uint8Array[] = [];
  let coldLength = 0;

  for (const [name, chunk] of chunks) {
    const body = toFunctionBody(chunk, (file) => names.indexOf(file));
    if (!isFunctionBody(body.replaceAll("import.meta", "meta"))) return undefined;

    const usesImportMeta = !isFunctionBody(body);
    if (hotNames.has(name) || usesImportMeta) {
      // V8 compiles a function in parentheses along with its module, which puts it in Deno's code cache.
      table.push(`(function(){${body}})`);
      continue;
    }

    const bytes = encoder.encode(`"use strict";${body}\n`);
    table.push(`[${coldLength},${coldLength + bytes.length}]`);
    coldParts.push(bytes);
    coldLength += bytes.length;
  }

  const source = moduleSource(table, chunks.get(options.entry)!);
  return { module: encoder.encode(source), cold: joinBytes(coldParts) };
}

/** The entry, then all that it leads to. Gives undefined if one of them is missing. */
function parseReachable(files: ReadonlyMap<string, string>, entry: string): Map<string, Chunk> | undefined {
  const chunks = new Map<string, Chunk>();

  // A loop over a set also visits what is added on the way.
  const names = new Set([entry]);
  for (const name of names) {
    const text = files.get(name);
    if (text === undefined) return undefined;

    const chunk = parseChunk(text);
    chunks.set(name, chunk);

    for (const { file } of chunk.imports) names.add(file);
    for (const file of chunk.dynamicImports) names.add(file);
  }

  return chunks;
}

/** The entry and the hot files, with all that they import statically. */
function findHotChunks(chunks: ReadonlyMap<string, Chunk>, { entry, hot }: LinkOptions): Set<string> {
  const roots = [...chunks.keys()].filter((name) => hot.includes(name.replace(HASH_SUFFIX, "")));

  const names = new Set([entry, ...roots]);
  for (const name of names) {
    for (const { file } of chunks.get(name)!.imports) names.add(file);
  }

  // Where a file is imported in both ways, `import()` leads to a chunk that only passes its exports on.
  for (const [name, { code, imports }] of chunks) {
    const onlyPassesOn = code.trim() === "" && imports.every(({ file }) => names.has(file));
    if (onlyPassesOn) names.add(name);
  }

  return names;
}

/**
 * A row of the table is a chunk's function, or its place in the cold file. That file is opened at the start, since a
 * step may empty the cache folder that it is in.
 */
function moduleSource(table: readonly string[], entry: Chunk): string {
  const exportedNames = entry.exports.replace(/[^,]+ as /g, "");

  return `const $cold = Deno.openSync(new URL("./${COLD_FILE}", import.meta.url));
const $exports = [];
const $table = [
${table.join(",\n")}
];
function $compile([start, end]) {
  const bytes = new Uint8Array(end - start);
  $cold.seekSync(start, Deno.SeekMode.Start);
  for (let filled = 0; filled < bytes.length;) {
    const count = $cold.readSync(bytes.subarray(filled));
    if (!count) throw new Error("${COLD_FILE} is cut short");
    filled += count;
  }
  return new Function("${REQUIRE}", "${IMPORT}", new TextDecoder().decode(bytes));
}
function ${REQUIRE}(id) {
  const row = $table[id];
  return $exports[id] ??= typeof row === "function" ? row() : $compile(row)(${REQUIRE}, ${IMPORT});
}
function ${IMPORT}(id) {
  return Promise.resolve(id).then(${REQUIRE});
}
export const { ${exportedNames} } = ${REQUIRE}(${ENTRY_ID});
`;
}
