import { dirname } from "node:path";
import { removeIfThere } from "../../src/files/write.ts";
import { defaultHost } from "../../src/platform/mod.ts";

/** The text of some files, by their relative paths. */
export type Files = Map<string, string>;

const EXECUTABLE_MODE = 0o755;

/** With `replace`, what the folder held before is removed. */
export function writeFolder(folder: string, files: Files, { replace = false } = {}): void {
  if (replace) removeIfThere(defaultHost(), folder);

  for (const [name, text] of files) {
    const path = `${folder}/${name}`;
    const mode = text.startsWith("#!") ? EXECUTABLE_MODE : undefined;

    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text, { mode });
  }
}
