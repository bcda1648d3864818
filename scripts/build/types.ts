// The declaration files: one for each source file that a public type needs, with its doc comments.
import { posix } from "node:path";
import { isolatedDeclarationSync } from "rolldown/experimental";
import { FailedError } from "../../src/core/errors.ts";
import type { Files } from "./files.ts";
import { ROOT } from "./project.ts";

/** npm's tools find `x.d.ts` from an import of `x.js`. Deno, and so JSR, needs the file's real name. */
export type Registry = "npm" | "jsr";

const IMPORT = /^((?:import|export)\b.* from )"([^"]+)";$/gm;

function declare(path: string): string {
  const source = Deno.readTextFileSync(`${ROOT}/${path}`);
  const { code, errors } = isolatedDeclarationSync(path, source);

  if (errors.length > 0) {
    throw new FailedError(errors.map(({ codeframe, message }) => codeframe ?? message).join("\n"), {
      hint: "A public type needs this file, so the types of all its exports must be written out.",
    });
  }

  return code;
}

export function buildTypes(entries: readonly string[], registry: Registry): Files {
  const files: Files = new Map();
  const extension = registry === "npm" ? ".js" : ".d.ts";

  // A loop over a set also visits what is added on the way.
  const paths = new Set(entries.map((entry) => posix.normalize(entry)));
  for (const path of paths) {
    const text = declare(path).replace(IMPORT, (_, start: string, specifier: string) => {
      if (!specifier.startsWith(".")) throw new FailedError(`The types of ${path} need the package ${specifier}`);

      paths.add(posix.join(posix.dirname(path), specifier));
      return `${start}"${specifier.replace(/\.ts$/, extension)}";`;
    });

    files.set(path.replace(/\.ts$/, ".d.ts"), text);
  }

  return files;
}
