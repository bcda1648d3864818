import { isCompiled } from "../../platform/runtime.ts";

/**
 * Advice for a user's module that failed to load. The runtime of `deno compile` cannot fetch a package, and reports
 * that with errors of no class or code of their own, so the advice cannot be kept to that case.
 */
export function importHint(error: unknown): string | undefined {
  if (!isCompiled() || error instanceof SyntaxError) return undefined;

  return "A compiled executable cannot load npm:, jsr: or URL imports from a file on disk. If this file has any, use a " +
    "belt that is built with --offline, or run: deno run -A jsr:@toolbelt/belt";
}
