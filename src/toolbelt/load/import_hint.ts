import { isCompiled, isDeno } from "../../platform/runtime.ts";

const FOR_TYPESCRIPT =
  "Node reads TypeScript from version 22.18, with no enums or namespaces. Use that, Bun or Deno, " +
  "or write JavaScript, as in a toolbelt.js.";

const FOR_MODULE_SYNTAX = 'If Node rejects import or export, put "type": "module" in the nearest package.json.';

/** Advice by the code of Node's error. */
const NODE_HINTS: Readonly<Record<string, string>> = {
  ERR_UNKNOWN_FILE_EXTENSION: FOR_TYPESCRIPT,
  ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX: FOR_TYPESCRIPT,
  ERR_UNSUPPORTED_ESM_URL_SCHEME: "Imports from npm:, jsr: or a URL are Deno's. Here, install the package with npm " +
    "and import it by its name.",
  ERR_MODULE_NOT_FOUND: "A package must be installed with npm, and the import of a file must have its extension.",
};

/**
 * Advice for a user's module that failed to load. The runtime of `deno compile` cannot fetch a package, and reports
 * that with errors of no class or code of their own, so the advice cannot be kept to that case.
 */
export function importHint(error: unknown): string | undefined {
  if (!isDeno() && error instanceof SyntaxError && !("code" in error)) return FOR_MODULE_SYNTAX;
  if (!isDeno()) return NODE_HINTS[(error as { code?: string } | undefined)?.code ?? ""];
  if (!isCompiled() || error instanceof SyntaxError) return undefined;

  return "A compiled executable cannot load npm:, jsr: or URL imports from a file on disk. If this file has any, use a " +
    "belt that is built with --offline, or run: deno run -A jsr:@toolbelt/belt";
}
