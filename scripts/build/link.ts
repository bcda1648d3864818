// Joins the chunks of the runtime into two files. Deno takes time over every byte of a module and over every module
// that it could reach, so the chunks that most runs need are one module, and the rest are data, each compiled only if a
// run imports it.
import { COLD_FILE } from "../../src/release/build/runtime_files.ts";
import { IMPORT, META, REQUIRE, toFunction } from "./chunk.ts";
import type { Files } from "./files.ts";

export interface LinkedBundle {
  readonly module: string;
  readonly cold: string;
}

/** The module gets the exports of the `entry` chunk, and holds all that it imports statically. */
export function link(chunks: Files, entry: string): LinkedBundle {
  const paths = [...chunks.keys()];

  function idOf(path: string): number {
    if (!chunks.has(path)) throw new Error(`The runtime imports ${path}, which is not one of its chunks`);
    return paths.indexOf(path);
  }

  const functions = new Map([...chunks].map(([path, code]) => [path, toFunction(path, code, idOf)]));

  // A loop over a set also visits what is added on the way.
  const hot = new Set([entry]);
  for (const path of hot) functions.get(path)!.imports.forEach((imported) => hot.add(imported));

  const table: string[] = [];
  const coldParts: string[] = [];
  let coldBytes = 0;

  for (const [path, { body }] of functions) {
    if (hot.has(path)) {
      table.push(`function(){${body}}`);
      continue;
    }

    const part = `"use strict";${body}\n`;
    const end = coldBytes + new TextEncoder().encode(part).length;
    table.push(`[${coldBytes},${end}]`);
    coldParts.push(part);
    coldBytes = end;
  }

  const { exportedNames } = functions.get(entry)!;
  const exports = `export const { ${exportedNames.join(", ")} } = ${REQUIRE}(${idOf(entry)});\n`;

  return { module: loaderSource(table) + exports, cold: coldParts.join("") };
}

/**
 * A row of the table is a chunk's function, or its place in the cold file. That file is opened at the start, since a
 * step may empty the cache folder that it is in.
 */
function loaderSource(table: readonly string[]): string {
  return `const ${META} = import.meta;
const $cold = Deno.openSync(new URL("./${COLD_FILE}", ${META}.url));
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
  return new Function("${REQUIRE}", "${IMPORT}", "${META}", new TextDecoder().decode(bytes));
}
function ${REQUIRE}(id) {
  const row = $table[id];
  return $exports[id] ??= typeof row === "function" ? row() : $compile(row)(${REQUIRE}, ${IMPORT}, ${META});
}
function ${IMPORT}(id) {
  return Promise.resolve(id).then(${REQUIRE});
}
`;
}
