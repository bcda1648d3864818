// Turns a chunk of a split, minified bundle into the body of a function, which can be compiled when it is first needed.

/** The names by which a body gets another chunk: at once, and as a promise. The minifier makes no name this long. */
export const REQUIRE = "$require";
export const IMPORT = "$import";

// The bundler writes a chunk's imports first, and its exports last but for licence comments.
const IMPORT_STATEMENT = /import(?:\{([^}]*)\}from)?"\.\/([^"]+)";/gy;
const EXPORT_STATEMENT = /export\{([^}]*)\};(\s*(?:\/\*[^]*)?)$/;
const DYNAMIC_IMPORT = /\bimport\("\.\/([^"]+\.js)"\)/g;

/** A chunk, with its `import` and `export` statements taken apart. Other chunks are known by their file names. */
export interface Chunk {
  readonly imports: readonly { readonly file: string; readonly names: string | undefined }[];
  readonly dynamicImports: readonly string[];
  readonly code: string;
  /** What is between the braces of `export`, such as `a as b,c`. */
  readonly exports: string;
}

export function parseChunk(text: string): Chunk {
  const statements = [...text.matchAll(IMPORT_STATEMENT)];
  const imports = statements.map(([, names, file]) => ({ file, names }));

  const headLength = statements.reduce((length, [statement]) => length + statement.length, 0);
  const rest = text.slice(headLength);
  const exports = EXPORT_STATEMENT.exec(rest)?.[1] ?? "";
  const code = rest.replace(EXPORT_STATEMENT, "$2");

  const dynamicImports = [...code.matchAll(DYNAMIC_IMPORT)].map(([, file]) => file);
  return { imports, dynamicImports, code, exports };
}

/**
 * Gives code that runs the chunk and returns its exports. An import is a copy of the value, not a live binding, which
 * comes to the same because no module has mutable state.
 */
export function toFunctionBody(chunk: Chunk, idOf: (file: string) => number): string {
  const imports = chunk.imports.map(({ file, names }) => {
    const call = `${REQUIRE}(${idOf(file)});`;

    return names === undefined ? call : `var{${names.replaceAll(" as ", ":")}}=${call}`;
  });

  const code = chunk.code.replace(DYNAMIC_IMPORT, (_, file: string) => `${IMPORT}(${idOf(file)})`);
  const exports = chunk.exports.replace(/([^,]+) as ([^,]+)/g, "$2:$1");

  return `${imports.join("")}${code}\nreturn{${exports}}`;
}

/** Whether the code compiles outside a module. Nothing is run. */
export function isFunctionBody(code: string): boolean {
  try {
    new Function(`"use strict";${code}`);
    return true;
  } catch {
    return false;
  }
}
